// One function's signature, ready to check calls and results and to raise the right error.
import type { CallChain } from '../builder/signature.js';
import type { Issue } from '../clause/issue-types.js';
import { covered, type Call } from '../clause/signatures.js';
import {
  ArgumentCountError,
  ArgumentError,
  DefinitionError,
  ReturnValueError,
  startStackAt,
  thrownFrom,
  type ValidationError,
} from '../errors/classes.js';
import { findFailure } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import { explained } from '../report/explanation.js';
import { issuesOf } from '../report/issues.js';
import { Report, type ReportOptions } from '../report/report.js';
import { isObject, isThenable } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import type { Callable } from './functions.js';
import { settings, type Mode, type Settings } from './modes.js';
import { parameterNames } from './parameter-names.js';
import { checkedOnceResolved, wantsThenable } from './promises.js';
import { originalOf } from './registry.js';

export type Decorator = 'validates' | 'returns';

export interface ContractOptions extends Settings {
  readonly signature: CallChain;
  readonly functionName: string | undefined;
  /** The decorators that made the signature, the latest first; none for `guard`. */
  readonly decorators: readonly Decorator[];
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
    this.#raise(new Report(this.call, failure, this.#reportOptions('call')), entry, (issues) =>
      this.#argumentError(issues, args),
    );
  }

  /** Checks the result, or returns a promise or thenable to take its place, which settles after the check. */
  checkResult(result: unknown, entry: object): PromiseLike<unknown> | undefined {
    if (!this.result || this.policy.mode === 'off') return undefined;
    if (this.#awaitsResult && isThenable(result)) return this.#checkLater(result);
    const failure = findFailure(this.result, result);
    if (failure) {
      this.#raise(new Report(this.result, failure, this.#reportOptions('result')), entry, this.#resultError);
    }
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

  #reportOptions(kind: 'call' | 'result'): ReportOptions {
    const { functionName, messages } = this.options;
    return { kind, functionName, messages, readNames: () => parameterNames(originalOf(this.original)) };
  }

  #raise(report: Report, entry: object, errorFor: (issues: readonly Issue[]) => ValidationError): void {
    const issues = issuesOf(report);
    const error = explained(
      thrownFrom(entry, () => errorFor(issues)),
      report,
    );
    const { onWarning = settings.onWarning, mapError } = this.options;
    if (this.policy.mode === 'warn') return onWarning(error);
    const mapped: unknown = mapError ? mapError(error) : error;
    if (mapped === error) throw error;
    if (isObject(mapped)) throw startStackAt(entry, mapped);
    const mistake = new DefinitionError(
      'option',
      `mapError must return the error to throw, not ${valueText(mapped)}`,
    );
    throw Object.assign(mistake, { cause: error });
  }
}
