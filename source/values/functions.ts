// What sort of function one is.
import {
  isNative,
  isPrimitive,
  isPrototypeFor,
  ownValue,
  prototypeOf,
  sourceOf,
  type Type,
} from './identity.js';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export const isAsyncFunction = (fn: object): boolean =>
  Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';

export const isGeneratorFunction = (fn: object): boolean =>
  /^(?:Async)?GeneratorFunction$/.test(String(Reflect.get(fn, Symbol.toStringTag)));

const isRoot = (prototype: object | null) => prototype === null || isPrototypeFor(Object, prototype);

/** Whether `fn` is a class, a built-in constructor or a function whose prototype has members. */
export function isConstructor(fn: object): fn is Type {
  const prototype = ownValue(fn, 'prototype');
  if (isPrimitive(prototype)) return false;
  if (sourceOf(fn).startsWith('class') || isNative(fn)) return true;
  // A generator function, which has a toStringTag, also has a prototype that inherits members.
  if (Symbol.toStringTag in fn) return false;
  return (
    !isRoot(prototypeOf(prototype)) ||
    Reflect.ownKeys(prototype as object).some((key) => key !== 'constructor')
  );
}
