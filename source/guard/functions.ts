// The wrapper around a guarded function.
import { prototypeOf } from '../clause/values.js';
import { admits, type Gate } from '../interpreter/gate.js';
import { gatesOfCall } from '../interpreter/judge.js';
import type { Contract } from './contract.js';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

function admitsAll(this: readonly Gate[], ...args: unknown[]): boolean {
  for (let i = 0; i < this.length; i++) {
    if (!admits(this[i]!, i < args.length ? args[i] : undefined)) return false;
  }
  return true;
}

/** `model` lends its name, length and other own properties. */
export function wrapFunction(contract: Contract, fn: Callable, model: object): Callable {
  const { gates, most } = gatesOfCall(contract.call);
  const { policy, result } = contract;
  const isAsync = Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';

  // As constants of the closure, these fold into plain comparisons wherever the engine inlines the wrapper.
  const [first, second, third] = gates;
  const hasMore = gates.length > 3;

  // `arguments` is only read or forwarded, so the engine never builds it: a call whose primitives pass their
  // gates allocates nothing.
  // oxlint-disable prefer-rest-params
  function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    if (new.target) return construct.apply(new.target, arguments as never);
    const isSure =
      policy.mode === 'off' ||
      (arguments.length <= most &&
        (first === undefined || admits(first, a)) &&
        (second === undefined || admits(second, b)) &&
        (third === undefined || admits(third, c)) &&
        (!hasMore || admitsAll.apply(gates, arguments as never)));
    if (!isSure) return checked.apply(this, arguments as never);
    const value = fn.apply(this, arguments as never);
    return result === undefined || admits(result.gate, value) ? value : contract.checkResult(value, guarded);
  }

  function checked(this: unknown, ...args: unknown[]): unknown {
    try {
      contract.checkArguments(args, guarded);
    } catch (error) {
      if (isAsync) return Promise.reject(error);
      throw error;
    }
    return contract.checkResult(fn.apply(this, args), guarded);
  }

  function construct(this: Callable, ...args: unknown[]): unknown {
    contract.checkArguments(args, guarded);
    return contract.checkResult(Reflect.construct(fn, args, this === guarded ? fn : this), guarded);
  }

  for (const key of Reflect.ownKeys(model)) {
    if (key !== 'arguments' && key !== 'caller') {
      Reflect.defineProperty(guarded, key, Object.getOwnPropertyDescriptor(model, key)!);
    }
  }
  return Object.setPrototypeOf(guarded, prototypeOf(model)) as Callable;
}
