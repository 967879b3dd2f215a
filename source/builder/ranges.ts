// The clauses of range, sign and length steps.
import { isWrapper } from '../clause/children.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { mayTake } from '../clause/ways.js';
import { FLAG, readOptions } from '../errors/options.js';
import type { Bound, Range } from '../kinds/ranges.js';
import { isOfClass } from '../kinds/types.js';
import { BuiltInDate, timeOf } from '../values/built-ins.js';
import { isObject } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { isBlank } from './joining.js';
import { mistake, needs } from './mistakes.js';

export function bound(step: string, given: unknown): Bound {
  if (typeof given === 'bigint' || (typeof given === 'number' && !Number.isNaN(given))) return given;
  const time = timeOf(given);
  if (time === undefined || Number.isNaN(time)) {
    throw needs(step, 'a number, bigint or valid Date as a bound', given);
  }
  return Object.freeze(new Date(time));
}

export function length(step: string, given: unknown): number {
  if (Number.isInteger(given) && (given as number) >= 0) return given as number;
  throw needs(step, 'a whole number of 0 or more as a length', given);
}

export const upperLength = (step: string, given: unknown): number =>
  given === Infinity ? given : length(step, given);

const INCLUSION = { lowerInc: FLAG, upperInc: FLAG };

export function span<B extends Bound>(step: string, lower: B, upper: B, options: unknown): Range<B> {
  const { lowerInc = true, upperInc = false } = readOptions(step, options, INCLUSION);
  if (isObject(lower) !== isObject(upper)) throw mistake(step, 'needs both bounds to be Dates, or neither');
  if (lower > upper) {
    throw mistake(step, `has reversed bounds: write ${step}(${valueText(upper)}, ${valueText(lower)})`);
  }
  return { lower, upper, lowerInc, upperInc };
}

function asksForDate(clause: Clause): boolean {
  const { kind } = clause;
  if (isOfClass(clause)) {
    return clause.type === BuiltInDate || clause.type.prototype instanceof BuiltInDate;
  }
  if (kind === 'between') return isObject(clause.lower ?? clause.upper);
  if (kind === 'and' || kind === 'or') return clause.clauses.some(asksForDate);
  return kind === 'date' || (isWrapper(clause) && asksForDate(clause.clause));
}

const LATEST_TIME = 8.64e15;

/** On a chain of Dates a number is a time, as `Date.now()` is, and on a chain of numbers a Date is its time. */
function onScaleOf(core: Clause, bound: Bound | undefined): Bound | undefined {
  if (bound === undefined) return bound;
  if (isObject(bound)) return mayTake(core, 'object') ? bound : timeOf(bound);
  if (!asksForDate(core) || mayTake(core, 'number') || mayTake(core, 'bigint')) return bound;
  return Object.freeze(new Date(Math.max(-LATEST_TIME, Math.min(Number(bound), LATEST_TIME))));
}

/** A range that opens its chain takes only the type of its bounds. */
export function between(
  core: Clause,
  { lower, upper, lowerInc, upperInc }: Range<Bound>,
): ClauseOf<'between'> {
  if (isBlank(core)) return { kind: 'between', lower, upper, lowerInc, upperInc };
  lower = onScaleOf(core, lower);
  upper = onScaleOf(core, upper);
  return { kind: 'between', lower, upper, lowerInc, upperInc, numeric: true };
}

export function lenBetween({ lower, upper, lowerInc, upperInc }: Range<number>): ClauseOf<'lenBetween'> {
  return { kind: 'lenBetween', lower, upper, lowerInc, upperInc };
}

export const boundedSpan = (step: string, lower: unknown, upper: unknown, options: unknown): Range<Bound> =>
  span(step, bound(step, lower), bound(step, upper), options);

export function multipleOf(core: Clause, divisor: unknown): ClauseOf<'multipleOf'> {
  if ((typeof divisor !== 'number' && typeof divisor !== 'bigint') || !(divisor > 0 && divisor < Infinity)) {
    throw needs('multipleOf', 'a finite number or bigint above 0', divisor);
  }
  return isBlank(core) ? { kind: 'multipleOf', divisor } : { kind: 'multipleOf', divisor, numeric: true };
}
