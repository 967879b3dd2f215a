import { CallChain } from '../builder/signature.js';
import { type Call, formsOf } from '../clause/signatures.js';
import type { Path } from '../clause/types.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Outcome } from '../interpreter/outcome.js';
import { findFailure, takes } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import { lowerOnce } from '../plan/lower.js';
import { Flag, type Node } from '../plan/node.js';
import { refuseAt, startAt } from '../report/refusals.js';
import { type Callable, isAsyncFunction, isGeneratorFunction } from '../values/functions.js';
import { type Dictionary, isThenable } from '../values/identity.js';
import { checkedAsItYields } from '../wrappers/iterators.js';
import { checkedOnceResolved } from '../wrappers/promises.js';
import { errorOfCheck } from './breaches.js';
import { asCallback, withCallbacks } from './callbacks.js';
import { type Defaults, type Mode, settings } from './modes.js';
import type { Origin } from './origins.js';
import { probeBefore, resultChecksOf, withChangesChecked } from './results.js';

// One function's signature, ready to check calls and results and to raise the right error.

export type Decorator = 'validates' | 'returns';

export interface ContractOptions extends Defaults {
  readonly signature: CallChain;
  readonly functionName: string | undefined;
  /** Whether that name was given, or is a member's. Otherwise it is the function's own, which a bundler may have changed. */
  readonly isNamed: boolean;
  /** Set for a getter or setter, which its user does not call. */
  readonly isAccessor?: boolean;
  /** The decorators that made the signature, the latest first; none for `guard`. */
  readonly decorators: readonly Decorator[];
  /** What `guardMethods` put the guard on, and under which key. */
  readonly holder?: object;
  readonly key?: PropertyKey;
  /** The holder, unless that is a prototype: the one object or class that the method belongs to. */
  readonly self?: object | undefined;
}

/** What is being checked: a node, for which call, and where the paths of its issues start unless it is the arguments. */
export interface Check {
  readonly node: Node;
  readonly invocation: Invocation;
  readonly root: Path | undefined;
  /** The guard that the error names, if the call was another's. */
  readonly called?: Contract;
}

const RESULT: Path = ['return'];

/** Runs a guarded constructor, which is about to make an instance of `maker`. */
type Construction = (make: () => object, maker: Callable, called: Contract, entry: object) => object;

/** Invariants put themselves here once there is one, so a program without any has none of their code. */
export const construction: { run: Construction } = { run: (make) => make() };

/** A callback obeys the guard that it was handed to. */
class OwnersPolicy {
  constructor(readonly contract: Contract) {}

  get mode(): Mode {
    return this.contract.origin!.guard.policy.mode;
  }
}

export class Contract {
  readonly original: Callable;
  readonly options: ContractOptions;
  readonly clause: Call;
  readonly call: Node;
  /** Whether a call waits for async checks, and rejects in place of throwing. */
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  /** Holds the mode to obey: the shared settings, or the guard's own. */
  readonly policy: { readonly mode: Mode };
  /** Its own signature and those of the guards stacked with it, whose secrets it keeps too. */
  readonly signatures: Call[];
  /** Only a callback has one. */
  origin: Origin | undefined;
  /** Whether it is a callback of a guard that has secrets. Any value that it gets or gives may then be one. */
  isNearSecret = false;
  /** Makes a call. For a method that `guardMethods` listed, it then checks the invariants. */
  enclose = (_: Invocation, call: () => unknown, _entry: object): unknown => call();

  constructor(original: Callable, options: ContractOptions, origin?: Origin) {
    const { clause } = options.signature;
    this.original = original;
    this.options = options;
    this.clause = clause;
    this.call = CallChain.nodeOf(options.signature);
    this.signatures = [clause, ...(contracts.get(original)?.signatures ?? [])];
    this.isAsync = isAsyncFunction(original) && !formsOf(clause).some((form) => form.sync);
    this.isGenerator = isGeneratorFunction(original);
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

  /** Checks the arguments, calls the function and checks its result. `entry` is the function that the user called. */
  invoke(invocation: Invocation, entry: object): unknown {
    const check = { node: this.call, invocation, root: undefined };
    return this.check(check, invocation.args, entry, this.isAsync, () => this.proceed(invocation, entry));
  }

  /** All that follows the check of the arguments. */
  proceed(invocation: Invocation, entry: object): unknown {
    const run = () => {
      const result: unknown = Reflect.apply(this.original, invocation.self, this.#argumentsOf(invocation));
      return this.checkResult(result, entry, invocation);
    };
    // A generator's body has not begun until it is first resumed.
    const probing =
      this.policy.mode === 'off' || this.isGenerator ? undefined : probeBefore(invocation, this.isAsync);
    return probing ? probing.then(run) : run();
  }

  #argumentsOf(invocation: Invocation): readonly unknown[] {
    const form = this.#formOf(invocation);
    return form && this.call.flags & Flag.HoldsCallback
      ? withCallbacks(this, form, invocation)
      : invocation.args;
  }

  /** The form that the rest of the call is held to. After a warning, overloads have none. */
  #formOf({ form }: Invocation): Call | undefined {
    if (this.policy.mode === 'off') return undefined;
    return form ?? (this.clause.overloads ? undefined : this.clause);
  }

  /** For a call that cannot wait, and that the caller makes itself: checks the arguments, and gives those to pass on. */
  admit(invocation: Invocation, entry: object): readonly unknown[] {
    this.check({ node: this.call, invocation, root: undefined }, invocation.args, entry, false);
    void probeBefore(invocation, false);
    return this.#argumentsOf(invocation);
  }

  /** `maker` is the constructor's `new.target`. */
  instantiate(invocation: Invocation, maker: Callable, entry: object): object {
    const args = this.admit(invocation, entry);
    return construction.run(
      () => Reflect.construct(this.original, args, maker) as object,
      maker,
      this,
      entry,
    );
  }

  /** Checks the result, and gives it as the caller gets it: a promise, callback or iterator goes on being checked. */
  checkResult(result: unknown, entry: object, invocation: Invocation): unknown {
    const form = this.#formOf(invocation);
    if (!form) return result;
    const { returned, resolved } = resultChecksOf(form, invocation.form !== undefined);
    if (returned) this.check({ node: returned, invocation, root: RESULT }, result, entry, false);
    if (!resolved) return result;

    const check = { node: resolved, invocation, root: RESULT };
    const settle = (value: unknown, from: object, mayWait: boolean): unknown =>
      this.check(check, value, from, mayWait, () => this.#delivered(form, check, value));
    if (!isThenable(result)) return settle(result, entry, false);
    const onResolved = (value: unknown): unknown => settle(value, onResolved, this.isAsync);
    return checkedOnceResolved(result, onResolved);
  }

  #delivered(form: Call, { node, invocation }: Check, result: unknown): unknown {
    const { yields, returns } = form;
    if (this.isGenerator && invocation.form) {
      const generator = result as Dictionary;
      result = withChangesChecked(invocation, generator, (changes, ...how) =>
        this.check({ node: changes, invocation, root: RESULT }, generator, ...how),
      );
    }
    if (yields && takes(lowerOnce(yields), result)) {
      return checkedAsItYields(result as Dictionary, (value, index, entry, mayWait) =>
        this.check(
          { node: lowerOnce(yields.item), invocation, root: ['yield', index] },
          value,
          entry,
          mayWait,
        ),
      );
    }
    return node.flags & Flag.HoldsCallback && typeof result === 'function'
      ? asCallback(returns, result as Callable, { owner: this, form, invocation, path: RESULT })
      : result;
  }

  /**
   * Checks `value`, and then gives what `next` does. If it `mayWait` and a predicate answers with a promise, it gives
   * a promise of that.
   */
  check(check: Check, value: unknown, entry: object, mayWait: boolean, next?: () => unknown): unknown {
    if (this.policy.mode === 'off') return next?.();
    const found = (mayWait ? findFailureOrWait : findFailure)(check.node, value, undefined, check.invocation);
    if (found instanceof Waiting) {
      return found.finish((failure, from) => {
        if (failure) this.#refuse(check, failure, from!);
        return next?.();
      });
    }
    // Not through `onceChecked`, since each frame above the caller makes a stack cost more.
    if (found) this.#refuse(check, found, entry);
    return next?.();
  }

  #refuse(check: Check, failure: Outcome, entry: object): void {
    // In `warn` mode the call carries on, with arguments that its conditions were not written for.
    if (!check.root) check.invocation.form = undefined;
    const { options } = this.origin?.guard ?? this;
    const error = errorOfCheck(this, check, failure);
    if (this.policy.mode !== 'warn') refuseAt(entry, error, options);
    (options.onWarning ?? settings.onWarning)(startAt(entry, error));
  }
}

/** The contract of each guarded function. */
export const contracts = new WeakMap<object, Contract>();
