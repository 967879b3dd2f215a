import { isObject, isPlainObject, prototypeOf, type Dictionary } from '../values/identity.js';

const isExactly = (value: object, type: { prototype: object }) => prototypeOf(value) === type.prototype;

const isData = (value: object): boolean => isExactly(value, Array) || isPlainObject(value);

/** A copy that a function may change. As in `eq`, other objects stay themselves, and so do `collections` unless asked. */
export function copyOf<T>(whole: T, collections = false): T {
  const copies = new Map<unknown, unknown>();

  /** The copy is known before it is filled, so a cycle ends. */
  function filled<C>(value: object, empty: C, fill: (copy: C) => void): C {
    copies.set(value, empty);
    fill(empty);
    return empty;
  }

  function copy(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (isExactly(value, Date)) return new Date(Number(value));
    if (isData(value)) {
      // Spreading makes `__proto__` an own key, so that assigning to it sets no prototype.
      const shallow: object = Array.isArray(value) ? value.slice() : { ...value };
      return filled(value, Object.setPrototypeOf(shallow, prototypeOf(value)) as Dictionary, (own) => {
        for (const key of Reflect.ownKeys(own)) own[key] = copy(own[key]);
      });
    }
    if (!collections) return value;
    if (value instanceof Set && isExactly(value, Set)) {
      return filled(value, new Set(), (set) => value.forEach((item) => set.add(copy(item))));
    }
    if (value instanceof Map && isExactly(value, Map)) {
      return filled(value, new Map(), (map) => value.forEach((item, key) => map.set(key, copy(item))));
    }
    if (value instanceof ArrayBuffer) return value.slice(0);
    if (value instanceof DataView) {
      return new DataView(value.buffer.slice(0), value.byteOffset, value.byteLength);
    }
    return ArrayBuffer.isView(value) ? Uint8Array.prototype.slice.call(value) : value;
  }

  return copy(whole) as T;
}
