// Flattens a failed outcome into the issues that users read.
import type { Issue } from '../clause/issue-types.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, Message } from '../clause/types.js';
import { typeName } from '../values/preview.js';
import { PublicIssue, ReportedIssue } from './json.js';
import type { Finding, Outcome } from '../interpreter/outcome.js';
import { shortPath } from './paths.js';
import { placeOfPart, rootPlace, Viewer, type Origin, type Place } from './places.js';
import { complaint, expectedText } from './wording.js';

// Unions inside unions can describe exponentially many failures, so `branches` are cut off at these.
const MAX_BRANCH_ISSUES = 1000;
const MAX_BRANCH_NESTING = 8;

interface Report {
  readonly viewer: Viewer;
  readonly maxIssues: number;
  readonly mayHoldSecret: boolean;
  readonly isPublic: boolean;
  branchIssuesLeft: number;
}

export function issuesOf(finding: Finding, origin: Origin): Issue[] {
  const { outcome, maxIssues, mayHoldSecret } = finding;
  const report = {
    viewer: new Viewer(finding, origin),
    maxIssues,
    mayHoldSecret,
    isPublic: origin.isPublic === true,
    branchIssuesLeft: MAX_BRANCH_ISSUES,
  };
  return collect(outcome, rootPlace(finding), report, 0, []);
}

function collect(outcome: Outcome, place: Place, report: Report, nesting: number, issues: Issue[]): Issue[] {
  // Single causes are followed in a loop, so the stack grows only where a value has several faults.
  while (!outcome.fault && (outcome.cause || outcome.parts.length === 1)) {
    const only = outcome.cause ?? outcome.parts[0]!;
    place = placeOfPart(place, outcome, only);
    outcome = only;
  }
  if (outcome.fault) {
    if (nesting > 0) report.branchIssuesLeft--;
    issues.push(issueOf(outcome, place, report, nesting));
    return issues;
  }
  for (const part of outcome.parts) {
    if (issues.length >= report.maxIssues || (nesting > 0 && report.branchIssuesLeft <= 0)) break;
    if (!part.passed) collect(part, placeOfPart(place, outcome, part), report, nesting, issues);
  }
  return issues;
}

function issueOf(outcome: Outcome, place: Place, report: Report, nesting: number): Issue {
  const { clause, fault } = outcome;
  const view = report.viewer.view(place);
  const expected = expectedText(outcome, place, view);
  const issue = (report.isPublic ? new PublicIssue() : new ReportedIssue()) as unknown as {
    -readonly [K in keyof Issue]: Issue[K];
  };
  issue.code = fault!;
  issue.path = view.path;
  issue.at = view.at;
  issue.clause = clause;
  issue.value = view.hidden ? undefined : place.value;
  issue.expected = expected;
  issue.received = typeName(place.value);
  issue.message = `${complaint(outcome, place, view, expected)} ( ${fault === 'limit' ? shortPath(view.at) : view.at} )`;
  if (place.isKey) issue.isKey = true;
  if (fault === 'or') {
    issue.branches = outcome.parts.map((branch) =>
      nesting < MAX_BRANCH_NESTING && report.branchIssuesLeft > 0
        ? collect(branch, { ...place, name: undefined, message: undefined }, report, nesting + 1, [])
        : [],
    );
  }
  // A rule's constants can equal the secret, as in `notIn`, so loggers are kept out of the clause.
  if (view.hidden || (report.mayHoldSecret && holdsSecret(clause))) {
    Object.defineProperty(issue, 'clause', { get: () => clause, enumerable: false });
  }

  const message = (fault === 'missing' ? firstMessage(clause) : undefined) ?? place.message;
  if (message !== undefined) issue.message = typeof message === 'string' ? message : String(message(issue));
  return issue;
}

/** A missing value would have failed its chain's first step, so it takes that step's message. */
function firstMessage(clause: Clause): Message | undefined {
  if (clause.kind === 'and') return firstMessage(clause.clauses[0]!);
  if (clause.kind === 'label') return firstMessage(clause.clause) ?? clause.message;
  return clause.kind === 'nullable' || clause.kind === 'secret' ? firstMessage(clause.clause) : undefined;
}
