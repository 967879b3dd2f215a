// An issue as a plain sentence: `age must be an integer, got the string "8"`.
import type { Issue } from '../clause/issue-types.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause } from '../clause/types.js';
import { KEEPS_CHANGING } from '../interpreter/limits.js';
import type { Outcome } from '../interpreter/outcome.js';
import { readAs } from '../values/built-ins.js';
import { bytesOf } from '../values/contents.js';
import { counted, withArticle } from '../values/grammar.js';
import { isObject, isPlainObject } from '../values/identity.js';
import { clip, ifReadable, nameOf, quote } from '../values/preview.js';
import { codePoints } from '../values/text.js';
import { formsText } from './calls.js';
import { hintFor, isArgument, isPromise } from './hints.js';
import { shortPath } from './paths.js';
import type { Place, ReportView } from './place.js';
import { LONGEST_REASON, reasonOf } from './reason.js';
import { checkName } from './steps.js';
import { subjectOf } from './subject.js';

const LONGEST_SUBJECT = 160;
const LONGEST_PREVIEW = 80;
/** A reader sees how long a shorter string is. */
const COUNTED_AT_A_GLANCE = 10;

const isTheKey = ({ isKey, holder }: Place) => isKey && !holder!.isKey;

/** An item that `unique` refused, not a value that is no list. */
const isRepeat = (clause: Clause, { within }: Place) => clause.kind === 'unique' && within?.clause === clause;

export function reasonFor({ clause, fault, note }: Outcome, place: Place): string {
  if (fault === 'missing') return 'is required';
  if (fault === 'unexpected') return 'is not allowed';
  if (fault === 'limit' && note === KEEPS_CHANGING) return 'must not keep changing during the check';
  if (fault === 'limit') return `is ${clause.kind === 'regex' ? 'too long' : 'nested too deeply'} to check`;
  if ('predicate' in clause && (clause.kind !== 'is' || clause.path?.length)) {
    return `must pass ${checkName(clause.name)}`;
  }
  if (isRepeat(clause, place)) return 'must not repeat an earlier item';
  if (fault === 'or' && clause.kind === 'signature') return `must be ${formsText(clause.overloads!)}`;
  const reason = reasonOf(place.rule, place.isSecret);
  return isTheKey(place) && reason.startsWith('must')
    ? clip(`is not allowed: each key ${reason}`, LONGEST_REASON)
    : reason;
}

export const shortSubject = ({ subject }: Pick<Issue, 'subject'>): string =>
  subject.length > LONGEST_SUBJECT ? shortPath(subject) : subject;

/** `preview` is that of the value, unless it is hidden. */
export function sentenceOf(
  report: ReportView,
  outcome: Outcome,
  place: Place,
  issue: Issue,
  preview: string | undefined,
): string {
  const { code, suggestion, branches } = issue;
  const hint =
    suggestion === undefined
      ? (ifReadable(() => hintFor(outcome, place, preview === undefined)) ??
        report.schemaMessage(outcome, place) ??
        (branches && deeperFault(issue, branches)))
      : `did you mean ${quote(suggestion)}?`;
  let text = `${shortSubject(issue)} ${issue.reason}`;
  if (code === 'missing') text += whyMissing(report, outcome, place);
  else if (code === 'unexpected' ? isArgument(place) : code !== 'limit' && !isOwnStep(place)) {
    const got = ifReadable(() => gotText(report, outcome, place, issue, preview));
    if (got !== undefined) text += `, got ${got}`;
  }
  return hint === undefined ? text : `${text}: ${hint}`;
}

/** A key that the subject already shows. */
const isOwnStep = ({ isKey, value, path }: Place) =>
  isKey && (value === path.at(-1) || (typeof value === 'number' && String(value) === path.at(-1)));

function whyMissing(report: ReportView, { clause }: Outcome, place: Place): string {
  const holder = place.holder!;
  if (ifReadable(() => isPromise(holder.value))) {
    return `, but ${shortSubject({ subject: subjectOf(report, holder) })} is a promise`;
  }
  const wanted = reasonOf(clause, place.isSecret);
  const saysMore = wanted.startsWith('must') && !/^must not be (?:null or )?undefined$/.test(wanted);
  return saysMore ? `, and ${wanted}` : '';
}

/** A union's own words name no fault inside a value that has the right keys, so the first such is added. */
function deeperFault({ path, clause }: Issue, branches: NonNullable<Issue['branches']>): string | undefined {
  if (clause.kind === 'signature') return undefined;
  const isNear = (issues: readonly Issue[]) =>
    issues.length > 0 &&
    issues.every((issue) => issue.path.length > path.length && !['missing', 'eq', 'in'].includes(issue.code));
  const [first] = branches.find(isNear) ?? [];
  return first && `${shortSubject(first)} ${first.reason}`;
}

function gotText(
  report: ReportView,
  { fault }: Outcome,
  place: Place,
  { received }: Issue,
  preview: string | undefined,
) {
  const { value, rule } = place;
  const hasWrongType = !mayTakeType(rule, typeof value);
  if (isPromise(value)) return 'a promise';
  if (report.options.kind === 'call' && !place.holder) {
    return preview && `(${clip(preview.slice(1).replace(/]$/, ''), LONGEST_PREVIEW)})`;
  }
  if (preview === undefined) {
    return value === undefined || value === null
      ? received
      : hasWrongType
        ? withArticle(received)
        : undefined;
  }
  const shown =
    typeof value === 'string' && preview.length > LONGEST_PREVIEW
      ? `${clip(preview, LONGEST_PREVIEW - 1)}"`
      : clip(preview, LONGEST_PREVIEW);
  if (typeof value === 'string') {
    if (hasWrongType) return `the string ${shown}`;
    const isCounted = fault === 'lenBetween' && value.length > COUNTED_AT_A_GLANCE;
    return isCounted ? `${shown} (${counted(codePoints(value), 'character')})` : shown;
  }
  if (typeof value === 'function') return nameOf(value) ? `the function ${nameOf(value)}` : 'a function';
  if (!isObject(value)) return shown;
  if (report.options.kind === 'standard') return withArticle(received);
  return (
    ((fault === 'lenBetween' || (fault === 'tuple' && Array.isArray(value))) && sizeText(value)) || shown
  );
}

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
