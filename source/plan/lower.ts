// Turns a public clause tree into private nodes, once.
import { childrenOf, peersOf } from '../clause/children.js';
import { treeOfCopy } from '../clause/secrets.js';
import type { Clause, ClauseOf, Fields } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { both, CLOSED, either, NULL, others, UNDEFINED } from './gate.js';
import { lowerLeaf } from './leaves.js';
import {
  CALLS_OUT,
  DESCENDS,
  HOLDS_SECRET,
  INHERITED_KEY,
  MAX_FIELDS,
  MAX_FLAT,
  Node,
  Op,
  RECURS,
  STRICT,
  UNBOXES,
  UNGATED,
} from './node.js';
import { MAX_DEPTH } from '../interpreter/context.js';

const PASSED_UP = CALLS_OUT | RECURS | HOLDS_SECRET | DESCENDS | UNBOXES | UNGATED;
/** Deeper levels are lowered when a value reaches them, so that no tree overflows the stack here. */
const EAGER_LEVELS = 100;

/** Nodes worth keeping, however often rules reuse their clauses: containers of containers, and `v.text()` and its like. */
export const lowered = new WeakMap<Clause, Node>();

export function lower(clause: Clause, level = 0): Node {
  const known = lowered.get(clause);
  if (known) return known;
  if (level > EAGER_LEVELS) return new Node(Op.Lazy, clause, CLOSED, PASSED_UP);
  switch (clause.kind) {
    case 'shape':
      return remembered(fieldsNode(clause, clause.fields, level));
    case 'listOf':
      return container(Op.List, clause, level);
    case 'setOf':
      return container(Op.Set, clause, level);
    case 'tuple':
      return container(Op.Tuple, clause, level);
    case 'dictOf':
      return container(Op.Dictionary, clause, level);
    case 'mapOf':
      return container(Op.Map, clause, level);
    case 'and': {
      const steps = lowerAll(clause.clauses, level);
      let gate = steps[0]!.gate;
      for (let i = 1; i < steps.length; i++) gate = both(gate, steps[i]!.gate);
      return new Node(Op.And, clause, gate, flagsOf(steps), steps);
    }
    case 'or': {
      const branches = lowerAll(clause.clauses, level);
      let gate = CLOSED;
      for (const branch of branches) {
        gate = either(gate, branch.gate);
        // A later branch must not let a value past a predicate that is due to see it.
        if (branch.flags & CALLS_OUT) break;
      }
      const node = new Node(Op.Or, clause, gate, flagsOf(branches), branches);
      if (branches.every((branch) => branch.flat)) node.flat = flatness(branches);
      return node;
    }
    case 'not': {
      const inner = lowerAll([clause.clause], level);
      return new Node(Op.Not, clause, CLOSED, flagsOf(inner) & ~UNBOXES, inner);
    }
    case 'optional':
      return wrapper(clause, lower(clause.clause, level + 1), UNDEFINED);
    case 'nullable':
      return wrapper(clause, lower(clause.clause, level + 1), NULL);
    case 'secret':
    case 'label':
      return wrapper(clause, lower(clause.clause, level + 1), 0);
    case 'lazy':
      return new Node(Op.Lazy, clause, CLOSED, PASSED_UP);
    case 'schema':
      return new Node(
        Op.Schema,
        clause,
        CLOSED,
        CALLS_OUT | DESCENDS | (treeOfCopy(clause) ? HOLDS_SECRET : 0),
      );
    case 'signature':
      return signature(clause);
    default:
      return lowerLeaf(clause);
  }
}

// Plain loops keep defining a rule cheap.
function lowerAll(clauses: readonly Clause[], level: number): Node[] {
  const nodes = new Array<Node>(clauses.length);
  for (let i = 0; i < clauses.length; i++) nodes[i] = lower(clauses[i]!, level + 1);
  return nodes;
}

function flagsOf(nodes: readonly Node[]): number {
  let flags = 0;
  for (let i = 0; i < nodes.length; i++) flags |= nodes[i]!.flags;
  return flags & PASSED_UP;
}

/** One more than the deepest child's, if every child is flat or a check of one value by built-in steps. */
function flatness(children: readonly Node[]): number {
  let deepest = 0;
  for (let i = 0; i < children.length; i++) {
    const { flat, flags } = children[i]!;
    deepest = Math.max(deepest, flat || (flags & (DESCENDS | CALLS_OUT) ? MAX_FLAT : 0));
  }
  return deepest < MAX_FLAT ? deepest + 1 : 0;
}

const containerFlags = (children: readonly Node[]) => (flagsOf(children) & ~UNBOXES) | DESCENDS;

function container(op: Op, clause: Clause, level: number): Node {
  const children = lowerAll(childrenOf(clause), level);
  return remembered(new Node(op, clause, CLOSED, containerFlags(children), children));
}

/** Only a container that can recur pays for the bookkeeping of cycles and shared values. */
function remembered(node: Node): Node {
  const { clause, flags, children } = node;
  const outer = flags & RECURS ? new Node(Op.Remembered, clause, CLOSED, flags, [node]) : node;
  if (flagsOf(children) & DESCENDS) lowered.set(clause, outer);
  return outer;
}

function fieldsNode(clause: ClauseOf<'shape' | 'signature'>, fields: Fields, level: number): Node {
  const keys = Object.keys(fields);
  const children = new Array<Node>(keys.length);
  let flags = clause.strict ? STRICT : 0;
  let slot = 0;
  // `for…in` reads the fields faster than their keys would. Inherited keys come last, and end it.
  for (const key in fields) {
    if (key !== keys[slot]) break;
    children[slot++] = lower(fields[key]!, level + 1);
    if (key in Object.prototype) flags |= INHERITED_KEY;
  }
  flags |= containerFlags(children);
  const node = new Node(Op.Shape, clause, CLOSED, flags, children);
  node.keys = keys;
  if (clause.kind === 'shape' && keys.length <= MAX_FIELDS && !(flags & INHERITED_KEY)) {
    node.flat = flatness(children);
  }
  return node;
}

const isUndefined = (value: unknown) => value === undefined;
const isNull = (value: unknown) => value === null;

function wrapper(clause: Clause, inner: Node, alsoTakes: number): Node {
  const gate = alsoTakes ? either(inner.gate, others(alsoTakes)) : inner.gate;
  const flags = (inner.flags & PASSED_UP) | (clause.kind === 'secret' ? HOLDS_SECRET : 0);
  const node = new Node(Op.Wrapper, clause, gate, flags, [inner]);
  node.flat = inner.flat;
  if (alsoTakes) node.test = alsoTakes === UNDEFINED ? isUndefined : isNull;
  return node;
}

/** The children are the positional arguments, then the rest or the kwargs. The result is checked apart. */
function signature(clause: ClauseOf<'signature'>): Node {
  const { args, rest, kwargs } = clause;
  const children = lowerAll(rest ? [...args, rest] : args, 0);
  if (kwargs) children.push(fieldsNode(clause, kwargs, 0));
  return new Node(Op.Signature, clause, CLOSED, flagsOf(children), children);
}

/** The node that a lazy node stands for. */
export function targetOf(node: Node): Node {
  if (node.children.length === 0) {
    const { clause } = node;
    refuseLoop(clause);
    node.children = [lower(clause.kind === 'lazy' ? clause.resolve() : clause)];
  }
  return node.children[0]!;
}

/** A rule that comes back to itself on the same value would never end, whatever the value. */
export function refuseLoop(clause: Clause, above: readonly Clause[] = [], sound = new Set<Clause>()): void {
  if (sound.has(clause)) return;
  const lazy = clause.kind === 'lazy';
  if (lazy && (above.includes(clause) || above.length > MAX_DEPTH)) {
    throw new DefinitionError(
      'rule',
      'A lazy rule refers to itself without descending into the value: put it inside a container, such as v.shape({ … })',
    );
  }
  for (const peer of peersOf(clause)) refuseLoop(peer, lazy ? [...above, clause] : above, sound);
  sound.add(clause);
}
