// An async check. A pass is an ordinary run, which stops at the first promise. A scout then gathers the answers, and
// another pass reads them. The pass that meets no open question gives the outcome, of the value as it then is.
import { keepingFrame } from '../errors/stacks.js';
import { admits } from '../kinds/gate.js';
import { Flag, type Node } from '../plan/node.js';
import { Answers } from './answers.js';
import type { Invocation } from './calls.js';
import { Context } from './evaluate.js';
import { KEEPS_CHANGING } from './limits.js';
import { Detail, refuse, type Result } from './outcome.js';
import { failuresFor, findFailure, runIn } from './run.js';
import { Scout } from './scout.js';

export interface WaitOptions {
  readonly maxIssues?: number | undefined;
  /** How many promises may be open at once. */
  readonly concurrency?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

const DEFAULTS: WaitOptions = {};
const CONCURRENCY = 16;
/** A value that stands still needs one round of questions. Each change needs another. */
const MOST_ROUNDS = 8;

/** `findFailure` for a caller that can wait. It gives a `Waiting` only if a predicate or schema gives a promise. */
export function findFailureOrWait(
  node: Node,
  value: unknown,
  options = DEFAULTS,
  invocation?: Invocation,
): Result | Waiting {
  if (options.signal?.aborted) throw options.signal.reason;
  if (!(node.flags & Flag.CallsOut) || admits(node, value)) {
    return findFailure(node, value, options.maxIssues, invocation);
  }
  const check = new Waiting(node, value, options, invocation);
  const result = check.pass();
  return check.answers.awaited ? check : result;
}

/** Gives what `conclude` makes of the check or, if that had to wait, a promise of it. */
export const onceChecked = <T>(check: Result | Waiting, conclude: Conclude<T>): T | Promise<T> =>
  check instanceof Waiting ? check.finish(conclude) : conclude(check);

/** After a wait it is given `entry`, which is then the outermost of our frames on the stack. */
type Conclude<T> = (failure: Result, entry?: object) => T;

/** A check that may wait, and is handed to the caller once it must. */
export class Waiting {
  readonly answers: Answers;
  #rounds = 0;
  #scout: Scout | undefined;

  constructor(
    readonly node: Node,
    readonly value: unknown,
    readonly options: WaitOptions,
    readonly invocation: Invocation | undefined,
  ) {
    this.answers = new Answers(options.signal);
  }

  pass(): Result {
    const { answers } = this;
    const context = new Context(Detail.Failures, failuresFor(this.options.maxIssues));
    context.invocation = this.invocation;
    context.answers = answers;
    answers.startPass();
    try {
      return runIn(context, this.node, this.value);
    } finally {
      if (!answers.awaited) answers.close();
    }
  }

  /** Calls `conclude` straight after the last pass, so that nothing can change the value in between. */
  finish<T>(conclude: Conclude<T>): Promise<T> {
    const { node, value, options, answers } = this;
    const resume = (): T | Promise<T> => {
      if (options.signal?.aborted) {
        answers.close();
        throw options.signal.reason;
      }
      // In a cyclic value the scout can miss a question, which then takes a round that is no sign of a change.
      if (answers.forgetIfChanged() || this.#scout!.hasWaited) this.#rounds++;
      let result = this.pass();
      if (answers.awaited) {
        if (this.#rounds < MOST_ROUNDS) return this.#gatherAnswers().then(resume);
        answers.close();
        result = refuse(new Context(Detail.Failures, 1), node.clause, value, 'limit', KEEPS_CHANGING);
      }
      return keepingFrame(conclude(result, resume));
    };
    return this.#gatherAnswers().then(resume);
  }

  /** Resolves once the next pass is due, or the signal has aborted. */
  #gatherAnswers(): Promise<void> {
    const { node, value, options, invocation, answers } = this;
    const { maxIssues, concurrency = CONCURRENCY, signal } = options;
    const awaited = answers.awaited!;
    const scout = (this.#scout = new Scout(answers, concurrency, invocation));
    return new Promise((resolve) => {
      function end(): void {
        scout.stop();
        signal?.removeEventListener('abort', end);
        resolve();
      }
      if (signal?.aborted) return end();
      signal?.addEventListener('abort', end);
      scout.start(node, value, failuresFor(maxIssues), () => {
        void awaited.settled!.then(end);
      });
    });
  }
}
