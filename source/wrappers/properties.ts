// Gives a wrapper the properties of the function that it wraps.
import type { Callable } from '../values/functions.js';
import { prototypeOf } from '../values/identity.js';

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
