// An async check goes over a value more than once. These are the parts that would not be the same the second time.
import { Table } from '../values/maps.js';

interface Recording {
  readonly iterator: Iterator<unknown>;
  readonly items: unknown[];
  isComplete: boolean;
}

export class Readings {
  readonly #parts = new Table<unknown>();
  readonly recordings = new Map<unknown, Recording>();

  /** The first object that a getter gave, where it makes a new one each time. */
  firstOf(holder: object, key: PropertyKey, part: object): unknown {
    return this.#parts.get(holder, key) ?? this.#parts.set(holder, key, part);
  }

  /** The items of a collection, each read from `source` once. */
  *itemsOf(collection: unknown, source: Iterable<unknown>): Iterable<unknown> {
    if (!this.recordings.has(collection)) {
      this.recordings.set(collection, { iterator: source[Symbol.iterator](), items: [], isComplete: false });
    }
    const recording = this.recordings.get(collection)!;
    const { iterator, items } = recording;
    for (let i = 0; i < items.length || !recording.isComplete; i++) {
      if (i === items.length) {
        const next = iterator.next();
        recording.isComplete = next.done === true;
        if (recording.isComplete) return;
        items.push(next.value);
      }
      yield items[i];
    }
  }

  /** Closes the iterators that were not read to their end, as leaving a loop would. */
  close(): void {
    for (const { iterator, isComplete } of this.recordings.values()) if (!isComplete) iterator.return?.();
  }
}
