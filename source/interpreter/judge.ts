// The ways into the interpreter.
import type { ClauseOf } from '../clause/types.js';
import type { Finding, Outcome } from './outcome.js';
import { evaluate } from './evaluate.js';
import { admits, CLOSED, others, UNDEFINED, type Gate } from '../plan/gate.js';
import { HOLDS_SECRET, type Node } from '../plan/node.js';
import { Detail, Run } from './context.js';

const MAX_ISSUES = 100;
/** A run counts its issues by subtracting, which `Infinity` would defeat. */
const COUNTABLE = 2 ** 30 - 1;

/** Why `value` fails, or `undefined` when it passes. */
export function findFailure(node: Node, value: unknown, maxIssues = MAX_ISSUES): Finding | undefined {
  if (admits(node.gate, value)) return undefined;
  const run = new Run(Detail.Failures, Math.min(maxIssues, COUNTABLE));
  const outcome = evaluate(node, value, run, 0);
  return outcome && findingOf(node, outcome, run, maxIssues);
}

/** How every clause fared, whether or not `value` passes. */
export function trace(node: Node, value: unknown): Finding {
  const run = new Run(Detail.Trace, MAX_ISSUES);
  return findingOf(node, evaluate(node, value, run, 0)!, run, MAX_ISSUES);
}

const findingOf = (node: Node, outcome: Outcome, run: Run, maxIssues: number): Finding => ({
  root: node.clause,
  outcome,
  maxIssues,
  truncated: run.room < 0 && !run.halted,
  traced: run.detail === Detail.Trace,
  mayHoldSecret: (node.flags & HOLDS_SECRET) !== 0,
});

/** A call is sure to pass when each argument passes its gate and there are at most `most` of them. */
export function gatesOfCall({ clause, children }: Node): { gates: readonly Gate[]; most: number } {
  const { args, rest, kwargs, required, strict } = clause as ClauseOf<'signature'>;
  const gates = children.slice(0, args.length).map((child) => child.gate);
  if (kwargs) gates.push(required.length === 0 ? others(UNDEFINED) : CLOSED);
  return { gates, most: rest || strict ? gates.length : COUNTABLE };
}
