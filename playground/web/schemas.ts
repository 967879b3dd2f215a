// The JSON Schema of a rule, of a guarded function as a tool, or of each part of a signature.
import { DefinitionError, toJsonSchema, toTool, type Clause } from 'validoot';
import type { Report } from './report.js';

function schemasOf(clause: Clause, unrepresentable: 'throw' | 'any'): unknown {
  if (clause.kind !== 'signature') return toJsonSchema(clause, { unrepresentable });
  if (clause.overloads) return clause.overloads.map((form) => schemasOf(form, unrepresentable));
  const parts = [
    ...clause.args.map((arg, i) => [`arg[${i}]`, arg] as const),
    ...Object.entries(clause.kwargs ?? {}).map(([key, field]) => [`kwargs.${key}`, field] as const),
    ['rest', clause.rest] as const,
    ['last', clause.last] as const,
    ['return', clause.returns] as const,
  ];
  return Object.fromEntries(parts.map(([at, part]) => [at, part && schemasOf(part, unrepresentable)]));
}

export function schemaOf(clause: Clause): Report {
  const write = (unrepresentable: 'throw' | 'any') =>
    JSON.stringify(schemasOf(clause, unrepresentable), null, 2);
  try {
    return { schema: write('throw') };
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.code !== 'unrepresentable') throw error;
    return { schema: write('any'), schemaNote: error.message };
  }
}

/** `undefined` if the function cannot be a tool. */
export function toolSchemaOf(fn: unknown): Report | undefined {
  try {
    const { inputSchema } = toTool(fn as () => unknown, { name: 'tool' });
    const schema = inputSchema['~standard'].jsonSchema.input({ target: 'draft-2020-12' });
    return {
      schema: JSON.stringify(schema, null, 2),
      schemaNote: 'The input of this function as a tool, from toTool',
    };
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}
