// Issues are made in report/. Their type lives here because a label's `message` function takes one.
import type { Clause, Kind } from './types.js';

export type Path = readonly PropertyKey[];

/**
 * One reason why a value was refused.
 * @example const [{ at, expected, received }] = error.issues;
 */
export interface Issue {
  /** The failing clause's `kind`, or `missing`, `unexpected` or `limit`. */
  readonly code: Kind | 'missing' | 'unexpected' | 'limit';
  /** Keys from the root, such as `['address', 'zip']` or `['arg', 2]`. */
  readonly path: Path;
  /** The path as text, such as `value.address.zip` or `arg[2]`. */
  readonly at: string;
  /** The node of the tree that failed. */
  readonly clause: Clause;
  /** The value's whole chain, of which `clause` may be one step. It is kept out of JSON and logs. */
  readonly rule: Clause;
  /** Whether the value, and the rule's constants, must not be shown. */
  readonly isSecret: boolean;
  /** Whether the value's type is at fault, not what it holds: a `TypeError`, not a `RangeError`. */
  readonly isWrongType: boolean;
  /** The refused value; `undefined` when it is or holds a secret. */
  readonly value: unknown;
  /** The clause's description, or the name that the chain was given. */
  readonly expected: string;
  /** The value's type name, such as `string`, `null` or `Array`. */
  readonly received: string;
  readonly message: string;
  /** The place in the caller's words, such as `age`, `user.tags[3]` or `options.retries`. */
  readonly subject: string;
  /** What the value's rule asks, such as `must be an integer from 1 to 100`, or `is required`. */
  readonly reason: string;
  /** The `doc` of the value's chain, if it has one. */
  readonly doc?: string;
  /** Present when the key or text looks like a slip for this one. */
  readonly suggestion?: string;
  /** Present when a dictionary's or Map's key failed rather than its value. */
  readonly isKey?: true;
  /** On an `or` issue: the issues of each branch. */
  readonly branches?: readonly (readonly Issue[])[];
}
