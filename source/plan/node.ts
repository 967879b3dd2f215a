import type { Clause } from '../clause/types.js';
import { CLOSED, type Gate } from './gate.js';
import type { Choice } from './tags.js';

export const enum Op {
  Leaf,
  Pattern,
  Shape,
  List,
  Or,
  And,
  Wrapper,
  Not,
  Tuple,
  Set,
  Dictionary,
  Map,
  Lazy,
  Remembered,
  Schema,
  Signature,
}

// Flags say what a node or anything under it does.
/** Runs a user's predicate or schema. */
export const CALLS_OUT = 1;
/** Holds a `lazy`, which sets every one of these flags since it may stand for anything. */
export const RECURS = 2;
export const HOLDS_SECRET = 4;
/** Looks inside a value, and so can find more than one issue. */
export const DESCENDS = 8;
/** Takes boxed primitives, which the steps after it read unboxed. Not passed up through a container. */
export const UNBOXES = 16;

/** Has a step, such as a pattern, that no gate can stand in for. */
export const UNGATED = 32;

// These two hold for the node alone.
/** Has a key such as `constructor`, which every object inherits. */
export const INHERITED_KEY = 64;
export const STRICT = 128;

/** A flat shape has at most this many fields, one bit for each, and nests at most this many levels. */
export const MAX_FIELDS = 30;
export const MAX_FLAT = 8;

const NONE: readonly never[] = [];
const never = () => false;

/** The private form of a clause. Every kind shares this one layout, so the interpreter's loads are monomorphic. */
export class Node {
  declare readonly op: Op;
  declare readonly clause: Clause;
  declare readonly gate: Gate;
  declare readonly flags: number;
  /** In the order of `childrenOf`. A lazy node gets its child on first use. */
  declare children: readonly Node[];
  /** A shape's keys, one for each child. */
  declare keys: readonly string[];
  /** How many levels a flat shape, or a union or wrapper of them, nests; 0 for any other node. */
  declare flat: number;
  /** What a leaf takes besides its gate, or what a wrapper takes without asking its child. */
  declare test: (value: unknown, clause: Clause) => boolean;
  /** A union's branches by tag, found on first use. */
  declare choice: Choice | undefined;

  constructor(op: Op, clause: Clause, gate: Gate, flags: number, children: readonly Node[] = NONE) {
    this.op = op;
    this.clause = clause;
    this.gate = gate;
    this.flags = gate === CLOSED ? flags | UNGATED : flags;
    this.children = children;
    this.keys = NONE;
    this.flat = 0;
    this.test = never;
    this.choice = undefined;
  }
}

/** The test is handed its clause, so most kinds share one function and a leaf costs no closure. */
export function leaf<C extends Clause>(
  clause: C,
  gate: Gate,
  test: (value: unknown, clause: C) => boolean = never,
  flags = 0,
): Node {
  const node = new Node(clause.kind === 'regex' ? Op.Pattern : Op.Leaf, clause, gate, flags);
  node.test = test as Node['test'];
  return node;
}
