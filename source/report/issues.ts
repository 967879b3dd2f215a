// Writes each fault as the issue that users read.
import type { Issue } from '../clause/issue-types.js';
import { firstMessage } from '../clause/labels.js';
import { holdsSecret } from '../clause/secrets.js';
import { takesTypeOf } from '../clause/wrong-type.js';
import { sentenceIn } from '../errors/logging.js';
import type { Outcome } from '../interpreter/outcome.js';
import { MAX_ISSUES } from '../interpreter/run.js';
import { clip, ifReadable, typeName } from '../values/preview.js';
import { complaint, expectedText } from '../words/classic.js';
import { shortPath } from '../words/paths.js';
import type { Place } from '../words/place.js';
import { LONGEST_REASON } from '../words/reason.js';
import { besideField, eitherOf, reasonFor, sentenceOf, withSubject } from '../words/sentence.js';
import { changeSubject, isChange, subjectOf } from '../words/subject.js';
import { suggestionFor } from '../words/suggestions.js';
import { faultsOf, type Fault } from './faults.js';
import { PublicIssue, ReportedIssue } from './json.js';
import { messagesIn } from './messages.js';
import type { Report } from './report.js';

type Draft = ReportedIssue & { -readonly [K in keyof Issue]: Issue[K] };

export const issuesOf = (report: Report, maxIssues = MAX_ISSUES): Issue[] =>
  faultsOf(report, maxIssues).map((fault) => issueOf(report, fault));

function issueOf(report: Report, fault: Fault): Issue {
  const issue = drafted(report, fault);
  const { outcome, place, meant } = fault;
  const own = ownMessage(outcome, place);
  const others = meant?.map((other) => drafted(report, other));
  if (others?.length) ReportedIssue.say(issue, eitherOf(others.map((other) => sentenceIn(undefined, other))));

  const { kind, wording, functionName, spokenName } = report.options;
  const messages = messagesIn(wording);
  // A model sees no field, so it is told the key with an author's message too.
  if ((own !== undefined && !wording?.toolHint) || messages === 'classic') return issue;
  // A form shows its message beside the field, which needs no subject.
  if (kind !== 'standard' || wording?.toolHint) issue.message = sentenceIn(spokenName, issue);
  else {
    issue.message = others?.length
      ? eitherOf(others.map((other) => besideField(issue, other)))
      : issue.reason;
  }
  if (messages !== 'plain' && own === undefined) {
    issue.message = String(messages(issue, { functionName }) ?? issue.message);
  }
  return issue;
}

/** An issue with its classic message, or its rule's own. */
function drafted(report: Report, { outcome, place, branches }: Fault): Draft {
  const { clause, fault } = outcome;
  const at = report.at(place);
  const isHidden = report.hides(place);
  const preview = report.preview(place);
  const expected = expectedText(report, outcome, place);
  const suggestion = ifReadable(() => suggestionFor(outcome, place, isHidden));
  const ofBranches = branches?.map((faults) => faults.map((one) => issueOf(report, one)));
  const isWrongType = hasWrongType(outcome, place, ofBranches);

  const issue = new (report.options.kind === 'standard' ? PublicIssue : ReportedIssue)(place.rule) as Draft;
  issue.code = fault!;
  issue.path = report.pathOf(place);
  issue.at = at;
  issue.clause = clause;
  issue.value = isHidden ? undefined : place.value;
  issue.expected = expected;
  issue.received = typeName(place.value);
  issue.message = `${complaint(outcome, place, expected, preview)} ( ${fault === 'limit' ? shortPath(at) : at} )`;
  issue.subject =
    isChange(clause) && !clause.path?.length ? changeSubject(report) : subjectOf(report, place, at);
  issue.reason = reasonFor(report, outcome, place, isWrongType);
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
  if (own === undefined) {
    ReportedIssue.say(issue, sentenceOf(report, outcome, place, issue, isHidden ? undefined : preview));
  } else {
    issue.message = typeof own === 'string' ? own : String(own(issue));
    issue.reason = clip(issue.message, LONGEST_REASON);
    ReportedIssue.say(issue, withSubject(issue));
  }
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
  (fault === 'missing' || fault === 'exactOptional' || 'predicate' in clause
    ? firstMessage(clause)
    : undefined) ?? place.message;
