import type { Issue, Path } from '../clause/issue-types.js';
import type { Clause } from '../clause/types.js';

/**
 * What the interpreter hands to the report: how one clause fared on one value.
 * A clause that passes leaves none, unless the run is traced for `explain`.
 */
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
  /** Another library's own message. */
  note: string | undefined;
}

/** A run's outcome, and what a report needs to know about the run. */
export interface Finding {
  readonly root: Clause;
  readonly outcome: Outcome;
  readonly maxIssues: number;
  readonly truncated: boolean;
  readonly traced: boolean;
  readonly mayHoldSecret: boolean;
}

/** The first part through which a failed outcome failed; `undefined` when it failed in its own right. */
export function causeOf(outcome: Outcome): Outcome | undefined {
  return outcome.fault ? undefined : (outcome.cause ?? outcome.parts.find((part) => !part.passed));
}

/** Whether the child in `slot` judges a dictionary's or Map's keys. */
export const isKeyOf = ({ kind }: Clause, slot: number): boolean =>
  slot === 0 && (kind === 'dictOf' || kind === 'mapOf');
