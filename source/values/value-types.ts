// The types that rules tell apart: `typeof`, with `null` and the kinds of object on their own.
import { bytesOf, entriesOfMap, itemsOfSet, timeOfDate } from './contents.js';
import { isObject, isPlainObject } from './identity.js';

/** `binary` is a typed array, Blob or buffer, and `instance` any other object of a class. */
export const NON_ARRAYS = ['plain', 'instance', 'date', 'set', 'map', 'binary'] as const;
export const OBJECTS = [...NON_ARRAYS, 'array'] as const;
export const NON_PRIMITIVES = [...OBJECTS, 'function'] as const;
export const EVERY_TYPE = [
  ...NON_PRIMITIVES,
  'string',
  'number',
  'bigint',
  'boolean',
  'symbol',
  'null',
  'undefined',
] as const;

export type ValueType = (typeof EVERY_TYPE)[number];

export function valueTypeOf(value: unknown): ValueType {
  if (!isObject(value)) return value === null ? 'null' : (typeof value as ValueType);
  if (Array.isArray(value)) return 'array';
  if (isPlainObject(value)) return 'plain';
  if (timeOfDate(value) !== undefined) return 'date';
  if (ArrayBuffer.isView(value) || bytesOf(value) !== undefined) return 'binary';
  return entriesOfMap(value) ? 'map' : itemsOfSet(value) ? 'set' : 'instance';
}

/** What `typeof` says of a value of this type. */
export const typeofFor = (type: ValueType): string =>
  type === 'null' || (OBJECTS as readonly string[]).includes(type) ? 'object' : type;
