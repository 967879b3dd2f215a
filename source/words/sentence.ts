// An issue as a plain sentence: a subject, a reason, what came, and a hint.
//
//   age | must be an integer | , got the string "8"
//   unit | must be "c" or "f" | , got "C" | : did you mean "c"?

import { isPredicate } from '../clause/children.js';
import { docOf, hasReason } from '../clause/labels.js';
import type { Shape } from '../clause/shapes.js';
import { type Call, withNullAsAbsent } from '../clause/signatures.js';
import type { Clause, Issue } from '../clause/types.js';
import { anyOfWays, isNil, mayTake, only, takesTypeOf, waysOf } from '../clause/ways.js';
import { KEEPS_CHANGING } from '../interpreter/limits.js';
import { gotPastType } from '../interpreter/logic.js';
import { causeOf, type Outcome } from '../interpreter/outcome.js';
import { isGiven, isKeyClause, type KeyClause } from '../kinds/keys.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { readField } from '../values/fields.js';
import { infinitive, keysText } from '../values/grammar.js';
import { type Dictionary, isInstance, isNilValue, isObject, isPrimitive } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached } from '../values/maps.js';
import { clip, escaped, ifReadable, oneLine } from '../values/preview.js';
import { formsText } from './calls.js';
import { isSureToPass } from './constants.js';
import { changeText, gotText, isUnparsed, showingInvisibles, typeWords } from './got.js';
import { hintFor, isArgument } from './hints.js';
import { takesNothing, whyImpossible } from './impossible.js';
import { shortPath } from './paths.js';
import type { Failure, Place } from './place.js';
import { type Circumstances, isCondition, LONGEST_REASON, reasonOf } from './reason.js';
import { checkName, conditionOf, nounsOf } from './steps.js';
import { argumentsText, isChange, subjectOf } from './subject.js';

const LONGEST_SUBJECT = 160;

export interface Reason {
  readonly text: string;
  /** Whether it has said all there is to say of the value. */
  readonly isComplete?: boolean;
  /** Whether it is a sentence of its own, such as `Too short`, and so cannot go on from a subject. */
  readonly standsAlone?: boolean;
}

const VERB = /^(?:must|is|has|can|should|may|needs|does|was)(?:not|n't)?\b/;

/** An author's words, or another library's. */
export const inOthersWords = (text: string): Reason => ({
  text: clip(text, LONGEST_REASON),
  standsAlone: !VERB.test(text),
});

const complete = (text: string): Reason => ({ text: clip(text, LONGEST_REASON), isComplete: true });

export function failedSteps(outcome: Outcome): Outcome[] {
  if (hasReason(outcome.clause)) return [outcome];
  if (outcome.fault === 'or') return outcome.parts.flatMap(failedSteps);
  const cause = causeOf(outcome);
  if (!cause) return [outcome];
  return cause.steps.length > 0 ? [] : failedSteps(cause);
}

const circumstancesOf = ({ report, place, isWrongType }: Failure, name = place.name): Circumstances => ({
  reader: report.reader,
  isSecret: place.isSecret,
  isGiven: place.within?.clause.kind === 'shape' || place.within?.clause.kind === 'signature',
  isNameSaid: name !== undefined && name === lastOf(place.path),
  isWrongType,
});

/** Whether a rule has one way to pass, other than by `null` or `undefined`. */
const isOneWay = cached(
  (rule: Clause) => waysOf(rule, hasReason).filter((steps) => !isNil(steps)).length <= 1,
);

/** The step whose author's words say what is wrong, if there is one. */
function wordedStep({ place, steps, isWrongType }: Failure): Clause | undefined {
  // In a union, a predicate that was reached belongs to the branch that was meant.
  const step =
    place.worded ??
    steps.find(({ clause }) => hasReason(clause) && (steps.length === 1 || isPredicate(clause)))?.clause;
  // `is too low` is not what is wrong with `"20"`.
  const isOfContent = step && isLeaf(step) && kindOf(step).refines(step).length > 0;
  return isWrongType && isOfContent && !step.reason!.startsWith('must be ') ? undefined : step;
}

export function reasonFor(failure: Failure): Reason {
  const { outcome, place, isWrongType } = failure;
  const { clause, fault, note, value } = outcome;
  if (fault === 'missing') return { text: 'is required' };
  if (fault === 'unexpected') return { text: 'is not allowed', isComplete: !isArgument(place) };
  if (fault === 'limit') {
    if (note === KEEPS_CHANGING) return complete('must not keep changing during the check');
    return complete(`is ${clause.kind === 'regex' ? 'too long' : 'nested too deeply'} to check`);
  }

  // A repeat, or a predicate with a path, is put on a part whose own rule does not have it.
  const isRepeat = clause.kind === 'unique' && place.within?.clause === clause;
  const isPlaced = isPredicate(clause) && (clause.kind !== 'is' || !!clause.path);
  const worded = wordedStep(failure);
  if (worded && (isRepeat || isPlaced || isOneWay(place.rule) || !worded.reason!.startsWith('must '))) {
    return inOthersWords(escaped(worded.reason!));
  }
  if (isRepeat) return { text: `must not ${clause.by ? 'count as a repeat of' : 'repeat'} an earlier item` };
  if (isPlaced) return { text: `must pass ${checkName(clause.name)}` };
  if (fault === 'or' && clause.kind === 'signature') {
    return { text: `must be ${formsText(clause.overloads!)}` };
  }

  const conflict = whyImpossible(place.rule);
  if (conflict) return complete(`is refused by a rule that can take nothing: ${conflict}`);
  const isOfKeys = isKeyClause(clause) && !isWrongType && isOneWay(place.rule);
  const ofKeys = isOfKeys && ifReadable(() => keysReason(clause, value as Dictionary));
  return ofKeys ? complete(ofKeys) : (foreignReason(failure) ?? { text: chainReason(failure, worded) });
}

/** What the value's whole chain asks. */
function chainReason(failure: Failure, worded: Clause | undefined): string {
  const { place, steps, isWrongType } = failure;
  const { rule, member, doc } = place;
  const isAtFault = (step: Outcome) =>
    step.clause.kind === 'not' ||
    (!isWrongType && (gotPastType(step) || hasReason(step.clause) || isCondition(step.clause)));
  const failed = worded ? [worded] : steps.filter(isAtFault).map(({ clause }) => clause);
  let text = reasonOf(
    member && !isWrongType ? withItsType(member, place) : rule,
    circumstancesOf(failure),
    failed,
  );

  // A predicate or a pattern tells a reader little, so its author's description is added.
  const isObscure = doc && !worded && failed.some(({ kind }) => kind === 'is' || kind === 'regex');
  if (isObscure && (isOneWay(rule) || doc === docOf(rule))) {
    text = clip(`${text} (${clip(oneLine(doc), 90)})`, Math.max(LONGEST_REASON, text.length));
  }
  const isTheKey = place.isKey && !place.holder!.isKey && !takesNothing(rule);
  return isTheKey ? clip(`is not allowed: each key ${text}`, LONGEST_REASON) : text;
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

/** Other libraries' own messages, if there are any, and then the rule's other ways to pass. */
function foreignReason(failure: Failure): Reason | undefined {
  const { report, place, steps } = failure;
  if (!steps.some(({ clause }) => clause.kind === 'schema')) return undefined;
  const messages = steps.flatMap((step) => report.schemaMessage(step, place) ?? []);
  const ways = waysOf(place.rule).filter((way) => only(way, 'schema').length === 0);
  const own = ways.every(isNil) ? [] : [`it ${reasonOf(anyOfWays(ways), circumstancesOf(failure))}`];
  return messages.length > 0 ? inOthersWords(eitherOf([...messages, ...own])) : undefined;
}

export const eitherOf = (texts: readonly string[]): string => [...new Set(texts)].join('; or ');

const shortSubject = (subject: string) =>
  showingInvisibles(subject.length > LONGEST_SUBJECT ? shortPath(subject) : subject);

const isWholeCall = ({ report, place }: Failure) => report.options.kind === 'call' && !place.holder;

export function withSubject(failure: Failure, subject: string, { text, standsAlone }: Reason): string {
  if (!standsAlone) return `${shortSubject(subject)} ${text}`;
  const isNeedless =
    (isWholeCall(failure) && !failure.report.options.callback) || text.startsWith(`${subject} `);
  return isNeedless ? text : `${shortSubject(subject)}: ${text}`;
}

/** What stands beside a form's field: no subject, and nothing of the value. */
export function formTextOf(failure: Failure, issue: Issue): string {
  const { value, reason, code, isWrongType } = issue;
  if (isWrongType && isUnparsed(value, failure.place.rule)) return `${reason} (it came as a string)`;
  const hint = isPrimitive(value) && !isNilValue(value) && code !== 'unexpected' && hintFor(failure, issue);
  return hint ? `${reason}: ${hint}` : reason;
}

export function sentenceOf(failure: Failure, issue: Issue, reason: Reason): string {
  let text = withSubject(failure, issue.subject, reason);
  if (issue.code === 'missing') text += whyMissing(failure);
  else if (!reason.isComplete && !isOwnStep(failure.place)) {
    const got = ifReadable(() => whatCame(failure, issue));
    if (got) {
      text += reason.standsAlone ? ` (got ${showingInvisibles(got)})` : `, got ${showingInvisibles(got)}`;
    }
  }
  const hint = hintFor(failure, issue);
  return hint ? `${text}: ${showingInvisibles(hint)}` : text;
}

function whatCame(failure: Failure, issue: Issue): string | undefined {
  const { report, place, isWrongType } = failure;
  const { clause } = failure.outcome;
  if (isChange(clause)) {
    const { before, after } = report.options.changes!.get(clause)!;
    if (isObject(before) && before === after) return 'the same object twice, so have the probe give a copy';
    // Nothing says which part of a secret the probe may have read.
    return report.secrecy ? undefined : changeText(before, after);
  }
  const isHidden = report.hides(place);
  if (isWholeCall(failure)) {
    const args = place.value as unknown[];
    return isHidden || (args.length === 0 && clause.kind === 'requires')
      ? undefined
      : argumentsText(report, args);
  }
  if (!isHidden) return gotText(failure, issue);
  // A reason that names a type has said what a value of the right one is.
  const isUnsaid = isWrongType || clause.kind === 'ensures' || mayTake(place.rule, 'symbol');
  return isUnsaid || isNilValue(place.value) ? typeWords(place.value) : undefined;
}

/** A key that the subject already shows. */
const isOwnStep = ({ isKey, value, path }: Place) =>
  isKey && (value === lastOf(path) || (typeof value === 'number' && String(value) === lastOf(path)));

function whyMissing(failure: Failure): string {
  const { holder, within } = failure.place;
  const { clause } = failure.outcome;
  if (ifReadable(() => isInstance(holder!.value, Promise))) {
    return `, but ${shortSubject(subjectOf(failure.report, holder!))} is a promise`;
  }
  const isOpaque = waysOf(clause).every((steps) =>
    steps.every(({ kind }) => kind === 'schema' || kind === 'not'),
  );
  if (isOpaque || takesNothing(clause)) return '';
  const refusesNull = (within!.clause as Shape | Call).nullish && !isArgument(failure.place);
  const circumstances = circumstancesOf(failure, clause.kind === 'label' ? clause.name : undefined);
  return `, and ${reasonOf(refusesNull ? withNullAsAbsent(clause, true) : clause, circumstances)}`;
}
