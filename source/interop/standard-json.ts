import { childrenOf, listedFields } from '../clause/children.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { typesOf } from '../clause/ways.js';
import { anyOf, type JsonSchema, nothing } from '../kinds/json.js';
import { hasInheritedKey } from '../kinds/keys.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { isOfClass } from '../kinds/types.js';
import { BuiltInDate } from '../values/built-ins.js';
import { isObject } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';

// What differs when a tool asks through Standard Schema. Its user can pass no option, so nothing may throw, and what
// it gets is published: to a model, or to a client that holds results to it.

export type Side = 'input' | 'output';

export const showsConstants = (clause: Clause): boolean => isLeaf(clause) && kindOf(clause).hasConstants;

/** Whether a validator could judge some JSON value otherwise than the clause does, in the direction that refuses it. */
export function mayRefuseMore(clause: Clause, isNegated: boolean): boolean {
  if (isLeaf(clause)) return kindOf(clause).mayRefuseMore?.(clause, isNegated) ?? false;
  // Validators compare items by content.
  return clause.kind === 'unique' ? !clause.deep : hasInheritedKey(Object.keys(listedFields(clause) ?? {}));
}

const isOrExtends = (clause: Clause, type: { prototype: object } | undefined) =>
  isOfClass(clause) &&
  !!type &&
  (clause.type === type ||
    Object.prototype.isPrototypeOf.call(type.prototype, clause.type.prototype as object));

/** What an object that is not JSON travels as: a file in a form, or a Date in a result. */
export function travellingAs(chain: Clause, side: Side): JsonSchema | undefined {
  if (chain.kind === 'label' || chain.kind === 'and') {
    return childrenOf(chain)
      .map((step) => travellingAs(step, side))
      .find(Boolean);
  }
  if (isOrExtends(chain, globalThis.Blob)) return { type: 'string', format: 'binary' };
  const isDate = isOrExtends(chain, BuiltInDate) || (isLeaf(chain) && typesOf(chain).join() === 'date');
  return isDate && side === 'output' ? { type: 'string', format: 'date-time' } : undefined;
}

const JSON_TYPES: Partial<Record<string, string>> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  array: 'array',
};

/** All that is left to say of a clause that is left out. */
export function typeAlone(clause: Clause): JsonSchema {
  if (clause.kind === 'shape') return { type: 'object' };
  const [type, ...others] = new Set(
    typesOf(clause)
      .filter((one) => one !== 'bigint')
      .map((one) => JSON_TYPES[one]),
  );
  return type && others.length === 0 ? { type } : {};
}

const ONE_SCHEMA = /^(?:items|additionalItems|additionalProperties|contains|propertyNames|not|if|then|else)$/;
const LISTS = /^(?:allOf|anyOf|oneOf|prefixItems|items)$/;
const TABLES = /^(?:properties|patternProperties|\$defs|definitions)$/;

/** A copy with `change` made to the schema and to each one inside it. */
function throughout(schema: unknown, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  if (!isObject(schema)) return schema === false ? nothing() : {};
  const inner = (part: unknown) => throughout(part, change);
  const entries = Object.entries(schema).map(([key, value]) => {
    if (Array.isArray(value)) return [key, LISTS.test(key) ? value.map(inner) : value];
    if (!isObject(value)) return [key, value];
    if (TABLES.test(key)) {
      return [key, Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inner(part)]))];
    }
    return [key, ONE_SCHEMA.test(key) ? inner(value) : value];
  });
  return change(Object.fromEntries(entries) as JsonSchema);
}

type Offer = (options: object) => unknown;

/**
 * Another library's own schema, if it offers one. It only judges here, so on both sides the value is its input.
 * Its root and its definitions get names that start with `name`, and `pathOf` gives the reference to a name.
 */
export function embedded(
  { schema }: ClauseOf<'schema'>,
  side: Side,
  target: string,
  name: string,
  pathOf: (name: string) => string,
): { body: JsonSchema; definitions: Record<string, JsonSchema> } | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: Partial<Record<Side, Offer>> };
  const ownSide = schema['~standard'].vendor === 'validoot' ? side : 'input';
  const offered = ifReadable(() =>
    jsonSchema?.[ownSide]?.({ target, libraryOptions: { unrepresentable: 'any' } }),
  );
  if (!isObject(offered)) return undefined;

  let refersToRoot = false;
  function adopt({ $schema: _dialect, $id: _base, id: _name, ...part }: JsonSchema): JsonSchema {
    // There is no telling how closely these follow the library's own checks.
    if (side === 'output') for (const key of ['format', 'pattern', 'multipleOf']) delete part[key];
    if (typeof part.$ref === 'string') {
      const own = /^#\/(?:\$defs|definitions)\/(.+)/.exec(part.$ref)?.[1];
      refersToRoot ||= !own;
      part.$ref = own ? pathOf(`${name}_${own}`) : part.$ref.replace(/^#/, () => pathOf(name));
    }
    // Merging expects one type to a schema.
    const { type, $defs, definitions, ...others } = part;
    return Array.isArray(type) && !$defs && !definitions
      ? anyOf(type.map((one: unknown) => ({ ...others, type: one })))
      : part;
  }

  const { $defs, definitions: older, ...body } = throughout(offered, adopt);
  const own = Object.entries<JsonSchema>({ ...(older as object), ...($defs as object) });
  const definitions = Object.fromEntries(own.map(([key, part]) => [`${name}_${key}`, part]));
  return refersToRoot
    ? { body: { $ref: pathOf(name) }, definitions: { ...definitions, [name]: body } }
    : { body, definitions };
}
