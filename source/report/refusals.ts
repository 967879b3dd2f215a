// What a failed check gives back: a result with issues, or an error.
import { type Call, covered } from '../clause/signatures.js';
import type { Issue } from '../clause/types.js';
import {
  ArgumentCountError,
  ArgumentError,
  DefinitionError,
  ReturnValueError,
  ValidationError,
} from '../errors/classes.js';
import { addToStack, raise, startStackAt, withoutStack } from '../errors/stacks.js';
import { isInstance, isObject } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { valueText } from '../values/preview.js';
import { explained } from './explanation.js';
import { issuesOf } from './issues.js';
import { messagesIn, type Wording } from './messages.js';
import type { Report } from './report.js';

export function failedCheck(report: Report, maxIssues: number | undefined) {
  const issues = issuesOf(report, maxIssues);
  return { ok: false, issues, truncated: hasMore(report, issues) } as const;
}

const hasMore = ({ outcome }: Report, issues: readonly Issue[]) =>
  outcome.cut && !issues.some(({ code }) => code === 'limit');

/** An error that has no stack yet. `startAt` gives it one, later: each frame between that call and the user's costs time. */
export function errorFor(report: Report): ValidationError {
  const issues = issuesOf(report);
  const error = withoutStack(() => errorOf(report, issues));
  if (hasMore(report, issues)) {
    const more = `\n… and more: checking stopped at ${issues.length} issues`;
    const isClassic = messagesIn(report.options.wording) === 'classic';
    Object.assign(error, { summary: error.summary + more, message: error.message + (isClassic ? '' : more) });
  }
  return explained(Object.assign(error, { functionName: report.options.functionName }), report);
}

/** Starts the error's stack at the caller of `entry`. */
export function startAt(entry: object, error: ValidationError): ValidationError {
  if (startStackAt(entry, error)) addToStack(error, error.summary);
  return error;
}

/** Throws the error, or what `mapError` makes of it, with its stack at the caller of `entry`. */
export function refuseAt(entry: object, error: ValidationError, { mapError }: Wording = {}): never {
  startAt(entry, error);
  const other: unknown = mapError ? mapError(error) : error;
  if (!isObject(other)) {
    const problem = `mapError must return the error to throw, not ${valueText(other)}`;
    raise(Object.assign(new DefinitionError('option', problem), { cause: error }));
  }
  if (other !== (error as object) && startStackAt(entry, other) && isInstance(other, Error)) {
    addToStack(other as unknown as Error);
  }
  raise(other);
}

function errorOf({ options, outcome, reader }: Report, issues: readonly Issue[]): ValidationError {
  const { kind, spokenName: functionName } = options;
  const isOfResult = kind === 'result' || issues[0]!.code === 'ensures';
  // The caller's own callback gets its arguments from the function, and gives its result to it.
  if (isOfResult !== (options.callback?.isCallers ?? false)) {
    return new ReturnValueError(issues, functionName);
  }
  if (options.callback || (reader === 'model' && functionName)) {
    return new ArgumentError(issues, functionName);
  }
  if (kind !== 'call') return new ValidationError(issues);
  const ofArguments = issues.filter(({ path }) => path[0] === 'arg' && path.length === 2);
  const miscounted = lastOf(ofArguments.filter(({ code }) => code === 'missing' || code === 'unexpected'));
  if (!miscounted) return new ArgumentError(issues, functionName);
  const { code, path, clause } = miscounted;
  const expected = code === 'missing' ? Number(path[1]) + 1 : covered(clause as Call);
  return new ArgumentCountError(issues, functionName, expected, (outcome.value as unknown[]).length);
}
