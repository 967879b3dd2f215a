// What predicates and schemas have said during one async check, so that going over the value again asks nothing twice.
import { isAsyncFunction } from '../values/functions.js';
import { isObject, isPlainObject, isThenable } from '../values/identity.js';
import { Table } from '../values/maps.js';
import { Snapshots } from '../values/snapshots.js';
import type { Context } from './evaluate.js';
import { PENDING } from './outcome.js';
import { Readings } from './readings.js';

/** One call of a predicate or schema. */
export interface Question {
  state: 'open' | 'answered' | 'thrown';
  answer: unknown;
  /** Set if the answer came as a promise, and resolves once it is known. */
  settled?: Promise<void>;
}

/**
 * The questions to one predicate about one value. A promise answers for every place where the value stands. Any other
 * answer is for one place, as in a synchronous check, since a predicate may use up a token.
 */
interface History {
  readonly questions: Question[];
  /** The pass that last read them, and how many it has read. */
  pass: number;
  read: number;
}

/** Calls a user's `predicate`, or another library's schema. */
export type Ask<P> = (predicate: P, value: unknown, context: Context) => unknown;

export class Answers {
  /** The question at which the last pass stopped. */
  awaited: Question | undefined;
  /** How many promises have not settled. */
  openCount = 0;
  /** Hears of each promise that settles. */
  onAnswer: ((question: Question) => void) | undefined;

  readonly #signal: AbortSignal | undefined;
  #pass = 0;
  /** Predicate, value and answer in turn. Most checks meet no promise, and keep only this. */
  #early: unknown[] | undefined = [];
  #aboutPrimitives: Table<History> | undefined;
  #aboutObjects: Table<History> | undefined;
  /** The predicates that have answered with a promise. */
  #slow: Set<object> | undefined;
  #snapshots: Snapshots | undefined;
  #readings: Readings | undefined;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  get readings(): Readings {
    return (this.#readings ??= new Readings());
  }

  get snapshots(): Snapshots {
    return (this.#snapshots ??= new Snapshots());
  }

  startPass(): void {
    this.#pass++;
    this.awaited = undefined;
  }

  /** What `predicate` says of `value`, or `PENDING`, which ends the pass. */
  to<P extends object>(context: Context, predicate: P, value: unknown, ask: Ask<P>): unknown {
    // The verdict is known, and no look-up is worth making only to say whether there are more issues.
    const { isFull } = context;
    if (isFull && (isAsyncFunction(predicate) || this.#slow?.has(predicate))) return stop(context);

    let question: Question;
    if (this.#early) {
      const answer = this.#ask(context, predicate, value, ask);
      if (!isThenable(answer)) {
        this.#early.push(predicate, value, answer);
        return answer;
      }
      this.#fileEarlyAnswers(this.#early);
      question = this.#next(predicate, value, () => answer);
    } else question = this.#next(predicate, value, () => this.#ask(context, predicate, value, ask));

    if (question.state === 'answered') return question.answer;
    if (question.state === 'thrown') throw question.answer;
    if (!isFull) {
      this.awaited = question;
      context.halted = true;
    }
    return stop(context);
  }

  #ask<P>(context: Context, predicate: P, value: unknown, ask: Ask<P>): unknown {
    if (this.#signal?.aborted) throw this.#signal.reason;
    return ask(predicate, value, context);
  }

  #fileEarlyAnswers(early: readonly unknown[]): void {
    this.#early = undefined;
    for (const collection of this.readings.recordings.keys()) this.#watch(collection);
    for (let i = 0; i < early.length; i += 3) {
      this.#next(early[i] as object, early[i + 1], () => early[i + 2]);
    }
  }

  /** The question that this pass has come to, which is asked now if no earlier pass got so far. */
  #next(predicate: object, value: unknown, ask: () => unknown): Question {
    const table = isObject(value)
      ? (this.#aboutObjects ??= new Table())
      : (this.#aboutPrimitives ??= new Table());
    const history =
      table.get(predicate, value) ??
      table.set(predicate, value, { questions: [], pass: this.#pass, read: 0 });
    if (history.pass !== this.#pass) Object.assign(history, { pass: this.#pass, read: 0 });
    if (history.read === history.questions.length) {
      history.questions.push(this.#questionFrom(ask));
      this.snapshots.add(value);
    }
    const question = history.questions[history.read]!;
    if (question.settled) (this.#slow ??= new Set()).add(predicate);
    else history.read++;
    return question;
  }

  #questionFrom(ask: () => unknown): Question {
    let answer: unknown;
    try {
      answer = ask();
      if (!isThenable(answer)) return { state: 'answered', answer };
    } catch (error) {
      return { state: 'thrown', answer: error };
    }
    const question: Question = { state: 'open', answer: undefined };
    const arrive = (state: Question['state']) => (late: unknown) => {
      question.state = state;
      question.answer = late;
      this.openCount--;
      this.onAnswer?.(question);
    };
    question.settled = Promise.resolve(answer).then(arrive('answered'), arrive('thrown'));
    this.openCount++;
    return question;
  }

  /** The same items in every pass. */
  itemsOf(collection: unknown, source: Iterable<unknown>): Iterable<unknown> {
    if (Array.isArray(collection)) return source;
    if (!this.#early) this.#watch(collection);
    return this.readings.itemsOf(collection, source);
  }

  /** A Map or Set is not read again, so a change to it must be noticed. An iterable literal may change by being read. */
  #watch(collection: unknown): void {
    if (!isPlainObject(collection)) this.snapshots.add(collection);
  }

  /** What was said of an object no longer holds once anything in it has changed. Returns whether that was so. */
  forgetIfChanged(): boolean {
    if (!this.#snapshots?.haveChanged()) return false;
    this.close();
    this.#aboutObjects = this.#snapshots = this.#readings = undefined;
    return true;
  }

  close(): void {
    this.#readings?.close();
  }
}

function stop(context: Context): unknown {
  context.wanted = 0;
  return PENDING;
}
