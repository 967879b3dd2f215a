// The state of one evaluation, and how outcomes are recorded in it.
import type { Issue, Path } from '../clause/issue-types.js';
import type { Clause } from '../clause/types.js';
import type { Outcome } from './outcome.js';
import type { Memory } from './memory.js';

export const MAX_DEPTH = 512;
const HERE: Path = [];

export const enum Detail {
  /** Only whether the value passes: every failure is the one `FAILED`. */
  Verdict,
  Failures,
  /** Passing clauses leave an outcome too. */
  Trace,
}

/** Each evaluation has its own, so a predicate may start another, or throw, and disturb nothing. */
export class Run {
  declare readonly detail: Detail;
  /** How many more issues are wanted. One more is looked for, to tell whether the list is complete. */
  declare room: number;
  /** Set at the depth limit. It ends the run, and no `or` or `not` undoes it. */
  declare halted: boolean;
  /** The deepest level opened so far. It starts at the limit, and only `memory` sets it lower. */
  declare deepest: number;
  declare memory: Memory | undefined;

  constructor(detail: Detail, room: number) {
    this.detail = detail;
    this.room = room;
    this.halted = false;
    this.deepest = MAX_DEPTH - 1;
    this.memory = undefined;
  }
}

export function outcomeOf(
  clause: Clause,
  value: unknown,
  fault?: Issue['code'],
  parts: Outcome[] = [],
): Outcome {
  const passed = fault === undefined;
  return {
    clause,
    value,
    passed,
    fault,
    parts,
    slot: -1,
    steps: HERE,
    cause: undefined,
    cut: false,
    note: undefined,
  };
}

/** The one failure of every run that wants only a verdict. */
export const FAILED = outcomeOf({ kind: 'any' }, undefined, 'any');

export const passes = (outcome: Outcome | undefined): boolean => outcome === undefined || outcome.passed;

export function refuse(
  run: Run,
  clause: Clause,
  value: unknown,
  fault?: Issue['code'],
  note?: string,
): Outcome {
  run.room--;
  if (run.detail === Detail.Verdict) return FAILED;
  const outcome = outcomeOf(clause, value, fault ?? clause.kind);
  outcome.note = note;
  return outcome;
}

export function halt(run: Run, clause: Clause, value: unknown): Outcome {
  run.halted = true;
  run.room = 0;
  return refuse(run, clause, value, 'limit');
}

/** Notes that a container at `depth` is being opened, and tells whether that is past the limit. */
export function isTooDeep(run: Run, depth: number): boolean {
  if (depth <= run.deepest) return false;
  run.deepest = depth;
  return depth >= MAX_DEPTH;
}

/** Adds a child's outcome to that of `clause`, which is made on demand. Paths are attached here, on the way out. */
export function attach(
  run: Run,
  parent: Outcome | undefined,
  clause: Clause,
  value: unknown,
  part: Outcome,
  slot: number,
  steps = HERE,
): Outcome {
  if (part === FAILED) return FAILED;
  part.slot = slot;
  part.steps = steps;
  if (parent) parent.parts.push(part);
  else parent = outcomeOf(clause, value, undefined, [part]);
  if (!part.passed) parent.passed = false;
  if (run.halted) parent.cause = part;
  parent.cut = run.room < 0;
  return parent;
}
