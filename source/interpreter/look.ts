import { admits } from '../kinds/gate.js';
import type { Layout, Parameter } from '../plan/layout.js';
import { Flag } from '../plan/node.js';
import { isObject, isThenable } from '../values/identity.js';
import { takesPastGate } from './run.js';

// What can be told of one argument or result without asking a user's code.

export const enum Look {
  Passes,
  /** It passes if the parameter's predicate agrees. */
  UpToPredicate,
  Refused,
  InDoubt,
}

export const NEEDS_MORE = Flag.CallsOut | Flag.HoldsCallback;

export function lookAt({ node, lead, predicate, hasOwnAbsence }: Parameter, value: unknown): Look {
  const isAbsent = value === undefined || value === null;
  if (isAbsent && admits(node, value)) return Look.Passes;
  if (!admits(lead, value)) {
    if (lead.flags & NEEDS_MORE) return Look.InDoubt;
    if (!takesPastGate(lead, value)) return isAbsent && hasOwnAbsence ? Look.InDoubt : Look.Refused;
  }
  return predicate === undefined ? Look.Passes : Look.UpToPredicate;
}

/** A rule for a result is most often about what a promise resolves to. */
export const lookAtResult = (returns: Parameter | undefined, value: unknown): Look =>
  isThenable(value) ? Look.InDoubt : returns === undefined ? Look.Passes : lookAt(returns, value);

/** How many of `count` arguments are left once `last` has had the `final` one, or gone without. -1 on a doubt. */
export function countBeforeLast(form: Layout, count: number, final: unknown): number {
  const last = form.last!;
  if (last.flags & NEEDS_MORE) return -1;
  if (count === 0 || !(admits(last, final) || takesPastGate(last, final))) {
    return count <= form.most && admits(last, undefined) ? count : -1;
  }
  const mayBeNeeded = count <= form.least || (count - 1 === form.kwargsAt && isObject(final));
  return mayBeNeeded ? -1 : count - 1;
}
