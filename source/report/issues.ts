// Writes each fault as the issue that users read.
import { isPredicate } from '../clause/children.js';
import { docOf, firstMessage } from '../clause/labels.js';
import { holdsSecret } from '../clause/secrets.js';
import type { ClauseOf, Issue } from '../clause/types.js';
import { takesTypeOf } from '../clause/ways.js';
import { sentenceIn } from '../errors/logging.js';
import type { Outcome } from '../interpreter/outcome.js';
import { MAX_ISSUES } from '../interpreter/run.js';
import { isObject } from '../values/identity.js';
import { ifReadable, typeName } from '../values/preview.js';
import { complaint, expectedText } from '../words/classic.js';
import { shortPath } from '../words/paths.js';
import type { Place } from '../words/place.js';
import {
  eitherOf,
  failedSteps,
  formTextOf,
  inOthersWords,
  reasonFor,
  sentenceOf,
  withSubject,
} from '../words/sentence.js';
import { changeSubject, isChange, subjectOf } from '../words/subject.js';
import { suggestionFor } from '../words/suggestions.js';
import { type Fault, faultsOf } from './faults.js';
import { PublicIssue, ReportedIssue } from './json.js';
import { messagesIn } from './messages.js';
import type { Report } from './report.js';

type Draft = ReportedIssue & { -readonly [K in keyof Issue]: Issue[K] };

export const issuesOf = (report: Report, maxIssues = MAX_ISSUES): Issue[] =>
  faultsOf(report, maxIssues).map((fault) => issueOf(report, fault));

function issueOf(report: Report, fault: Fault): Issue {
  const { kind, wording, functionName, spokenName } = report.options;
  const messages = messagesIn(wording);
  const issue = drafted(report, fault, messages === 'classic');
  const others = fault.meant?.map((other) => drafted(report, other, messages === 'classic', issue.at));
  if (others?.length) ReportedIssue.say(issue, eitherOf(others.map((other) => sentenceIn(undefined, other))));

  // A model sees no field, so it is told the key with an author's message too.
  const isOwn = ownMessage(fault.outcome, fault.place) !== undefined;
  if (messages === 'classic' || (isOwn && report.reader !== 'model')) return issue;
  issue.message = sentenceIn(kind === 'standard' ? undefined : spokenName, issue);
  if (messages !== 'plain' && !isOwn) {
    issue.message = String(messages(issue, { functionName }) ?? issue.message);
  }
  return issue;
}

/** An issue with its rule's own message or, if that `isClassic`, the classic one. Its sentence will be `shownAt` a place. */
function drafted(
  report: Report,
  { outcome, place, branches }: Fault,
  isClassic: boolean,
  shownAt?: string,
): Draft {
  const { clause, fault } = outcome;
  const at = report.at(place);
  const isHidden = report.hides(place);
  const expected = expectedText(report, outcome, place);
  const suggestion = ifReadable(() => suggestionFor(outcome, place, isHidden));
  const ofBranches = branches?.map((faults) => faults.map((one) => issueOf(report, one)));
  const isWrongType = hasWrongType(outcome, place, ofBranches);
  const failure = { report, outcome, place, steps: failedSteps(outcome), isWrongType };
  let reason = reasonFor(failure);
  const doc = place.doc ?? docOf(place.rule);

  const issue = new (report.options.kind === 'standard' ? PublicIssue : ReportedIssue)(place.rule) as Draft;
  issue.code = fault!;
  issue.path = report.pathOf(place);
  issue.at = at;
  issue.clause = clause;
  issue.value = isHidden ? undefined : place.value;
  issue.expected = expected;
  issue.received = typeName(place.value);
  issue.message = isClassic
    ? `${complaint(outcome, place, expected, report.preview(place))} ( ${fault === 'limit' ? shortPath(at) : at} )`
    : '';
  issue.subject =
    isChange(clause) && !(clause as ClauseOf<'ensures'>).path?.length
      ? changeSubject(report)
      : subjectOf(report, place, at, fault === 'requires');
  issue.reason = reason.text;
  if (doc !== undefined) issue.doc = doc;
  if (suggestion !== undefined) issue.suggestion = suggestion;
  if (place.isKey) issue.isKey = true;
  if (isWrongType) issue.isWrongType = true;
  if (ofBranches) issue.branches = ofBranches;

  // A rule's constants can equal the secret, as in `notIn`, so loggers are kept out of the clause.
  if (isHidden || (report.secrecy && (holdsSecret(place.rule) || place.rules.some(holdsSecret)))) {
    issue.isSecret = true;
    Object.defineProperty(issue, 'clause', { get: () => clause, enumerable: false });
  }

  const own = ownMessage(outcome, place);
  function sentence(isOwn = false): string {
    if (report.reader !== 'visitor') {
      return isOwn ? withSubject(failure, issue.subject, reason) : sentenceOf(failure, issue, reason);
    }
    const text = isOwn ? reason.text : formTextOf(failure, issue);
    // A form shows it beside one field, so it must say if it is about another.
    const isElsewhere = shownAt !== undefined && shownAt !== at;
    return isElsewhere
      ? withSubject(failure, issue.subject.replace(/^value\./, ''), { ...reason, text })
      : text;
  }
  // Under classic messages the sentence may never be read. It is written at once if waiting would keep a secret.
  ReportedIssue.say(issue, report.secrecy || isObject(place.value) ? sentence() : sentence);
  if (own === undefined) return issue;

  if (typeof own === 'function' && !isClassic) issue.message = sentenceIn(report.options.spokenName, issue);
  issue.message = typeof own === 'string' ? own : String(own(issue));
  reason = inOthersWords(issue.message);
  issue.reason = reason.text;
  ReportedIssue.say(issue, sentence(true));
  return issue;
}

/** Something absent, or one too many, has no right type either. */
function hasWrongType({ clause, fault }: Outcome, place: Place, branches: Issue['branches']): boolean {
  if (fault === 'missing' || fault === 'unexpected' || fault === 'signature') return true;
  if (fault === 'limit' || (fault === 'unique' && place.within?.clause === clause)) return false;
  if (clause.kind === 'signature') return branches?.every(([first]) => first?.isWrongType) ?? false;
  return !takesTypeOf(place.rule, place.value);
}

const ownMessage = ({ clause, fault }: Outcome, place: Place) =>
  (fault === 'missing' || fault === 'exactOptional' || isPredicate(clause)
    ? firstMessage(clause)
    : undefined) ?? place.message;
