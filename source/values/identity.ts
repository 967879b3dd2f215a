// What a value is. Everything here works across realms and runs none of the value's own code.
import type { ValueType } from './value-types.js';

/** A class or a built-in constructor, `BigInt` and `Symbol` included. */
export type Type = (abstract new (...args: never) => unknown) | BigIntConstructor | SymbolConstructor;

export type Dictionary = Record<PropertyKey, unknown>;

export const prototypeOf: (value: unknown) => object | null = Object.getPrototypeOf;

export const isObject = (value: unknown): value is Dictionary => typeof value === 'object' && value !== null;

export const isPrimitive = (value: unknown): boolean => !isObject(value) && typeof value !== 'function';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  !isPrimitive(value) && typeof (value as Dictionary).then === 'function';

export const isAsyncFunction = (fn: object): boolean =>
  Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';

/** An own data property; `undefined` for a getter. */
export const ownValue = (owner: unknown, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(owner, key)?.value;

export const sourceOf = (fn: unknown): string => Function.prototype.toString.call(fn);

const NATIVE = /\[native code\]\s*\}$/;

/** Whether `prototype` is `type.prototype`, or the prototype of the same built-in in another realm. */
export function isPrototypeFor(type: Type, prototype: object | null): boolean {
  if (prototype === type.prototype) return true;
  if (prototype === null || prototype instanceof Object) return false;
  const maker = ownValue(prototype, 'constructor');
  return (
    typeof maker === 'function' &&
    ownValue(maker, 'prototype') === prototype &&
    sourceOf(maker) === sourceOf(type) &&
    NATIVE.test(sourceOf(type))
  );
}

const isRoot = (prototype: object | null) => prototype === null || isPrototypeFor(Object, prototype);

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
  const hasClass =
    typeof maker === 'function' && (ownValue(maker, 'name') !== '' || !NATIVE.test(sourceOf(maker)));
  return !hasClass && !Object.hasOwn(link, Symbol.toStringTag) && Object.keys(link).length === 0;
}

/** Whether `fn` is a class, a built-in constructor or a function whose prototype has members. */
export function isConstructor(fn: object): fn is Type {
  const prototype = ownValue(fn, 'prototype');
  if (isPrimitive(prototype)) return false;
  const source = sourceOf(fn);
  if (source.startsWith('class') || NATIVE.test(source)) return true;
  // A generator function, which has a toStringTag, also has a prototype that inherits members.
  if (Symbol.toStringTag in fn) return false;
  return (
    !isRoot(prototypeOf(prototype)) ||
    Reflect.ownKeys(prototype as object).some((key) => key !== 'constructor')
  );
}

/** Reads through `type`'s own method or getter, so a look-alike such as `Object.create(Map.prototype)` gives `undefined`. */
export function readAs(type: Type, member: string, value: unknown): unknown {
  if (!isInstance(value, type)) return undefined;
  try {
    const found: unknown = Reflect.get(type.prototype as object, member, value);
    return typeof found === 'function' ? found.call(value) : found;
  } catch {
    return undefined;
  }
}

const baseOf = (type: Type): Type =>
  prototypeOf(type) === Function.prototype ? type : baseOf(prototypeOf(type) as Type);

/** A fake clock may replace the global one with a subclass, before this loads or after. */
export const BuiltInDate = baseOf(Date.prototype.constructor as Type) as DateConstructor;

/** A Date's time, `NaN` for an invalid one, and `undefined` for anything else. */
export function timeOf(value: unknown): number | undefined {
  try {
    return isInstance(value, BuiltInDate) ? BuiltInDate.prototype.getTime.call(value) : undefined;
  } catch {
    return undefined;
  }
}

export const patternOf = (value: unknown) => readAs(RegExp, 'source', value) as string | undefined;

export const TypedArray = prototypeOf(Int8Array) as Type;

/** What the built-in Map or Set itself stores. A subclass or Proxy may show its users something else. */
export const storedEntries = (value: unknown) =>
  readAs(Map, 'entries', value) as Iterable<[unknown, unknown]> | undefined;

export const storedItems = (value: unknown) => readAs(Set, 'values', value) as Iterable<unknown> | undefined;

/** The `typeof` of the primitive that each wrapper class boxes. */
export const PRIMITIVE_TYPES: ReadonlyMap<unknown, ValueType> = new Map<Type, ValueType>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

/** The primitive inside a boxed value, or the value itself. */
export function unbox(value: unknown): unknown {
  if (!isObject(value)) return value;
  for (const type of PRIMITIVE_TYPES.keys()) {
    const primitive = readAs(type as Type, 'valueOf', value);
    if (primitive !== undefined) return primitive;
  }
  return value;
}

export function codePoints(text: string): number {
  let points = text.length;
  for (let i = 1; i < text.length; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xdc00 && (text.charCodeAt(i - 1) & 0xfc00) === 0xd800) points--;
  }
  return points;
}
