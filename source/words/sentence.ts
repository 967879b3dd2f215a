// An issue as a plain sentence: a subject, a reason, what came, and a hint.
//
//   age | must be an integer | , got the string "8"
//   unit | must be "c" or "f" | , got "C" | : did you mean "c"?

import { isPredicate } from '../clause/children.js';
import { docOf, hasReason } from '../clause/labels.js';
import { withNullAsAbsent } from '../clause/signatures.js';
import type { Clause, ClauseOf, Issue } from '../clause/types.js';
import { isNil, mayTake, only, takesTypeOf, waysOf } from '../clause/ways.js';
import { KEEPS_CHANGING } from '../interpreter/limits.js';
import { gotPastType } from '../interpreter/logic.js';
import { causeOf, type Outcome, outcomeOf } from '../interpreter/outcome.js';
import { isGiven, isKeyClause, type KeyClause } from '../kinds/keys.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { readField } from '../values/fields.js';
import { infinitive, keysText } from '../values/grammar.js';
import { type Dictionary, isInstance, isNilValue, isObject } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached } from '../values/maps.js';
import { clip, escaped, ifReadable, oneLine, quote } from '../values/preview.js';
import { formsText } from './calls.js';
import { isSureToPass } from './constants.js';
import { changeText, gotText, isUnparsed, showingInvisibles, typeWords } from './got.js';
import { hintFor, isArgument } from './hints.js';
import { takesNothing, whyImpossible } from './impossible.js';
import { shortPath } from './paths.js';
import type { Place, ReportView } from './place.js';
import { type Circumstances, isCondition, LONGEST_REASON, reasonOf } from './reason.js';
import { checkName, conditionOf, nounsOf } from './steps.js';
import { argumentsText, isChange, subjectOf } from './subject.js';

const LONGEST_SUBJECT = 160;

export interface Reason {
  readonly text: string;
  /** Whether it has said all there is to say of the value. */
  readonly isComplete?: boolean;
}

/** The steps that refused the value itself: this one or, in a union, that of each branch. */
export function failedSteps(outcome: Outcome): Outcome[] {
  if (hasReason(outcome.clause)) return [outcome];
  if (outcome.fault === 'or') return outcome.parts.flatMap(failedSteps);
  const cause = causeOf(outcome);
  if (!cause) return [outcome];
  return cause.steps.length > 0 ? [] : failedSteps(cause);
}

const circumstancesAt = ({ reader }: ReportView, place: Place, isWrongType: boolean): Circumstances => ({
  reader,
  isSecret: place.isSecret,
  isGiven: place.within?.clause.kind === 'shape' || place.within?.clause.kind === 'signature',
  isNameSaid: place.name !== undefined && place.name === lastOf(place.path),
  isWrongType,
});

/** Whether a rule has one way to pass, other than by `null` or `undefined`. */
const isOneWay = cached(
  (rule: Clause) => waysOf(rule, hasReason).filter((steps) => !isNil(steps)).length <= 1,
);

/** The step whose author's words say what is wrong, if there is one. */
function wordedStep(place: Place, failures: readonly Outcome[], isWrongType: boolean): Clause | undefined {
  const steps = failures.map(({ clause }) => clause);
  // In a union, a predicate that was reached belongs to the branch that was meant.
  const step = place.worded ?? (steps.length === 1 ? steps : steps.filter(isPredicate)).find(hasReason);
  // `is too low` is not what is wrong with `"20"`.
  const isOfContent = step && isLeaf(step) && kindOf(step).refines(step).length > 0;
  return isWrongType && isOfContent && !step.reason!.startsWith('must be ') ? undefined : step;
}

export function reasonFor(report: ReportView, outcome: Outcome, place: Place, isWrongType: boolean): Reason {
  const { clause, fault, note, value } = outcome;
  if (fault === 'missing') return { text: 'is required' };
  if (fault === 'unexpected') return { text: 'is not allowed', isComplete: !isArgument(place) };
  if (fault === 'limit') {
    const text = `is ${clause.kind === 'regex' ? 'too long' : 'nested too deeply'} to check`;
    return {
      text: note === KEEPS_CHANGING ? 'must not keep changing during the check' : text,
      isComplete: true,
    };
  }

  // A predicate with a path, or a repeat, is put on a part that has no rule of its own for it.
  const isPlaced =
    clause.kind === 'unique'
      ? place.within?.clause === clause
      : isPredicate(clause) && (clause.kind !== 'is' || !!clause.path);
  const failures = failedSteps(outcome);
  const worded = wordedStep(place, failures, isWrongType);
  if (worded && (isPlaced || isOneWay(place.rule) || !worded.reason!.startsWith('must '))) {
    return { text: clip(escaped(worded.reason!), LONGEST_REASON) };
  }
  if (isPlaced) {
    return {
      text: isPredicate(clause)
        ? `must pass ${checkName(clause.name)}`
        : `must not ${(clause as ClauseOf<'unique'>).by ? 'count as a repeat of' : 'repeat'} an earlier item`,
    };
  }
  if (fault === 'or' && clause.kind === 'signature') {
    return { text: `must be ${formsText(clause.overloads!)}` };
  }
  const conflict = whyImpossible(place.rule);
  if (conflict) {
    return {
      text: clip(`is refused by a rule that can take nothing: ${conflict}`, LONGEST_REASON),
      isComplete: true,
    };
  }
  const ofKeys =
    isKeyClause(clause) &&
    !isWrongType &&
    isOneWay(place.rule) &&
    ifReadable(() => keysReason(clause, value as Dictionary));
  if (ofKeys) return { text: clip(ofKeys, LONGEST_REASON), isComplete: true };

  const circumstances = circumstancesAt(report, place, isWrongType);
  const foreign = failures.flatMap((failure) => report.schemaMessage(failure, place) ?? []);
  if (foreign.length > 0) return { text: foreignReason(foreign, place.rule, circumstances) };

  const isAtFault = (step: Clause) =>
    step.kind === 'not' ||
    (!isWrongType &&
      (hasReason(step) || gotPastType(outcomeOf(step, value, step.kind)) || isCondition(step)));
  const failed = worded ? [worded] : failures.map((failure) => failure.clause).filter(isAtFault);
  let text = reasonOf(
    place.member && !isWrongType ? withItsType(place.member, place) : place.rule,
    circumstances,
    failed,
  );
  // A predicate or a pattern tells a reader little, so its author's description is added.
  if (
    place.doc &&
    failed.some(({ kind }) => kind === 'is' || kind === 'regex') &&
    !worded &&
    (isOneWay(place.rule) || place.doc === docOf(place.rule))
  ) {
    text = clip(`${text} (${clip(oneLine(place.doc), 90)})`, Math.max(LONGEST_REASON, text.length));
  }
  const isTheKey = place.isKey && !place.holder!.isKey && !takesNothing(place.rule);
  return { text: isTheKey ? clip(`is not allowed: each key ${text}`, LONGEST_REASON) : text };
}

/** One rule of an `all`, after the type that its chain has given the value. */
function withItsType(member: Clause, { rule, value }: Place): Clause {
  const steps = waysOf(rule).find((way) => takesTypeOf(way, value)) ?? [];
  const types = steps.filter(
    (step) => isLeaf(step) && nounsOf([step])[0] && kindOf(step).refines(step).length === 0,
  );
  return { kind: 'and', clauses: [...types, member] };
}

/** Which keys conflict, or are missing. */
function keysReason(clause: KeyClause, value: Dictionary): string {
  const keys: readonly PropertyKey[] = clause.keys;
  const given = keys.filter((key) =>
    isGiven(typeof key === 'string' ? readField(value, key) : value[key], clause),
  );
  const lacking = keys.filter((key) => !given.includes(key));
  const wanted = `must ${infinitive(conditionOf(clause, false)!)}`;
  if (given.length === 0) return `${wanted}, but ${keys.length > 1 ? 'has none' : 'lacks it'}`;
  // Where all of them together would pass, the fault is in those that are missing.
  const wantsMore = isSureToPass(clause, Object.fromEntries(keys.map((key) => [key, true])));
  if (wantsMore) return `${wanted}, but lacks ${keysText(lacking)}`;
  return `${wanted}, but has ${lacking.length === 0 && keys.length === 2 ? 'both' : keysText(given)}`;
}

/** Other libraries' own messages, and then the rule's other ways to pass. */
function foreignReason(messages: readonly string[], rule: Clause, circumstances: Circumstances): string {
  const ways = waysOf(rule).filter((steps) => only(steps, 'schema').length === 0);
  const others: Clause = { kind: 'or', clauses: ways.map((clauses) => ({ kind: 'and', clauses })) };
  const own = ways.every(isNil) ? [] : [`it ${reasonOf(others, circumstances)}`];
  return clip(eitherOf([...messages, ...own]), LONGEST_REASON);
}

export const eitherOf = (texts: readonly string[]): string => [...new Set(texts)].join('; or ');

const shortSubject = (subject: string) => (subject.length > LONGEST_SUBJECT ? shortPath(subject) : subject);

/** An author's or another library's words may be a sentence of their own, such as `Too short`. */
const continuesSubject = (reason: string) =>
  /^(?:must|is|has|can|should|may|needs|does|was)(?:not|n't)?\b/.test(reason);

export function withSubject({ subject, reason }: Pick<Issue, 'subject' | 'reason'>): string {
  if (continuesSubject(reason)) return `${shortSubject(subject)} ${reason}`;
  const isSaid = subject === 'the call' || subject === 'arguments' || reason.startsWith(`${subject} `);
  return isSaid ? reason : `${shortSubject(subject)}: ${reason}`;
}

/** The whole sentence or, for a form, what stands beside its field: no subject, and nothing of the value. */
export function sentenceOf(
  report: ReportView,
  outcome: Outcome,
  place: Place,
  issue: Issue,
  reason: Reason,
): string {
  const failed = failedSteps(outcome).map(({ clause }) => clause);
  const hint =
    issue.suggestion === undefined
      ? ifReadable(
          () => report.options.wording?.toolHint?.(place) ?? hintFor(report, outcome, place, issue, failed),
        )
      : `did you mean ${quote(issue.suggestion)}?`;

  let text = report.reader === 'visitor' ? issue.reason : withSubject(issue);
  if (report.reader === 'visitor') {
    const { value } = issue;
    if (issue.isWrongType && isUnparsed(value, place.rule)) {
      text += ', but came as a string';
    }
    return hint === undefined || isObject(value) || isNilValue(value) || issue.code === 'unexpected'
      ? text
      : `${text}: ${hint}`;
  }
  if (issue.code === 'missing') text += whyMissing(report, outcome, place);
  else if (!reason.isComplete && !isOwnStep(place)) {
    const got = ifReadable(() => whatCame(report, outcome, place, issue, failed));
    if (got !== undefined) text += continuesSubject(issue.reason) ? `, got ${got}` : ` (got ${got})`;
  }
  return showingInvisibles(hint === undefined ? text : `${text}: ${hint}`);
}

function whatCame(
  report: ReportView,
  { clause }: Outcome,
  place: Place,
  issue: Issue,
  failed: readonly Clause[],
): string | undefined {
  const { value, holder, rule } = place;
  if (isChange(clause)) {
    const { before, after } = report.options.changes!.get(clause)!;
    if (isObject(before) && before === after) return 'the same object twice, so have the probe give a copy';
    // Nothing says which part of a secret the probe may have read.
    return report.secrecy ? undefined : changeText(before, after);
  }
  const isHidden = report.hides(place);
  if (report.options.kind === 'call' && !holder) {
    const args = value as unknown[];
    return isHidden || (args.length === 0 && clause.kind === 'requires')
      ? undefined
      : argumentsText(report, args);
  }
  if (!isHidden) return gotText(report, place, issue, failed);
  // A reason that names a type has said what a value of the right one is.
  const isUnsaid = issue.isWrongType || issue.code === 'ensures' || mayTake(rule, 'symbol');
  return isUnsaid || isNilValue(value) ? typeWords(value) : undefined;
}

/** A key that the subject already shows. */
const isOwnStep = ({ isKey, value, path }: Place) =>
  isKey && (value === lastOf(path) || (typeof value === 'number' && String(value) === lastOf(path)));

function whyMissing(report: ReportView, { clause }: Outcome, place: Place): string {
  const holder = place.holder!;
  if (ifReadable(() => isInstance(holder.value, Promise))) {
    return `, but ${shortSubject(subjectOf(report, holder))} is a promise`;
  }
  const isOpaque = waysOf(clause).every((steps) =>
    steps.every((step) => step.kind === 'schema' || step.kind === 'not'),
  );
  if (isOpaque || takesNothing(clause)) return '';
  const name = clause.kind === 'label' ? clause.name : undefined;
  const rule = place.value === null ? withNullAsAbsent(clause, true) : clause;
  return `, and ${reasonOf(rule, circumstancesAt(report, { ...place, name }, true))}`;
}
