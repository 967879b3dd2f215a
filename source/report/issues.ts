// Flattens a failed outcome into the issues that users read.
import type { Issue } from '../clause/issue-types.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, Message } from '../clause/types.js';
import { sentenceIn } from '../errors/logging.js';
import type { Outcome } from '../interpreter/outcome.js';
import { MAX_ISSUES } from '../interpreter/run.js';
import { clip, ifReadable, typeName } from '../values/preview.js';
import { complaint, expectedText } from '../words/classic.js';
import { suggestionFor } from '../words/hints.js';
import { shortPath } from '../words/paths.js';
import type { Place } from '../words/place.js';
import { LONGEST_REASON } from '../words/reason.js';
import { reasonFor, sentenceOf, shortSubject } from '../words/sentence.js';
import { subjectOf } from '../words/subject.js';
import { PublicIssue, ReportedIssue } from './json.js';
import { configured } from './messages.js';
import type { Report } from './report.js';

type Draft = ReportedIssue & { -readonly [K in keyof Issue]: Issue[K] };

// Unions inside unions can describe exponentially many failures, so `branches` are cut off at these.
const MAX_BRANCH_ISSUES = 1000;
const MAX_BRANCH_NESTING = 8;

export function issuesOf(report: Report, maxIssues = MAX_ISSUES): Issue[] {
  let branchIssuesLeft = MAX_BRANCH_ISSUES;

  function collect(outcome: Outcome, place: Place, nesting: number, issues: Issue[]): Issue[] {
    // Single causes are followed in a loop, so the stack grows only where a value has several faults.
    while (!outcome.fault && (outcome.cause || outcome.parts.length === 1)) {
      const only = outcome.cause ?? outcome.parts[0]!;
      place = report.placeOf(only, outcome, place);
      outcome = only;
    }
    if (outcome.fault) {
      if (nesting > 0) branchIssuesLeft--;
      const branches = outcome.fault === 'or' ? branchesOf(outcome, place, nesting) : undefined;
      issues.push(issueOf(report, outcome, place, branches));
      return issues;
    }
    for (const part of outcome.parts) {
      if (issues.length >= maxIssues || (nesting > 0 && branchIssuesLeft <= 0)) break;
      if (!part.passed) collect(part, report.placeOf(part, outcome, place), nesting, issues);
    }
    return issues;
  }

  function branchesOf({ parts }: Outcome, place: Place, nesting: number): Issue[][] {
    return parts.map((branch) => {
      if (nesting >= MAX_BRANCH_NESTING || branchIssuesLeft <= 0) return [];
      const unlabelled = { ...place, rule: branch.clause, name: undefined, message: undefined };
      return collect(branch, unlabelled, nesting + 1, []);
    });
  }

  return collect(report.outcome, report.top, 0, []);
}

function issueOf(report: Report, outcome: Outcome, place: Place, branches: Issue['branches']): Issue {
  const { clause, fault } = outcome;
  const at = report.at(place);
  const isHidden = report.hides(place);
  const preview = report.preview(place);
  const expected = expectedText(report, outcome, place);
  const suggestion = ifReadable(() => suggestionFor(outcome, place, isHidden));
  const issue = (report.options.kind === 'standard' ? new PublicIssue() : new ReportedIssue()) as Draft;
  issue.code = fault!;
  issue.path = place.path;
  issue.at = at;
  issue.clause = clause;
  issue.value = isHidden ? undefined : place.value;
  issue.expected = expected;
  issue.received = typeName(place.value);
  issue.message = `${complaint(outcome, place, expected, preview, suggestion)} ( ${fault === 'limit' ? shortPath(at) : at} )`;
  issue.subject = subjectOf(report, place, at);
  issue.reason = reasonFor(outcome, place);
  if (suggestion !== undefined) issue.suggestion = suggestion;
  if (place.isKey) issue.isKey = true;
  if (branches) issue.branches = branches;
  // A rule's constants can equal the secret, as in `notIn`, so loggers are kept out of the clause.
  if (isHidden || (report.secrecy && holdsSecret(clause))) {
    Object.defineProperty(issue, 'clause', { get: () => clause, enumerable: false });
  }

  const own =
    (fault === 'missing' || 'predicate' in clause ? firstMessage(clause) : undefined) ?? place.message;
  if (own === undefined) {
    ReportedIssue.say(issue, sentenceOf(report, outcome, place, issue, isHidden ? undefined : preview));
    reword(issue, report);
  } else {
    issue.message = typeof own === 'string' ? own : String(own(issue));
    issue.reason = clip(issue.message, LONGEST_REASON);
    ReportedIssue.say(issue, `${shortSubject(issue)}: ${issue.reason}`);
  }
  return issue;
}

function reword(issue: Draft, { options }: Report): void {
  const messages = options.messages ?? configured.messages;
  if (messages === 'classic') return;
  // A form shows its message beside the field, which needs no subject.
  issue.message = options.kind === 'standard' ? issue.reason : sentenceIn(options.functionName, issue);
  if (messages !== 'plain') issue.message = String(messages(issue) ?? issue.message);
}

/** A missing value would have failed its chain's first step, so it takes that step's message. */
function firstMessage(clause: Clause): Message | undefined {
  if ('predicate' in clause) return clause.message;
  if (clause.kind === 'and') return firstMessage(clause.clauses[0]!);
  if (clause.kind === 'label') return firstMessage(clause.clause) ?? clause.message;
  return clause.kind === 'nullable' || clause.kind === 'secret' ? firstMessage(clause.clause) : undefined;
}
