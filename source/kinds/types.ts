// The kinds that ask for a type, other than a number's.
import { isBufferSource, PRIMITIVE_TYPES } from '../values/built-ins.js';
import { timeOfDate } from '../values/contents.js';
import {
  isInstance,
  isPlainObject,
  isPrimitive,
  isPrototypeFor,
  isThenable,
  prototypeOf,
  type Type,
} from '../values/identity.js';
import { nameOf } from '../values/preview.js';
import { EVERY_TYPE, NON_PRIMITIVES } from '../values/value-types.js';
import { BOOLEAN, NULL, UNDEFINED, withNumbers, withStrings, withTypes, type Gate } from './gate.js';
import { nothing, ofTypes } from './json.js';
import { A_TYPE, none, noTypes, refining, type Each, type LeafKinds } from './kind.js';
import { classNoun, noun, Rank } from './nouns.js';
import { isBigInt } from './numbers.js';

export type TypeClause =
  | Each<'any' | 'never' | 'nil' | 'date' | 'iterable' | 'bufferSource' | 'sync'>
  | Each<'typ' | 'inst', OfClass>;
type OfClass = { readonly type: Type };

export const isOfClass = (clause: { readonly kind: string }): clause is Each<'typ' | 'inst', OfClass> =>
  clause.kind === 'typ' || clause.kind === 'inst';

const isAnything = () => true;
const isSettled = (value: unknown) => !isThenable(value);
const isValidDate = (value: unknown) => !Number.isNaN(timeOfDate(value) ?? NaN);
const isIterable = (value: unknown) =>
  typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === 'function';
export const isFunction = (value: unknown) => typeof value === 'function';
const isNotPrimitive = (value: unknown) => !isPrimitive(value);
const isUnboxed = (value: unknown, { type }: OfClass) => typeof value === PRIMITIVE_TYPES.get(type);
const isOrExtends = (value: unknown, { type }: OfClass) => isInstance(value, type);
const isBoxedOrNot = (value: unknown, clause: OfClass) =>
  isUnboxed(value, clause) || isOrExtends(value, clause);
const isExactly = (value: unknown, { type }: OfClass) =>
  !isPrimitive(value) && isPrototypeFor(type, prototypeOf(value));

const A_CLASS = {
  ...A_TYPE,
  types: ({ type }: OfClass) => (PRIMITIVE_TYPES.has(type) ? [PRIMITIVE_TYPES.get(type)!] : NON_PRIMITIVES),
  gate(gate: Gate, { type }: OfClass) {
    if (type === String) return withStrings(gate);
    return type === Number ? withNumbers(gate) : withTypes(gate, type === Boolean ? BOOLEAN : 0);
  },
};

export const JSON_CLASSES: readonly unknown[] = [String, Number, Boolean, Array, Object];
const classJson = ({ type }: OfClass) =>
  JSON_CLASSES.includes(type) ? ofTypes(type.name.toLowerCase()) : undefined;

export const TYPE_KINDS: LeafKinds<TypeClause> = {
  any: {
    ...A_TYPE,
    types: () => EVERY_TYPE,
    gate: (gate) => withTypes(withNumbers(withStrings(gate)), BOOLEAN | UNDEFINED | NULL),
    test: () => isAnything,
    classic: () => 'anything',
    noun: none,
    json: () => ({}),
  },
  never: {
    ...A_TYPE,
    types: noTypes,
    gate: none,
    test: none,
    classic: () => 'nothing',
    noun: none,
    json: nothing,
  },
  nil: {
    ...A_TYPE,
    types: () => ['null', 'undefined'],
    gate: (gate) => withTypes(gate, UNDEFINED | NULL),
    test: none,
    classic: () => 'null or undefined',
    noun: none,
    json: () => ofTypes('null'),
  },
  date: {
    ...A_TYPE,
    ...refining('date'),
    test: () => isValidDate,
    classic: () => 'valid Date',
    noun: () => noun('valid Date', Rank.Named),
    json: none,
  },
  iterable: {
    ...A_TYPE,
    types: () => ['string', ...NON_PRIMITIVES],
    gate: (gate) => withStrings(gate),
    test: () => isIterable,
    classic: () => 'iterable',
    noun: () => noun('iterable', Rank.Implied, 'item'),
    json: () => ofTypes('string', 'array'),
  },
  bufferSource: {
    ...A_TYPE,
    types: () => ['binary'],
    gate: none,
    test: () => isBufferSource,
    classic: () => 'buffer source',
    // It has no unit, since a typed array's length is its items, and that of the others their bytes.
    noun: () => noun('ArrayBuffer, typed array or DataView', Rank.Refined, undefined, 'buffers or views'),
    json: none,
  },
  sync: {
    ...A_TYPE,
    types: () => EVERY_TYPE,
    gate: none,
    test: () => isSettled,
    classic: () => 'synchronous',
    noun: none,
    condition: () => 'is synchronous',
    json: () => ({}),
  },
  typ: {
    ...A_CLASS,
    test({ type }) {
      if (type === String || type === Boolean) return undefined;
      if (type === Object || type === Function) return type === Object ? isPlainObject : isFunction;
      return type === BigInt ? isBigInt : PRIMITIVE_TYPES.has(type) ? isUnboxed : isExactly;
    },
    classic: ({ type }) => `type ${nameOf(type) || 'anonymous'}`,
    noun: ({ type }) => (type === Object ? noun('plain object', Rank.Refined, 'key') : classNoun(type)),
    json: classJson,
  },
  inst: {
    ...A_CLASS,
    test: ({ type }) =>
      PRIMITIVE_TYPES.has(type) ? isBoxedOrNot : type === Object ? isNotPrimitive : isOrExtends,
    classic: ({ type }) => `instance of ${nameOf(type) || 'anonymous'}`,
    noun: ({ type }) => (type === Object ? noun('object', Rank.Implied) : classNoun(type)),
    json: (clause) => (clause.type === Object ? ofTypes('object', 'array') : classJson(clause)),
  },
};
