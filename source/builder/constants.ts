// The values of `eq`, `in` and `notIn`, copied so that changing them later never changes a rule.
import type { ClauseOf } from '../clause/types.js';
import { FLAG, readOptions } from '../errors/options.js';
import { MAX_DEPTH } from '../interpreter/limits.js';
import { isFunction } from '../kinds/types.js';
import { timeOf } from '../values/built-ins.js';
import { itemsOfSet } from '../values/contents.js';
import { type Dictionary, isObject, isPlainObject, prototypeOf } from '../values/identity.js';
import { typeName } from '../values/preview.js';
import { mistake, needs, tooMany } from './mistakes.js';

/** Copies and freezes what is compared by content. Any other object is compared by identity, and stays itself. */
export function snapshot(step: string, value: unknown, copies?: Map<unknown, object>, depth = 0): unknown {
  if (!isObject(value)) return value;
  const time = timeOf(value);
  if (time !== undefined) return Object.freeze(new Date(time));
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (copies?.has(value)) return copies.get(value);
  if (depth > MAX_DEPTH) throw mistake(step, `needs a value nested at most ${MAX_DEPTH} levels deep`);

  const copy = (Array.isArray(value) ? Array.from(value) : { ...value }) as Record<PropertyKey, unknown>;
  if (prototypeOf(value) === null) Object.setPrototypeOf(copy, null);
  (copies ??= new Map()).set(value, copy);
  for (const key of Reflect.ownKeys(copy)) copy[key] = snapshot(step, copy[key], copies, depth + 1);
  return Object.freeze(copy);
}

export function snapshots(step: string, values: unknown): readonly unknown[] {
  const items: Iterable<unknown> | undefined = Array.isArray(values)
    ? values
    : isEnum(values)
      ? membersOf(values)
      : itemsOfSet(values);
  if (!items) throw needs(step, 'an array or Set of values, or an enum', values);
  return Array.from(items, (item) => snapshot(step, item));
}

export function inClause(given: unknown, options: unknown): ClauseOf<'in'> {
  if (options !== undefined && !isPlainObject(options)) throw tooMany('in', 1, [given, options]);
  const values = snapshots('in', given);
  const { ignoreCase } = readOptions('in', options, { ignoreCase: FLAG });
  const hasText = values.some((value) => typeof value === 'string');
  return ignoreCase && hasText ? { kind: 'in', values, ignoreCase } : { kind: 'in', values };
}

/** protobufjs puts the way back from number to name on an enum's prototype. */
const isEnum = (values: unknown): values is Dictionary =>
  isPlainObject(values) ||
  (isObject(values) && !(Symbol.iterator in values) && typeName(values) === 'Object');

/** A numeric enum also maps each number back to its name, and a namespace adds functions. Neither is a member. */
function membersOf(constants: Dictionary): unknown[] {
  const isReverse = (key: string, name: unknown) =>
    typeof name === 'string' && typeof constants[name] === 'number' && String(constants[name]) === key;
  const values = Object.entries(constants).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
  const members = values.filter((value) => !isFunction(value));
  const isEnumeration = members.every((value) => typeof value === 'string' || typeof value === 'number');
  return members.length > 0 && isEnumeration ? members : values;
}
