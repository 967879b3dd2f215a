// One function's signature, ready to check calls and results and to raise the right error.
import { CallChain } from '../builder/signature.js';
import { formsOf, type Call } from '../clause/signatures.js';
import type { ValidationError } from '../errors/classes.js';
import { raise } from '../errors/stacks.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Outcome, Result } from '../interpreter/outcome.js';
import { findFailure } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import { errorFor, mapped, startAt } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { isAsyncFunction } from '../values/functions.js';
import { isThenable } from '../values/identity.js';
import { namesOfFunction } from '../words/parameter-names.js';
import type { Callable } from './functions.js';
import { settings, type Defaults, type Mode } from './modes.js';
import { checkedOnceResolved, wantsThenable } from './promises.js';
import { contracts, originalOf } from './registry.js';

export type Decorator = 'validates' | 'returns';

export interface ContractOptions extends Defaults {
  readonly signature: CallChain;
  readonly functionName: string | undefined;
  /** Whether that name was given, or is a member's. Otherwise it is the function's own, which a bundler may have changed. */
  readonly isNamed: boolean;
  /** The decorators that made the signature, the latest first; none for `guard`. */
  readonly decorators: readonly Decorator[];
}

/** The checks of one form's result: of the thing returned, and of what it resolves to if it is a promise. */
interface ResultChecks {
  readonly returned: Node | undefined;
  readonly resolved: Node | undefined;
}

function resultChecks({ returns, ensures }: Pick<Call, 'returns' | 'ensures'>): ResultChecks {
  const [returned, resolved] = returns && wantsThenable(returns) ? [returns] : [undefined, returns];
  const chain = ensures
    ? ({ kind: 'and', clauses: resolved ? [resolved, ...ensures] : ensures } as const)
    : resolved;
  return { returned: returned && lower(returned), resolved: chain && lower(chain) };
}

export class Contract {
  readonly original: Callable;
  readonly options: ContractOptions;
  readonly clause: Call;
  readonly call: Node;
  readonly isAsync: boolean;
  /** Holds the mode to obey: the shared settings, or the guard's own. */
  readonly policy: { readonly mode: Mode };
  /** What is checked of a result when the arguments are not at hand, or were refused in `warn` mode. */
  readonly result: ResultChecks;
  /** Its own signature and those of the guards stacked with it, whose secrets it keeps too. */
  readonly signatures: Call[];
  readonly #results: ReadonlyMap<Call | undefined, ResultChecks> | undefined;

  constructor(original: Callable, options: ContractOptions) {
    const { clause } = options.signature;
    this.original = original;
    this.options = options;
    this.clause = clause;
    this.call = CallChain.nodeOf(options.signature);
    this.signatures = [clause, ...(contracts.get(original)?.signatures ?? [])];
    this.isAsync = isAsyncFunction(original);
    this.policy = options.mode ? { ...settings, mode: options.mode } : settings;
    this.result = resultChecks({ returns: clause.overloads ? undefined : clause.returns });
    if (clause.overloads || clause.ensures) {
      this.#results = new Map(formsOf(clause).map((form) => [form, resultChecks(form)]));
    }
  }

  /** Checks the arguments, calls the function and checks its result. `entry` is the function that the user called. */
  invoke(invocation: Invocation, entry: object): unknown {
    const checking = this.#check(this.call, invocation.args, entry, invocation, this.isAsync);
    if (!checking) return this.#run(invocation, entry);
    return checking.finish((failure, resumed) => {
      this.#conclude(this.call, failure, resumed, invocation);
      return this.#run(invocation, entry);
    });
  }

  #run(invocation: Invocation, entry: object): unknown {
    const result: unknown = Reflect.apply(this.original, invocation.self, invocation.args);
    return this.checkResult(result, entry, invocation) ?? result;
  }

  checkArguments(invocation: Invocation, entry: object): void {
    void this.#check(this.call, invocation.args, entry, invocation, false);
  }

  /** Passes if any of these lists of arguments does, and otherwise refuses the first. */
  checkAnyOf(self: unknown, lists: readonly (readonly unknown[])[], entry: object): void {
    if (this.policy.mode === 'off') return;
    let first: Result;
    for (const args of lists) {
      const failure = findFailure(this.call, args, undefined, { self, args });
      if (!failure) return;
      first ??= failure;
    }
    this.#conclude(this.call, first, entry, { self, args: lists[0]! });
  }

  /** Checks the result, or returns a promise or thenable to take its place, which settles after the check. */
  checkResult(result: unknown, entry: object, invocation?: Invocation): PromiseLike<unknown> | undefined {
    if (this.policy.mode === 'off') return undefined;
    const { returned, resolved } = this.#results?.get(invocation?.form) ?? this.result;
    if (returned) void this.#check(returned, result, entry, invocation, false);
    if (resolved && isThenable(result)) return this.#checkLater(resolved, result, invocation);
    if (resolved) void this.#check(resolved, result, entry, invocation, false);
    return undefined;
  }

  #checkLater(node: Node, pending: PromiseLike<unknown>, invocation?: Invocation): PromiseLike<unknown> {
    const check = (value: unknown): unknown =>
      this.#check(node, value, check, invocation, this.isAsync)?.finish((failure, resumed) => {
        this.#conclude(node, failure, resumed, invocation);
        return value;
      }) ?? value;
    return checkedOnceResolved(pending, check);
  }

  /** Leaves the check unfinished only if it `mayWait`, and a predicate has answered with a promise. */
  #check(
    node: Node,
    value: unknown,
    entry: object,
    invocation: Invocation | undefined,
    mayWait: boolean,
  ): Waiting | undefined {
    if (this.policy.mode === 'off') return undefined;
    const failure = (mayWait ? findFailureOrWait : findFailure)(node, value, undefined, invocation);
    if (failure instanceof Waiting) return failure;
    this.#conclude(node, failure, entry, invocation);
    return undefined;
  }

  #conclude(node: Node, failure: Result, entry: object, invocation: Invocation | undefined): void {
    if (!failure) return;
    const error = startAt(entry, this.#errorFor(node, failure, invocation));
    if (this.policy.mode === 'warn') (this.options.onWarning ?? settings.onWarning)(error);
    else raise(mapped(error, entry, this.options));
  }

  #errorFor(node: Node, failure: Outcome, invocation: Invocation | undefined): ValidationError {
    // In `warn` mode the call carries on, with arguments that its conditions were not written for.
    if (node === this.call) invocation!.form = undefined;
    // An `ensures` may put its issue on an argument.
    const [part] = failure.parts;
    if (node !== this.call && part?.clause.kind === 'signature') [node, failure] = [this.call, part];
    const { options, signatures } = this;
    const { functionName, spokenName, parameters } = namesOfFunction(originalOf(this.original));
    const isOwnName = !options.isNamed && options.functionName === functionName;
    return errorFor(
      new Report(node, failure, {
        kind: node === this.call ? 'call' : 'result',
        functionName: options.functionName,
        spokenName: isOwnName ? spokenName : options.functionName,
        wording: options,
        parameters,
        call: { signatures, args: invocation?.args ?? [], hasPassed: !!invocation?.form },
      }),
    );
  }
}
