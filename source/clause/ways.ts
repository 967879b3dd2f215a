// A rule with unions in it is hard to ask anything of. So it is multiplied out into its ways to pass, each a flat list
// of steps: v.text().or(v.int()).not(0).optional() is [text, not 0], [int, not 0] and [in undefined].
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { isOfClass } from '../kinds/types.js';
import { PRIMITIVE_TYPES, unbox } from '../values/built-ins.js';
import { isNilValue, isObject, isPrimitive } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { ifReadable } from '../values/preview.js';
import { EVERY_TYPE, typeofFor, type ValueType, valueTypeOf } from '../values/value-types.js';
import { compoundOf, hasSameValueChildren, isWrapper } from './children.js';
import type { Clause, ClauseOf, Kind } from './types.js';

export type Steps = readonly Clause[];

export const only = <K extends Kind>(steps: Steps, kind: K): ClauseOf<K>[] =>
  steps.filter((step): step is ClauseOf<K> => step.kind === kind);

const MOST_ALTERNATIVES = 64;
const MOST_VISITS = 2000;
const TYPES = ['string', 'number', 'bigint', 'boolean', 'symbol', 'undefined', 'object', 'function'];

const isSteps = (rule: Clause | Steps): rule is Steps => Array.isArray(rule);
export const isLazy = ({ kind }: Clause) => kind === 'lazy';

/** The types of value that a clause may take, modifiers aside. It errs towards more, and runs no predicate. */
export function typesOf(clause: Clause): readonly ValueType[] {
  if (isLeaf(clause)) return kindOf(clause).types(clause);
  if (isWrapper(clause)) return typesOf(clause.clause);
  if (clause.kind !== 'and' && clause.kind !== 'or') return compoundOf(clause)?.types ?? EVERY_TYPE;
  const lists = clause.clauses.map(typesOf);
  const quantifier = clause.kind === 'and' ? 'every' : 'some';
  return EVERY_TYPE.filter((type) => lists[quantifier]((types) => types.includes(type)));
}

const typeofsOf = cached((clause: Clause) => typesOf(clause).map(typeofFor));

/** Whether a rule, or a way to pass, may take some value of this `typeof`. A step that was left whole may take any. */
export function mayTake(rule: Clause | Steps, type: string): boolean {
  if (!isSteps(rule)) return typeofsOf(rule).includes(type);
  return rule.every((step) => hasSameValueChildren(step) || mayTake(step, type));
}

/** Whether a way to pass takes no more than `null` and `undefined`. */
export const isNil = (steps: Steps) => only(steps, 'in').some(({ values }) => values.every(isNilValue));

const constants = (...values: unknown[]): Steps => [{ kind: 'in', values }];

export const ANYTHING: Clause = { kind: 'any' };
export const DEFINED: Clause = { kind: 'not', clause: { kind: 'eq', value: undefined } };
export const NOT_NULL: Clause = { kind: 'not', clause: { kind: 'eq', value: null } };

function withoutUndefined(steps: Steps): Steps[] {
  if (only(steps, 'in').some(({ values }) => values.every((value) => value === undefined))) return [];
  return [mayTake(steps, 'undefined') ? [...steps, DEFINED] : steps];
}

const isPossible = (steps: Steps) => TYPES.some((type) => mayTake(steps, type));
const allWaysOf = cached((rule: Clause) => multipliedOut(rule).filter(isPossible));

/** The ways to pass `rule`, without those whose steps want different types. */
export const waysOf = (rule: Clause, isWhole?: (clause: Clause) => boolean): Steps[] =>
  isWhole ? multipliedOut(rule, isWhole).filter(isPossible) : allWaysOf(rule);

/** The rule that has just these ways to pass. */
export const anyOfWays = (ways: readonly Steps[]): Clause => ({
  kind: 'or',
  clauses: ways.map((clauses) => ({ kind: 'and', clauses })),
});

/** `eq` and `nil` become `in`. A clause stays whole where `isWhole` says so, or where opening it would make too many. */
export function multipliedOut(root: Clause, isWhole?: (clause: Clause) => boolean): Steps[] {
  let visits = 0;
  function open(clause: Clause): Steps[] {
    if (++visits > MOST_VISITS || isWhole?.(clause)) return [[clause]];
    switch (clause.kind) {
      case 'any':
        return [[]];
      case 'never':
        return [];
      case 'eq':
        return [constants(clause.value)];
      case 'nil':
        return [constants(null, undefined)];
      case 'optional':
      case 'nullable':
        return [...open(clause.clause), constants(clause.kind === 'nullable' ? null : undefined)];
      case 'exactOptional':
        return open(clause.clause).flatMap(withoutUndefined);
      case 'label':
      case 'secret':
        return open(clause.clause);
      case 'lazy':
        return open(clause.resolve());
      case 'not':
        if (clause.clause.kind === 'any') return [];
        return clause.clause.kind === 'not' ? open(clause.clause.clause) : [[clause]];
      case 'or':
        return clause.clauses.flatMap(open);
      case 'and':
        return clause.clauses.reduce<Steps[]>(followedBy, [[]]);
      default:
        return [[clause]];
    }
  }
  function followedBy(before: Steps[], step: Clause): Steps[] {
    const ways = open(step);
    const isTooMany = before.length > 1 && ways.length > 1 && before.length * ways.length > MOST_ALTERNATIVES;
    return before.flatMap((steps) => (isTooMany ? [[step]] : ways).map((more) => [...steps, ...more]));
  }
  return open(root);
}

const isTypeStep = (step: Clause) =>
  isOfClass(step) || step.kind === 'iterable' || step.kind === 'bufferSource';

function stepTakesType(step: Clause, value: unknown, type: ValueType): boolean {
  // A class's test is the only thing that knows its instances. Its gate takes the primitives.
  if (isTypeStep(step) && !isPrimitive(value)) return kindOf(step).test(step)?.(value, step) ?? false;
  if (step.kind !== 'not') return typesOf(step).includes(type);
  const isAboutType = (inner: Clause) => isTypeStep(inner) || (inner.kind === 'in' && isNilValue(value));
  return !waysOf(step.clause).some((steps) => steps.every(isAboutType) && wayTakesType(steps, value));
}

function wayTakesType(steps: Steps, value: unknown): boolean {
  // After `inst(String)` and its like, a boxed value is read as its primitive.
  const unboxes =
    isObject(value) && steps.some((step) => step.kind === 'inst' && PRIMITIVE_TYPES.has(step.type));
  const subject = unboxes ? unbox(value) : value;
  const type = valueTypeOf(subject);
  return steps.every((step) => stepTakesType(step, subject, type));
}

/** Every issue asks, and all primitives of one type get the same answer. */
const answersOf = cached<object, Partial<Record<ValueType, boolean>>>(() => ({}));

/** Whether a rule, or a way to pass, takes values of this one's type. `v.int()` does for 1.5, and does not for '1'. */
export function takesTypeOf(rule: Clause | Steps, value: unknown): boolean {
  const ask = () => (isSteps(rule) ? [rule] : waysOf(rule)).some((steps) => wayTakesType(steps, value));
  return isPrimitive(value) ? (answersOf(rule)[valueTypeOf(value)] ??= ask()) : ifReadable(ask) === true;
}
