// Gives a wrapper the properties of the function that it wraps.
import { type Callable, isConstructor } from '../values/functions.js';
import { prototypeOf, sourceOf } from '../values/identity.js';

/** Node's `promisify` returns the function under this key, and never calls the one that it was given. */
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** `promisified` gives the wrapper's form of what `model` offers to `promisify`. */
export function resembling(
  wrapper: Callable,
  model: object,
  promisified: (custom: Callable) => Callable,
): Callable {
  const custom: unknown = Reflect.get(model, PROMISIFIED);
  if (typeof custom === 'function') {
    const value = custom === model ? wrapper : promisified(custom as Callable);
    Reflect.defineProperty(wrapper, PROMISIFIED, { value, configurable: true });
  }
  for (const key of Reflect.ownKeys(model)) {
    if (key === 'arguments' || key === 'caller' || key === PROMISIFIED) continue;
    const descriptor = Object.getOwnPropertyDescriptor(model, key)!;
    // A function may name itself, as in `fn.default = fn`.
    if (descriptor.value === model) descriptor.value = wrapper;
    Reflect.defineProperty(wrapper, key, descriptor);
  }
  if (prototypeOf(model) !== Function.prototype) Object.setPrototypeOf(wrapper, prototypeOf(model));
  return wrapper;
}

// Carries what `reflect-metadata` holds for a function over to its wrapper, where that library is loaded.

interface Metadata {
  getOwnMetadataKeys?: (target: object, member?: PropertyKey) => unknown[];
  getOwnMetadata: (key: unknown, target: object, member?: PropertyKey) => unknown;
  defineMetadata: (key: unknown, value: unknown, target: object, member?: PropertyKey) => void;
}

export function copyMetadata(from: object, to: object): void {
  const reflect = Reflect as unknown as Metadata;
  if (!reflect.getOwnMetadataKeys) return;
  for (const member of new Set([undefined, ...membersOf(from)])) {
    for (const key of reflect.getOwnMetadataKeys(from, member)) {
      reflect.defineMetadata(key, reflect.getOwnMetadata(key, from, member), to, member);
    }
  }
}

/** Metadata may be kept under a class for any of its members, and the library cannot list those that have some. */
function membersOf(fn: object): PropertyKey[] {
  if (!isConstructor(fn)) return Reflect.ownKeys(fn);
  const keys: PropertyKey[][] = [Reflect.ownKeys(fn)];
  for (let link = fn.prototype as object | null; link !== null; link = prototypeOf(link)) {
    keys.push(Reflect.ownKeys(link));
  }
  // A field leaves no trace on its class but its name in the source.
  return [...keys.flat(), ...(sourceOf(fn).match(/[\p{ID_Continue}$]+/gu) ?? [])];
}
