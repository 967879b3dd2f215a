// An issue as a plain sentence: `age must be an integer, got the string "8"`.
import { only, type Steps } from '../clause/alternatives.js';
import type { Issue } from '../clause/issue-types.js';
import type { Clause } from '../clause/types.js';
import { waysOf, wayTakesType } from '../clause/wrong-type.js';
import { KEEPS_CHANGING } from '../interpreter/limits.js';
import { causeOf, type Outcome } from '../interpreter/outcome.js';
import type { KeyClause } from '../kinds/keys.js';
import { readField } from '../values/fields.js';
import { infinitive, keysText } from '../values/grammar.js';
import { isObject, type Dictionary } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { clip, ifReadable, quote, valueText } from '../values/preview.js';
import { formsText } from './calls.js';
import { constantsOf } from './constants.js';
import { gotText, showingInvisibles } from './got.js';
import { hintFor, isArgument, isPromise, truthyHint } from './hints.js';
import { shortPath } from './paths.js';
import type { Place, ReportView } from './place.js';
import { LONGEST_REASON, reasonOf, Slant } from './reason.js';
import { checkName, conditionOf } from './steps.js';
import { isChange, subjectOf } from './subject.js';

const LONGEST_SUBJECT = 160;

const isTheKey = ({ isKey, holder }: Place) => isKey && !holder!.isKey;
/** An item that `unique` refused, not a value that is no list. */
const isRepeat = (clause: Clause, { within }: Place) => clause.kind === 'unique' && within?.clause === clause;

/** The steps that refused the value itself: this one or, in a union, that of each branch. */
function failedSteps(outcome: Outcome): Outcome[] {
  if (outcome.fault === 'or') return outcome.parts.flatMap(failedSteps);
  const cause = causeOf(outcome);
  if (!cause) return [outcome];
  return cause.steps.length > 0 ? [] : failedSteps(cause);
}

/** Every issue asks, so the answer is kept. */
const conditions = new WeakMap<Clause, boolean>();

function isCondition(clause: Clause): boolean {
  let known = conditions.get(clause);
  if (known === undefined) {
    conditions.set(clause, (known = clause.kind === 'not' || conditionOf(clause, true) !== undefined));
  }
  return known;
}

function slantAt({ isSecret, within, name, path }: Place, isWrongType: boolean): Slant {
  const kind = within?.clause.kind;
  return (
    (isSecret ? Slant.Secret : 0) |
    (kind === 'shape' || kind === 'signature' ? Slant.Given : 0) |
    (name !== undefined && name === lastOf(path) ? Slant.NameIsSaid : 0) |
    (isWrongType ? Slant.WrongType : 0)
  );
}

export function reasonFor(report: ReportView, outcome: Outcome, place: Place, isWrongType: boolean): string {
  const { clause, fault, note } = outcome;
  if (fault === 'missing') return 'is required';
  if (fault === 'unexpected') return 'is not allowed';
  if (fault === 'limit' && note === KEEPS_CHANGING) return 'must not keep changing during the check';
  if (fault === 'limit') return `is ${clause.kind === 'regex' ? 'too long' : 'nested too deeply'} to check`;
  if (
    'predicate' in clause &&
    (clause.kind !== 'is' || clause.path?.length || (clause.path && report.options.wording?.toolHint))
  ) {
    return `must pass ${checkName(clause.name)}`;
  }
  if (isRepeat(clause, place)) return 'must not repeat an earlier item';
  if (fault === 'or' && clause.kind === 'signature') return `must be ${formsText(clause.overloads!)}`;
  if (
    'keys' in clause &&
    !isWrongType &&
    waysOf(place.rule).filter((steps) => only(steps, 'in').length === 0).length === 1
  ) {
    const reason = ifReadable(() => keysReason(clause, place.value as Dictionary));
    if (reason) return clip(reason, LONGEST_REASON);
  }

  const failures = failedSteps(outcome);
  const slant = slantAt(place, isWrongType);
  const foreign = failures.flatMap((failure) => report.schemaMessage(failure, place) ?? []);
  if (foreign.length > 0) return foreignReason(foreign, place.rule, slant);
  const failed = isWrongType ? [] : failures.map((failure) => failure.clause).filter(isCondition);
  const reason = reasonOf(
    place.member && !isWrongType ? withItsType(place.member, place) : place.rule,
    slant,
    failed,
  );
  return isTheKey(place) && reason.startsWith('must')
    ? clip(`is not allowed: each key ${reason}`, LONGEST_REASON)
    : reason;
}

/** One rule of an `all`, after the type that its chain has given the value. */
function withItsType(member: Clause, { rule, value }: Place): Clause {
  const steps = waysOf(rule).find((way) => wayTakesType(way, value)) ?? [];
  return { kind: 'and', clauses: [...only(steps, 'typ'), member] };
}

/** Which keys conflict, or are missing. */
function keysReason(clause: KeyClause, value: Dictionary): string {
  const keys: readonly PropertyKey[] = clause.keys;
  const given = keys.filter(
    (key) => (typeof key === 'string' ? readField(value, key) : value[key]) !== undefined,
  );
  const lacking = keys.filter((key) => !given.includes(key));
  const wanted = `must ${infinitive(conditionOf(clause, false)!)}`;
  if (given.length === 0) return keys.length > 1 ? `${wanted}, but has none` : wanted;
  if (clause.kind === 'has' || clause.kind === 'allOrNone') {
    return `${wanted}, but lacks ${keysText(lacking)}`;
  }
  return `${wanted}, but has ${lacking.length === 0 && keys.length === 2 ? 'both' : keysText(given)}`;
}

/** Other libraries' own messages, and then the rule's other ways to pass. */
function foreignReason(messages: readonly string[], rule: Clause, slant: Slant): string {
  const ways = waysOf(rule).filter((steps) => only(steps, 'schema').length === 0);
  const isGiven = (steps: Steps) => constantsOf(steps)?.some((value) => (value ?? null) !== null) ?? true;
  const others: Clause = { kind: 'or', clauses: ways.map((clauses) => ({ kind: 'and', clauses })) };
  const own = ways.some(isGiven) ? [`it ${reasonOf(others, slant)}`] : [];
  return clip(eitherOf([...messages, ...own]), LONGEST_REASON);
}

export const eitherOf = (texts: readonly string[]): string => [...new Set(texts)].join('; or ');

const shortSubject = (subject: string) => (subject.length > LONGEST_SUBJECT ? shortPath(subject) : subject);

/** A reason may be an author's or another library's message, which is a sentence of its own. */
export function withSubject({ subject, reason }: Pick<Issue, 'subject' | 'reason'>): string {
  if (/^(?:must|is) /.test(reason)) return `${shortSubject(subject)} ${reason}`;
  return subject === 'arguments' || reason.startsWith(`${subject} `)
    ? reason
    : `${shortSubject(subject)}: ${reason}`;
}

/** What a form shows at the field of `issue`, when the fault is that of `other`. */
export function besideField(issue: Issue, other: Issue): string {
  if (other.at === issue.at) return other.reason;
  return withSubject({ subject: other.subject.replace(/^value\./, ''), reason: other.reason });
}

/** `preview` is that of the value, unless it is hidden. */
export function sentenceOf(
  report: ReportView,
  outcome: Outcome,
  place: Place,
  issue: Issue,
  preview: string | undefined,
): string {
  const { code, suggestion, reason } = issue;
  if (isChange(outcome.clause)) return showingInvisibles(withSubject(issue) + changeText(report, outcome));
  const failures = failedSteps(outcome);
  const hint =
    suggestion === undefined
      ? ifReadable(
          () => report.options.wording?.toolHint?.(place) ?? hintFor(report, outcome, place, issue, failures),
        )
      : `did you mean ${quote(suggestion)}?`;

  let text = withSubject(issue);
  const saysWhatCame =
    code === 'limit' || isOwnStep(place) || /, but (?:has|lacks) |^is refused by|\breceived /.test(reason);
  if (code === 'missing') text += whyMissing(report, outcome, place);
  else if (code === 'unexpected' ? isArgument(place) : !saysWhatCame) {
    const got = ifReadable(() => gotText(report, failures, place, issue, preview));
    if (got !== undefined) text += /^(?:must|is) /.test(reason) ? `, got ${got}` : ` (got ${got})`;
  }
  return showingInvisibles(hint === undefined ? text : `${text}: ${hint}`);
}

/** What the probe gave. Nothing says which part of a secret it may have read, so near one it is not shown. */
function changeText({ options, secrecy }: ReportView, { clause, note }: Outcome): string {
  if (note) return `: ${truthyHint(note)}`;
  const { before, after } = options.changes!.get(clause)!;
  if (isObject(before) && before === after) {
    return ': the probe gave the same object twice, so have it give a copy';
  }
  return secrecy ? '' : `, got ${clip(valueText(before), 60)} before and ${clip(valueText(after), 60)} after`;
}

/** A key that the subject already shows. */
const isOwnStep = ({ isKey, value, path }: Place) =>
  isKey && (value === lastOf(path) || (typeof value === 'number' && String(value) === lastOf(path)));

function whyMissing(report: ReportView, { clause }: Outcome, place: Place): string {
  const holder = place.holder!;
  if (ifReadable(() => isPromise(holder.value))) {
    return `, but ${shortSubject(subjectOf(report, holder))} is a promise`;
  }
  const name = clause.kind === 'label' ? clause.name : undefined;
  const wanted = reasonOf(clause, slantAt({ ...place, name }, true));
  const saysMore =
    wanted.startsWith('must') && !/^must (?:not be (?:null or )?undefined|be valid)$/.test(wanted);
  return saysMore ? `, and ${wanted}` : '';
}
