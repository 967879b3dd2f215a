// A chain's ranges and lengths, merged and put in plain words.
import { intersection, wholeBounds, type Bound, type Range } from '../kinds/ranges.js';
import { plural } from '../values/grammar.js';
import { clip, valueText } from '../values/preview.js';

/** What goes before a noun, and after it. */
type Around = readonly [before: string, after: string];

const NOTHING: Around = ['', ''];
const text = (bound: Bound) => clip(valueText(bound), 30);

export function rangeWords(
  ranges: readonly Range<Bound>[],
  isWhole: boolean,
  isSecret: boolean,
  isNegated = false,
): Around {
  if (ranges.length === 0) return NOTHING;
  if (isSecret) return ['', ' in the allowed range'];
  const range = intersection(ranges);
  let { lower, upper, lowerInc, upperInc } = range;
  if (typeof (lower ?? upper) === 'object') {
    const from = lower && `${lowerInc ? 'on or ' : ''}after ${text(lower)}`;
    const to = upper && `${upperInc ? 'on or ' : ''}before ${text(upper)}`;
    return ['', ` ${[from, to].filter(Boolean).join(' and ')}`];
  }
  if (lower === -Infinity && lowerInc) lower = undefined;
  if (upper === Infinity && (upperInc || isWhole)) upper = undefined;
  if (upper === undefined) {
    if (lower === undefined) return NOTHING;
    if (Number(lower) === 0) return [lowerInc ? 'non-negative ' : 'positive ', ''];
    return ['', ` ${lowerInc ? 'of at least' : 'above'} ${text(lower)}`];
  }
  if (lower === undefined) {
    if (Number(upper) === 0 && !upperInc) return ['negative ', ''];
    return ['', ` ${upperInc ? 'of at most' : 'below'} ${text(upper)}`];
  }
  if (isWhole && [lower, upper].every((bound) => typeof bound === 'number' && Math.abs(bound) < 2 ** 53)) {
    [lower, upper] = wholeBounds(range as Range<number>).map((bound) => bound + 0) as [number, number];
    lowerInc = upperInc = true;
  }
  if (lowerInc && upperInc) {
    return ['', lower === upper ? ` equal to ${text(lower)}` : ` from ${text(lower)} to ${text(upper)}`];
  }
  return [
    '',
    ` ${isNegated ? 'both ' : lowerInc ? 'of ' : ''}${lowerInc ? 'at least' : 'above'} ${text(lower)} and ${upperInc ? 'at most' : 'below'} ${text(upper)}`,
  ];
}

export interface Count {
  /** `non-empty ` or `empty `, where that says it all. */
  readonly adjective: string;
  /** Such as `at least 3`; empty when any length will do. */
  readonly amount: string;
  readonly isOne: boolean;
}

export function lengthWords(ranges: readonly Range<number>[]): Count {
  const [least, most] = wholeBounds(intersection(ranges));
  const isOne = (most === Infinity ? least : most) === 1 && least !== 0;
  let amount = `${least} to ${most}`;
  if (least === most) amount = String(most);
  else if (most === Infinity) amount = least > 0 ? `at least ${least}` : '';
  else if (least <= 0) amount = `at most ${most}`;
  const adjective = most === 0 ? 'empty ' : least === 1 && most === Infinity ? 'non-empty ' : '';
  return { adjective, amount, isOne: isOne || amount === 'at most 1' };
}

export const amountOf = ({ amount, isOne }: Count, one: string, many = plural(one)): string =>
  `${amount} ${isOne ? one : many}`;
