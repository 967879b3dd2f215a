// Writes each fault as the issue that users read.
import { isPredicate } from '../clause/children.js';
import { docOf, firstMessage } from '../clause/labels.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Issue } from '../clause/types.js';
import { takesTypeOf } from '../clause/ways.js';
import { sentenceIn } from '../errors/logging.js';
import type { Outcome } from '../interpreter/outcome.js';
import { MAX_ISSUES } from '../interpreter/run.js';
import { isObject } from '../values/identity.js';
import { clip, ifReadable, typeName } from '../values/preview.js';
import { complaint, expectedText } from '../words/classic.js';
import { shortPath } from '../words/paths.js';
import type { Place } from '../words/place.js';
import { LONGEST_REASON } from '../words/reason.js';
import { eitherOf, reasonFor, sentenceOf, withSubject } from '../words/sentence.js';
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
  const others = fault.meant?.map((other) => drafted(report, other, messages === 'classic'));
  if (others?.length) {
    ReportedIssue.say(issue, eitherOf(others.map((other) => saidFor(issue, other, report))));
  }

  // A model sees no field, so it is told the key with an author's message too.
  const isOwn = ownMessage(fault.outcome, fault.place) !== undefined;
  if (messages === 'classic' || (isOwn && report.reader !== 'model')) return issue;
  issue.message = sentenceIn(kind === 'standard' ? undefined : spokenName, issue);
  if (messages !== 'plain' && !isOwn) {
    issue.message = String(messages(issue, { functionName }) ?? issue.message);
  }
  return issue;
}

/** The sentence of `other`, for `issue`. A form shows it at the field of `issue`, so it must say if it is of another. */
function saidFor(issue: Issue, other: Issue, { reader }: Report): string {
  const reason = sentenceIn(undefined, other);
  const isElsewhere = reader === 'visitor' && other.at !== issue.at;
  return isElsewhere ? withSubject({ subject: other.subject.replace(/^value\./, ''), reason }) : reason;
}

/** An issue with its rule's own message or, if that `isClassic`, the classic one. */
function drafted(report: Report, { outcome, place, branches }: Fault, isClassic: boolean): Draft {
  const { clause, fault } = outcome;
  const at = report.at(place);
  const isHidden = report.hides(place);
  const expected = expectedText(report, outcome, place);
  const suggestion = ifReadable(() => suggestionFor(outcome, place, isHidden));
  const ofBranches = branches?.map((faults) => faults.map((one) => issueOf(report, one)));
  const isWrongType = hasWrongType(outcome, place, ofBranches);
  const reason = reasonFor(report, outcome, place, isWrongType);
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
    isChange(clause) && !clause.path?.length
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

  // Under classic messages the sentence may never be read. It is written at once if waiting would keep a secret.
  const sentence = () => sentenceOf(report, outcome, place, issue, reason);
  ReportedIssue.say(issue, report.secrecy || isObject(place.value) ? sentence() : sentence);
  const own = ownMessage(outcome, place);
  if (own === undefined) return issue;

  if (typeof own === 'function' && !isClassic) issue.message = sentenceIn(report.options.spokenName, issue);
  issue.message = typeof own === 'string' ? own : String(own(issue));
  issue.reason = clip(issue.message, LONGEST_REASON);
  ReportedIssue.say(issue, report.reader === 'visitor' ? issue.reason : withSubject(issue));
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
