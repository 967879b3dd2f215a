// An async check stops at the first promise. To check v.listOf(v.is(isFree)) on 100 logins by that alone would take 100
// waits in a row, and 100 passes over the list. So a scout goes ahead, and asks the questions several at a time.
//
// It runs the ordinary evaluator of the list, but puts off each item: that becomes a task, and the list gets PENDING for
// it. The tasks then run in order, and one that meets a promise waits while the next ones start. When all are done, the
// list runs once more and gets their outcomes. So a node runs only a few times, and the whole takes linear time.
//
// The scout decides nothing. Its outcomes only tell it which questions the check will come to.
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
  /** How many children are done with none open before them, and how many issues those have found. */
  doneInOrder = 0;
  issuesInOrder = 0;
  /** The issues of all the children that are done, whatever their order. */
  issuesSoFar = 0;
  /** Set once a container has seen all its parts. Any that come later are left to the next round. */
  hasAllChildren = false;
  /** Where one object stands in several places, the later tasks for it wait for this one, and copy its outcome. */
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

  /** The most issues that the check will list from here on. `wanted` has one more, to tell whether there are others. */
  get mostIssues(): number {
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
  /** The first task for each object under a recursive rule. One that stops at an issue cannot serve one that goes on. */
  readonly #firsts = { stopping: new Table<Task>(), listing: new Table<Task>() };
  #repeats: Task[] = [];
  /** The task that is being evaluated, and how far that has come. */
  #running!: { task: Task; hasEntered: boolean; childrenAsked: number; mostChildren: number };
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
    // The list of issues is full without this one, whatever the items that still wait will add.
    if (isNew && task.parent && task.parent.issuesSoFar >= task.mostIssues) return this.#finish(task);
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
    const firsts = wanted > 1 ? this.#firsts.listing : this.#firsts.stopping;
    const first = firsts.get(node, value);
    return first && first.state !== 'dropped' ? first : firsts.set(node, value, task);
  }

  /** Evaluates a task's own node. It then waits for a promise, waits for new children, or is done. */
  #run(task: Task): void {
    const { node, value, depth, wanted, isTrying, children } = task;
    const [context, answers, known] = [this.#context, this.#answers, children.length];
    context.wanted = wanted;
    context.isTrying = isTrying;
    context.halted = false;
    answers.awaited = undefined;
    const mostChildren = node.clause.kind === 'each' && !Array.isArray(value) ? known * 2 + BATCH : Infinity;
    this.#running = { task, hasEntered: false, childrenAsked: 0, mostChildren };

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
      task.hasAllChildren = (node.flags & Flag.Container) !== 0 && children.length < mostChildren;
      task.issuesInOrder = task.issuesSoFar = 0;
      this.#schedule(children, known);
    } else this.#finish(task, result, wanted - context.wanted, context.halted);
  }

  enter(context: Context, node: Node, value: unknown, depth: number): Result | null {
    if (node.op === Op.Shape && isObject(value) && !isPlainObject(value)) {
      this.#answers.snapshots.addKeys(value, Object.keys(listedFields(node.clause)!));
    }
    // The running task itself is evaluated in place. So is a form of a call, which tells its overloads more than an outcome.
    if (!this.#running.hasEntered) this.#running.hasEntered = true;
    else if (node.flags & Flag.CallsOut && node.op !== Op.Call) {
      return this.#child(context, node, value, depth);
    }
    return null;
  }

  /** The outcome of the running task's next child, or PENDING if that is met for the first time. */
  #child(context: Context, node: Node, value: unknown, depth: number): Result {
    const { task, mostChildren } = this.#running;
    const { wanted, isTrying } = context;
    const child = task.children[this.#running.childrenAsked++];
    if (context.isFull || task.children.length >= mostChildren) {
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

  /** Once the last child that the check will come to is done, their parent runs again. */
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
    for (let next; (next = children[parent.doneInOrder]);) {
      if (next.state !== 'done') return;
      parent.doneInOrder++;
      parent.issuesInOrder += next.issues;
      const isLastNeeded = next.halted || parent.issuesInOrder >= next.mostIssues;
      if (isLastNeeded) this.#drop(children.splice(parent.doneInOrder));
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
