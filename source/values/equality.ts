import sameValueZero from 'lodash/eq.js';
import { timeOf } from './built-ins.js';
import { timeOfDate } from './contents.js';
import { isObject, isPlainObject, type Dictionary } from './identity.js';

const isListed = (owner: object, key: PropertyKey) => Object.prototype.propertyIsEnumerable.call(owner, key);
const listedKeys = (owner: object) => Reflect.ownKeys(owner).filter((key) => isListed(owner, key));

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

// Finds values that are equal by content, as `eq` compares them, in time linear in their size.
//
// Each distinct content gets a number. An object's is looked up by the numbers of its keys and parts.

/** In place of a number, for an object that leads to a cycle or is still being gone through. */
const CYCLIC = -1;

const isCompound = (value: unknown): value is Dictionary => Array.isArray(value) || isPlainObject(value);

/** Gives a function that says whether a value equals one that it was given before. */
export function repeatFinder(): (value: unknown) => boolean {
  const byValue = new Map<unknown, number>();
  const byOutline = new Map<string, number>();
  const outlines = new Map<unknown, number>();
  const seen = new Map<number, unknown[]>();
  let count = 0;

  function numberIn<K>(numbers: Map<K, number>, key: K): number {
    if (!numbers.has(key)) numbers.set(key, count++);
    return numbers.get(key)!;
  }

  function numberOf(value: unknown): number {
    const time = isObject(value) ? timeOfDate(value) : undefined;
    return time === undefined ? numberIn(byValue, value) : numberIn(byOutline, `date ${time}`);
  }

  /** Keys in one order, whatever order the object has them in. */
  function entriesOf(object: Dictionary): (readonly [number, unknown])[] {
    if (Array.isArray(object)) return Array.from(object, (item: unknown, i) => [i, item]);
    return listedKeys(object)
      .map((key) => [numberOf(key), object[key]] as const)
      .sort(([a], [b]) => a - b);
  }

  /** Parts first, with a list in place of recursion, since a value may nest deeply. */
  function numberParts(root: unknown): void {
    const pending: [unknown, ReturnType<typeof entriesOf>?][] = [[root]];
    for (let next; (next = pending.pop());) {
      const [value, entries] = next;
      if (entries) {
        const numbers = entries.map(([, part]) => numberOf(part));
        const outline = numberIn(
          byOutline,
          `${Array.isArray(value)} ${entries.map(([key], i) => `${key}:${numbers[i]}`).join()}`,
        );
        outlines.set(value, outline);
        if (!numbers.includes(CYCLIC)) byValue.set(value, outline);
      } else if (isCompound(value) && !byValue.has(value)) {
        byValue.set(value, CYCLIC);
        const own = entriesOf(value);
        pending.push([value, own]);
        for (const [, part] of own) pending.push([part]);
      }
    }
  }

  return (value) => {
    numberParts(value);
    const outline = outlines.get(value) ?? numberOf(value);
    const alike = seen.get(outline) ?? [];
    // Only cyclic values can have one outline and still differ, and those are compared in full.
    if (alike.length > 0 && (numberOf(value) !== CYCLIC || alike.some(equalToOneOf([value])))) return true;
    alike.push(value);
    seen.set(outline, alike);
    return false;
  };
}
