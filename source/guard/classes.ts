// The stand-in for a guarded class. It is a Proxy, so statics stay shared with the class and `instanceof` holds.
import { sourceOf } from '../clause/values.js';
import type { Contract } from './contract.js';
import type { Callable } from './functions.js';
import { originalOf } from './registry.js';

/**
 * `beside`: the class lives on, and is left as it is. `instead`: the stand-in takes over its name, as after a
 * legacy decorator. `asDefined`: so too, and static fields are yet to be put on the stand-in.
 */
export type Standing = 'beside' | 'instead' | 'asDefined';

export function wrapClass(contract: Contract, type: Callable, standing: Standing): Callable {
  function construct(_: unknown, args: unknown[], target: object): object {
    contract.checkArguments(args, construct);
    return Reflect.construct(
      type,
      args,
      standing === 'beside' && target === standIn ? type : (target as Callable),
    ) as object;
  }

  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    contract.checkArguments(args, apply);
    return contract.checkResult(type.apply(self, args), apply);
  }

  const ownerFor = (receiver: unknown) => (receiver === standIn ? type : receiver);
  const standIn: Callable = new Proxy(type, {
    construct,
    apply,
    ...(standing !== 'asDefined' && privateStatics(ownerFor)),
  });
  if (standing !== 'beside') {
    Reflect.defineProperty(type.prototype as object, 'constructor', { value: standIn });
  }
  return standIn;
}

/**
 * Private statics are found only on the class itself, so accessors and the methods that name one get it as `this`.
 * Other methods keep the stand-in, and their `new this(…)` is checked.
 */
function privateStatics(ownerFor: (receiver: unknown) => unknown): ProxyHandler<Callable> {
  const methods = new WeakMap<object, unknown>();
  const rebound = (method: Callable) =>
    /\.#/.test(sourceOf(originalOf(method))) && !Object.hasOwn(originalOf(method), 'prototype')
      ? new Proxy(method, { apply: (_, self, args) => method.apply(ownerFor(self), args) })
      : method;
  return {
    get(type, key, receiver) {
      const value: unknown = Reflect.get(type, key, ownerFor(receiver));
      // A Proxy may not misreport a frozen property.
      if (typeof value !== 'function' || Object.getOwnPropertyDescriptor(type, key)?.configurable === false) {
        return value;
      }
      if (!methods.has(value)) methods.set(value, rebound(value as Callable));
      return methods.get(value);
    },
    set: (type, key, value, receiver) => Reflect.set(type, key, value, ownerFor(receiver)),
  };
}
