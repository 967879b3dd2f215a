import { keysListedBy } from '../clause/shapes.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { takesTypeOf } from '../clause/ways.js';
import { Flag, type Node } from '../plan/node.js';
import { isObject } from '../values/identity.js';
import type { Context } from './evaluate.js';
import { unboxedAfter } from './logic.js';
import { attach, isUndecided, type Outcome, passes, type Result } from './outcome.js';

// An `and` that goes on after a failure: `all`, and a chain with a predicate that `needs` only some keys.

export function all(context: Context, node: Node, value: unknown, depth: number): Result {
  const clause = node.clause as ClauseOf<'and'>;
  let result: Result;
  let subject = value;
  let hasRightType = true;

  for (let slot = 0; slot < node.children.length; slot++) {
    const step = node.children[slot]!;
    // A predicate counts on the type that the rules before it have given.
    const isDue =
      passes(result) ||
      (clause.reportsAll
        ? hasRightType || !(step.flags & Flag.CallsOut)
        : hasWhatItNeeds(step.clause, result!, slot));
    if (!isDue || context.skips(step, subject)) continue;

    const part = context.evaluate(step, subject, depth);
    if (part !== undefined) result = attach(context, result, clause, value, part, slot);
    if (passes(part)) {
      if (step.flags & Flag.Unboxes) subject = unboxedAfter(step, subject);
    } else if (context.isDone || isUndecided(context, part)) break;
    else hasRightType &&= takesTypeOf(step.clause, subject);
  }
  return result;
}

/** Whether `step`, at `slot` in a chain that has failed, needs only keys that have passed. */
function hasWhatItNeeds(step: Clause, chain: Outcome, slot: number): boolean {
  if (step.kind !== 'is' || !step.needs || !isObject(chain.value) || Array.isArray(chain.value)) return false;
  return step.needs.every(
    (key) => keysListedBy(chain.clause).includes(key) && keyHasPassed(key, chain, slot),
  );
}

/** Whether each shape that lists `key` has seen it pass. In a chain, only the steps before `end` count. */
function keyHasPassed(key: string, outcome: Outcome, end?: number): boolean {
  const { clause, fault, parts } = outcome;
  const lists = (rule: Clause) => keysListedBy(rule).includes(key);
  if (outcome.passed || !lists(clause)) return true;
  if (fault || clause.kind === 'or') return false;
  if (clause.kind === 'shape') return parts.every(({ passed, steps }) => passed || steps[0] !== key);

  const firstFailed = parts.find(({ passed }) => !passed)!.slot;
  const unreached =
    clause.kind === 'and' && !clause.reportsAll ? clause.clauses.slice(firstFailed + 1, end) : [];
  return !unreached.some(lists) && parts.every((part) => keyHasPassed(key, part));
}
