// The wrapper around a guarded function.
import { admits, type Gate } from '../plan/gate.js';
import { gatesOfCall } from '../interpreter/judge.js';
import type { Contract } from './contract.js';
import { resembling } from './properties.js';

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
    const isSure =
      !new.target &&
      (policy.mode === 'off' ||
        (arguments.length <= most &&
          (first === undefined || admits(first, a)) &&
          (second === undefined || admits(second, b)) &&
          (third === undefined || admits(third, c)) &&
          (!hasMore || admitsAll.apply(gates, arguments as never))));
    let value: unknown;
    // Nothing that raises is a tail call, which on Bun would drop the frame that a stack trace starts after.
    try {
      if (new.target) value = construct.apply(new.target, arguments as never);
      else value = (isSure ? fn : checked).apply(this, arguments as never);
      if (result !== undefined && !admits(result.gate, value)) {
        value = contract.checkResult(value, guarded) ?? value;
      }
    } catch (error) {
      if (isAsync && !new.target) return Promise.reject(error);
      throw error;
    }
    return value;
  }

  function checked(this: unknown, ...args: unknown[]): unknown {
    contract.checkArguments(args, guarded);
    return fn.apply(this, args);
  }

  function construct(this: Callable, ...args: unknown[]): unknown {
    contract.checkArguments(args, guarded);
    return Reflect.construct(fn, args, this === guarded ? fn : this);
  }

  return resembling(guarded, model, contract);
}
