// Flattens a failed outcome into the issues that users read.
import type { Issue } from '../clause/issue-types.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, Message } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { MAX_ISSUES } from '../interpreter/run.js';
import { typeName } from '../values/preview.js';
import { PublicIssue, ReportedIssue } from './json.js';
import { shortPath } from './paths.js';
import type { Place, Report } from './report.js';
import { complaint, expectedText } from './wording.js';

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
    return parts.map((branch) =>
      nesting < MAX_BRANCH_NESTING && branchIssuesLeft > 0
        ? collect(branch, { ...place, name: undefined, message: undefined }, nesting + 1, [])
        : [],
    );
  }

  return collect(report.outcome, report.top, 0, []);
}

function issueOf(report: Report, outcome: Outcome, place: Place, branches: Issue['branches']): Issue {
  const { clause, fault } = outcome;
  const at = report.at(place);
  const isHidden = report.hides(place);
  const expected = expectedText(report, outcome, place);
  const issue = (report.options.isPublic ? new PublicIssue() : new ReportedIssue()) as unknown as {
    -readonly [K in keyof Issue]: Issue[K];
  };
  issue.code = fault!;
  issue.path = place.path;
  issue.at = at;
  issue.clause = clause;
  issue.value = isHidden ? undefined : place.value;
  issue.expected = expected;
  issue.received = typeName(place.value);
  issue.message = `${complaint(report, outcome, place, expected)} ( ${fault === 'limit' ? shortPath(at) : at} )`;
  if (place.isKey) issue.isKey = true;
  if (branches) issue.branches = branches;
  // A rule's constants can equal the secret, as in `notIn`, so loggers are kept out of the clause.
  if (isHidden || (report.secretTree && holdsSecret(clause))) {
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
