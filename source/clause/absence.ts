// Which rules let their key or argument be left out.
import { isWrapper } from './children.js';
import type { Clause } from './types.js';
import { isLazy, mayTake, waysOf } from './ways.js';

/** A `lazy` that refers to itself, or builds a new rule each time, is followed so many times. */
const MOST_LAZY = 8;

/**
 * Whether a rule lets its value be left out by way of `exactOptional`, which is not by taking `undefined`. While a rule
 * is being defined, a `lazy` in it may not resolve yet, so it must not be followed.
 */
export const isExactOptional = (rule: Clause, followsLazy = true): boolean =>
  isExact(rule, followsLazy ? MOST_LAZY : 0);

function isExact(rule: Clause, lazyLeft: number): boolean {
  const isOne = (clause: Clause) => isExact(clause, lazyLeft);
  if (rule.kind === 'exactOptional') return true;
  if (rule.kind === 'lazy') return lazyLeft > 0 && isExact(rule.resolve(), lazyLeft - 1);
  if (rule.kind === 'or') return rule.clauses.some(isOne);
  if (rule.kind === 'and') {
    return (
      rule.clauses.some(isOne) && rule.clauses.every((step) => isOne(step) || isOptional(step, lazyLeft > 0))
    );
  }
  return isWrapper(rule) && rule.kind !== 'optional' && isOne(rule.clause);
}

/** Whether a value is seen to be free to be left out, without running a predicate. */
export const isOptional = (rule: Clause, followsLazy = true): boolean =>
  isExactOptional(rule, followsLazy) ||
  waysOf(rule, followsLazy ? undefined : isLazy).some((steps) =>
    steps.every((step) => step.kind === 'in' && step.values.includes(undefined)),
  );

/** Whether a rule could take `undefined`. It errs towards yes. */
export const mayBeOptional = (rule: Clause): boolean =>
  waysOf(rule, isLazy).some((steps) => mayTake(steps, 'undefined'));
