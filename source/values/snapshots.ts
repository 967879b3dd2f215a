// Notices that data has changed. A class instance counts only by the keys that are named for it, since its other
// fields are its own business: a pool's counters change whenever it is used.
import { storedEntries, storedItems, timeOf } from './built-ins.js';
import { entriesOfMap, itemsOfSet } from './contents.js';
import { isObject, isPlainObject, ownValue } from './identity.js';
import { ifReadable } from './preview.js';

type Contents = readonly unknown[] | Uint8Array;

/** One level of an object, as a flat list. No getter is run. */
function contentsOf(object: object): Contents {
  if (Array.isArray(object) || isPlainObject(object)) {
    return Object.keys(object).flatMap((key) => [key, ownValue(object, key)]);
  }
  if (ArrayBuffer.isView(object)) {
    return new Uint8Array(object.buffer, object.byteOffset, object.byteLength).slice();
  }
  const entries = storedEntries(object) ?? entriesOfMap(object);
  return entries ? [...entries].flat() : [...(storedItems(object) ?? itemsOfSet(object) ?? [timeOf(object)])];
}

export class Snapshots {
  readonly #seen = new Set<unknown>();
  readonly #taken: [read: () => Contents, before: Contents][] = [];

  /** Everything that `value` holds, at any depth. Each object is read once, however often it is added. */
  add(value: unknown): void {
    const pending = [value];
    for (const object of pending) {
      if (!isObject(object) || this.#seen.has(object)) continue;
      this.#seen.add(object);
      const contents = this.#take(() => ifReadable(() => contentsOf(object)) ?? []);
      if (Array.isArray(contents)) for (const part of contents) pending.push(part);
    }
  }

  addKeys(instance: object, keys: readonly string[]): void {
    for (const part of this.#take(() => keys.map((key) => ownValue(instance, key)))) this.add(part);
  }

  #take(read: () => Contents): Contents {
    const before = read();
    this.#taken.push([read, before]);
    return before;
  }

  haveChanged(): boolean {
    return this.#taken.some(([read, before]) => {
      const now = read();
      return now.length !== before.length || now.some((part, i) => !Object.is(part, before[i]));
    });
  }
}
