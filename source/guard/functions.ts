// The wrapper around a guarded function.
import type { Callable } from '../values/functions.js';
import { ownValue } from '../values/identity.js';
import type { Contract } from './contract.js';
import { resembling } from './properties.js';
import { withQuickLook } from './quick-look.js';

/** `model` lends its name, length and other own properties. */
export function wrapFunction(contract: Contract, model: object): Callable {
  const { original: fn, isAsync } = contract;

  const guarded = withQuickLook(contract, {
    call(heard, ...args): unknown {
      return contract.invoke({ self: this, args, form: undefined, heard }, entry);
    },
    result(form, heard, result, ...args): unknown {
      return contract.checkResult(result, entry, { self: this, args, form, heard }) ?? result;
    },
    construct(...args): unknown {
      const invocation = { self: undefined, args };
      const admitted = contract.admit(invocation, entry);
      // `new.target` is the function itself, unless the guard has been given a prototype of its own.
      const maker = this === guarded && (!firstPrototype || guarded.prototype === firstPrototype) ? fn : this;
      const made: unknown = Reflect.construct(fn, admitted, maker);
      return contract.checkResult(made, entry, invocation) ?? made;
    },
  });

  /** A wrapper of its own, since catching and throwing again would slow every other guard. */
  // oxlint-disable prefer-rest-params -- forwarding `arguments` allocates nothing
  function rejecting(this: unknown): unknown {
    if (new.target) return Reflect.construct(guarded, arguments) as unknown;
    try {
      return guarded.apply(this, arguments as never);
    } catch (error) {
      return Promise.reject(error);
    }
  }
  const entry: Callable = isAsync ? rejecting : guarded;

  resembling(entry, model, contract);
  const firstPrototype = ownValue(model, 'prototype');
  return entry;
}
