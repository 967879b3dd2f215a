// What a value is. Everything here works across realms and runs none of the value's own code.

/** A class or a built-in constructor, `BigInt` and `Symbol` included. */
export type Type = (abstract new (...args: never) => unknown) | BigIntConstructor | SymbolConstructor;

export type Dictionary = Record<PropertyKey, unknown>;

export const prototypeOf: (value: unknown) => object | null = Object.getPrototypeOf;

export const isObject = (value: unknown): value is Dictionary => typeof value === 'object' && value !== null;

export const isPrimitive = (value: unknown): boolean => !isObject(value) && typeof value !== 'function';

export const isNilValue = (value: unknown): value is null | undefined =>
  value === undefined || value === null;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  !isPrimitive(value) && typeof (value as Dictionary).then === 'function';

/** An own data property; `undefined` for a getter. */
export const ownValue = (owner: unknown, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(owner, key)?.value;

export const sourceOf = (fn: unknown): string => Function.prototype.toString.call(fn);

export const isNative = (fn: unknown): boolean => /\[native code\]\s*\}$/.test(sourceOf(fn));

/** Whether `prototype` is `type.prototype`, or the prototype of the same built-in in another realm. */
export function isPrototypeFor(type: Type, prototype: object | null): boolean {
  if (prototype === type.prototype) return true;
  if (prototype === null || prototype instanceof Object) return false;
  const maker = ownValue(prototype, 'constructor');
  return (
    typeof maker === 'function' &&
    ownValue(maker, 'prototype') === prototype &&
    sourceOf(maker) === sourceOf(type) &&
    isNative(type)
  );
}

export function isInstance(value: unknown, type: Type): boolean {
  if (value instanceof type) return true;
  if (isPrimitive(value) || value instanceof Object) return false;
  for (let link = prototypeOf(value); link !== null; link = prototypeOf(link)) {
    if (isPrototypeFor(type, link)) return true;
  }
  return false;
}

/** An object of no class: a literal, one without a prototype, or a dictionary such as `process.env`. */
export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  for (let link = prototypeOf(value); link !== null; link = prototypeOf(link)) {
    if (isPrototypeFor(Object, link)) return true;
    if (!isBlankPrototype(link)) return false;
  }
  return true;
}

function isBlankPrototype(link: object): boolean {
  // `process.env` has a constructor, which is native and has no name.
  const maker = ownValue(link, 'constructor');
  const hasClass = typeof maker === 'function' && (ownValue(maker, 'name') !== '' || !isNative(maker));
  return !hasClass && !Object.hasOwn(link, Symbol.toStringTag) && Object.keys(link).length === 0;
}
