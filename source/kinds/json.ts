// The pieces that JSON Schemas are made from.
/**
 * A JSON Schema, as `toJsonSchema` gives it.
 * @example export const schema: JsonSchema = toJsonSchema(user);
 */
export type JsonSchema = Record<string, unknown>;

export const nothing = (): JsonSchema => ({ not: {} });

export const anyOf = (schemas: JsonSchema[]): JsonSchema =>
  schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? nothing());

export const ofTypes = (...types: string[]): JsonSchema => anyOf(types.map((type) => ({ type })));

export const textMatching = (pattern: string): JsonSchema => ({ type: 'string', pattern });

/** Any of these schemas, leaving out those that earlier steps have ruled out by type. */
export const anyOfType = (known: unknown, schemas: JsonSchema[]): JsonSchema =>
  anyOf(schemas.filter(({ type }) => known === undefined || known === type));
