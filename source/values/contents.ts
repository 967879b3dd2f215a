// Reads built-in objects as a guarded function will: through their own methods, which a subclass or Proxy may
// replace. One whose methods throw, such as `Object.create(Map.prototype)`, is not of that type.
import {
  BuiltInDate,
  isInstance,
  isObject,
  isPlainObject,
  timeOf,
  TypedArray,
  type Type,
} from './identity.js';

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

/** How many items an array, typed array, Map or Set holds, or how many keys a plain object has. */
export function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (!isObject(value)) return undefined;
  if (isPlainObject(value)) return Object.keys(value).length;
  return read(TypedArray, value, length) ?? read(Map, value, size) ?? read(Set, value, size);
}
