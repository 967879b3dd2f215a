// Goes ahead of an async check and asks its questions, several at a time. It decides nothing: its outcomes only tell
// it which questions the check will come to.
//
// It runs the ordinary evaluators, one level at a time. Each child that may ask a question becomes a task, and its
// parent gets PENDING for it. Once the children are done the parent runs again, and gets their outcomes. So a node runs
// a few times at most, however many answers arrive below it, and the whole takes linear time.
import { listedFields } from '../clause/children.js';
import { Flag, type Node, Op } from '../plan/node.js';
import { isObject, isPlainObject } from '../values/identity.js';
import { Table } from '../values/maps.js';
import type { Answers, Question } from './answers.js';
import type { Invocation } from './calls.js';
import { Context, type Watcher } from './evaluate.js';
import { isRemembered } from './memory.js';
import { copyOf, Detail, FAILED, PENDING, type Result } from './outcome.js';

/** How many tasks one run makes for an iterable, at first. It may be endless. */
const BATCH = 4096;

/** One node on one value. */
class Task {
  state: 'new' | 'started' | 'done' | 'dropped' = 'new';
  /** In the order that the evaluator asks for them. */
  readonly children: Task[] = [];
  /** How many children, from the first, are done. */
  doneCount = 0;
  /** The issues of the children that the last run made: of those that `doneCount` covers, and of all. */
  issuesInOrder = 0;
  issuesSoFar = 0;
  /** Set once a container has seen all its parts. Any that come later are left to the next round. */
  hasAllChildren = false;
  /** Tasks for the same node and object, which wait for this one. */
  repeats: Task[] | undefined;

  result: Result;
  issues = 0;
  halted = false;

  constructor(
    readonly parent: Task | undefined,
    readonly node: Node,
    readonly value: unknown,
    readonly depth: number,
    readonly wanted: number,
    readonly isTrying: boolean,
  ) {}

  /** How many issues of its own and its earlier siblings leave no need for any later one. */
  get enough(): number {
    return Math.max(this.wanted - 1, 1);
  }
}

export class Scout implements Watcher {
  readonly #answers: Answers;
  readonly #concurrency: number;
  readonly #context = new Context(Detail.Failures, 0, this);
  /** What can run now. The last is next, so the value is gone through in its order. */
  readonly #ready: Task[] = [];
  readonly #waiting = new Map<Question, Task[]>();
  /** The first task for each object under a recursive rule: among those that stop at one issue, and the others. */
  readonly #firsts = [new Table<Task>(), new Table<Task>()] as const;
  #repeats: Task[] = [];
  #running!: Task;
  #hasEntered = false;
  #childrenAsked = 0;
  #mostChildren = Infinity;
  #onEnd: (() => void) | undefined;
  hasWaited = false;

  constructor(answers: Answers, concurrency: number, invocation: Invocation | undefined) {
    this.#answers = answers;
    this.#concurrency = concurrency;
    Object.assign(this.#context, { answers, invocation });
  }

  start(node: Node, value: unknown, wanted: number, onEnd: () => void): void {
    this.#onEnd = onEnd;
    this.#answers.startPass();
    this.#answers.onAnswer = (question) => {
      this.#schedule(this.#waiting.get(question) ?? []);
      this.#waiting.delete(question);
      this.#work();
    };
    this.#ready.push(new Task(undefined, node, value, 0, wanted, false));
    this.#work();
  }

  stop(): void {
    this.#onEnd = undefined;
  }

  #schedule(tasks: readonly Task[], from = 0): void {
    for (let i = tasks.length - 1; i >= from; i--) this.#ready.push(tasks[i]!);
  }

  #work(): void {
    const answers = this.#answers;
    while (this.#onEnd && answers.openCount < this.#concurrency) {
      const task = this.#ready.pop();
      if (task) this.#step(task);
      else if (this.#waiting.size > 0) break;
      else this.#breakCycles();
    }
  }

  /** Nothing else can go on, so the repeats are waiting for each other. As in `Memory`, they are taken to pass. */
  #breakCycles(): void {
    const repeats = this.#repeats;
    this.#repeats = [];
    for (const task of repeats) {
      if (task.state === 'started' && task.children.length === 0) this.#finish(task);
    }
  }

  #step(task: Task): void {
    if (task.state === 'done' || task.state === 'dropped') return;
    const isNew = task.state === 'new';
    task.state = 'started';
    // Its earlier siblings have found enough issues, though some of them are still waiting.
    if (isNew && task.parent && task.parent.issuesSoFar >= task.enough) return this.#finish(task);
    const first = this.#firstLike(task);
    if (first === task) return this.#run(task);
    if (first.state === 'done') {
      return this.#finish(task, copyOf(first.result), first.issues, first.halted);
    }
    (first.repeats ??= []).push(task);
    this.#repeats.push(task);
  }

  #firstLike(task: Task): Task {
    const { node, value, wanted } = task;
    if (!isRemembered(node, value)) return task;
    const firsts = this.#firsts[wanted > 1 ? 1 : 0];
    const first = firsts.get(node, value);
    return first && first.state !== 'dropped' ? first : firsts.set(node, value, task);
  }

  #run(task: Task): void {
    const { node, value, depth, wanted, isTrying, children } = task;
    const [context, answers, known] = [this.#context, this.#answers, children.length];
    context.wanted = wanted;
    context.isTrying = isTrying;
    context.halted = false;
    answers.awaited = undefined;
    this.#running = task;
    this.#hasEntered = false;
    this.#childrenAsked = 0;
    this.#mostChildren = node.clause.kind === 'each' && !Array.isArray(value) ? known * 2 + BATCH : Infinity;

    let result: Result = FAILED;
    try {
      result = context.evaluate(node, value, depth);
    } catch {
      // The check will meet this error itself, if it gets so far.
      context.halted = true;
    }

    const question = answers.awaited as Question | undefined;
    if (question) {
      this.hasWaited = true;
      if (!this.#waiting.get(question)?.push(task)) this.#waiting.set(question, [task]);
    } else if (children.length > known) {
      task.hasAllChildren = (node.flags & Flag.Container) !== 0 && children.length < this.#mostChildren;
      task.issuesInOrder = task.issuesSoFar = 0;
      this.#schedule(children, known);
    } else this.#finish(task, result, wanted - context.wanted, context.halted);
  }

  enter(context: Context, node: Node, value: unknown, depth: number): Result | null {
    if (node.op === Op.Shape && isObject(value) && !isPlainObject(value)) {
      this.#answers.snapshots.addKeys(value, Object.keys(listedFields(node.clause)!));
    }
    // The running task itself is evaluated in place. So is a form of a call, which tells its overloads more than an outcome.
    if (!this.#hasEntered) this.#hasEntered = true;
    else if (node.flags & Flag.CallsOut && node.op !== Op.Call) {
      return this.#child(context, node, value, depth);
    }
    return null;
  }

  #child(context: Context, node: Node, value: unknown, depth: number): Result {
    const task = this.#running;
    const { wanted, isTrying } = context;
    const child = task.children[this.#childrenAsked++];
    if (context.isFull || task.children.length >= this.#mostChildren) {
      context.wanted = 0;
      return PENDING;
    }
    if (!child) {
      if (task.hasAllChildren) return undefined;
      task.children.push(new Task(task, node, value, depth, wanted, isTrying));
      return PENDING;
    }
    context.halted = child.halted;
    context.wanted = child.halted ? 0 : wanted - child.issues;
    return child.result;
  }

  #finish(task: Task, result?: Result, issues = 0, halted = false): void {
    Object.assign(task, { state: 'done', result, issues, halted });
    this.#schedule(task.repeats ?? []);
    const { parent } = task;
    if (!parent) {
      this.#onEnd!();
      return this.stop();
    }
    parent.issuesSoFar += issues;
    const { children } = parent;
    for (let next; (next = children[parent.doneCount]);) {
      if (next.state !== 'done') return;
      parent.doneCount++;
      parent.issuesInOrder += next.issues;
      const isLastNeeded = next.halted || parent.issuesInOrder >= next.enough;
      if (isLastNeeded) this.#drop(children.splice(parent.doneCount));
    }
    this.#ready.push(parent);
  }

  #drop(tasks: Task[]): void {
    for (const task of tasks) {
      if (task.state === 'done') continue;
      task.state = 'dropped';
      this.#schedule(task.repeats ?? []);
      for (const child of task.children) tasks.push(child);
    }
  }
}
