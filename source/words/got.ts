// What came, after the word `got`. It shows the part of the value that is at fault, and no more than that.

import type { Clause, Issue, Path } from '../clause/types.js';
import { mayTake } from '../clause/ways.js';
import { classNoun } from '../kinds/nouns.js';
import { entriesOf, readAs, timeOf, unbox } from '../values/built-ins.js';
import { sizeOf } from '../values/contents.js';
import { equalToOneOf } from '../values/equality.js';
import { counted, withArticle } from '../values/grammar.js';
import { isInstance, isNilValue, isObject, isPlainObject, sourceOf, type Type } from '../values/identity.js';
import { clip, nameOf, oneLine, quote, textOf, typeName, unitEscaped, valueText } from '../values/preview.js';
import { codePoints } from '../values/text.js';
import { valueTypeOf } from '../values/value-types.js';
import { isSureToPass } from './constants.js';
import { pathText } from './paths.js';
import type { Failure, ReportView } from './place.js';

const LONGEST_PREVIEW = 80;
/** A reader sees how long a shorter string is. */
const COUNTED_AT_A_GLANCE = 10;
/** The fault of a longer text is not looked for. */
const LONGEST_SEARCHED = 10_000;

/** Characters that show as nothing or as a plain space. A joiner inside an emoji is left alone. */
const INVISIBLE =
  /[\xa0\xad\u061c\u115f\u1160\u1680\u180e\u2000-\u200c\u200e\u200f\u202f\u205f-\u2064\u3000\u3164\ufeff\uffa0]|\u034f|(?<![\udc00-\udfff]|\ufe0f)\u200d/g;

export const showingInvisibles = (text: string): string =>
  /[^ -~]/.test(text) ? text.replace(INVISIBLE, unitEscaped) : text;

/** A URL's password, which a port and a path are not. */
const masked = (text: string) =>
  text.includes('@')
    ? text.replace(/(:\/\/[^\s/:@]*:|^(?!mailto)\w+:(?![\s/]))(?!\d+\/)[^"]{1,300}@/g, '$1…@')
    : text;

/** `a list`, `a User`: what can be said of any value without showing it. */
export function typeWords(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (!isObject(value)) {
    return isNilValue(value) ? String(value) : withArticle(typeof value);
  }
  if (isInstance(value, Promise)) return 'a promise';
  if ('next' in value && Symbol.iterator in value) return 'an iterator';
  const name = typeName(value);
  return name === 'Object'
    ? 'an object'
    : `${withArticle(name)}${unbox(value) === value && name !== 'URL' ? '' : ' object'}`;
}

/** An object may hold anything, so one that is not even of the right type is only named. */
export function valueWords(value: unknown): string {
  if (typeof value === 'function') {
    const noun = sourceOf(value).startsWith('class') ? 'class' : 'function';
    return nameOf(value) ? `the ${noun} ${nameOf(value)}` : `a ${noun}`;
  }
  if (typeof value === 'string') return excerpt(value);
  return isObject(value) && timeOf(value) === undefined
    ? typeWords(value)
    : clip(valueText(value), LONGEST_PREVIEW);
}

/** A long text's two ends, or the stretch around the position `at`. */
function excerpt(whole: string, at?: number): string {
  const text =
    whole.length > LONGEST_SEARCHED ? masked(whole.slice(0, 400)) + masked(whole.slice(-400)) : masked(whole);
  const half = LONGEST_PREVIEW / 2 - 2;
  if (text.length <= half * 2) return quote(text);
  const cut = (from: number, to: number) =>
    text.slice(from, to).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  const isInside = at !== undefined && text === whole && at >= half && at < text.length - half;
  return quote(isInside ? `…${cut(at - half, at + half)}…` : `${cut(0, half)}…${cut(-half, text.length)}`);
}

/** Where a text stops passing a step that its start passes, as at the one space in a long name. */
function faultIn(text: string, step: Clause | undefined): number | undefined {
  const isSearched = text.length > LONGEST_PREVIEW && text.length <= LONGEST_SEARCHED;
  if (!isSearched || !step || step.kind === 'lenBetween') return undefined;
  const passes = (length: number) => isSureToPass(step, text.slice(0, length));
  let [good, bad] = [LONGEST_PREVIEW / 4, text.length];
  if (!passes(good)) return undefined;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** Whether a text stands for a number or boolean that the rule asks for. */
export function isUnparsed(text: unknown, rule: Clause): boolean {
  if (typeof text !== 'string' || mayTake(rule, 'symbol')) return false;
  if (text === 'true' || text === 'false') return mayTake(rule, 'boolean');
  return !Number.isNaN(Number(text.trim() || NaN)) && mayTake(rule, 'number');
}

export function gotText({ report, place, steps, isWrongType }: Failure, { code, suggestion }: Issue): string {
  const { value, rule } = place;
  if (code === 'unexpected') return valueWords(value);
  const isOfSize =
    !isWrongType && steps.some(({ clause: { kind } }) => kind === 'lenBetween' || kind === 'tuple');

  if (typeof value === 'string') {
    let shown = excerpt(value, isWrongType ? undefined : faultIn(value, steps[0]?.clause));
    if (suggestion !== undefined && looksLike(value, suggestion)) {
      shown = shown.replace(/[^ -~]/g, unitEscaped);
    }
    if (isWrongType || isUnparsed(value, rule)) return `the string ${shown}`;
    const isCounted = isOfSize && (value.length > COUNTED_AT_A_GLANCE || /[^ -~]/.test(value));
    return isCounted ? `${shown} (${counted(codePoints(value), 'character')})` : shown;
  }
  if (!isObject(value)) {
    return `${typeof value === 'bigint' && isWrongType ? 'the bigint ' : ''}${valueWords(value)}`;
  }
  if (isWrongType) return typeWords(value);

  const size = isOfSize && sizeText(value);
  if (size || report.options.kind === 'standard') return size || typeWords(value);
  const isInstanceOfClass =
    valueTypeOf(value) === 'instance' && textOf(value) === undefined && unbox(value) === value;
  return (
    fileText(report, value) ??
    (isInstanceOfClass ? typeWords(value) : clip(masked(valueText(value)), LONGEST_PREVIEW))
  );
}

/** The same letters composed otherwise, or Greek and Cyrillic ones among Latin. */
const looksLike = (text: string, other: string) =>
  text.normalize() === other.normalize() || (/[\u0370-\u04ff]/.test(text) && /^[ -~]*$/.test(other));

/** The check has read the size in the same way. */
function sizeText(value: object): string | undefined {
  const size = sizeOf(value);
  const unit = isPlainObject(value)
    ? 'key'
    : classNoun(isInstance(value, Map) ? Map : (value.constructor as Type)).unit;
  return size === undefined ? undefined : counted(size, unit ?? 'item');
}

/** `File "a.png" (image/png, 12 bytes)`. An engine may have neither class. */
function fileText(report: ReportView, value: object): string | undefined {
  const size = typeof Blob === 'function' && readAs(Blob, 'size', value);
  if (typeof size !== 'number') return undefined;
  const [name, type] = [
    typeof File === 'function' && readAs(File, 'name', value),
    readAs(Blob, 'type', value),
  ];
  const shown = (text: unknown): text is string =>
    typeof text === 'string' && text !== '' && report.mayQuote(text);
  const details = [...(shown(type) ? [clip(oneLine(type), 40)] : []), counted(size, 'byte')];
  return `${typeName(value)}${shown(name) ? ` ${quote(clip(name, 50))}` : ''} (${details.join(', ')})`;
}

/** What a probe gave before and after. Of two long values, only the first part in which they differ is shown. */
export function changeText(before: unknown, after: unknown, path: Path = []): string {
  const isLong = [before, after].some((value) => valueText(value).length > LONGEST_PREVIEW);
  if (isLong && isObject(before) && isObject(after) && path.length < 8) {
    const [old, now] = [before, after].map((object) => new Map(entriesOf(object)));
    const isChanged = (key: unknown) => !equalToOneOf([old!.get(key)])(now!.get(key));
    const key = [...old!.keys(), ...now!.keys()].find(isChanged) as PropertyKey | undefined;
    const step = Array.isArray(before) ? Number(key) : key!;
    if (key !== undefined) return changeText(old!.get(key), now!.get(key), [...path, step]);
  }
  const areTexts = typeof before === 'string' && typeof after === 'string';
  const at = areTexts ? before.split('').findIndex((unit, i) => unit !== after[i]) : undefined;
  const shown = (value: unknown) =>
    typeof value === 'string' ? excerpt(value, at) : clip(masked(valueText(value)), LONGEST_PREVIEW);
  return `${shown(before)} before and ${shown(after)} after${path.length > 0 ? ` at ${pathText('', path)}` : ''}`;
}
