// A rule that can take nothing is its author's mistake. It must go on building, so the refusal says what was meant.
import { hasSameValueChildren } from '../clause/children.js';
import type { Clause } from '../clause/types.js';
import { isLazy, isNil, mayTake, multipliedOut, only, type Steps, typesOf } from '../clause/ways.js';
import { type Bound, intersection, lengthBounds, type Range } from '../kinds/ranges.js';
import { withArticle } from '../values/grammar.js';
import { cached } from '../values/maps.js';
import { EVERY_TYPE } from '../values/value-types.js';
import { constantsOf } from './constants.js';
import { nounsOf } from './steps.js';

/** Whether the rule is written to take nothing but, perhaps, `null` or `undefined`. */
export const takesNothing = (rule: Clause): boolean =>
  multipliedOut(rule, isLazy).every(isNil) && !mayTake(rule, 'undefined');

/** The steps that write each sort of range, for numbers and for lengths. */
function stepsFor({ lower, upper, lowerInc, upperInc }: Range<Bound>): [ofNumber: string, ofLength: string] {
  if (upper === undefined && lower === 0 && !lowerInc) return ['positive', 'nonEmpty'];
  if (upper === undefined) return [lowerInc ? 'atLeast' : 'above', 'minLen'];
  if (lower === undefined) return [upperInc ? 'atMost' : 'below', 'maxLen'];
  return lower === upper ? ['eq', 'len'] : ['between', 'lenBetween'];
}

const nounText = (steps: Steps) => withArticle(nounsOf(steps)[0]?.one ?? 'such value');

const sharesType = (steps: Steps) =>
  EVERY_TYPE.some((type) =>
    steps.every((step) => hasSameValueChildren(step) || typesOf(step).includes(type)),
  );

function conflictIn(steps: Steps): string | undefined {
  const at = steps.findIndex((_, i) => !sharesType(steps.slice(0, i + 1)));
  if (at > 0) {
    const [before, step] = [steps.slice(0, at), steps[at]!];
    if (step.kind === 'lenBetween') {
      const advice = before.every((one) => mayTake(one, 'number'))
        ? stepsFor(step).join('(), not ')
        : undefined;
      return `${nounText(before)} has no length${advice ? `, so write ${advice}()` : ''}`;
    }
    if (step.kind === 'between' && sharesType([...before, { ...step, kind: 'lenBetween' } as Clause])) {
      return `${nounText(before)} is not a number, so write ${stepsFor(step).reverse().join('(), not ')}()`;
    }
    return `${nounText(before)} is never ${only([step], 'in').length > 0 ? 'one of its constants' : nounText([step])}, so join such steps with or()`;
  }
  const [shortest, longest] = lengthBounds(intersection(only(steps, 'lenBetween')));
  const { lower, upper, lowerInc, upperInc } = intersection(only(steps, 'between'));
  const isEmpty =
    lower !== undefined && upper !== undefined && (lowerInc && upperInc ? lower > upper : lower >= upper);
  if (shortest > longest || isEmpty) return 'its bounds leave nothing between them';
  return steps.length > 1 && constantsOf(steps)?.length === 0
    ? 'its other steps refuse each of its constants'
    : undefined;
}

/** Why no value can pass, if that is so and was not meant. */
export const whyImpossible = /* @__PURE__ */ cached((rule: Clause): string | undefined => {
  const conflicts = multipliedOut(rule)
    .filter((steps) => steps.length !== 1 || !isNil(steps))
    .map(conflictIn);
  return conflicts.every(Boolean) ? conflicts[0] : undefined;
});
