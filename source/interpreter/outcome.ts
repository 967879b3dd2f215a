// What the interpreter hands to the report, and how it is recorded.
import type { Clause, Issue, Path } from '../clause/types.js';
import type { Context } from './evaluate.js';

/** How one clause fared on one value. */
export interface Outcome {
  readonly clause: Clause;
  readonly value: unknown;
  passed: boolean;
  /** Set when the clause failed in its own right, not through one of its parts. */
  fault: Issue['code'] | undefined;
  /** The outcomes of its children, in the order they were checked. */
  parts: Outcome[];
  /** Which child of its parent this is, or -1 for a value that no child covers. */
  slot: number;
  /** The keys that lead from its parent's value to this one. */
  steps: Path;
  /** The one part that explains the failure: a union's closest branch, or the way to a limit. */
  cause: Outcome | undefined;
  /** Whether checking stopped before the value's end. */
  cut: boolean;
  /** Another library's message, the type of a predicate's truthy answer that was not `true`, or why a limit was met. */
  note: string | undefined;
}

/** A clause that passes leaves no outcome, so passing allocates nothing, unless the run is traced for `explain`. */
export type Result = Outcome | undefined;

export const enum Detail {
  /** Only whether the value passes: every failure is the one `FAILED`. */
  Verdict,
  Failures,
  /** Passing clauses leave an outcome too. */
  Trace,
}

const HERE: Path = [];

export function outcomeOf(
  clause: Clause,
  value: unknown,
  fault?: Issue['code'],
  note?: string,
  parts: Outcome[] = [],
): Outcome {
  const passed = fault === undefined;
  return {
    clause,
    value,
    passed,
    fault,
    note,
    parts,
    slot: -1,
    steps: HERE,
    cause: undefined,
    cut: false,
  };
}

/** A failure that nobody will read. */
export const FAILED = outcomeOf({ kind: 'any' }, undefined, 'any');

/** No verdict: it hangs on a promise. A container goes on to its other parts unless the run is done, and all else stops. */
export const PENDING = outcomeOf({ kind: 'any' }, undefined, 'any');

/** The same outcome for another place, since `attach` writes its place on it. */
export const copyOf = (result: Result): Result =>
  result === undefined || result === FAILED || result === PENDING ? result : { ...result };

export const passes = (result: Result): boolean => result === undefined || result.passed;

/** Whether a failure is no verdict, and so must go up past any `or` or `not`. */
export const isUndecided = (context: Context, result: Result): boolean =>
  context.halted || result === PENDING;

export function refuse(
  context: Context,
  clause: Clause,
  value: unknown,
  fault?: Issue['code'],
  note?: string,
): Outcome {
  context.wanted--;
  return context.detail === Detail.Verdict ? FAILED : outcomeOf(clause, value, fault ?? clause.kind, note);
}

/** Adds a child's outcome to that of `clause`, which is made on demand. Paths are attached here, on the way out. */
export function attach(
  context: Context,
  parent: Result,
  clause: Clause,
  value: unknown,
  part: Outcome,
  slot: number,
  steps = HERE,
): Outcome {
  if (part === FAILED) return part;
  if (part === PENDING) return parent ?? part;
  if (parent === PENDING) return parent;
  part.slot = slot;
  part.steps = steps;
  if (parent) parent.parts.push(part);
  else parent = outcomeOf(clause, value, undefined, undefined, [part]);
  if (!part.passed) parent.passed = false;
  if (context.halted) parent.cause = part;
  parent.cut = context.isDone;
  return parent;
}

/** The first part through which a failed outcome failed; `undefined` when it failed in its own right. */
export function causeOf(outcome: Outcome): Result {
  return outcome.fault ? undefined : (outcome.cause ?? outcome.parts.find((part) => !part.passed));
}
