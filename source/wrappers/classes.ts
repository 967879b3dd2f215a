// The stand-in for a guarded class. It is a Proxy, so statics stay shared with the class and `instanceof` holds.
import type { Callable } from '../values/functions.js';
import { ownValue, prototypeOf, sourceOf } from '../values/identity.js';
import { originalOf, standIn } from './stand-in.js';

// How a method names a private member: as written, through a compiler's function, or through a minified one.
const PRIVATE = /\.#|#[\w$]+\s+in\b|(?:[pP]rivate|ClassBrand)\w*\)?\((?:[\w$]+,\s*)?this\b/;
const PRIVATE_STATIC = /^class[^]*\bstatic\s*(?:(?:get|set|async|accessor)\s*)?(?:\*\s*)?#/;
const MINIFIED = /(?<![\w$.])[\w$]{1,2}\((?:this,|[\w$]+,this[,)])/;

/**
 * After `guard` the class `lives on`, and is left as it is. After a decorator it `is replaced`, and the stand-in takes
 * over its name. Under a standard decorator it `is being defined`: its static fields are yet to be put on the stand-in.
 */
export type Fate = 'lives on' | 'is replaced' | 'is being defined';

/** `type`, with its calls going to `calls`. */
export function classStandIn(type: Callable, calls: ProxyHandler<Callable>, fate: Fate): Callable {
  const livesOn = fate === 'lives on';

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
  const awaitsStatics = fate === 'is being defined' && !PRIVATE_STATIC.test(sourceOf(type));
  const guarded: Callable = awaitsStatics
    ? new Proxy<Callable>(type, calls)
    : standIn<Callable>(type, rebound, calls);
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
