// How a shape reads an object's keys.
import { isPrototypeFor, prototypeOf, sourceOf, type Dictionary } from './identity.js';

/** Like `key in holder`, except that what every object inherits counts as absent. */
export function hasField(holder: Dictionary, key: string): boolean {
  if (!(key in Object.prototype)) return key in holder;
  for (let owner: object | null = holder; owner !== null; owner = prototypeOf(owner)) {
    const found = Object.getOwnPropertyDescriptor(owner, key);
    if (!found) continue;
    if (owner === holder) return true;
    return !isPrototypeFor(Object, owner) && (key !== 'constructor' || found.enumerable === true);
  }
  return false;
}

export const readField = (holder: Dictionary, key: string): unknown =>
  key in Object.prototype && !hasField(holder, key) ? undefined : holder[key];

const quickClasses = new WeakMap<object, boolean>();

/**
 * Whether `for…in` is fast on `value`: a literal, or an instance of a class that adds no keys of its own. One slow
 * object makes V8 slow that loop for good. So does a stale layout, which reading `constructor` refreshes.
 */
export function listsKeysQuickly(value: Dictionary): boolean {
  const maker: unknown = value.constructor;
  return (
    maker === Object ||
    (typeof maker === 'function' && (quickClasses.get(maker) ?? isQuickClass(maker, value)))
  );
}

function isQuickClass(maker: object, instance: object): boolean {
  // A buffer or a boxed string would list every index.
  let isQuick =
    sourceOf(maker).startsWith('class') && !ArrayBuffer.isView(instance) && !(instance instanceof String);
  for (const _ in prototypeOf(instance)) isQuick = false;
  quickClasses.set(maker, isQuick);
  return isQuick;
}
