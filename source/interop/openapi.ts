// Rewrites a draft-07 schema in the dialect of OpenAPI 3.0, which lacks some keywords and spells others its own way.
import { anyOf, type JsonSchema } from '../kinds/json.js';

type Schemas = Record<string, JsonSchema>;

/** A document keeps the definitions of all its schemas in one place, so their names must differ when they do. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** References lead to the document's `components`. A tool moves `definitions` there, and anyone else gets `components` to merge. */
export function toOpenApi(body: JsonSchema, definitions: Schemas, isForTool: boolean): JsonSchema {
  const suffix = `_${fingerprint(JSON.stringify(definitions))}`;
  const all = (schemas: Schemas, ending = '') =>
    Object.fromEntries(Object.entries(schemas).map(([key, schema]) => [key + ending, rewrite(schema)]));

  function rewrite({ contains, $ref, ...schema }: JsonSchema): JsonSchema {
    delete schema.propertyNames;
    if (schema.type === 'null') return { ...schema, type: 'string', nullable: true, enum: [null] };
    if (Array.isArray(schema.items)) schema.items = anyOf(schema.items as JsonSchema[]);
    if (schema.type === 'array') schema.items ??= {};
    if (contains) {
      schema.allOf = [
        ...((schema.allOf ?? []) as JsonSchema[]),
        { not: { type: 'array', items: { not: contains } } },
      ];
    }
    if ('const' in schema) schema.enum = [schema.const];
    delete schema.const;
    if (Array.isArray(schema.examples)) schema.example = schema.examples[0];
    delete schema.examples;
    flagBound(schema, 'minimum', 'exclusiveMinimum', 1);
    flagBound(schema, 'maximum', 'exclusiveMaximum', -1);
    for (const [key, value] of Object.entries(schema)) {
      if (key === 'properties') schema[key] = all(value as Schemas);
      else if (key.endsWith('Of') && Array.isArray(value)) schema[key] = value.map(rewrite);
      else if (value && /^(?:items|not|additionalProperties)$/.test(key)) {
        schema[key] = rewrite(value as JsonSchema);
      }
    }
    if (typeof $ref !== 'string') return withNullable(schema);
    // Whatever stands beside a reference is ignored.
    const reference = { $ref: $ref.replace(/^#\/definitions\/([^/]+)/, `#/components/schemas/$1${suffix}`) };
    return Object.keys(schema).length > 0 ? { ...schema, allOf: [reference] } : reference;
  }

  if (Object.keys(definitions).length === 0) return rewrite(body);
  const schemas = all(definitions, suffix);
  return { ...rewrite(body), ...(isForTool ? { definitions: schemas } : { components: { schemas } }) };
}

/** There, an exclusive bound is the inclusive one with a flag. */
function flagBound(schema: JsonSchema, inclusive: string, exclusive: string, inwards: number): void {
  if (!(exclusive in schema)) return;
  if (((schema[inclusive] as number) - (schema[exclusive] as number)) * inwards > 0) delete schema[exclusive];
  else Object.assign(schema, { [inclusive]: schema[exclusive], [exclusive]: true });
}

/** One plain type or null is that type with a flag, which is what generators of clients look for. */
function withNullable(schema: JsonSchema): JsonSchema {
  const { anyOf: branches = [], ...rest } = schema;
  const [one, other, more] = branches as JsonSchema[];
  const isNull = other?.nullable && JSON.stringify(other.enum) === '[null]';
  const isPlain =
    one?.type &&
    !rest.type &&
    !['anyOf', 'allOf', 'oneOf', 'not', 'enum'].some((key) => key in one || key in rest);
  return isNull && isPlain && !more ? { ...one, ...rest, nullable: true } : schema;
}
