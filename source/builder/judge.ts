// What rules and signatures share: a tree, and the methods that judge a value by it.
import { describeClause } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { INSPECT } from '../errors/logging.js';
import { type Option, readOptions } from '../errors/options.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Outcome, Result } from '../interpreter/outcome.js';
import { findFailure, takes } from '../interpreter/run.js';
import { findFailureOrWait, onceChecked, type Waiting, type WaitOptions } from '../interpreter/waiting.js';
import { lower } from '../plan/lower.js';
import { Flag, type Node } from '../plan/node.js';
import type { EntryWording } from '../report/messages.js';
import { errorFor, failedCheck, refuseAt } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { noteMethodOf } from '../report/secret-holders.js';
import { isObject } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { noteIfDev, warnIfDev } from './development.js';
import { needs } from './mistakes.js';
import type { Rule } from './types/rule.js';

const COUNT: Option<number> = [
  (value): value is number => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  'a whole number above 0',
];

const SIGNAL: Option<AbortSignal> = [
  (value): value is AbortSignal => isObject(value) && typeof value.addEventListener === 'function',
  'an AbortSignal',
];
const LIMIT = { maxIssues: COUNT };
const WAITING = { concurrency: COUNT, signal: SIGNAL };

/** Arguments without a call. They are copied, since an error keeps them. */
export function invocationOf(node: Node, args: unknown, step: string): Invocation | undefined {
  if (node.clause.kind !== 'signature') return undefined;
  if (!Array.isArray(args) && Object.prototype.toString.call(args) !== '[object Arguments]') {
    throw needs(step, 'an array of arguments for a signature', args);
  }
  return { self: undefined, args: Array.from(args as unknown[]) };
}

/** A rule's label, or a signature's function or that function's name. */
type Source = string | ((...args: never) => unknown) | undefined;

export class Judge<C extends Clause = Clause> {
  readonly #tree: C;
  readonly #wording: EntryWording | undefined;
  #node: Node | undefined;
  #test: ((value: unknown) => boolean) | undefined;

  constructor(tree: C, wording: EntryWording | undefined) {
    this.#tree = tree;
    this.#wording = wording;
    noteIfDev(this, wording);
  }

  /** Its clause, which need not be frozen yet. These are static, so that users do not see them on a rule. */
  static treeOf<C extends Clause>(judge: Judge<C>): C {
    return judge.#tree;
  }

  static wordingOf(judge: Judge): EntryWording | undefined {
    return judge.#wording;
  }

  static nodeOf(judge: Judge): Node {
    return (judge.#node ??= lower(judge.#tree));
  }

  get clause(): C {
    return sealed(this.#tree);
  }

  /** A getter, so that `test` works detached and a rule that is only built upon never pays for it. */
  get test(): (value: unknown) => boolean {
    return this.#test ?? this.#makeTest();
  }

  #makeTest() {
    const node = this.#nodeForVerdict();
    // V8 puts a function that is assigned straight to a property in its old space, and the whole rule would follow.
    const ofValue = (value: unknown) => takes(node, value);
    return (this.#test = this.#tree.kind === 'signature' ? testOfCall(node) : ofValue);
  }

  check(value: unknown, options?: unknown): ReturnType<Rule['check']> {
    const { maxIssues } = readOptions('check', options, LIMIT);
    const node = this.#nodeForVerdict();
    const invocation = invocationOf(node, value, 'check');
    return this.#resultOf(
      value,
      findFailure(node, invocation?.args ?? value, maxIssues, invocation),
      maxIssues,
    );
  }

  async checkAsync(value: unknown, given?: unknown): ReturnType<Rule['checkAsync']> {
    const options = readOptions('checkAsync', given, { ...LIMIT, ...WAITING });
    const check = this.#startCheck('checkAsync', value, options);
    return onceChecked(check, (failure) => this.#resultOf(value, failure, options.maxIssues));
  }

  // oxlint-disable unbound-method -- these only mark a frame of the stack
  assert(value: unknown, label?: unknown): unknown {
    const source = this.#sourceFrom('assert', label);
    const node = this.#nodeForVerdict();
    const invocation = invocationOf(node, value, 'assert');
    // A constructor that checks its own arguments tells its class's methods of its secrets.
    if (node.flags & Flag.HoldsSecret && typeof source === 'function' && isObject(source.prototype)) {
      noteMethodOf(source.prototype, node.clause as Call);
    }
    const failure = findFailure(node, invocation?.args ?? value, undefined, invocation);
    if (failure) refuseAt(Judge.prototype.assert, errorFor(this.#reportOf(failure, source)), this.#wording);
    return value;
  }

  async assertAsync(value: unknown, label?: unknown, options?: unknown): Promise<unknown> {
    const source = this.#sourceFrom('assertAsync', label);
    const check = this.#startCheck('assertAsync', value, readOptions('assertAsync', options, WAITING));
    // Awaited in either case, so that the stack starts at the caller's `await`.
    const error = await onceChecked(check, (failure) => failure && errorFor(this.#reportOf(failure, source)));
    if (error) refuseAt(Judge.prototype.assertAsync, error, this.#wording);
    return value;
  }

  toString(): string {
    return describeClause(this.clause);
  }

  [INSPECT](): string {
    return this.toString();
  }

  #nodeForVerdict(): Node {
    warnIfDev(this.#wording);
    return Judge.nodeOf(this);
  }

  #startCheck(step: string, value: unknown, options: WaitOptions): Result | Waiting {
    const node = this.#nodeForVerdict();
    const invocation = invocationOf(node, value, step);
    return findFailureOrWait(node, invocation?.args ?? value, options, invocation);
  }

  #resultOf(value: unknown, failure: Result, maxIssues: number | undefined) {
    return failure ? failedCheck(this.#reportOf(failure), maxIssues) : ({ ok: true, value } as const);
  }

  #reportOf(failure: Outcome, source?: Source): Report {
    const [node, wording] = [Judge.nodeOf(this), this.#wording];
    if (node.clause.kind !== 'signature') {
      return new Report(node, failure, { kind: 'value', wording, label: source as string | undefined });
    }
    const names =
      typeof source === 'function' ? namesOfFunction(source) : { functionName: source, spokenName: source };
    return new Report(node, failure, { kind: 'call', wording, ...names });
  }

  #sourceFrom(step: string, given: unknown): Source {
    if (given === undefined || typeof given === 'string') return given;
    // `lists.map(signature.assert.bind(signature))` passes an index.
    if (this.#tree.kind === 'signature') return typeof given === 'function' ? (given as Source) : undefined;
    throw new DefinitionError('option', `${step}() needs its label to be a string, not ${valueText(given)}`);
  }
}

const testOfCall = (node: Node) => (args: unknown) => {
  const invocation = invocationOf(node, args, 'test')!;
  return takes(node, invocation.args, invocation);
};
