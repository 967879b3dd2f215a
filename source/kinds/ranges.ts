// What numbers, Dates and lengths share.
import { valueText } from '../values/preview.js';

export type Bound = number | bigint | Date;

export interface Range<B> {
  /** `undefined` when the range is open below. */
  readonly lower: B | undefined;
  /** `undefined` when the range is open above. */
  readonly upper: B | undefined;
  readonly lowerInc: boolean;
  readonly upperInc: boolean;
}

export const isWithin = (
  { lower, upper, lowerInc, upperInc }: Range<Bound>,
  at: number | bigint | undefined,
): boolean =>
  at !== undefined &&
  (lower === undefined || (lowerInc ? at >= (lower as number) : at > (lower as number))) &&
  (upper === undefined || (upperInc ? at <= (upper as number) : at < (upper as number)));

/** The range that all of these take. */
export function intersection<B extends Bound>(ranges: readonly Range<B>[]): Range<B> {
  let lower: B | undefined;
  let upper: B | undefined;
  let [lowerInc, upperInc] = [false, false];
  for (const range of ranges) {
    if (
      range.lower !== undefined &&
      (lower === undefined || (range.lowerInc ? range.lower > lower : range.lower >= lower))
    ) {
      ({ lower, lowerInc } = range);
    }
    if (
      range.upper !== undefined &&
      (upper === undefined || (range.upperInc ? range.upper < upper : range.upper <= upper))
    ) {
      ({ upper, upperInc } = range);
    }
  }
  return { lower, upper, lowerInc, upperInc };
}

/** The least and greatest whole number in a range. */
export const wholeBounds = ({
  lower = -Infinity,
  upper = Infinity,
  lowerInc,
  upperInc,
}: Range<number>): [number, number] => [
  lowerInc ? Math.ceil(lower) : Math.floor(lower) + 1,
  upperInc ? Math.floor(upper) : Math.ceil(upper) - 1,
];

export function lengthBounds(range: Range<number>): [shortest: number, longest: number] {
  const [shortest, longest] = wholeBounds(range);
  return [Math.max(shortest, 0), longest];
}

const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The least number above `bound`, which turns an exclusive bound into an inclusive one. */
function justAbove(bound: number): number {
  if (bound === 0) return Number.MIN_VALUE;
  if (bound === Infinity) return NaN;
  float[0] = bound;
  bits[0]! += bound > 0 ? 1n : -1n;
  return float[0];
}

/** The least and greatest number in a range. */
export const least = ({ lower, lowerInc }: Range<number>): number =>
  lower === undefined ? -Infinity : lowerInc ? lower : justAbove(lower);
export const greatest = ({ upper, upperInc }: Range<number>): number =>
  upper === undefined ? Infinity : upperInc ? upper : -justAbove(-upper);

export function classicRange({ lower, upper, lowerInc, upperInc }: Range<Bound>): string {
  if (upper === undefined) return `${lowerInc ? 'at least' : 'above'} ${valueText(lower)}`;
  if (lower === undefined) return `${upperInc ? 'at most' : 'below'} ${valueText(upper)}`;
  if (lower === upper && lowerInc && upperInc) return `exactly ${valueText(lower)}`;
  return `in range ${lowerInc ? '[' : '('}${valueText(lower)}..${valueText(upper)}${upperInc ? ']' : ')'}`;
}

export function from<B>(lower: B, lowerInc = true): Range<B> {
  return { lower, upper: undefined, lowerInc, upperInc: false };
}

export function upTo<B>(upper: B, upperInc = true): Range<B> {
  return { lower: undefined, upper, lowerInc: false, upperInc };
}

export const exactly = <B>(at: B): Range<B> => ({ lower: at, upper: at, lowerInc: true, upperInc: true });
