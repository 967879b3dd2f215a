// `check`, `assert` and their async forms, which rules and signatures share.
import { DefinitionError } from '../errors/classes.js';
import { readOptions, type Option } from '../errors/options.js';
import { startStackAt } from '../errors/stacks.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Result } from '../interpreter/outcome.js';
import { findFailure } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import type { Node } from '../plan/node.js';
import { errorFor, failedCheck } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { isObject } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { needs } from './mistakes.js';

const COUNT: Option<number> = [
  (value): value is number => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  'a whole number above 0',
];

const SIGNAL: Option<AbortSignal> = [
  (value): value is AbortSignal => isObject(value) && typeof value.addEventListener === 'function',
  'an AbortSignal',
];
const WAITING = { concurrency: COUNT, signal: SIGNAL };

/** Arguments without a call. They are copied, since an error keeps them. */
export function invocationOf(node: Node, args: unknown, step: string): Invocation | undefined {
  if (node.clause.kind !== 'signature') return undefined;
  if (!Array.isArray(args) && Object.prototype.toString.call(args) !== '[object Arguments]') {
    throw needs(step, 'an array of arguments for a signature', args);
  }
  return { self: undefined, args: Array.from(args as unknown[]) };
}

const reportOf = (node: Node, failure: NonNullable<Result>, label?: string) =>
  new Report(node, failure, { kind: node.clause.kind === 'signature' ? 'call' : 'value', label });

const resultOf = (node: Node, value: unknown, failure: Result, limit: number | undefined) =>
  failure ? failedCheck(reportOf(node, failure), limit) : ({ ok: true, value } as const);

export function check(node: Node, value: unknown, options: unknown) {
  const limit =
    options === undefined ? options : readOptions('check', options, { maxIssues: COUNT }).maxIssues;
  const invocation = invocationOf(node, value, 'check');
  return resultOf(node, value, findFailure(node, invocation?.args ?? value, limit, invocation), limit);
}

export async function checkAsync(node: Node, value: unknown, given: unknown) {
  const options = readOptions('checkAsync', given, { maxIssues: COUNT, ...WAITING });
  const invocation = invocationOf(node, value, 'checkAsync');
  const conclude = (failure: Result) => resultOf(node, value, failure, options.maxIssues);
  const failure = findFailureOrWait(node, invocation?.args ?? value, options, invocation);
  return failure instanceof Waiting ? failure.finish(conclude) : conclude(failure);
}

function checkLabel(step: string, label: unknown): asserts label is string | undefined {
  if (label === undefined || typeof label === 'string') return;
  throw new DefinitionError('option', `${step}() needs its label to be a string, not ${valueText(label)}`);
}

/** `entry` is the method that the user called. Bun finds its frame by name, so this one has another. */
export function enforce(node: Node, value: unknown, entry: object, label?: unknown): void {
  checkLabel('assert', label);
  const invocation = invocationOf(node, value, 'assert');
  const failure = findFailure(node, invocation?.args ?? value, undefined, invocation);
  if (failure) throw startStackAt(entry, errorFor(reportOf(node, failure, label)));
}

export async function assertAsync(
  node: Node,
  value: unknown,
  label: unknown,
  given: unknown,
): Promise<unknown> {
  checkLabel('assertAsync', label);
  const options = readOptions('assertAsync', given, WAITING);
  const invocation = invocationOf(node, value, 'assertAsync');
  const errorOf = (failure: Result) => failure && errorFor(reportOf(node, failure, label));
  const failure = findFailureOrWait(node, invocation?.args ?? value, options, invocation);
  // Awaited in either case, so that the stack starts at the caller's `await`.
  const error = await (failure instanceof Waiting
    ? failure.finish(errorOf)
    : Promise.resolve(errorOf(failure)));
  if (error) throw startStackAt(assertAsync, error);
  return value;
}
