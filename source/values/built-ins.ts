// Reads what a built-in object stores, through the built-in's own methods, so none of the value's code runs.
import { isInstance, isObject, ownValue, prototypeOf, type Type } from './identity.js';
import type { ValueType } from './value-types.js';

/** Reads through `type`'s own method or getter, so a look-alike such as `Object.create(Map.prototype)` gives `undefined`. */
export function readAs(type: Type, member: string, value: unknown): unknown {
  if (!isInstance(value, type)) return undefined;
  try {
    const found: unknown = Reflect.get(type.prototype as object, member, value);
    return typeof found === 'function' ? found.call(value) : found;
  } catch {
    return undefined;
  }
}

const baseOf = (type: Type): Type =>
  prototypeOf(type) === Function.prototype ? type : baseOf(prototypeOf(type) as Type);

/** A fake clock may replace the global one with a subclass, before this loads or after. */
export const BuiltInDate = baseOf(Date.prototype.constructor as Type) as DateConstructor;

/** A Date's time, `NaN` for an invalid one, and `undefined` for anything else. */
export const timeOf = (value: unknown) => readAs(BuiltInDate, 'getTime', value) as number | undefined;

export const patternOf = (value: unknown) => readAs(RegExp, 'source', value) as string | undefined;

export const TypedArray = prototypeOf(Int8Array) as Type;

/** A page that is not isolated has no SharedArrayBuffer. */
export const isBufferSource = (value: unknown): boolean =>
  ArrayBuffer.isView(value) ||
  readAs(ArrayBuffer, 'byteLength', value) !== undefined ||
  (typeof SharedArrayBuffer === 'function' && readAs(SharedArrayBuffer, 'byteLength', value) !== undefined);

/** What the built-in Map or Set itself stores. A subclass or Proxy may show its users something else. */
export const storedEntries = (value: unknown) =>
  readAs(Map, 'entries', value) as Iterable<[unknown, unknown]> | undefined;

export const storedItems = (value: unknown) => readAs(Set, 'values', value) as Iterable<unknown> | undefined;

/** The `typeof` of the primitive that each wrapper class boxes. */
export const PRIMITIVE_TYPES: ReadonlyMap<unknown, ValueType> = new Map<Type, ValueType>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

/** The primitive inside a boxed value, or the value itself. */
export function unbox(value: unknown): unknown {
  if (!isObject(value)) return value;
  for (const type of PRIMITIVE_TYPES.keys()) {
    const primitive = readAs(type as Type, 'valueOf', value);
    if (primitive !== undefined) return primitive;
  }
  return value;
}

/** What an object holds, as keys and values. No getter is run. */
export function entriesOf(object: object): (readonly [key: unknown, part: unknown])[] {
  if (ArrayBuffer.isView(object)) return [];
  const items = storedItems(object);
  if (items) return [...[...items].entries()];
  const own = Reflect.ownKeys(object).filter((key) => key !== 'length' || !Array.isArray(object));
  return [...(storedEntries(object) ?? []), ...own.map((key) => [key, ownValue(object, key)] as const)];
}
