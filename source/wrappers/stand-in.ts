// A Proxy that shows an object with some of its members replaced.
import type { Callable } from '../values/functions.js';
import { prototypeOf } from '../values/identity.js';
import { cached } from '../values/maps.js';

/** What a member is shown as. It must give the same answer each time for the same value. */
export type Replace = (value: unknown, key: PropertyKey) => unknown;

/**
 * A Proxy may not misreport a frozen property of its target, so the target is a shadow. Everything goes to
 * `original`, and the shadow is given only what the engine will compare the answers with.
 */
export function standIn<T extends object>(original: T, replace: Replace, calls?: ProxyHandler<T>): T {
  const shadow = (typeof original === 'function' ? function () {}.bind(undefined) : {}) as T;
  const ownerFor = (receiver: unknown) => (receiver === proxy ? original : receiver);

  function mirror(key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(original, key);
    if (descriptor && 'value' in descriptor) descriptor.value = replace(descriptor.value, key);
    if (descriptor) Reflect.defineProperty(shadow, key, descriptor);
    else Reflect.deleteProperty(shadow, key);
    return descriptor;
  }

  function mirrorAll(): void {
    for (const key of [...Reflect.ownKeys(shadow), ...Reflect.ownKeys(original)]) mirror(key);
    Reflect.setPrototypeOf(shadow, prototypeOf(original));
    if (!Object.isExtensible(original)) Object.preventExtensions(shadow);
  }

  const proxy: T = new Proxy(shadow, {
    ...calls,
    get: (_, key, receiver) => replace(Reflect.get(original, key, ownerFor(receiver)), key),
    set(_, key, value: unknown, receiver) {
      // A member that is put back as it was shown must not leave its replacement in the original.
      const inner = originals.get(value as object);
      const stored = inner && replace(inner, key) === value ? inner : value;
      const isSet = Reflect.set(original, key, stored, ownerFor(receiver));
      mirror(key);
      return isSet;
    },
    has: (_, key) => (mirror(key), key in original),
    getOwnPropertyDescriptor: (_, key) => mirror(key),
    defineProperty: (_, key, descriptor) =>
      Reflect.defineProperty(original, key, descriptor) && !!mirror(key),
    deleteProperty: (_, key) => Reflect.deleteProperty(original, key) && !mirror(key),
    ownKeys: () => (mirrorAll(), Reflect.ownKeys(original)),
    getPrototypeOf: () => prototypeOf(original),
    setPrototypeOf: (_, prototype) => Reflect.setPrototypeOf(original, prototype),
    isExtensible: () => (mirrorAll(), Object.isExtensible(original)),
    preventExtensions: () => Reflect.preventExtensions(original) && (mirrorAll(), true),
  });
  // `console.log` looks past a Proxy at its target.
  mirrorAll();
  return proxy;
}

/** Methods run on the original, which has their private fields. One that returns it returns the result instead. */
export function forwarding(
  original: object,
  result: () => object,
  onCall?: () => void,
): (member: unknown) => unknown {
  function apply(method: Callable, self: unknown, args: unknown[]): unknown {
    onCall?.();
    const value = method.apply(self === result() ? original : self, args);
    return value === original ? result() : value;
  }
  const forwarded = cached((method: Callable) => {
    const proxy = new Proxy(method, { apply });
    originals.set(proxy, method);
    return proxy;
  });
  return (member) => (typeof member === 'function' ? forwarded(member as Callable) : member);
}

/** What each guard, callback wrapper and view of an object stands for. That may be a stand-in again. */
export const originals = new WeakMap<object, object>();

/** The value behind every stand-in. */
export function originalOf<T>(value: T): T {
  const inner = originals.get(value as object) as T | undefined;
  return inner ? originalOf(inner) : value;
}
