import sameValueZero from 'lodash/eq.js';
import { timeOf } from './built-ins.js';
import { timeOfDate } from './contents.js';
import { isObject, isPlainObject, type Dictionary } from './identity.js';

const isListed = (owner: object, key: PropertyKey) => Object.prototype.propertyIsEnumerable.call(owner, key);
export const listedKeys = (owner: object) => Reflect.ownKeys(owner).filter((key) => isListed(owner, key));

/** The keys under which two objects must be equal, or `undefined` when they already differ. */
function keysToCompare(expected: object, value: object): Iterable<PropertyKey> | undefined {
  if (Array.isArray(expected)) {
    return Array.isArray(value) && value.length === expected.length ? expected.keys() : undefined;
  }
  if (isPlainObject(expected) && isPlainObject(value)) {
    const keys = listedKeys(expected);
    const isSame = keys.every((key) => isListed(value, key)) && keys.length === listedKeys(value).length;
    return isSame ? keys : undefined;
  }
  const time = timeOf(expected);
  return time !== undefined && Object.is(time, timeOfDate(value)) ? [] : undefined;
}

/** Each pair of objects is compared once, so cycles end. */
function hasSameContent(whole: Dictionary, candidate: Dictionary): boolean {
  const met = new Map<object, Set<object>>();
  const pending: [unknown, unknown][] = [[whole, candidate]];
  for (const [expected, value] of pending) {
    if (sameValueZero(expected, value)) continue;
    if (!isObject(expected) || !isObject(value)) return false;
    const partners = met.get(expected) ?? new Set();
    if (partners.has(value)) continue;
    met.set(expected, partners.add(value));
    const keys = keysToCompare(expected, value);
    if (!keys) return false;
    for (const key of keys) pending.push([expected[key], value[key]]);
  }
  return true;
}

/** Primitives by SameValueZero; arrays, plain objects and Dates by content; other objects by identity. */
export function equalToOneOf(values: readonly unknown[]): (value: unknown) => boolean {
  const [only] = values;
  if (values.length === 1 && !isObject(only) && !Number.isNaN(only)) return (value) => value === only;
  const same = new Set(values);
  const objects = values.filter(isObject);
  return (value) =>
    same.has(value) || (isObject(value) && objects.some((expected) => hasSameContent(expected, value)));
}
