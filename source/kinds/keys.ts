// The kinds that ask which keys an object has.
import { readField } from '../values/fields.js';
import { keysText } from '../values/grammar.js';
import { isObject, isPrimitive, type Dictionary } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { NON_ARRAYS, NON_PRIMITIVES } from '../values/value-types.js';
import type { JsonSchema } from './json.js';
import { refining, type Each, type LeafKind, type LeafKinds } from './kind.js';
import { noun, Rank } from './nouns.js';

export type KeyCount = 'atMostOne' | 'atLeastOne' | 'exactlyOne' | 'allOrNone';
type Keys<Key = string> = { readonly keys: readonly Key[] };

export type KeyClause = Each<'has', Keys<string | symbol>> | Each<KeyCount, Keys>;

const hasMembers = (value: unknown, { keys }: Keys<PropertyKey>) =>
  !isPrimitive(value) && keys.every((key) => (value as Dictionary)[key] !== undefined);

/** Ajv's strict mode wants a required key among the properties beside it. */
const listing = (keys: readonly string[]) => ({
  properties: Object.fromEntries(keys.map((key) => [key, {}])),
});
const having = (...keys: string[]): JsonSchema => ({ ...listing(keys), required: keys });

/** `json` is given a schema for having each key. */
function keyCount(
  words: string,
  fits: (given: number, all: number) => boolean,
  json: (each: JsonSchema[], keys: readonly string[]) => JsonSchema,
): LeafKind<Keys> {
  function test(value: unknown, { keys }: Keys): boolean {
    if (!isObject(value) || Array.isArray(value)) return false;
    let given = 0;
    for (const key of keys) if (readField(value, key) !== undefined) given++;
    return fits(given, keys.length);
  }
  return {
    ...refining(...NON_ARRAYS),
    test: () => test,
    classic: ({ keys }) => `${words} of ${valueText(keys)}`,
    noun: () => noun('object', Rank.Type, 'key'),
    condition: ({ keys }) => `has ${words} of ${keysText(keys)}`,
    json: ({ keys }) => ({
      type: 'object',
      ...listing(keys),
      ...json(
        keys.map((key) => having(key)),
        keys,
      ),
    }),
  };
}

const orNone = (schema: JsonSchema, each: JsonSchema[]) => ({ anyOf: [schema, { not: { anyOf: each } }] });

export const isKeyClause = (clause: { readonly kind: string }): clause is KeyClause =>
  Object.hasOwn(KEY_KINDS, clause.kind);

export const KEY_KINDS: LeafKinds<KeyClause> = {
  has: {
    ...refining(...NON_ARRAYS),
    types: () => NON_PRIMITIVES,
    test: () => hasMembers,
    classic: ({ keys }) => `having ${valueText(keys)}`,
    noun: () => noun('object', Rank.Implied),
    condition: ({ keys }) => `has ${keysText(keys)}`,
    json: ({ keys }) =>
      keys.every((key) => typeof key === 'string') ? { type: 'object', ...having(...keys) } : undefined,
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
    (each, keys) => orNone(having(...keys), each),
  ),
};
