// The ways into the interpreter.
import { admits } from '../kinds/gate.js';
import { Op, type Node } from '../plan/node.js';
import type { Invocation } from './calls.js';
import { Context } from './evaluate.js';
import { halt, isStackOverflow } from './limits.js';
import { Memory } from './memory.js';
import { Detail, type Outcome, type Result } from './outcome.js';

export const MAX_ISSUES = 100;

/** One more than the issues to list. A run counts by subtracting, which `Infinity` would defeat. */
export const failuresFor = (maxIssues = MAX_ISSUES): number => Math.min(maxIssues + 1, 2 ** 30 - 1);

/** A signature, and a result that has conditions, need the `invocation`. */
export const takes = (node: Node, value: unknown, invocation?: Invocation): boolean =>
  admits(node, value) || run(node, value, Detail.Verdict, 1, invocation) === undefined;

/** The same for a value that the gate has not admitted. A leaf needs no context. */
export const takesPastGate = (node: Node, value: unknown): boolean =>
  node.op === Op.Leaf ? node.test(value, node.clause) : run(node, value, Detail.Verdict, 1) === undefined;

/** Why `value` fails, or `undefined` when it passes. */
export const findFailure = (
  node: Node,
  value: unknown,
  maxIssues?: number,
  invocation?: Invocation,
): Result =>
  admits(node, value) ? undefined : run(node, value, Detail.Failures, failuresFor(maxIssues), invocation);

/** How every clause fared, whether or not `value` passes. */
export const trace = (node: Node, value: unknown, invocation?: Invocation): Outcome =>
  run(node, value, Detail.Trace, failuresFor(), invocation)!;

/** A passing run hands its context on to the next, so passing allocates nothing. */
let spare: Context | undefined;

function run(node: Node, value: unknown, detail: Detail, wanted: number, invocation?: Invocation): Result {
  const context = spare === undefined || detail === Detail.Trace ? new Context(detail, wanted) : spare;
  spare = undefined;
  context.detail = detail;
  context.wanted = wanted;
  context.invocation = invocation;
  const result = runIn(context, node, value);
  if (result === undefined && context.halted === false) {
    context.recursions = 0;
    context.sample = context.invocation = undefined;
    spare = context;
  }
  return result;
}

export function runIn(context: Context, node: Node, value: unknown): Result {
  const { detail, wanted } = context;
  try {
    const result = context.evaluate(node, value, 0);
    if (result === undefined) return result;
    // Without memory, a list of issues may be full only because a cycle repeated some.
    const mayRepeat =
      context.recursions > 0 && context.isDone && detail !== Detail.Verdict && !context.answers?.awaited;
    if (!context.isAbandoned && !mayRepeat) return ended(context, result);
  } catch (error) {
    if (context.recursions === 0 || !isStackOverflow(error)) throw error;
  }
  return runWithMemory(context, node, value, wanted);
}

/** Below this depth, an exhausted stack is not the value's doing. */
const SHALLOW = 8;

function runWithMemory(
  { detail, invocation, answers }: Context,
  node: Node,
  value: unknown,
  wanted: number,
): Result {
  const memory = new Memory();
  const context = Object.assign(new Context(detail, wanted, memory), { invocation, answers });
  answers?.startPass();
  try {
    return ended(context, context.evaluate(node, value, 0));
  } catch (error) {
    // A caller already deep in the stack, or many clauses to a level, can exhaust it before the limit.
    if (memory.depth >= SHALLOW && isStackOverflow(error)) return halt(context, node.clause, value);
    throw error;
  }
}

function ended(context: Context, result: Result): Result {
  if (result && context.detail !== Detail.Verdict) result.cut = context.isDone;
  return result;
}
