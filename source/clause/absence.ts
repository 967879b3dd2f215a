// Which rules let their key or argument be left out.
import { alternativesOf, isLazy, mayTake } from './alternatives.js';
import { isWrapper } from './children.js';
import type { Clause } from './types.js';

/** Whether a rule lets its value be left out by way of `exactOptional`, which is not by taking `undefined`. */
export function isExactOptional(rule: Clause): boolean {
  if (rule.kind === 'exactOptional') return true;
  if (rule.kind === 'or') return rule.clauses.some(isExactOptional);
  if (rule.kind === 'and') return rule.clauses.some(isExactOptional) && rule.clauses.every(isOptional);
  return isWrapper(rule) && rule.kind !== 'optional' && isExactOptional(rule.clause);
}

/** Whether a value is seen to be free to be left out, without running a predicate or resolving a `lazy`. */
export const isOptional = (rule: Clause): boolean =>
  isExactOptional(rule) ||
  alternativesOf(rule, isLazy).some((steps) =>
    steps.every((step) => step.kind === 'in' && step.values.includes(undefined)),
  );

/** Whether a rule could take `undefined`. It errs towards yes. */
export const mayBeOptional = (rule: Clause): boolean =>
  alternativesOf(rule, isLazy).some((steps) => mayTake(steps, 'undefined'));
