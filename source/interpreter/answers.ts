// Lets a synchronous interpreter wait for promises. It makes passes over the value: a pass notes the questions that
// have no answer yet, and the next one starts over once they have. The last pass meets no such question, so its
// outcome is the one that synchronous predicates would have given.
import { isObject, isThenable } from '../values/identity.js';
import type { Context } from './evaluate.js';
import { PENDING } from './outcome.js';

const AT_ONCE = 16;
/** A refusal may settle the whole check, so one is looked at without waiting for the rest, up to this many times. */
const EARLY_PASSES = 32;
const MINUS_ZERO = Symbol();

/** One predicate or schema, on one value. */
interface Question {
  /** Until it has been asked. */
  ask: (() => unknown) | undefined;
  state: 'open' | 'answered' | 'thrown';
  answer: unknown;
  /** How many more issues were wanted when it came up. */
  room: number;
}

type Table<T> = Map<unknown, Map<unknown, T>>;

function rowOf<T>(table: Table<T>, key: unknown): Map<unknown, T> {
  let row = table.get(key);
  if (!row) table.set(key, (row = new Map<unknown, T>()));
  return row;
}

/** The parts that containers have read. A getter may give a new object each time, and would never have its answer. */
export class Parts {
  readonly #read: Table<unknown> = new Map();

  same<T>(holder: unknown, key: PropertyKey, part: T): T {
    const row = rowOf(this.#read, holder);
    if (!row.has(key)) row.set(key, part);
    return row.get(key) as T;
  }
}

export class Answers {
  /** Made at the first promise, so that a check which meets none remembers nothing. */
  #known: Table<Question> | undefined;
  #open: Set<Question> | undefined;
  #answered = 0;
  #inFlight = 0;
  #earlyPasses = 0;
  #wake: (() => void) | undefined;
  parts: Parts | undefined;

  /** Whether the last pass met a question that has no answer. */
  get isWaiting(): boolean {
    return this.#open !== undefined;
  }

  /** What `judge` says of `value`, or `PENDING`. */
  to(context: Context, judge: object, value: unknown, ask: () => unknown): unknown {
    const key = Object.is(value, -0) ? MINUS_ZERO : value;
    let question = this.#known?.get(judge)?.get(key);
    if (!question) {
      question = { ask, state: 'open', answer: undefined, room: context.room };
      if (this.#inFlight < AT_ONCE) this.#ask(question);
      if (question.state === 'open') this.#known ??= new Map();
      if (this.#known) rowOf(this.#known, judge).set(key, question);
    }
    if (question.state === 'thrown') throw question.answer;
    if (question.state === 'answered') return question.answer;
    // A pass runs ahead of the answers by a fixed share. The passes then take linear time together, and a check
    // that stops early has not asked about the whole value.
    if ((this.#open ??= new Set()).add(question).size >= Math.max(AT_ONCE, this.#answered / 2)) {
      context.halted = true;
      context.room = -1;
    }
    return PENDING;
  }

  /** Asks the last pass's questions in their order, and ends when the next pass is due. */
  async wait(): Promise<void> {
    const questions = [...this.#open!];
    this.#open = undefined;
    this.parts ??= new Parts();
    let [asked, refusals] = [0, 0];
    for (const question of questions) {
      while (question.state === 'open') {
        while (this.#inFlight < AT_ONCE && asked < questions.length) this.#ask(questions[asked++]!);
        if (question.state === 'open') await new Promise<void>((wake) => (this.#wake = wake));
      }
      const { state, answer, room } = question;
      const isRefusal = answer !== true && !(isObject(answer) && 'value' in answer && !answer.issues);
      const maySettle = state === 'thrown' || (isRefusal && ++refusals > room);
      if (maySettle && this.#earlyPasses++ < EARLY_PASSES) return;
    }
  }

  #ask(question: Question): void {
    const { ask } = question;
    if (!ask) return;
    question.ask = undefined;
    try {
      const answer = ask();
      if (!isThenable(answer)) return this.#note(question, 'answered', answer);
      const arrive = (state: Question['state']) => (late: unknown) => {
        this.#inFlight--;
        this.#note(question, state, late);
        this.#wake?.();
      };
      Promise.resolve(answer).then(arrive('answered'), arrive('thrown'));
      this.#inFlight++;
    } catch (error) {
      this.#note(question, 'thrown', error);
    }
  }

  #note(question: Question, state: Question['state'], answer: unknown): void {
    question.state = state;
    question.answer = answer;
    this.#answered++;
  }
}
