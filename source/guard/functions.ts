// The functions that stand in front of a guarded function or class, and send its calls to its contract.
import { keepingFrame } from '../errors/stacks.js';
import { noteMethodOf } from '../report/secret-holders.js';
import type { Callable } from '../values/functions.js';
import { isObject, ownValue } from '../values/identity.js';
import { classStandIn, type Fate } from '../wrappers/classes.js';
import type { Contract } from './contract.js';
import { withQuickLook } from './quick-look.js';

/** If users reach it by way of an `outer` function, a stack trace starts at the caller of that one. */
export function checkedFunction(contract: Contract, outer?: object): Callable {
  const { original: fn, isAsync } = contract;
  const firstPrototype = ownValue(fn, 'prototype');

  const guarded = withQuickLook(contract, {
    call(earlyAnswers, ...args): unknown {
      return contract.invoke({ self: this, args, form: undefined, earlyAnswers }, entry);
    },
    result(form, earlyAnswers, result, ...args): unknown {
      return contract.checkResult(result, entry, { self: this, args, form, earlyAnswers });
    },
    construct(...args): unknown {
      const invocation = { self: undefined, args };
      // `new.target` is the function itself, unless the guard has been given a prototype of its own.
      const isItself = this === entry && (!firstPrototype || this.prototype === firstPrototype);
      return contract.checkResult(
        contract.instantiate(invocation, isItself ? fn : this, entry),
        entry,
        invocation,
      );
    },
  });

  /** A wrapper of its own, since catching and throwing again would slow every other guard. */
  // oxlint-disable prefer-rest-params -- forwarding `arguments` allocates nothing
  function rejecting(this: unknown): unknown {
    if (new.target) return Reflect.construct(guarded, arguments, new.target) as unknown;
    try {
      return guarded.apply(this, arguments as never);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  const checked = isAsync ? rejecting : guarded;
  const entry = outer ?? checked;
  return checked;
}

export function checkedClass(contract: Contract, fate: Fate): Callable {
  const type = contract.original;

  function construct(_: unknown, args: unknown[], target: object): object {
    const maker = fate === 'lives on' && target === guarded ? type : (target as Callable);
    return keepingFrame(contract.instantiate({ self: undefined, args }, maker, construct));
  }

  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    return keepingFrame(contract.invoke({ self, args }, apply));
  }

  if (isObject(type.prototype)) noteMethodOf(type.prototype, contract.clause);
  const guarded = classStandIn(type, { construct, apply }, fate);
  return guarded;
}
