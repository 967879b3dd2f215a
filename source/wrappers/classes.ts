// The stand-in for a guarded class. It is a Proxy, so statics stay shared with the class and `instanceof` holds.
import type { Callable } from '../values/functions.js';
import { ownValue, prototypeOf, sourceOf } from '../values/identity.js';
import type { Contract } from './contract.js';
import { originalOf } from './registry.js';
import { standIn } from '../wrappers/stand-in.js';

// How a method names a private member: as written, through a compiler's function, or through a minified one.
const PRIVATE = /\.#|#[\w$]+\s+in\b|(?:[pP]rivate|ClassBrand)\w*\)?\((?:[\w$]+,\s*)?this\b/;
const PRIVATE_STATIC = /^class[^]*\bstatic\s*(?:(?:get|set|async|accessor)\s*)?(?:\*\s*)?#/;
const MINIFIED = /(?<![\w$.])[\w$]{1,2}\((?:this,|[\w$]+,this[,)])/;

/** While a class `isBeingDefined`, its static fields are yet to be put on the stand-in. */
export function wrapClass(contract: Contract, isBeingDefined: boolean): Callable {
  const type = contract.original;
  // After `guard` the class lives on, and is left as it is. After a decorator the stand-in takes over its name.
  const livesOn = contract.options.decorators.length === 0;

  function construct(_: unknown, args: unknown[], target: object): object {
    const admitted = contract.admit({ self: undefined, args }, construct);
    const maker = livesOn && target === guarded ? type : (target as Callable);
    return Reflect.construct(type, admitted, maker) as object;
  }

  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    const invocation = { self, args };
    const result: unknown = Reflect.apply(type, self, contract.admit(invocation, apply));
    return contract.checkResult(result, apply, invocation) ?? result;
  }

  /** Private statics are found only on the class itself. Other methods keep the stand-in, so their `new this(…)` is checked. */
  const needsClass = (source: string) => PRIVATE.test(source) || (livesOn && MINIFIED.test(source));
  const methods = new WeakMap<object, unknown>();

  function rebound(member: unknown): unknown {
    if (typeof member !== 'function') return member;
    if (!methods.has(member)) {
      const method = originalOf(member as Callable);
      const isBound = needsClass(sourceOf(method)) && !Object.hasOwn(method, 'prototype');
      const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
        Reflect.apply(member, self === guarded ? type : self, args);
      const shown = isBound ? new Proxy(member, { apply }) : member;
      methods.set(member, shown).set(shown, shown);
    }
    return methods.get(member);
  }

  // A compiler that leaves private statics as they are has defined them already, on the class itself.
  const awaitsStatics = isBeingDefined && !PRIVATE_STATIC.test(sourceOf(type));
  const guarded: Callable = awaitsStatics
    ? new Proxy<Callable>(type, { construct, apply })
    : standIn<Callable>(type, rebound, { construct, apply });
  if (!livesOn && passAsSubclass(type)) {
    Reflect.defineProperty(type.prototype as object, 'constructor', { value: guarded });
  }
  return guarded;
}

/**
 * Decorators of members have filed their checks under `type`, and apply them to a class whose prototype is an
 * instance of it. The stand-in's prototype is `type`'s own, so that is made to count.
 */
function passAsSubclass(type: Callable): boolean {
  const own = ownValue(type, Symbol.hasInstance);
  function value(this: unknown, instance: unknown): unknown {
    if (this === type && instance === type.prototype) return true;
    const usual: unknown = own ?? Reflect.get(prototypeOf(type)!, Symbol.hasInstance);
    return (usual as Callable).call(this, instance);
  }
  return Reflect.defineProperty(type, Symbol.hasInstance, { value, configurable: true, writable: true });
}
