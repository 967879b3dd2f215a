const MINUS_ZERO = Symbol('-0');

const keyFor = (value: unknown) => (Object.is(value, -0) ? MINUS_ZERO : value);

/** A Map with two keys. Unlike a Map, it tells 0 from -0 as the second. */
export class Table<T> {
  readonly #rows = new Map<unknown, Map<unknown, T>>();

  get(row: unknown, column: unknown): T | undefined {
    return this.#rows.get(row)?.get(keyFor(column));
  }

  set(row: unknown, column: unknown, entry: T): T {
    let entries = this.#rows.get(row);
    if (!entries) this.#rows.set(row, (entries = new Map<unknown, T>()));
    entries.set(keyFor(column), entry);
    return entry;
  }

  delete(row: unknown, column: unknown): void {
    this.#rows.get(row)?.delete(keyFor(column));
  }
}

/** `compute`, which is run once for each object. The answer lives no longer than that object does. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let answer = known.get(key);
    if (answer === undefined && !known.has(key)) known.set(key, (answer = compute(key)));
    return answer as V;
  };
}
