// What came, after the word `got`. It shows the side of the value that is at fault.
import type { Issue } from '../clause/issue-types.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Outcome } from '../interpreter/outcome.js';
import { readAs, timeOf } from '../values/built-ins.js';
import { bytesOf } from '../values/contents.js';
import { counted, withArticle } from '../values/grammar.js';
import { isObject, isPlainObject, sourceOf } from '../values/identity.js';
import { clip, nameOf, oneLine, quote, typeName, unitEscaped } from '../values/preview.js';
import { codePoints } from '../values/text.js';
import { isIterator, isPromise } from './hints.js';
import type { Place, ReportView } from './place.js';

const LONGEST_PREVIEW = 80;
/** A reader sees how long a shorter string is. */
const COUNTED_AT_A_GLANCE = 10;

/** Characters that show as nothing or as a plain space. A joiner inside an emoji is left alone. */
const INVISIBLE =
  /[\xa0\xad\u061c\u115f\u1160\u1680\u180e\u2000-\u200c\u200e\u200f\u202f\u205f-\u2064\u3000\u3164\ufeff\uffa0]|\u034f|(?<![\udc00-\udfff]|\ufe0f)\u200d/g;

export const showingInvisibles = (text: string): string =>
  /[^ -~]/.test(text) ? text.replace(INVISIBLE, unitEscaped) : text;

/** `preview` is `undefined` if the value is hidden. */
export function gotText(
  report: ReportView,
  failures: readonly Outcome[],
  { value, holder }: Place,
  issue: Issue,
  preview: string | undefined,
): string | undefined {
  const { code, received, isWrongType } = issue;
  if (isPromise(value)) return 'a promise';
  if (report.options.kind === 'call' && !holder) {
    return preview && `(${clip(preview.slice(1).replace(/]$/, ''), LONGEST_PREVIEW)})`;
  }
  if (value === undefined || value === null) return received;
  if (preview === undefined) {
    // A reason that names a type has said what a value of the right one is.
    const isUnsaid = isWrongType || code === 'ensures' || mayTakeType(issue.rule, 'symbol');
    return isUnsaid ? withArticle(received) : undefined;
  }
  if (typeof value === 'string') return textShown(value, preview, issue);
  if (typeof value === 'function') {
    const noun = sourceOf(value).startsWith('class') ? 'class' : 'function';
    return nameOf(value) ? `the ${noun} ${nameOf(value)}` : `a ${noun}`;
  }

  const shown = clip(preview, LONGEST_PREVIEW);
  const withType = (noun: string) => (isWrongType && code !== 'unexpected' ? `the ${noun} ${shown}` : shown);
  if (!isObject(value)) return typeof value === 'bigint' ? withType('bigint') : shown;
  if (report.options.kind === 'standard') return withArticle(received);
  const isOfSize = failures.some(
    ({ fault }) => fault === 'lenBetween' || (fault === 'tuple' && Array.isArray(value)),
  );
  const size = !isWrongType && isOfSize && sizeText(value);
  if (size) return size;
  if (Array.isArray(value)) return withType('list');
  if (!Number.isNaN(timeOf(value) ?? NaN)) return withType('Date');
  return fileText(report, value) ?? (shown === '{}' && isIterator(value) ? 'an iterator' : shown);
}

function textShown(text: string, preview: string, { code, rule, isWrongType, suggestion }: Issue): string {
  let shown = preview.length > LONGEST_PREVIEW ? `${clip(preview, LONGEST_PREVIEW - 1)}"` : preview;
  if (code === 'endsWith' && shown !== `"${text}"` && text.length > LONGEST_PREVIEW - 2) {
    shown = `"…${quote(text.slice(-LONGEST_PREVIEW / 2).replace(/^[\udc00-\udfff]/, '')).slice(1)}`;
  }
  if (suggestion !== undefined && looksLike(text, suggestion)) shown = shown.replace(/[^ -~]/g, unitEscaped);
  const meant = text === 'true' || text === 'false' ? true : Number(text || NaN);
  const isUnparsed =
    (meant === true || !Number.isNaN(meant)) &&
    mayTakeType(rule, typeof meant) &&
    !mayTakeType(rule, 'symbol');
  if ((isWrongType || isUnparsed) && code !== 'unexpected') return `the string ${shown}`;
  const isCounted = code === 'lenBetween' && (text.length > COUNTED_AT_A_GLANCE || /[^ -~]/.test(text));
  return isCounted ? `${shown} (${counted(codePoints(text), 'character')})` : shown;
}

/** The same letters composed otherwise, or Greek and Cyrillic ones among Latin. */
const looksLike = (text: string, other: string) =>
  text.normalize() === other.normalize() || (/[\u0370-\u04ff]/.test(text) && /^[ -~]*$/.test(other));

/** Without running the value's own code, as a preview does. */
function sizeText(value: object): string | undefined {
  if (Array.isArray(value)) return counted(value.length, 'item');
  if (isPlainObject(value)) return counted(Object.keys(value).length, 'key');
  const bytes = bytesOf(value);
  if (bytes !== undefined) return counted(bytes, 'byte');
  // A subclass that stores nothing may keep its contents elsewhere.
  const [entries, items] = [readAs(Map, 'size', value), readAs(Set, 'size', value)] as (number | undefined)[];
  return entries ? counted(entries, 'entry') : items ? counted(items, 'item') : undefined;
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
