import type { Origin } from './callbacks.js';
import { CallChain } from '../builder/signature.js';
import type { Path } from '../clause/issue-types.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { raise } from '../errors/stacks.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Result } from '../interpreter/outcome.js';
import { findFailure, takes } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import { lowerOnce } from '../plan/lower.js';
import { Flag, Node } from '../plan/node.js';
import { mapped, startAt } from '../report/refusals.js';
import { type Callable, isAsyncFunction } from '../values/functions.js';
import { isThenable, type Dictionary } from '../values/identity.js';
import { errorOfCheck, guardOf } from './breaches.js';
import { asCallback, withCallbacks } from './callbacks.js';
import { probeBefore } from './changes.js';
import { keepingInvariant } from './invariants.js';
import { checkedAsItYields } from '../wrappers/iterators.js';
import { settings, type Defaults, type Mode } from './modes.js';
import { checkedOnceResolved } from '../wrappers/promises.js';
import { contracts } from './registry.js';
import { resultChecksOf } from './results.js';

// One function's signature, ready to check calls and results and to raise the right error.

export type Decorator = 'validates' | 'returns';

export interface ContractOptions extends Defaults {
  readonly signature: CallChain;
  readonly functionName: string | undefined;
  /** Whether that name was given, or is a member's. Otherwise it is the function's own, which a bundler may have changed. */
  readonly isNamed: boolean;
  /** The decorators that made the signature, the latest first; none for `guard`. */
  readonly decorators: readonly Decorator[];
  /** What `guardMethods` put the guard on. */
  readonly holder?: object;
}

/** What is being checked: a node, for which call, and where the paths of its issues start unless it is the arguments. */
export interface Check {
  readonly node: Node;
  readonly invocation: Invocation;
  readonly root: Path | undefined;
}

const RESULT: Path = ['return'];

/** A callback obeys the guard that it was handed to. */
class OwnersPolicy {
  constructor(readonly contract: Contract) {}

  get mode(): Mode {
    return this.contract.origin!.owner.policy.mode;
  }
}

export class Contract {
  readonly original: Callable;
  readonly options: ContractOptions;
  readonly clause: Call;
  readonly call: Node;
  readonly isAsync: boolean;
  /** Holds the mode to obey: the shared settings, or the guard's own. */
  readonly policy: { readonly mode: Mode };
  /** Its own signature and those of the guards stacked with it, whose secrets it keeps too. */
  readonly signatures: Call[];
  /** Only a callback has one. */
  origin: Origin | undefined;
  /** Whether it is a callback of a guard that has secrets. Any value that it gets or gives may then be one. */
  isNearSecret = false;

  constructor(original: Callable, options: ContractOptions, origin?: Origin) {
    const { clause } = options.signature;
    this.original = original;
    this.options = options;
    this.clause = clause;
    this.call = CallChain.nodeOf(options.signature);
    this.signatures = [clause, ...(contracts.get(original)?.signatures ?? [])];
    this.isAsync = isAsyncFunction(original);
    this.origin = origin;
    this.policy = origin
      ? new OwnersPolicy(this)
      : options.mode
        ? { ...settings, mode: options.mode }
        : settings;
  }

  forCallback(callback: Callable, signature: CallChain, origin: Origin): Contract {
    return new Contract(
      callback,
      { signature, functionName: undefined, isNamed: false, decorators: [] },
      origin,
    );
  }

  handOver(origin: Origin): void {
    const { owner } = origin;
    this.isNearSecret ||= owner.isNearSecret || owner.signatures.some(holdsSecret);
    // A callback may come back round through its own arguments or result, and cannot be its own owner.
    for (let above: Contract | undefined = owner; above; above = above.origin?.owner) {
      if (above === this) return;
    }
    this.origin = origin;
  }

  /** Checks the arguments, calls the function and checks its result. `entry` is the function that the user called. */
  invoke(invocation: Invocation, entry: object): unknown {
    if (!this.clause.invariant) return this.#invoke(invocation, entry);
    return keepingInvariant(this, invocation, entry, () => this.#invoke(invocation, entry));
  }

  #invoke(invocation: Invocation, entry: object): unknown {
    const check = { node: this.call, invocation, root: undefined };
    const checking = this.#check(check, invocation.args, entry, this.isAsync);
    if (!checking) return this.proceed(invocation, entry);
    return checking.finish((failure, resumed) => {
      this.#conclude(check, failure, resumed);
      return this.proceed(invocation, entry);
    });
  }

  /** All that follows the check of the arguments. */
  proceed(invocation: Invocation, entry: object): unknown {
    const probing = this.policy.mode === 'off' ? undefined : probeBefore(invocation, this.isAsync);
    return probing ? probing.then(() => this.#run(invocation, entry)) : this.#run(invocation, entry);
  }

  #run(invocation: Invocation, entry: object): unknown {
    const result: unknown = Reflect.apply(this.original, invocation.self, this.#argumentsOf(invocation));
    return this.checkResult(result, entry, invocation) ?? result;
  }

  #argumentsOf(invocation: Invocation): readonly unknown[] {
    const { form, args } = invocation;
    return form && this.call.flags & Flag.HoldsCallback ? withCallbacks(this, form, invocation) : args;
  }

  /** For a call that cannot wait, and that the caller makes itself: checks the arguments, and gives those to pass on. */
  admit(invocation: Invocation, entry: object): readonly unknown[] {
    void this.#check({ node: this.call, invocation, root: undefined }, invocation.args, entry, false);
    void probeBefore(invocation, false);
    return this.#argumentsOf(invocation);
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
    this.#conclude({ node: this.call, invocation: { self, args: lists[0]! }, root: undefined }, first, entry);
  }

  /** Checks the result, and returns what takes its place, if anything does: a promise, a callback or an iterator. */
  checkResult(result: unknown, entry: object, invocation: Invocation): unknown {
    // Where the arguments were refused in `warn` mode, overloads have no form that applies.
    const form = invocation.form ?? (this.clause.overloads ? undefined : this.clause);
    if (this.policy.mode === 'off' || !form) return undefined;
    const { returned, resolved } = resultChecksOf(form, invocation.form !== undefined);
    if (returned) void this.#check({ node: returned, invocation, root: RESULT }, result, entry, false);
    if (!resolved) return undefined;

    const check = { node: resolved, invocation, root: RESULT };
    const settle = (value: unknown, from: object, mayWait: boolean): unknown => {
      const checking = this.#check(check, value, from, mayWait);
      if (!checking) return this.#delivered(form, check, value);
      return checking.finish((failure, resumed) => {
        this.#conclude(check, failure, resumed);
        return this.#delivered(form, check, value);
      });
    };
    if (!isThenable(result)) return settle(result, entry, false);
    const onResolved = (value: unknown): unknown => settle(value, onResolved, this.isAsync);
    return checkedOnceResolved(result, onResolved);
  }

  /** The result as the caller gets it. */
  #delivered(form: Call, { node, invocation }: Check, result: unknown): unknown {
    const { yields, returns } = form;
    if (yields && takes(lowerOnce(yields), result)) {
      return checkedAsItYields(result as Dictionary, (value, index, entry, mayWait) =>
        this.checkPart(yields.item, value, ['yield', index], invocation, entry, mayWait),
      );
    }
    return node.flags & Flag.HoldsCallback
      ? asCallback(returns, result, { owner: this, form, path: RESULT, isLast: false })
      : result;
  }

  /** Checks a yielded value, or `this`. It returns a promise only if it `mayWait`, and has to. */
  checkPart(
    rule: Clause,
    value: unknown,
    root: Path,
    invocation: Invocation,
    entry: object,
    mayWait: boolean,
  ): Promise<void> | undefined {
    const check = { node: lowerOnce(rule), invocation, root };
    return this.#check(check, value, entry, mayWait)?.finish((failure, resumed) =>
      this.#conclude(check, failure, resumed),
    );
  }

  /** Leaves the check unfinished only if it `mayWait`, and a predicate has answered with a promise. */
  #check(check: Check, value: unknown, entry: object, mayWait: boolean): Waiting | undefined {
    if (this.policy.mode === 'off') return undefined;
    const failure = (mayWait ? findFailureOrWait : findFailure)(
      check.node,
      value,
      undefined,
      check.invocation,
    );
    if (failure instanceof Waiting) return failure;
    this.#conclude(check, failure, entry);
    return undefined;
  }

  #conclude(check: Check, failure: Result, entry: object): void {
    if (!failure) return;
    // In `warn` mode the call carries on, with arguments that its conditions were not written for.
    if (!check.root) check.invocation.form = undefined;
    const { options } = guardOf(this);
    const error = startAt(entry, errorOfCheck(this, check, failure));
    if (this.policy.mode === 'warn') (options.onWarning ?? settings.onWarning)(error);
    else raise(mapped(error, entry, options));
  }
}
