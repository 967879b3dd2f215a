// Values as text, for descriptions and previews alike: bounded, on one line, and without running the value's code.
import { patternOf, readAs, storedEntries, storedItems, timeOf, TypedArray, unbox } from './built-ins.js';
import { isInstance, isObject, ownValue, prototypeOf } from './identity.js';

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

/** Joins items until `width` is used up, and writes the rest as `…`. `text` is told how much of it is left. */
export function joinWithin<T>(
  width: number,
  items: Iterable<T>,
  separator: string,
  text: (item: T, left: number) => string,
): string {
  let written = '';
  for (const item of items) {
    if (written) written += separator;
    if (written.length > width) return `${written}…`;
    written += text(item, width - written.length);
  }
  return written;
}

export const unitEscaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** With line breaks, terminal controls and direction overrides written as escapes. */
export const escaped = (text: string): string => text.replace(UNPRINTABLE, unitEscaped);

export const oneLine = (text: string): string => (isIdentifier(text) ? text : clip(escaped(clip(text))));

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

/** A Proxy may throw at any question, and a message about it must still be written. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** At most 120 characters on one line. */
export const valueText = (value: unknown): string =>
  ifReadable(() => clip(write(value, []))) ?? '[unreadable]';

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
  if (isInstance(value, Map) || isInstance(value, Set)) {
    const [entries, items] = [storedEntries(value), storedItems(value)];
    const stored = entries
      ? list(entries, ([key, item]) => `${inner(key)} => ${inner(item)}`)
      : list(items ?? [], inner);
    // A subclass or Proxy that stores nothing may keep its contents where only its own code finds them.
    const isEmpty = (entries ?? items) && (name === 'Map' || name === 'Set');
    return `${name} ${stored || isEmpty ? braces(stored) : '{ … }'}`;
  }
  if (ArrayBuffer.isView(value) || isInstance(value, ArrayBuffer)) {
    const size = readAs(TypedArray, 'length', value) ?? readAs(ArrayBuffer, 'byteLength', value);
    return `${name}(${typeof size === 'number' ? size : ''})`;
  }
  const text = textOf(value);
  if (text !== undefined && !isInstance(value, Error)) return `${name}(${quote(text)})`;
  const fields = list(Object.keys(value), (key) => `${keyText(key)}: ${property(key)}`);
  if (text !== undefined) return `${name}(${quote(text)})${fields && ` ${braces(fields)}`}`;
  return name === 'Object' ? braces(fields) : `${name} ${braces(fields)}`;
}

/** The text that an error or URL stands for. A URL's credentials are left out. */
export function textOf(value: object): string | undefined {
  // A bare engine, such as `node:vm`, has no URLs.
  const hasUrls = typeof URL === 'function';
  const href = hasUrls && readAs(URL, 'href', value);
  if (typeof href === 'string') return href.replace(/^([^/]*\/\/)[^/?#]*@/, '$1…@');
  const text = isInstance(value, Error)
    ? ownValue(value, 'message')
    : hasUrls && readAs(URLSearchParams, 'toString', value);
  return typeof text === 'string' ? text : undefined;
}
