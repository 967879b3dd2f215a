// What ends a run early.
import type { Clause } from '../clause/types.js';
import { Flag, type Node } from '../plan/node.js';
import type { Context } from './evaluate.js';
import { FAILED, refuse, type Outcome, type Result } from './outcome.js';

export const MAX_DEPTH = 512;

/** The note of a `limit` outcome for a value that would not stand still. */
export const KEEPS_CHANGING = 'keeps changing';

const enum WithoutMemory {
  Depth = 64,
  SampleEvery = 128,
}

/**
 * Every container calls this before it looks inside a value, and stops if it gets an outcome.
 *
 * Remembering every object costs more than checking it, and most values are trees. So a recursive rule starts
 * without memory. A cycle shows as depth. A shared object shows when a sample meets one a second time, which takes
 * at most `SampleEvery` visits for each object that there is.
 */
export function open(context: Context, node: Node, value: unknown, depth: number): Result {
  const isSampled =
    node.flags & Flag.Recurs &&
    (++context.recursions % WithoutMemory.SampleEvery === 0 || depth > WithoutMemory.Depth);
  return isSampled || depth > context.deepest ? checkLimits(context, node, value, depth) : undefined;
}

function checkLimits(context: Context, node: Node, value: unknown, depth: number): Result {
  if (node.flags & Flag.Recurs && context.watcher === undefined) {
    const sample = (context.sample ??= new Set());
    if (depth > WithoutMemory.Depth || sample.size === sample.add(value).size) return abandon(context);
  }
  context.deepest = Math.max(context.deepest, depth);
  return depth >= MAX_DEPTH ? halt(context, node.clause, value) : undefined;
}

/** Ends the run with a `limit` issue. */
export function halt(context: Context, clause: Clause, value: unknown): Outcome {
  context.halted = true;
  context.wanted = 1;
  return refuse(context, clause, value, 'limit');
}

/** Ends the run without an answer, so that it can be started again. */
function abandon(context: Context): Outcome {
  context.halted = context.isAbandoned = true;
  context.wanted = 0;
  return FAILED;
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof Error &&
  (error.message.startsWith('Maximum call stack') || error.name === 'InternalError');
