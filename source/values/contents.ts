// Reads built-in objects as a guarded function will: through their own methods, which a subclass or Proxy may
// replace. One whose methods throw, such as `Object.create(Map.prototype)`, is not of that type.
import { BuiltInDate, timeOf, TypedArray } from './built-ins.js';
import { isInstance, isObject, isPlainObject, type Dictionary, type Type } from './identity.js';
import { ifReadable } from './preview.js';

function read<T>(type: Type, value: unknown, reader: (value: never) => T): T | undefined {
  if (!isInstance(value, type)) return undefined;
  try {
    return reader(value as never);
  } catch {
    return undefined;
  }
}

function iterate(collection: Iterable<unknown>): Iterable<unknown> {
  const iterator = collection[Symbol.iterator]();
  return Symbol.iterator in iterator
    ? (iterator as IterableIterator<unknown>)
    : { [Symbol.iterator]: () => iterator };
}

// A subclass may replace the iterator, or only the method that is its other name.
const entries = (map: Map<unknown, unknown>) =>
  map[Symbol.iterator] === Map.prototype[Symbol.iterator] ? map.entries() : iterate(map);
const items = (set: Set<unknown>) =>
  set[Symbol.iterator] === Set.prototype[Symbol.iterator] ? set.values() : iterate(set);
const size = (collection: { size: number }) => collection.size;
const length = (array: { length: number }) => array.length;
const time = (date: Date) => date.getTime();

export const entriesOfMap = (value: unknown) =>
  read(Map, value, entries) as Iterable<[unknown, unknown]> | undefined;

export const itemsOfSet = (value: unknown): Iterable<unknown> | undefined => read(Set, value, items);

/** The items of an iterable object that can be read twice. An iterator gives the same cursor each time it is asked. */
export function itemsOfIterable(value: unknown): Iterable<unknown> | undefined {
  if (!isObject(value) || typeof value[Symbol.iterator] !== 'function') return undefined;
  const iterable = value as unknown as Iterable<unknown>;
  if (Array.isArray(value)) return iterable;
  try {
    const [first, second] = [iterable[Symbol.iterator](), iterable[Symbol.iterator]()];
    return first === second ? undefined : iterable;
  } catch {
    return undefined;
  }
}

export const timeOfDate = (value: unknown): number | undefined =>
  timeOf(value) ?? read(BuiltInDate, value, time);

/** A Map, Set, FormData, Headers or the like, whose entries are not its keys. */
export const isKeyedCollection = (value: unknown): value is Pick<Map<unknown, unknown>, 'has' | 'entries'> =>
  isObject(value) &&
  value.constructor !== Object &&
  [value[Symbol.iterator], value.entries, value.has].every((member) => typeof member === 'function') &&
  !isPlainObject(value);

export const hasUnseenEntries = (value: unknown): boolean =>
  isKeyedCollection(value) && ifReadable(() => value.entries().next().done) !== true;

/** The size of a Blob, File, ArrayBuffer or DataView. */
export function bytesOf(value: unknown): number | undefined {
  // Blobs have no one class: a frame, a test's DOM and a polyfill each bring their own.
  const tag = isObject(value) && value[Symbol.toStringTag];
  const isBlob = tag === 'Blob' || tag === 'File';
  if (!isBlob && tag !== 'ArrayBuffer' && tag !== 'SharedArrayBuffer' && tag !== 'DataView') return undefined;
  const bytes = ifReadable(() => (value as Dictionary)[isBlob ? 'size' : 'byteLength']);
  return typeof bytes === 'number' ? bytes : undefined;
}

/** The items of an array, typed array, Map or Set, the keys of a plain object, or the bytes of binary data. */
export function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (!isObject(value)) return undefined;
  if (isPlainObject(value)) return Object.keys(value).length;
  return (
    read(TypedArray, value, length) ?? read(Map, value, size) ?? read(Set, value, size) ?? bytesOf(value)
  );
}
