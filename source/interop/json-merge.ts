// One JSON Schema for what two both take. Tools read a flat one best, and some close every object that they meet, after
// which no value could meet two halves of an `allOf`.
import { constantsJson } from '../kinds/constants.js';
import { anyOf, nothing, type JsonSchema } from '../kinds/json.js';

type Properties = Record<string, JsonSchema>;

const MOST_BRANCHES = 64;
/** These say nothing of which values pass. */
const NOTES = ['title', 'description', 'default', 'examples', 'deprecated'];

const keywordsOf = (schema: JsonSchema) => Object.keys(schema).filter((key) => !NOTES.includes(key));
export const withoutNotes = (schema: JsonSchema): JsonSchema =>
  Object.fromEntries(keywordsOf(schema).map((key) => [key, schema[key]]));
export const notesOf = (schema: JsonSchema) =>
  Object.fromEntries(Object.entries(schema).filter(([key]) => NOTES.includes(key)));
export const isNothing = (schema: JsonSchema) =>
  schema.not !== undefined && Object.keys(schema.not!).length === 0;
const branchesOf = (schema: JsonSchema) =>
  keywordsOf(schema).join() === 'anyOf' ? (schema.anyOf as JsonSchema[]) : [schema];

/** `false` when no value has both types. */
function sharedType(a: unknown, b: unknown): unknown {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  return [a, b].includes('integer') && [a, b].includes('number') && 'integer';
}

export const oppositeOf = (schema: JsonSchema): JsonSchema => (isNothing(schema) ? {} : { not: schema });

const constantsIn = (schema: JsonSchema) =>
  /^type,(?:const|enum)$/.test(Object.keys(schema).join())
    ? ((schema.enum as unknown[] | undefined) ?? [schema.const])
    : undefined;

/** What any of these takes, with no union inside another and the constants of each type in one list. */
export function unionOf(schemas: readonly JsonSchema[]): JsonSchema {
  const branches: JsonSchema[] = [];
  for (const branch of schemas.flatMap((schema) =>
    Object.keys(schema).length === 1 ? branchesOf(schema) : [schema],
  )) {
    const own = constantsIn(branch);
    const at = own ? branches.findIndex((other) => other.type === branch.type && constantsIn(other)) : -1;
    if (at >= 0) branches[at] = constantsJson([...constantsIn(branches[at]!)!, ...own!])!;
    else if (!isNothing(branch)) branches.push(branch);
  }
  return anyOf(branches);
}

export function allOf(a: JsonSchema, b: JsonSchema): JsonSchema {
  const type = sharedType(a.type, b.type);
  if (type === false || isNothing(a) || isNothing(b)) return nothing();
  if (keywordsOf(a).length === 0 || keywordsOf(b).length === 0) return { ...a, ...b };
  const notes = { ...notesOf(a), ...notesOf(b) };
  const suiting = (side: JsonSchema) =>
    branchesOf(side).filter((branch) => sharedType(type, branch.type) !== false);
  const [left, right] = [suiting(a), suiting(b)];
  const count = left.length * right.length;
  if (count === 0) return nothing();
  if (count === 1 && (left[0] !== a || right[0] !== b)) return { ...allOf(left[0]!, right[0]!), ...notes };
  if (
    count > 1 &&
    count <= MOST_BRANCHES &&
    [left, right].every((side) => side.some((one) => one.type === 'object'))
  ) {
    const pairs = left.flatMap((one) => right.map((other) => allOf(one, other)));
    return { ...notes, ...anyOf(pairs.filter((pair) => !isNothing(pair))) };
  }
  const merged = [a, b].some((side) => '$ref' in side) ? undefined : flat(a, b, type);
  return merged ? within(type, merged) : { ...notes, allOf: [a, b] };
}

/** `undefined` when a keyword of one would change the meaning of the other's. */
function flat(a: JsonSchema, b: JsonSchema, type: unknown): JsonSchema | undefined {
  const isTuple = (side: JsonSchema) => 'prefixItems' in side || Array.isArray(side.items);
  if ([a, b].some(isTuple) && [a, b].every((side) => isTuple(side) || 'items' in side)) return undefined;
  if (('const' in a && 'enum' in b) || ('enum' in a && 'const' in b)) return undefined;
  const merged: JsonSchema = { ...a, ...b, ...(type !== undefined && { type }) };
  const others = [a, b].flatMap((side) => (side.allOf as JsonSchema[] | undefined) ?? []);
  for (const key of keywordsOf(b)) {
    const [first, second] = [a[key], b[key]] as [never, never];
    if (!(key in a) || first === second || ['type', 'allOf', 'properties'].includes(key)) continue;
    if (/^(?:min|exclusiveMin)/.test(key)) merged[key] = Math.max(first, second);
    else if (/^(?:max|exclusiveMax)/.test(key)) merged[key] = Math.min(first, second);
    else if (key === 'required') merged[key] = [...new Set([first, second].flat())];
    else if (/^(?:items|propertyNames|additionalProperties)$/.test(key)) {
      merged[key] = first && second && allOf(first, second);
    } else if (type === 'object') others.push({ [key]: first });
    else return undefined;
  }
  // Ajv's strict mode refuses a tuple whose bounds disagree.
  if (Number(merged.minItems) > Number(merged.maxItems)) return nothing();
  if (merged.properties) merged.properties = propertiesOf(a, b, (merged.required ?? []) as string[]);
  return others.length > 0 ? { ...merged, allOf: others } : merged;
}

/** A key that only one side lists is among the other's additional ones. */
function propertiesOf(a: JsonSchema, b: JsonSchema, required: readonly string[]): Properties {
  const at = ({ properties = {}, additionalProperties = {} }: JsonSchema, key: string) =>
    Object.hasOwn(properties!, key)
      ? (properties as Properties)[key]!
      : (additionalProperties as JsonSchema | false) || nothing();
  const keys = Object.keys({ ...(a.properties as Properties), ...(b.properties as Properties) });
  const isClosed = [a, b].some((side) => side.additionalProperties === false);
  const entries = keys.map((key) => [key, allOf(at(a, key), at(b, key))] as const);
  return Object.fromEntries(
    entries.filter(([key, schema]) => !(isClosed && isNothing(schema)) || required.includes(key)),
  );
}

/** `schema` for values already known to be of `type`. Ajv's strict mode refuses a branch of any other. */
export function within(outer: unknown, schema: JsonSchema): JsonSchema {
  const type = sharedType(outer, schema.type);
  if (type === false) return nothing();
  const result: JsonSchema = { ...schema, ...('type' in schema && { type }) };
  for (const key of ['anyOf', 'allOf', 'oneOf']) {
    if (key in schema) result[key] = (schema[key] as JsonSchema[]).map((branch) => within(type, branch));
  }
  if (schema.not && !isNothing(schema)) result.not = within(type, schema.not as JsonSchema);
  if (result.not && isNothing(result.not as JsonSchema)) delete result.not;
  if (result.anyOf) result.anyOf = (result.anyOf as JsonSchema[]).filter((branch) => !isNothing(branch));
  return (result.anyOf as JsonSchema[] | undefined)?.length === 0 ? nothing() : result;
}
