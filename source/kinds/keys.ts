// The kinds that ask which keys an object has.
import { readField } from '../values/fields.js';
import { keysText } from '../values/grammar.js';
import { type Dictionary, isObject, isPrimitive } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { NON_ARRAYS, NON_PRIMITIVES } from '../values/value-types.js';
import { anyOfType, type JsonSchema } from './json.js';
import { type Each, type LeafKind, type LeafKinds, refining } from './kind.js';
import { noun, Rank } from './nouns.js';

export type KeyCount = 'atMostOne' | 'atLeastOne' | 'exactlyOne' | 'allOrNone';
type Keys<Key = string> = { readonly keys: readonly Key[]; readonly nullish?: true };

export type KeyClause = Each<'has', Keys<string | symbol>> | Each<KeyCount, Keys>;

export const isGiven = (member: unknown, { nullish }: Keys<PropertyKey>): boolean =>
  member !== undefined && !(nullish && member === null);

const hasMembers = (value: unknown, clause: Keys<PropertyKey>) =>
  !isPrimitive(value) && clause.keys.every((key) => isGiven((value as Dictionary)[key], clause));

/** Ajv's strict mode wants a required key among the properties beside it. */
const listing = (keys: readonly string[], schema: JsonSchema = {}) => ({
  properties: Object.fromEntries(keys.map((key) => [key, { ...schema }])),
});
const having = ({ keys, nullish }: Keys): JsonSchema => ({
  ...listing(keys, nullish && { not: { type: 'null' } }),
  required: [...keys],
});

/** An array has its positions, its `length` and its methods. */
function arraysHaving(keys: readonly string[]): JsonSchema[] {
  const positions = keys.filter((key) => !(key in Array.prototype));
  if (!positions.every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return [];
  return [{ type: 'array', minItems: Math.max(-1, ...positions.map(Number)) + 1 }];
}

/** Ajv sees the keys that every object inherits. */
export const hasInheritedKey = (keys: readonly PropertyKey[]): boolean =>
  keys.some((key) => key in Object.prototype);

const OF_KEYS = {
  ...refining(...NON_ARRAYS),
  hasConstants: false,
  mayRefuseMore: ({ keys }: Keys<PropertyKey>) => hasInheritedKey(keys),
};

/** `json` is given a schema for having each key. */
function keyCount(
  words: string,
  fits: (given: number, all: number) => boolean,
  json: (each: JsonSchema[], clause: Keys) => JsonSchema,
): LeafKind<Keys> {
  function test(value: unknown, clause: Keys): boolean {
    if (!isObject(value) || Array.isArray(value)) return false;
    let given = 0;
    for (const key of clause.keys) if (isGiven(readField(value, key), clause)) given++;
    return fits(given, clause.keys.length);
  }
  return {
    ...OF_KEYS,
    test: () => test,
    classic: ({ keys }) => `${words} of ${valueText(keys)}`,
    noun: () => noun('object', Rank.Type, 'key'),
    condition: ({ keys }) => `has ${words} of ${keysText(keys)}`,
    json(clause) {
      const each = clause.keys.map((key) => having({ ...clause, keys: [key] }));
      return { type: 'object', ...listing(clause.keys), ...json(each, clause) };
    },
  };
}

const orNone = (schema: JsonSchema, each: JsonSchema[]) => ({ anyOf: [schema, { not: { anyOf: each } }] });

export const isKeyClause = (clause: { readonly kind: string }): clause is KeyClause =>
  Object.hasOwn(KEY_KINDS, clause.kind);

export const KEY_KINDS: LeafKinds<KeyClause> = {
  has: {
    ...OF_KEYS,
    types: () => NON_PRIMITIVES,
    test: () => hasMembers,
    classic: ({ keys }) => `having ${valueText(keys)}`,
    noun: () => noun('object', Rank.Implied),
    condition: ({ keys }) => `has ${keysText(keys)}`,
    json: ({ keys, nullish }, known) =>
      keys.every((key) => typeof key === 'string')
        ? anyOfType(known, [{ type: 'object', ...having({ keys, nullish }) }, ...arraysHaving(keys)])
        : undefined,
  },
  atMostOne: keyCount(
    'at most one',
    (given) => given <= 1,
    (oneOf) => orNone({ oneOf }, oneOf),
  ),
  atLeastOne: keyCount(
    'at least one',
    (given) => given >= 1,
    (anyOf) => ({ anyOf }),
  ),
  exactlyOne: keyCount(
    'exactly one',
    (given) => given === 1,
    (oneOf) => ({ oneOf }),
  ),
  allOrNone: keyCount(
    'all or none',
    (given, all) => given === 0 || given === all,
    (each, clause) => orNone(having(clause), each),
  ),
};
