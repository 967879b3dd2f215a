// `check`, `assert` and their async forms, which rules and signatures share.
import type { Call } from '../clause/signatures.js';
import { DefinitionError } from '../errors/classes.js';
import { readOptions, type Option } from '../errors/options.js';
import { raise } from '../errors/stacks.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Outcome, Result } from '../interpreter/outcome.js';
import { findFailure } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import { Flag, type Node } from '../plan/node.js';
import type { EntryWording } from '../report/messages.js';
import { errorFor, failedCheck, mapped, startAt } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { noteMethodOf } from '../report/secret-holders.js';
import { isObject } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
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

type Wording = EntryWording | undefined;

/** `source` is a rule's label, or a signature's function or that function's name. */
function reportOf(node: Node, wording: Wording, failure: Outcome, source?: Source): Report {
  if (node.clause.kind !== 'signature') {
    return new Report(node, failure, { kind: 'value', wording, label: source as string | undefined });
  }
  const names =
    typeof source === 'function' ? namesOfFunction(source) : { functionName: source, spokenName: source };
  return new Report(node, failure, { kind: 'call', wording, ...names });
}

const resultOf = (
  node: Node,
  wording: Wording,
  value: unknown,
  failure: Result,
  limit: number | undefined,
) => (failure ? failedCheck(reportOf(node, wording, failure), limit) : ({ ok: true, value } as const));

export function check(node: Node, wording: Wording, value: unknown, options: unknown) {
  const limit =
    options === undefined ? options : readOptions('check', options, { maxIssues: COUNT }).maxIssues;
  const invocation = invocationOf(node, value, 'check');
  return resultOf(
    node,
    wording,
    value,
    findFailure(node, invocation?.args ?? value, limit, invocation),
    limit,
  );
}

export async function checkAsync(node: Node, wording: Wording, value: unknown, given: unknown) {
  const options = readOptions('checkAsync', given, { maxIssues: COUNT, ...WAITING });
  const invocation = invocationOf(node, value, 'checkAsync');
  const conclude = (failure: Result) => resultOf(node, wording, value, failure, options.maxIssues);
  const failure = findFailureOrWait(node, invocation?.args ?? value, options, invocation);
  return failure instanceof Waiting ? failure.finish(conclude) : conclude(failure);
}

type Source = string | ((...args: never) => unknown) | undefined;

function sourceFor(step: string, node: Node, given: unknown): Source {
  if (given === undefined || typeof given === 'string') return given;
  // `lists.map(signature.assert.bind(signature))` passes an index.
  if (node.clause.kind === 'signature') return typeof given === 'function' ? (given as Source) : undefined;
  throw new DefinitionError('option', `${step}() needs its label to be a string, not ${valueText(given)}`);
}

/** `entry` is the method that the user called. Bun finds its frame by name, so this one has another. */
export function enforce(node: Node, wording: Wording, value: unknown, entry: object, given: unknown): void {
  const source = sourceFor('assert', node, given);
  const invocation = invocationOf(node, value, 'assert');
  // A constructor that checks its own arguments tells its class's methods of its secrets.
  if (node.flags & Flag.HoldsSecret && typeof source === 'function' && isObject(source.prototype)) {
    noteMethodOf(source.prototype, node.clause as Call);
  }
  const failure = findFailure(node, invocation?.args ?? value, undefined, invocation);
  if (!failure) return;
  const error = startAt(entry, errorFor(reportOf(node, wording, failure, source)));
  raise(mapped(error, entry, wording));
}

export async function assertAsync(
  node: Node,
  wording: Wording,
  value: unknown,
  label: unknown,
  given: unknown,
): Promise<unknown> {
  const source = sourceFor('assertAsync', node, label);
  const options = readOptions('assertAsync', given, WAITING);
  const invocation = invocationOf(node, value, 'assertAsync');
  const errorOf = (failure: Result) => failure && errorFor(reportOf(node, wording, failure, source));
  const failure = findFailureOrWait(node, invocation?.args ?? value, options, invocation);
  // Awaited in either case, so that the stack starts at the caller's `await`.
  const error = await (failure instanceof Waiting
    ? failure.finish(errorOf)
    : Promise.resolve(errorOf(failure)));
  if (error) raise(mapped(startAt(assertAsync, error), assertAsync, wording));
  return value;
}
