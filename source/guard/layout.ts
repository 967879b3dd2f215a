import { isExactOptional } from '../clause/absence.js';
import { type Call, lastSlot } from '../clause/signatures.js';
import { takesPastGate } from '../interpreter/run.js';
import { admits } from '../kinds/gate.js';
import { lower } from '../plan/lower.js';
import { Flag, type Node, Op } from '../plan/node.js';
import { isNilValue, isObject, isThenable } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached } from '../values/maps.js';

// A signature laid out for the quick look. Its lists are linked, which is the cheapest thing to step through.

type Predicate = (this: unknown, ...args: unknown[]) => unknown;

/** The rule for one argument or result. Most are some steps that run no code of a user's, and one predicate at most. */
export interface Parameter {
  readonly node: Node;
  /** The steps before the predicate, or else the whole rule. */
  readonly lead: Node;
  readonly predicate: Predicate | undefined;
  /** Whether the call, and not the rule alone, decides what `undefined` and `null` mean here. */
  readonly hasOwnAbsence: boolean;
  readonly next: Parameter | undefined;
}

interface Condition {
  readonly predicate: Predicate;
  readonly next: Condition | undefined;
}

/** One form of a signature. */
export interface Layout {
  readonly clause: Call;
  /** The positional ones, and then the kwargs. */
  readonly parameters: Parameter | undefined;
  readonly rest: Parameter | undefined;
  readonly last: Node | undefined;
  /** How many arguments the positional rules need, as far as their gates tell. */
  readonly least: number;
  /** How many arguments may stand before any last one. */
  readonly most: number;
  /** Where the kwargs stand, or -1. */
  readonly kwargsAt: number;
  /** Whether trailing `undefined` is ignored. */
  readonly isCounted: boolean;
  readonly requires: Condition | undefined;
  readonly returns: Parameter | undefined;
  readonly ensures: Condition | undefined;
  readonly next: Layout | undefined;
}

/** More arguments than any call can have, and still a small integer. */
const MANY = 2 ** 30 - 1;

const ANYTHING = /* @__PURE__ */ lower({ kind: 'any' });

const linked = <Item, Link>(
  items: readonly Item[],
  link: (item: Item, next: Link | undefined, i: number) => Link,
) => items.reduceRight<Link | undefined>((next, item, i) => link(item, next, i), undefined);

function parameterOf(node: Node, next?: Parameter, isKwargs = false): Parameter {
  const hasOwnAbsence = isKwargs || isExactOptional(node.clause, false);
  // What a modifier adds to its rule is in the gate.
  let chain = node;
  while (chain.op === Op.Wrapper) chain = chain.children[0]!;
  const steps = chain.op === Op.And ? chain.children : [chain];
  const [before, { clause }] = [steps.slice(0, -1), lastOf(steps)!];

  if (clause.kind !== 'is' || before.some(({ flags }) => flags & (Flag.CallsOut | Flag.Unboxes))) {
    return { node, lead: node, predicate: undefined, hasOwnAbsence, next };
  }
  const clauses = before.map((step) => step.clause);
  const lead = before.length > 1 ? lower({ kind: 'and', clauses }) : (before[0] ?? ANYTHING);
  return { node, lead, predicate: clause.predicate, hasOwnAbsence, next };
}

const conditionsOf = (clauses: readonly { predicate: Predicate }[] = []) =>
  linked(clauses, ({ predicate }, next: Condition | undefined) => ({ predicate, next }));

function layOutForm({ clause: form, children, flags }: Node, next: Layout | undefined): Layout {
  const clause = form as Call;
  const { args, rest, kwargs, last, strict, returns } = clause;
  const slots = lastSlot(clause);
  const kwargsAt = kwargs ? args.length : -1;
  const isCounted = (flags & Flag.Counted) !== 0;
  let least = args.length;
  while (least > 0 && admits(children[least - 1]!, undefined)) least--;

  return {
    clause,
    parameters: linked(
      children.slice(0, rest ? args.length : slots),
      (node, next: Parameter | undefined, i) => parameterOf(node, next, i === kwargsAt),
    ),
    rest: rest && parameterOf(children[args.length]!),
    last: last && children[slots],
    least,
    most: !rest && (strict || isCounted) ? slots : MANY,
    kwargsAt,
    isCounted,
    requires: conditionsOf(clause.requires),
    // Any rule for the result has the quick look doubt a thenable, which is all that `sync` needs.
    returns: returns ? parameterOf(lower(returns)) : clause.sync && parameterOf(ANYTHING),
    ensures: conditionsOf(clause.ensures),
    next,
  };
}

/** It is kept, since each callback that is handed over gets a wrapper. */
export const layOut = cached((signature: Node): Layout =>
  linked(signature.op === Op.Overloads ? signature.children : [signature], layOutForm)!,
);

// What can be told of one argument or result without asking a user's code.

export const enum Look {
  Passes,
  /** It passes if the parameter's predicate agrees. */
  UpToPredicate,
  Refused,
  InDoubt,
}

export const NEEDS_MORE = Flag.CallsOut | Flag.HoldsCallback;

export function lookAt({ node, lead, predicate, hasOwnAbsence }: Parameter, value: unknown): Look {
  const isAbsent = isNilValue(value);
  if (isAbsent && admits(node, value)) return Look.Passes;
  if (!admits(lead, value)) {
    if (lead.flags & NEEDS_MORE) return Look.InDoubt;
    if (!takesPastGate(lead, value)) return isAbsent && hasOwnAbsence ? Look.InDoubt : Look.Refused;
  }
  return predicate === undefined ? Look.Passes : Look.UpToPredicate;
}

/** A rule for a result is most often about what a promise resolves to. */
export const lookAtResult = (returns: Parameter | undefined, value: unknown): Look =>
  isThenable(value) ? Look.InDoubt : returns === undefined ? Look.Passes : lookAt(returns, value);

/** How many of `count` arguments are left once `last` has had the `final` one, or gone without. -1 on a doubt. */
export function countBeforeLast(form: Layout, count: number, final: unknown): number {
  const last = form.last!;
  if (last.flags & NEEDS_MORE) return -1;
  if (count === 0 || !(admits(last, final) || takesPastGate(last, final))) {
    return count <= form.most && admits(last, undefined) ? count : -1;
  }
  const mayBeNeeded = count <= form.least || (count - 1 === form.kwargsAt && isObject(final));
  return mayBeNeeded ? -1 : count - 1;
}
