// One function's signature, ready to check calls and results and to raise the right error.
import type { Issue } from '../clause/issue-types.js';
import type { ClauseOf } from '../clause/types.js';
import { isThenable } from '../values/identity.js';
import { findFailure } from '../interpreter/judge.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import {
  ArgumentCountError,
  ArgumentError,
  ReturnValueError,
  thrownFrom,
  type ValidationError,
} from '../errors/classes.js';
import { explained } from '../report/explanation.js';
import { issuesOf } from '../report/issues.js';
import { CALL, RESULT } from '../report/places.js';
import { settings, type Mode } from './modes.js';
import { checkedOnceResolved, wantsThenable } from './promises.js';

/** How many arguments a signature has rules for. */
export const covered = ({ args, rest, kwargs }: ClauseOf<'signature'>): number =>
  rest ? Infinity : args.length + (kwargs ? 1 : 0);

export class Contract {
  readonly call: Node;
  readonly result: Node | undefined;
  /** Holds the mode to obey: the shared settings, or the guard's own. */
  readonly policy: { readonly mode: Mode };
  readonly clause: ClauseOf<'signature'>;
  readonly #name: string | undefined;
  readonly #awaitsResult: boolean;

  constructor(clause: ClauseOf<'signature'>, name: string | undefined, mode: Mode | undefined) {
    this.call = lower(clause);
    this.result = clause.returns && lower(clause.returns);
    this.policy = mode ? { ...settings, mode } : settings;
    this.clause = clause;
    this.#name = name;
    this.#awaitsResult = !clause.returns || !wantsThenable(clause.returns);
  }

  /** `entry` is the function that the user called: stack traces start just outside it. */
  checkArguments(args: readonly unknown[], entry: object): void {
    const finding = this.policy.mode !== 'off' && findFailure(this.call, args);
    if (finding) {
      this.#raise(explained(this.#argumentError(issuesOf(finding, CALL), args), finding, CALL), entry);
    }
  }

  /** Checks the result, or returns a promise or thenable to take its place, which settles after the check. */
  checkResult(result: unknown, entry: object): PromiseLike<unknown> | undefined {
    if (!this.result || this.policy.mode === 'off') return undefined;
    if (this.#awaitsResult && isThenable(result)) return this.#checkLater(result);
    const finding = findFailure(this.result, result);
    if (finding) {
      this.#raise(
        explained(new ReturnValueError(issuesOf(finding, RESULT), this.#name), finding, RESULT),
        entry,
      );
    }
    return undefined;
  }

  #checkLater(pending: PromiseLike<unknown>): PromiseLike<unknown> {
    const resolved = (value: unknown): unknown => this.checkResult(value, resolved) ?? value;
    return checkedOnceResolved(pending, resolved);
  }

  #argumentError(issues: readonly Issue[], args: readonly unknown[]): ValidationError {
    const miscounted = issues
      .filter(
        ({ code, path }) =>
          (code === 'missing' || code === 'unexpected') && path[0] === 'arg' && path.length === 2,
      )
      .at(-1);
    if (!miscounted) return new ArgumentError(issues, this.#name);
    const expected = miscounted.code === 'missing' ? Number(miscounted.path[1]) + 1 : covered(this.clause);
    return new ArgumentCountError(issues, this.#name, expected, args.length);
  }

  #raise(error: ValidationError, entry: object): void {
    thrownFrom(error, entry);
    if (this.policy.mode !== 'warn') throw error;
    const { onWarning } = settings;
    onWarning(error);
  }
}
