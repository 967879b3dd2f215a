import type { Bound, Range } from '../clause/types.js';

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
