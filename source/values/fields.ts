// How a shape reads an object's keys.
import { isPrototypeFor, prototypeOf, type Dictionary } from './identity.js';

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
