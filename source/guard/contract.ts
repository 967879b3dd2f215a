// One function's signature, ready to check calls and results and to raise the right error.
import type { CallChain } from '../builder/signature.js';
import type { Issue } from '../clause/issue-types.js';
import { covered, type Call } from '../clause/signatures.js';
import {
  ArgumentCountError,
  ArgumentError,
  ReturnValueError,
  thrownFrom,
  type ValidationError,
} from '../errors/classes.js';
import { findFailure } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import { explained } from '../report/explanation.js';
import { issuesOf } from '../report/issues.js';
import { CALL, Report, RESULT } from '../report/report.js';
import { isThenable } from '../values/identity.js';
import type { Callable } from './functions.js';
import { settings, type Mode } from './modes.js';
import { checkedOnceResolved, wantsThenable } from './promises.js';

export type Decorator = 'validates' | 'returns';

export interface ContractOptions {
  readonly signature: CallChain;
  readonly functionName: string | undefined;
  /** The decorators that made the signature, the latest first; none for `guard`. */
  readonly decorators: readonly Decorator[];
  readonly mode?: Mode | undefined;
}

export class Contract {
  readonly original: Callable;
  readonly options: ContractOptions;
  readonly clause: Call;
  readonly call: Node;
  readonly result: Node | undefined;
  /** Holds the mode to obey: the shared settings, or the guard's own. */
  readonly policy: { readonly mode: Mode };
  readonly #awaitsResult: boolean;

  constructor(original: Callable, options: ContractOptions) {
    const { clause } = options.signature;
    this.original = original;
    this.options = options;
    this.clause = clause;
    this.call = lower(clause);
    this.result = clause.returns && lower(clause.returns);
    this.policy = options.mode ? { ...settings, mode: options.mode } : settings;
    this.#awaitsResult = !clause.returns || !wantsThenable(clause.returns);
  }

  /** `entry` is the function that the user called: stack traces start just outside it. */
  checkArguments(args: readonly unknown[], entry: object): void {
    const failure = this.policy.mode !== 'off' && findFailure(this.call, args);
    if (!failure) return;
    this.#raise(new Report(this.call, failure, CALL), entry, (issues) => this.#argumentError(issues, args));
  }

  /** Checks the result, or returns a promise or thenable to take its place, which settles after the check. */
  checkResult(result: unknown, entry: object): PromiseLike<unknown> | undefined {
    if (!this.result || this.policy.mode === 'off') return undefined;
    if (this.#awaitsResult && isThenable(result)) return this.#checkLater(result);
    const failure = findFailure(this.result, result);
    if (failure) this.#raise(new Report(this.result, failure, RESULT), entry, this.#resultError);
    return undefined;
  }

  #checkLater(pending: PromiseLike<unknown>): PromiseLike<unknown> {
    const resolved = (value: unknown): unknown => this.checkResult(value, resolved) ?? value;
    return checkedOnceResolved(pending, resolved);
  }

  readonly #resultError = (issues: readonly Issue[]) =>
    new ReturnValueError(issues, this.options.functionName);

  #argumentError(issues: readonly Issue[], args: readonly unknown[]): ValidationError {
    const { functionName } = this.options;
    const miscounted = issues
      .filter(
        ({ code, path }) =>
          (code === 'missing' || code === 'unexpected') && path[0] === 'arg' && path.length === 2,
      )
      .at(-1);
    if (!miscounted) return new ArgumentError(issues, functionName);
    const expected = miscounted.code === 'missing' ? Number(miscounted.path[1]) + 1 : covered(this.clause);
    return new ArgumentCountError(issues, functionName, expected, args.length);
  }

  #raise(report: Report, entry: object, errorFor: (issues: readonly Issue[]) => ValidationError): void {
    const issues = issuesOf(report);
    const error = explained(
      thrownFrom(entry, () => errorFor(issues)),
      report,
    );
    if (this.policy.mode !== 'warn') throw error;
    const { onWarning } = settings;
    onWarning(error);
  }
}
