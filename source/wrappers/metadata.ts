// Carries what `reflect-metadata` holds for a function over to its wrapper, where that library is loaded.
import { isConstructor } from '../values/functions.js';
import { prototypeOf, sourceOf } from '../values/identity.js';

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
