// Turns a public clause tree into private nodes, once.
import { isExactOptional } from '../clause/absence.js';
import { childrenOf } from '../clause/children.js';
import { treeOfCopy } from '../clause/secrets.js';
import { type Call, isClosed } from '../clause/signatures.js';
import type { Clause, ClauseOf, Fields, Kind } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { narrow, NULL, UNDEFINED, widen, withTypes } from '../kinds/gate.js';
import { kindOf, type Leaf } from '../kinds/leaves.js';
import { isFunction } from '../kinds/types.js';
import { PRIMITIVE_TYPES } from '../values/built-ins.js';
import { equalToOneOf } from '../values/equality.js';
import { isObject } from '../values/identity.js';
import { refuseLoop } from './loops.js';
import { type Field, Flag, Node, Op } from './node.js';

/** Deeper levels are lowered when a value reaches them, so that no tree overflows the stack here. */
const EAGER_LEVELS = 100;

/** Nodes worth keeping, however often rules reuse their clauses: containers of containers, and `v.text()` and its like. */
export const lowered = new WeakMap<Clause, Node>();

export function lower(clause: Clause, level = 0): Node {
  const known = lowered.get(clause);
  if (known) return known;
  if (level > EAGER_LEVELS) return new Node(Op.Lazy, clause, Flag.PassedUp);
  switch (clause.kind) {
    case 'shape':
      return shape(clause, clause.fields, level);
    case 'listOf':
    case 'tuple':
    case 'dictOf':
    case 'setOf':
    case 'mapOf':
    case 'each':
      return collection(clause, level);
    case 'unique':
      return new Node(Op.Unique, clause, Flag.Descends | (clause.by ? Flag.CallsOut : 0));
    case 'and':
      return and(clause, lowerAll(clause.clauses, level));
    case 'or':
      return or(clause, lowerAll(clause.clauses, level));
    case 'not': {
      const inner = lowerAll([clause.clause], level);
      return new Node(Op.Not, clause, flagsOf(inner) & ~Flag.Unboxes, inner);
    }
    case 'optional':
    case 'exactOptional':
    case 'nullable':
    case 'secret':
    case 'label':
      return wrapper(clause, lower(clause.clause, level + 1));
    case 'lazy':
      return new Node(Op.Lazy, clause, Flag.PassedUp);
    case 'is':
      return new Node(Op.Predicate, clause, Flag.CallsOut);
    case 'requires':
    case 'ensures':
      return new Node(Op.Condition, clause, Flag.CallsOut);
    case 'fn':
      return checkedInUse(clause, isFunction, Flag.HoldsCallback);
    case 'yields':
      return checkedInUse(clause, hasNext, 0);
    case 'schema': {
      const secrets = treeOfCopy(clause) ? Flag.HoldsSecret : 0;
      return new Node(Op.Schema, clause, Flag.CallsOut | Flag.Descends | secrets);
    }
    case 'signature':
      return clause.overloads ? overloads(clause, clause.overloads) : signature(clause, 0);
    default:
      return leaf(clause);
  }
}

/** For a clause that is lowered again and again by itself. */
export function lowerOnce(clause: Clause): Node {
  if (!lowered.has(clause)) lowered.set(clause, lower(clause));
  return lowered.get(clause)!;
}

function leaf(clause: Leaf): Node {
  const kind = kindOf(clause);
  if (!kind) {
    throw new DefinitionError('rule', 'This tree has a kind of clause from a later release of validoot');
  }
  const test = kind.test(clause);
  const unboxes = clause.kind === 'inst' && PRIMITIVE_TYPES.has(clause.type);
  const flags = !test ? Flag.TakesNoObject : unboxes ? Flag.Unboxes : 0;
  const node = new Node(clause.kind === 'regex' ? Op.Pattern : Op.Leaf, clause, flags);
  if (test) node.test = test as Node['test'];
  kind.gate(node, clause);
  return node;
}

const hasNext = (value: unknown) => isObject(value) && typeof value.next === 'function';

/** Only the type of a function or iterator can be told now. A guard checks the rest as it is used. */
function checkedInUse(clause: Clause, test: Node['test'], flags: number): Node {
  const node = new Node(Op.Leaf, clause, flags);
  node.test = test;
  return node;
}

/** The node that a lazy node stands for. */
export function targetOf(node: Node): Node {
  const { clause } = node;
  refuseLoop(clause);
  const next = lower(clause.kind === 'lazy' ? clause.resolve() : clause);
  return (node.target = next.op === Op.Lazy ? targetOf(next) : next);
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
  return flags & Flag.PassedUp;
}

const hasNeeds = (clause: Clause) => clause.kind === 'is' && clause.needs !== undefined;

function and(clause: ClauseOf<'and'>, steps: readonly Node[]): Node {
  const inner = flagsOf(steps);
  const continuesAfterFailure = clause.reportsAll || (inner & Flag.CallsOut && clause.clauses.some(hasNeeds));
  const flags = inner | (steps[0]!.flags & Flag.TakesNoObject) | (continuesAfterFailure ? Flag.Descends : 0);
  const node = widen(new Node(continuesAfterFailure ? Op.All : Op.And, clause, flags, steps), steps[0]!);
  for (let i = 1; i < steps.length; i++) narrow(node, steps[i]!);
  return node;
}

function or(clause: Clause, branches: readonly Node[]): Node {
  const node = new Node(Op.Or, clause, flagsOf(branches), branches);
  const constants: unknown[] = [];
  for (const branch of branches) {
    widen(node, branch);
    if (branch.clause.kind === 'eq' && typeof branch.clause.value !== 'object') {
      constants.push(branch.clause.value);
    }
    // A later branch must not let a value past a predicate that is due to see it.
    if (branch.flags & Flag.CallsOut) break;
  }
  if (constants.length > 0) node.test = equalToOneOf(constants);
  return node;
}

const isUndefined = (value: unknown) => value === undefined;
const isNull = (value: unknown) => value === null;

function wrapper(clause: Clause, inner: Node): Node {
  const { kind } = clause;
  const flags = (inner.flags & Flag.PassedUp) | (kind === 'secret' ? Flag.HoldsSecret : 0);
  const node = widen(
    new Node(kind === 'exactOptional' ? Op.Defined : Op.Wrapper, clause, flags, [inner]),
    inner,
  );
  if (kind === 'exactOptional') node.types &= ~UNDEFINED;
  if (kind === 'optional') withTypes(node, UNDEFINED).test = isUndefined;
  if (kind === 'nullable') withTypes(node, NULL).test = isNull;
  return node;
}

/** `inner` has the flags of its parts. */
function container(op: Op, clause: Clause, inner: number, own: number): Node {
  const flags = (inner & Flag.PassedUp & ~Flag.Unboxes) | Flag.Descends | Flag.Container | own;
  const node = new Node(op, clause, flags);
  if (inner & Flag.Descends && clause.kind !== 'signature') lowered.set(clause, node);
  return node;
}

const OPS: Partial<Record<Kind, Op>> = { listOf: Op.List, tuple: Op.Tuple, dictOf: Op.Dictionary };

function collection(clause: Clause, level: number): Node {
  const children = lowerAll(childrenOf(clause), level);
  // An iterable's own code runs, and a second look may not see the same items.
  const own = clause.kind === 'each' ? Flag.CallsOut : 0;
  const node = container(OPS[clause.kind] ?? Op.Collection, clause, flagsOf(children), own);
  node.children = children;
  return node;
}

function shape(clause: ClauseOf<'shape' | 'signature'>, fields: Fields, level: number): Node {
  let own =
    (isClosed(clause) ? Flag.Strict : 0) | (clause.kind === 'shape' && clause.nullish ? Flag.Nullish : 0);
  // A promise has no keys to fail on, so a missing `await` would go unnoticed.
  if ((clause.strict || clause.kind === 'signature') && !Object.hasOwn(fields, 'then')) {
    own |= Flag.RefusesPromise;
  }
  let inner = clause.kind === 'shape' && clause.formerFields ? Flag.HoldsSecret : 0;
  let first: Field | undefined;
  let last: Field | undefined;
  // V8 runs this form of the loop without looking keys up.
  for (const key in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const rule = lower(fields[key]!, level + 1);
    const node = clause.kind === 'shape' ? rule : kwarg(rule, clause, clause.required.includes(key));
    const field: Field = { key, node, slot: last ? last.slot + 1 : 0, next: undefined, reordered: undefined };
    if (last) last = last.next = field;
    else last = first = field;
    inner |= node.flags;
    if (key in Object.prototype) own |= Flag.InheritedKey;
  }
  const node = container(Op.Shape, clause, inner, own);
  node.fields = first;
  return node;
}

/** The types that count as absent among a signature's kwargs. */
const absenceIn = ({ nullish }: Call) => (nullish ? UNDEFINED | NULL : UNDEFINED);

/** Whether a kwarg may be absent is up to the signature, not to its rule. */
function kwarg(field: Node, call: Call, isRequired: boolean): Node {
  const own = (call.nullish ? Flag.Nullish : 0) | (isRequired ? Flag.Required : 0);
  const node = widen(new Node(Op.Kwarg, field.clause, (field.flags & Flag.PassedUp) | own, [field]), field);
  // What a `lazy` says of `undefined` is known only once it is used.
  const mayBeExact = !isRequired && (field.flags & Flag.Recurs || isExactOptional(field.clause, false));
  const absence = mayBeExact ? absenceIn(call) & ~UNDEFINED : absenceIn(call);
  node.types = isRequired ? node.types & ~absence : node.types | absence;
  return node;
}

/** The children are the positional arguments, the rest or kwargs, the last, and the conditions. The result is checked apart. */
function signature(clause: Call, own: number): Node {
  const { args, rest, kwargs, kwargsRule, required, last, requires = [] } = clause;
  const children = lowerAll(rest ? [...args, rest] : args, 0);
  if (kwargsRule) children.push(options(clause, lower(kwargsRule)));
  else if (kwargs) {
    children.push(withTypes(shape(clause, kwargs, 0), required.length === 0 ? absenceIn(clause) : 0));
  }
  children.push(...lowerAll(last ? [last, ...requires] : requires, 0));
  const flags = flagsOf(children) | Flag.Descends | own | (last ? Flag.Counted : 0);
  return new Node(Op.Call, clause, flags, children);
}

const options = (clause: Call, rule: Node) =>
  widen(new Node(Op.Options, clause, rule.flags & Flag.PassedUp, [rule]), rule);

function overloads(clause: Call, forms: readonly Call[]): Node {
  const children = forms.map((form) => signature(form, Flag.Counted));
  return new Node(Op.Overloads, clause, flagsOf(children), children);
}
