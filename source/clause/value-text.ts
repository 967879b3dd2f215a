// Values as text, for descriptions and previews alike: bounded, on one line, and without running the value's code.
import {
  collectionSize,
  entriesOfMap,
  isObject,
  itemsOfSet,
  ownValue,
  patternOf,
  prototypeOf,
  timeOf,
  unbox,
} from './values.js';

const WIDTH = 120;
const DEPTH = 3;
// Writing a bigint in decimal takes more than linear time.
const HUGE = 1e120;

export const SECRET = '[secret]';

// oxlint-disable no-control-regex -- control characters are what these patterns are about
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

/** Cuts `text` to `width` without splitting a surrogate pair. */
export const clip = (text: string, width = WIDTH): string =>
  text.length <= width ? text : `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…`;

/** Joins items until `room` is used up, and writes the rest as `…`. `text` is told how much room is left. */
export function joinWithin<T>(
  room: number,
  items: Iterable<T>,
  separator: string,
  text: (item: T, left: number) => string,
): string {
  let written = '';
  for (const item of items) {
    if (written) written += separator;
    if (written.length > room) return `${written}…`;
    written += text(item, room - written.length);
  }
  return written;
}

/** Clips, and escapes line breaks, terminal controls and direction overrides. */
export const oneLine = (text: string): string =>
  clip(clip(text).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`));

export function quote(text: string): string {
  if (text.length < WIDTH - 1 && NEEDS_NO_ESCAPE.test(text)) return `"${text}"`;
  const quoted = oneLine(JSON.stringify(text.slice(0, WIDTH)));
  return quoted.endsWith('…') ? `${clip(quoted, WIDTH - 1)}"` : quoted;
}

/** A loop, since a pattern costs more than the rest of a short path. */
export function isIdentifier(key: string): boolean {
  for (let i = 0; i < key.length; i++) {
    const unit = key.charCodeAt(i);
    const isLetter = ((unit | 32) >= 97 && (unit | 32) <= 122) || unit === 95 || unit === 36;
    if (i >= WIDTH || !(isLetter || (i > 0 && unit >= 48 && unit <= 57))) return false;
  }
  return key !== '';
}

export const keyText = (key: string): string => (isIdentifier(key) ? key : quote(key));

export function nameOf(fn: unknown): string {
  const name = ownValue(fn, 'name');
  return typeof name === 'string' ? oneLine(name) : '';
}

/** `typeof` for a primitive or function, `null`, or the name of an object's class. */
export function typeName(value: unknown): string {
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  try {
    for (let link = prototypeOf(value); link !== null; link = prototypeOf(link)) {
      const maker = ownValue(link, 'constructor');
      if (typeof maker === 'function' && nameOf(maker)) return nameOf(maker);
    }
  } catch {
    // A revoked Proxy has no class to name.
  }
  return 'Object';
}

/** At most 120 characters on one line. */
export function valueText(value: unknown): string {
  try {
    return clip(write(value, []));
  } catch {
    return '[unreadable]';
  }
}

function write(value: unknown, parents: readonly object[]): string {
  switch (typeof value) {
    case 'string':
      return quote(value);
    case 'bigint':
      return value > HUGE || value < -HUGE ? '[huge bigint]' : `${value}n`;
    case 'symbol':
      return oneLine(value.toString());
    case 'function':
      return `[function ${nameOf(value) || 'anonymous'}]`;
    default:
      if (isObject(value)) return parents.includes(value) ? '[circular]' : writeObject(value, parents);
      return Object.is(value, -0) ? '-0' : String(value);
  }
}

function writeObject(value: object, parents: readonly object[]): string {
  const inner = (item: unknown) => write(item, [...parents, value]);
  const property = (key: PropertyKey) =>
    Object.getOwnPropertyDescriptor(value, key)?.get ? '[getter]' : inner(ownValue(value, key));
  const list = <T>(items: Iterable<T>, text: (item: T) => string) =>
    joinWithin(parents.length < DEPTH ? WIDTH : -1, items, ', ', text);
  const braces = (text: string) => (text ? `{ ${text} }` : '{}');

  if (Array.isArray(value)) return `[${list(Array.prototype.keys.call(value), property)}]`;
  const name = typeName(value);
  const time = timeOf(value);
  if (time !== undefined) return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
  const pattern = patternOf(value);
  if (pattern !== undefined) return oneLine(`/${pattern}/`);
  const primitive = unbox(value);
  if (primitive !== value) return `${name}(${inner(primitive)})`;
  const entries = entriesOfMap(value);
  if (entries) return `${name} ${braces(list(entries, ([key, item]) => `${inner(key)} => ${inner(item)}`))}`;
  const items = itemsOfSet(value);
  if (items) return `${name} ${braces(list(items, inner))}`;
  if (ArrayBuffer.isView(value)) return `${name}(${collectionSize(value) ?? ''})`;
  const body = braces(list(Object.keys(value), (key) => `${keyText(key)}: ${property(key)}`));
  return name === 'Object' ? body : `${name} ${body}`;
}
