import type { Clause } from '../clause/types.js';
import type { Gate } from '../kinds/gate.js';
import type { Choice } from './tags.js';

/** How the interpreter treats a node. Several kinds of clause share one. */
export const enum Op {
  Leaf,
  Shape,
  List,
  Tuple,
  And,
  /** An `and` that may go on after a failure. */
  All,
  Or,
  Wrapper,
  Defined,
  Pattern,
  Predicate,
  Dictionary,
  Collection,
  Unique,
  Not,
  Kwarg,
  Lazy,
  Schema,
  Call,
  Overloads,
  Options,
  Condition,
}

export const enum Flag {
  // These say what a node or anything under it does. A `lazy` has them all, since it may stand for anything.
  /** Runs a user's predicate or schema. */
  CallsOut = 1,
  /** Holds a `lazy`. */
  Recurs = 2,
  HoldsSecret = 4,
  /** Looks inside a value, and so can find more than one issue. */
  Descends = 8,
  /** Takes boxed primitives, which the steps after it read unboxed. Not passed up through a container. */
  Unboxes = 16,
  /** Holds an `fn`, whose value a guard may have to wrap. */
  HoldsCallback = 8192,
  PassedUp = CallsOut | Recurs | HoldsSecret | Descends | Unboxes | HoldsCallback,

  // These hold for the node alone.
  Container = 32,
  /** Has a key such as `constructor`, which every object inherits. */
  InheritedKey = 64,
  Strict = 128,
  RefusesPromise = 256,
  /** Refuses every object at once, so a union need not ask. */
  TakesNoObject = 512,
  /** A call that takes no more arguments than it has rules for, trailing `undefined` aside. */
  Counted = 1024,
  /** A kwarg for which `null` counts as absent, or a shape for whose keys it does. */
  Nullish = 2048,
  /** A kwarg that may not be left out. */
  Required = 4096,
}

/** One key of a shape. A linked list is the cheapest thing to step through beside `for…in`. */
export interface Field {
  readonly key: string;
  readonly node: Node;
  /** Its position among the shape's keys. */
  readonly slot: number;
  next: Field | undefined;
  /** The same keys from here on, in another order that a value has had. */
  reordered: Field | undefined;
}

const NONE: readonly never[] = [];
const never = () => false;

/** The private form of a clause. Every kind shares this one layout, so the interpreter's loads are monomorphic. */
export class Node implements Gate {
  // `declare` keeps fields from starting as `undefined`, which would cost them their numeric layout.
  declare readonly op: Op;
  declare readonly clause: Clause;
  declare readonly flags: number;
  /** In the order of `childrenOf`. */
  declare children: readonly Node[];
  /** A shape has these in place of children. */
  declare fields: Field | undefined;
  /** What the node takes besides its gate, without asking a child. */
  declare test: (value: unknown, clause: Clause) => boolean;
  /** The node itself or, once a lazy one has been used, what it stands for. */
  declare target: Node;
  /** A union's branches by tag, found on first use. */
  declare choice: Choice | undefined;

  declare types: number;
  declare minLength: number;
  declare maxLength: number;
  declare min: number;
  declare max: number;
  declare whole: boolean;
  declare constant: string | undefined;

  /** Its gate starts closed. */
  constructor(op: Op, clause: Clause, flags = 0, children: readonly Node[] = NONE) {
    this.op = op;
    this.clause = clause;
    this.flags = flags;
    this.children = children;
    this.fields = undefined;
    this.test = never;
    this.target = this;
    this.choice = undefined;
    this.types = 0;
    this.minLength = 0;
    this.maxLength = -1;
    this.min = Infinity;
    this.max = -Infinity;
    this.whole = false;
    this.constant = undefined;
  }
}
