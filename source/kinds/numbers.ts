// The kinds for numbers, and the ranges of numbers, bigints and Dates.
import { timeOfDate } from '../values/contents.js';
import { isMultiple } from '../values/decimal.js';
import type { ValueType } from '../values/value-types.js';
import { withNumbers } from './gate.js';
import { nothing, ofTypes, type JsonSchema } from './json.js';
import {
  A_TYPE,
  classicConstant,
  none,
  plainConstant,
  refining,
  type Each,
  type LeafKind,
  type LeafKinds,
} from './kind.js';
import { classNoun, noun, Rank } from './nouns.js';
import { classicRange, greatest, isWithin, type Range, least, type Bound } from './ranges.js';

/** `numeric` is set when an earlier step settles the type, so that numbers and bigints are both taken. */
type Widened = { readonly numeric?: true };
type Between = Each<'between', Range<Bound> & Widened>;
type MultipleOf = Each<'multipleOf', { readonly divisor: number | bigint } & Widened>;

export type NumberClause =
  Each<'number' | 'int' | 'safeInt' | 'numeric'> | Each<'finite', Widened> | Between | MultipleOf;

export const isInteger = ({ kind }: { readonly kind: string }): boolean =>
  kind === 'int' || kind === 'safeInt';

export const isBigInt = (value: unknown): boolean => typeof value === 'bigint';

const isOfDates = ({ lower, upper }: Range<Bound>) => typeof (lower ?? upper) === 'object';

const hasNumberBounds = (range: Range<Bound>): range is Range<number> =>
  typeof (range.lower ?? 0) === 'number' && typeof (range.upper ?? 0) === 'number';

function typesOfRange(range: Between): ValueType[] {
  if (isOfDates(range)) return ['date'];
  const { lower, upper, numeric } = range;
  return (['number', 'bigint'] as const).filter(
    (type) => numeric || type === typeof lower || type === typeof upper,
  );
}

const isInRange = (value: unknown, range: Between) =>
  (typeof value === 'number' || typeof value === 'bigint') &&
  (range.numeric || typeof value === typeof range.lower || typeof value === typeof range.upper) &&
  isWithin(range, value);

/** The times are read now: the tree is frozen, but a Date in it could still be set. */
function isTimeIn({ lower, upper, lowerInc, upperInc }: Range<Bound>) {
  const times = { lower: timeOfDate(lower), upper: timeOfDate(upper), lowerInc, upperInc };
  return (value: unknown) => isWithin(times, timeOfDate(value));
}

function rangeJson(range: Between): JsonSchema | undefined {
  const { lower, upper, lowerInc, upperInc } = range;
  const isExact = (bound: Bound | undefined) =>
    typeof bound !== 'bigint' || Number.isSafeInteger(Number(bound));
  if (!typesOfRange(range).includes('number') || !isExact(lower) || !isExact(upper)) return undefined;
  if (lower === Infinity || upper === -Infinity) return nothing();
  const schema: JsonSchema = { type: 'number' };
  if (Number.isFinite(Number(lower))) schema[lowerInc ? 'minimum' : 'exclusiveMinimum'] = Number(lower);
  if (Number.isFinite(Number(upper))) schema[upperInc ? 'maximum' : 'exclusiveMaximum'] = Number(upper);
  return schema;
}

const isMultipleOf = (value: unknown, { divisor, numeric }: MultipleOf) =>
  (typeof value === 'number' || typeof value === 'bigint') &&
  (numeric || typeof value === typeof divisor) &&
  isMultiple(value, divisor);

/** A kind that takes the numbers up to `most` from zero, and is called by the same name in both texts. */
const aNumber = (name: string, rank: Rank, most: number, isWhole: boolean): LeafKind<unknown> => ({
  ...A_TYPE,
  types: () => ['number'],
  gate: (gate) => withNumbers(gate, -most, most, isWhole),
  test: none,
  classic: () => name,
  noun: () => noun(name, rank),
  json: () => ofTypes(isWhole ? 'integer' : 'number'),
});

const typesOfFinite = ({ numeric }: Widened): ValueType[] => (numeric ? ['number', 'bigint'] : ['number']);

export const NUMBER_KINDS: LeafKinds<NumberClause> = {
  number: aNumber('number', Rank.Type, Infinity, false),
  int: aNumber('integer', Rank.Narrow, Infinity, true),
  safeInt: {
    ...aNumber('safe integer', Rank.Distinct, Number.MAX_SAFE_INTEGER, true),
    json: () => ({ type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }),
  },
  numeric: {
    ...aNumber('number or bigint', Rank.Implied, Infinity, false),
    types: () => ['number', 'bigint'],
    test: () => isBigInt,
    noun: () => noun('number or bigint', Rank.Implied, undefined, 'numbers or bigints'),
  },
  finite: {
    ...aNumber('finite number', Rank.Refined, Number.MAX_VALUE, false),
    types: typesOfFinite,
    refines: typesOfFinite,
    test: ({ numeric }) => numeric && isBigInt,
  },
  between: {
    types: typesOfRange,
    refines: typesOfRange,
    hasConstants: true,
    gate: (gate, range) => hasNumberBounds(range) && withNumbers(gate, least(range), greatest(range)),
    test: (range) => (isOfDates(range) ? isTimeIn(range) : isInRange),
    classic: classicRange,
    noun: (range) =>
      isOfDates(range) ? classNoun(Date) : noun(typeof (range.lower ?? range.upper), Rank.Implied),
    // A chain's ranges are said together, in words/bounds.ts.
    condition: none,
    json: rangeJson,
  },
  multipleOf: {
    ...refining('number', 'bigint'),
    hasConstants: true,
    // Validators divide in binary.
    mayRefuseMore: () => true,
    test: () => isMultipleOf,
    classic: ({ divisor }, isSecret) => `multiple of ${classicConstant(divisor, isSecret)}`,
    noun: ({ divisor }) => noun(typeof divisor, Rank.Implied),
    condition: ({ divisor }, isSecret) => `is a multiple of ${plainConstant(divisor, isSecret)}`,
    json({ divisor, numeric }) {
      const multipleOf = Number(divisor);
      const takesNumbers = multipleOf === divisor || (numeric && Number.isSafeInteger(multipleOf));
      return takesNumbers ? { type: 'number', multipleOf } : undefined;
    },
  },
};
