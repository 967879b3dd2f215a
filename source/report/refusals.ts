// What a failed check gives back: a result with issues, or an error.
import type { Issue } from '../clause/issue-types.js';
import { covered, type Call } from '../clause/signatures.js';
import { ArgumentCountError, ArgumentError, ReturnValueError, ValidationError } from '../errors/classes.js';
import { withoutStack } from '../errors/stacks.js';
import { explained } from './explanation.js';
import { issuesOf } from './issues.js';
import type { Report } from './report.js';

export function failedCheck(report: Report, maxIssues: number | undefined) {
  const issues = issuesOf(report, maxIssues);
  const truncated = report.outcome.cut && !issues.some(({ code }) => code === 'limit');
  return { ok: false, issues, truncated } as const;
}

/**
 * An error that has no stack yet. Whoever throws it calls `startStackAt`, since each frame between that call and the
 * user's adds to its cost.
 */
export function errorFor(report: Report): ValidationError {
  const issues = issuesOf(report);
  const error = withoutStack(() => errorOf(report, issues));
  return explained(error, report);
}

function errorOf({ options, outcome }: Report, issues: readonly Issue[]): ValidationError {
  const { kind, functionName } = options;
  if (kind === 'result' || issues[0]!.code === 'ensures') return new ReturnValueError(issues, functionName);
  if (kind !== 'call') return new ValidationError(issues);
  const ofArguments = issues.filter(({ path }) => path[0] === 'arg' && path.length === 2);
  const miscounted = ofArguments.filter(({ code }) => code === 'missing' || code === 'unexpected').at(-1);
  if (!miscounted) return new ArgumentError(issues, functionName);
  const { code, path, clause } = miscounted;
  const expected = code === 'missing' ? Number(path[1]) + 1 : covered(clause as Call);
  return new ArgumentCountError(issues, functionName, expected, (outcome.value as unknown[]).length);
}
