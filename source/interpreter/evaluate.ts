// The one interpreter. Every check of every value goes through `evaluate`.
import { admits } from '../kinds/gate.js';
import { targetOf } from '../plan/lower.js';
import { Flag, type Node, Op } from '../plan/node.js';
import { type Dictionary, isObject } from '../values/identity.js';
import { all } from './all.js';
import type { Answers } from './answers.js';
import { call, type Invocation, kwarg, options } from './calls.js';
import { collection, dictionary, list, unique } from './collections.js';
import { halt, MAX_DEPTH } from './limits.js';
import { and, not, or } from './logic.js';
import { attach, Detail, outcomeOf, refuse, type Result } from './outcome.js';
import { overloads } from './overloads.js';
import { shape } from './shapes.js';
import { condition, predicate, schema } from './user-code.js';

/** Sees a node before it is evaluated and after. `enter` may answer in its place; `null` lets it go on. */
export interface Watcher {
  enter(context: Context, node: Node, value: unknown, depth: number): Result | null;
  leave?(context: Context, node: Node, value: unknown, result: Result): void;
}

/** The state of one run. Each has its own, so a predicate may start another, or throw, and disturb nothing. */
export class Context {
  declare detail: Detail;
  /** How many more failures the run looks for. A list of issues asks for one extra, to tell whether it is complete. */
  declare wanted: number;
  /** Whether one failure is wanted only because a branch is being tried, and not because the list of issues is full. */
  declare isTrying: boolean;
  /** Ends the run, and no `or` or `not` undoes it. */
  declare halted: boolean;
  declare isAbandoned: boolean;
  /** The deepest level opened so far. It starts at the limit, and only memory sets it lower. */
  declare deepest: number;
  declare readonly watcher: Watcher | undefined;
  declare readonly isWatched: boolean;
  /** How many objects a recursive rule has opened, and some of them. */
  declare recursions: number;
  declare sample: Set<unknown> | undefined;
  /** The call that a signature or its result is being checked for. */
  declare invocation: Invocation | undefined;
  /** Only a run that may wait for promises has these. */
  declare answers: Answers | undefined;

  constructor(detail: Detail, wanted: number, watcher?: Watcher) {
    this.detail = detail;
    this.wanted = wanted;
    this.isTrying = false;
    this.halted = false;
    this.isAbandoned = false;
    this.deepest = MAX_DEPTH - 1;
    this.watcher = watcher;
    this.isWatched = watcher !== undefined || detail === Detail.Trace;
    this.recursions = 0;
    this.sample = undefined;
    this.invocation = undefined;
    this.answers = undefined;
  }

  /** Whether the run has found all the failures that it looks for. Every loop then stops. */
  get isDone(): boolean {
    return this.wanted <= 0;
  }

  /** Whether the list of issues is full, and the run goes on only to find the extra one. */
  get isFull(): boolean {
    return this.wanted === 1 && !this.isTrying;
  }

  /** Whether `value` passes at its gate. Loops ask this first, which spares most primitives a call. */
  skips(node: Node, value: unknown): boolean {
    return admits(node, value) && this.detail !== Detail.Trace;
  }

  /** A part that was just read, unless its getter makes a new object each time, which would never have its answer. */
  read(node: Node, holder: object, key: PropertyKey, part: unknown): unknown {
    return this.answers !== undefined &&
      node.flags & Flag.CallsOut &&
      isObject(part) &&
      (holder as Dictionary)[key] !== part
      ? this.answers.readings.firstOf(holder, key, part)
      : part;
  }

  /** For an item of a container at `depth`. */
  evaluatePart(node: Node, item: unknown, depth: number): Result {
    return this.skips(node, item) ? undefined : this.evaluate(node, item, depth + 1);
  }

  /** `depth` counts the containers that were opened to reach `value`. */
  evaluate(node: Node, value: unknown, depth: number): Result {
    node = node.target;
    return (this.isWatched === true ? watched : EVALUATORS[node.op])(this, node, value, depth);
  }
}

type Evaluator = (context: Context, node: Node, value: unknown, depth: number) => Result;

// A table, where a switch would have V8 inline the first few cases and have no budget left for the gates inside them.
const EVALUATORS: Record<Op, Evaluator> = {
  [Op.Leaf]: leaf,
  [Op.Shape]: shape,
  [Op.List]: list,
  [Op.Tuple]: list,
  [Op.And]: and,
  [Op.All]: all,
  [Op.Or]: or,
  [Op.Wrapper]: wrapper,
  [Op.Defined]: defined,
  [Op.Pattern]: pattern,
  [Op.Predicate]: predicate,
  [Op.Dictionary]: dictionary,
  [Op.Collection]: collection,
  [Op.Unique]: unique,
  [Op.Not]: not,
  [Op.Kwarg]: kwarg,
  [Op.Lazy]: (context, node, value, depth) => context.evaluate(targetOf(node), value, depth),
  [Op.Schema]: schema,
  [Op.Call]: call,
  [Op.Overloads]: overloads,
  [Op.Options]: options,
  [Op.Condition]: condition,
};

/** The same, for a run that has a watcher or is traced. */
function watched(context: Context, node: Node, value: unknown, depth: number): Result {
  const { watcher } = context;
  if (node.op === Op.Lazy) node = targetOf(node);
  let result = watcher === undefined ? null : watcher.enter(context, node, value, depth);
  if (result === null) {
    result = EVALUATORS[node.op](context, node, value, depth);
    watcher?.leave?.(context, node, value, result);
  }
  return result === undefined && context.detail === Detail.Trace ? outcomeOf(node.clause, value) : result;
}

function leaf(context: Context, node: Node, value: unknown): Result {
  return node.test(value, node.clause) || admits(node, value)
    ? undefined
    : refuse(context, node.clause, value);
}

function wrapper(context: Context, { test, clause, children }: Node, value: unknown, depth: number): Result {
  const part = test(value, clause) ? undefined : context.evaluate(children[0]!, value, depth);
  return part === undefined ? part : attach(context, undefined, clause, value, part, 0);
}

function defined(context: Context, node: Node, value: unknown, depth: number): Result {
  return value === undefined ? refuse(context, node.clause, value) : wrapper(context, node, value, depth);
}

function pattern(context: Context, { test, clause }: Node, value: unknown): Result {
  try {
    return test(value, clause) ? undefined : refuse(context, clause, value);
  } catch {
    // The engine ran out of memory to backtrack.
    return halt(context, clause, value);
  }
}
