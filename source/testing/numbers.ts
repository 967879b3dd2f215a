// Numbers, bigints and Dates within all of a chain's ranges.
import * as fc from 'fast-check';
import type { Steps } from '../clause/ways.js';
import { type Bound, greatest, least } from '../kinds/ranges.js';
import { decimalOf } from '../values/decimal.js';
import { Favouring, spread } from './edges.js';
import { conflict, type Site, viable } from './site.js';
import { isInteger, only } from './main-entry.js';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** A number keeps any decimal of up to 15 digits. */
const EXACT = 10n ** 15n - 1n;
const CENTURY = 36_525n * 86_400_000n;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const power = (exponent: number) => 10n ** BigInt(Math.max(exponent, 0));

/** The least common multiple of decimals, as digits and a power of ten. */
function strideOf(divisors: readonly (number | bigint)[]): [digits: bigint, exponent: number] {
  const decimals = divisors.map(decimalOf);
  const exponent = Math.min(0, ...decimals.map(([, own]) => own));
  const digits = decimals.map(([own, ownExponent]) => own * power(ownExponent - exponent));
  return [digits.reduce((a, b) => (a * b) / gcd(a, b)), exponent];
}

/** The multiples of `unit` and of the chain's divisors, as decimal text. An open end is at `reach`, or twice a bound beyond it. */
function multiples(steps: Steps, { at }: Site, unit: number[], reach: bigint): fc.Arbitrary<string> {
  const [stride, exponent] = strideOf([...unit, ...only(steps, 'multipleOf').map(({ divisor }) => divisor)]);

  /** The first count of strides past each bound. A `sign` of -1 turns upper bounds into lower ones. */
  function firstPast(sign: bigint, bounds: (readonly [Bound | undefined, boolean])[]): bigint | undefined {
    let first: bigint | undefined;
    for (const [bound, isIncluded] of bounds) {
      const value = bound?.valueOf();
      if (value === undefined || value === Infinity || value === -Infinity) continue;
      const [digits, own] = decimalOf(value);
      const [above, below] = [sign * digits * power(own - exponent), stride * power(exponent - own)];
      const floor = above / below - (above % below < 0n ? 1n : 0n);
      const count = isIncluded && above % below === 0n ? floor : floor + 1n;
      if (first === undefined || count > first) first = count;
    }
    return first === undefined ? first : sign * first;
  }

  const ranges = only(steps, 'between');
  const lowers = ranges.map(({ lower, lowerInc }) => [lower, lowerInc] as const);
  const uppers = ranges.map(({ upper, upperInc }) => [upper, upperInc] as const);
  const [lower, upper] = [firstPast(1n, lowers), firstPast(-1n, uppers)];
  const far = reach / stride || 1n;
  const min = lower ?? (upper !== undefined && upper <= -far ? upper * 2n : -far);
  const max = upper ?? (min >= far ? min * 2n : far);
  if (min > max) throw conflict(at);
  return spread(min, max).map((count) => `${count * stride}e${exponent}`);
}

function doubles(steps: Steps, { at }: Site): fc.Arbitrary<number> {
  const asNumber = (bound: Bound | undefined) => (bound === undefined ? bound : Number(bound));
  const ranges = only(steps, 'between').map((range) => ({
    ...range,
    lower: asNumber(range.lower),
    upper: asNumber(range.upper),
  }));
  const end = only(steps, 'finite').length > 0 ? Number.MAX_VALUE : Infinity;
  const min = Math.max(-end, ...ranges.map(least));
  const max = Math.min(end, ...ranges.map(greatest));
  if (!(min <= max)) throw conflict(at);
  if (min === max) return fc.constant(min);
  return new Favouring(fc.double({ min, max, noNaN: true }), fc.constantFrom(min, max));
}

export function numbers(steps: Steps, site: Site): fc.Arbitrary<number> {
  const has = (...kinds: string[]) => steps.some(({ kind }) => kinds.includes(kind));
  const every = (unit: number[], reach: bigint) => multiples(steps, site, unit, reach).map(Number);
  if (steps.some(isInteger)) return every([1], SAFE);
  if (has('multipleOf')) return every([], EXACT);
  // Most doubles are very large or very small, so everyday ones are made too.
  const made = viable(site.at, [
    () => every([1], SAFE),
    () => every([0.01], EXACT),
    () => doubles(steps, site),
  ]);
  const usual = fc.oneof(...made);
  return has('number', 'numeric', 'finite', 'between')
    ? usual
    : fc.oneof({ arbitrary: usual, weight: 9 }, fc.constant(NaN));
}

export const bigints = (steps: Steps, site: Site): fc.Arbitrary<bigint> =>
  multiples(steps, site, [1], 2n ** 70n).map((decimal) => {
    const [digits, exponent] = decimal.split('e');
    return BigInt(digits!) / power(-Number(exponent));
  });

export const dates = (steps: Steps, site: Site): fc.Arbitrary<Date> =>
  multiples(steps, site, [1], CENTURY).map((time) => new Date(Number(time)));
