import isEqualWith from 'lodash/isEqualWith.js';
import { timeOfDate } from './contents.js';
import { isObject, isPlainObject, prototypeOf, timeOf, type Dictionary } from './identity.js';

/**
 * lodash calls `.value()` on an object with a `__wrapped__` key, writes to one with a toStringTag, and tells a
 * dictionary such as `process.env` from a literal.
 */
const misleadsLodash = (value: object) =>
  '__wrapped__' in value ||
  Symbol.toStringTag in value ||
  prototypeOf(prototypeOf(value) ?? Object.prototype) !== null;

export const sortedEntries = (value: Dictionary) =>
  Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));

/** Decides everything but arrays and plain objects, which `undefined` hands back to lodash. */
function compare(expected: unknown, value: unknown): boolean | undefined {
  if (expected === value || Object.is(expected, value)) return true;
  if (Array.isArray(expected)) return Array.isArray(value) ? undefined : false;
  if (isPlainObject(expected)) {
    if (!isPlainObject(value)) return false;
    if (!misleadsLodash(expected) && !misleadsLodash(value)) return undefined;
    return isEqualWith(sortedEntries(expected), sortedEntries(value), compare);
  }
  const time = timeOf(expected);
  return time !== undefined && Object.is(time, timeOfDate(value));
}

/** Primitives by SameValueZero; arrays, plain objects and Dates by content; other objects by identity. */
export function equalToOneOf(values: readonly unknown[]): (value: unknown) => boolean {
  const [only] = values;
  if (values.length === 1 && !isObject(only) && !Number.isNaN(only)) return (value) => value === only;
  const same = new Set(values);
  const objects = values.filter(isObject);
  return (value) =>
    same.has(value) || (isObject(value) && objects.some((expected) => isEqualWith(expected, value, compare)));
}
