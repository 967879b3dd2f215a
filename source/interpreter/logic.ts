// `and`, `or` and `not`. The last two check a child only up to its first failure, as `test` does. Looking further
// could meet a limit or a throwing predicate that `test` never meets, and the two would disagree.
import { sameValueChildrenOf } from '../clause/children.js';
import { reachable } from '../clause/walk.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { Flag, type Node, Op } from '../plan/node.js';
import { candidatesFor } from '../plan/tags.js';
import { PRIMITIVE_TYPES, unbox } from '../values/built-ins.js';
import { isObject } from '../values/identity.js';
import { valueTypeOf } from '../values/value-types.js';
import type { Context } from './evaluate.js';
import {
  attach,
  causeOf,
  Detail,
  isUndecided,
  type Outcome,
  outcomeOf,
  passes,
  refuse,
  type Result,
} from './outcome.js';

export function and(context: Context, node: Node, value: unknown, depth: number): Result {
  const steps = node.children;
  let result: Result;
  let subject = value;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]!;
    if (context.skips(step, subject)) continue;
    const part = context.evaluate(step, subject, depth);
    if (part !== undefined) {
      result = attach(context, result, node.clause, value, part, i);
      if (!part.passed) break;
    }
    // The conditions after a rule for the result get the very result.
    if (step.flags & Flag.Unboxes && steps[i + 1]?.op !== Op.Condition) subject = unboxedAfter(step, subject);
  }
  return result;
}

export function unboxedAfter(step: Node, value: unknown): unknown {
  const primitive = unbox(value);
  const named =
    isObject(value) &&
    !isObject(primitive) &&
    reachable([step.clause], sameValueChildrenOf).some(
      (clause) => clause.kind === 'inst' && PRIMITIVE_TYPES.get(clause.type) === typeof primitive,
    );
  return named ? primitive : value;
}

/** Evaluates up to the first failure, which is not counted as an issue. */
export function attempt(context: Context, node: Node, value: unknown, depth: number): Result {
  if (context.skips(node, value)) return undefined;
  const { wanted, isTrying } = context;
  context.wanted = 1;
  context.isTrying = isTrying || wanted > 1;
  const part = context.evaluate(node, value, depth);
  context.isTrying = isTrying;
  if (!isUndecided(context, part)) context.wanted = wanted;
  return part;
}

/** Counts what `attempt` found, and looks for more issues inside a value that failed. */
export function inFull(context: Context, node: Node, value: unknown, depth: number, tried: Result): Result {
  if (passes(tried)) return tried;
  const { wanted } = context;
  const whole = wanted > 1 && node.flags & Flag.Descends ? context.evaluate(node, value, depth) : undefined;
  if (!passes(whole)) return whole;
  // A predicate that changes its mind does not change the verdict.
  context.wanted = wanted - 1;
  return tried;
}

export function not(context: Context, { clause, children }: Node, value: unknown, depth: number): Result {
  const part = attempt(context, children[0]!, value, depth);
  if (isUndecided(context, part)) return attach(context, undefined, clause, value, part!, 0);
  const result = passes(part) ? refuse(context, clause, value) : undefined;
  if (context.detail !== Detail.Trace) return result;
  return Object.assign(attach(context, result, clause, value, part!, 0), { passed: !result });
}

export function or(context: Context, node: Node, value: unknown, depth: number): Result {
  const { clause, children } = node;
  if (!isObject(value) && context.detail !== Detail.Trace && node.test(value, clause)) return undefined;
  const slots = candidatesFor(node, value);
  // Where the tags leave one branch, its verdict is the union's.
  if (slots.length === 1 && context.detail === Detail.Verdict) {
    return context.evaluate(children[slots[0]!]!, value, depth);
  }
  const ruledOut = context.detail === Detail.Verdict && isObject(value) ? Flag.TakesNoObject : 0;
  let result: Result;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i]!;
    if (children[slot]!.flags & ruledOut) continue;
    const part = attempt(context, children[slot]!, value, depth);
    if (part === undefined) return undefined;
    if (isUndecided(context, part)) return attach(context, undefined, clause, value, part, slot);
    result = attach(context, result, clause, value, part, slot);
    if (part.passed) return Object.assign(result, { passed: true });
  }
  if (context.detail === Detail.Verdict) return refuse(context, clause, value);
  const tried = result?.parts ?? [];
  const near = tried.filter(gotPastType);
  return noBranch(context, node, value, depth, tried, near.length === 1 ? near[0]!.slot : undefined);
}

/** Whether a failure came after the value's type was accepted: `minLen(5)` of 'a' does, and `int()` of 'a' does not. */
export function gotPastType(outcome: Outcome): boolean {
  const { clause, value } = outcome;
  const cause = causeOf(outcome);
  if (outcome.fault === 'or') return outcome.parts.some(gotPastType);
  if (!cause) return isLeaf(clause) && kindOf(clause).refines(clause).includes(valueTypeOf(value));
  return cause.steps.length > 0 || (clause.kind === 'and' && cause.slot > 0) || gotPastType(cause);
}

/** Reports the closest branch in full or, if there is none, every branch. */
export function noBranch(
  context: Context,
  { clause, children }: Node,
  value: unknown,
  depth: number,
  tried: readonly Outcome[],
  closest: number | undefined,
): Outcome {
  const { wanted } = context;
  const result = outcomeOf(clause, value, closest === undefined ? 'or' : undefined);
  let left = wanted - 1;
  for (let slot = 0, next = 0; slot < children.length; slot++) {
    let part = tried[next]?.slot === slot ? tried[next++] : undefined;
    if (wanted > 1 && (closest ?? slot) === slot && children[slot]!.flags & Flag.Descends) {
      context.wanted = wanted;
      const whole = context.evaluate(children[slot]!, value, depth);
      if (isUndecided(context, whole)) return attach(context, undefined, clause, value, whole!, slot);
      // A predicate that changes its mind does not change the verdict.
      if (!passes(whole)) part = whole;
      if (slot === closest) left = Math.min(left, context.wanted);
    }
    if (part) attach(context, result, clause, value, part, slot);
    if (slot === closest) result.cause = part;
  }
  context.wanted = left;
  return result;
}
