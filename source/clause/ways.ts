// Multiplies a chain's unions out, so that each way to pass can be read as one flat list of steps.
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { PRIMITIVE_TYPES, unbox } from '../values/built-ins.js';
import { isObject, isPrimitive } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';
import { type ValueType, valueTypeOf } from '../values/value-types.js';
import { mayTakeType, typesOf } from './typeof.js';
import type { Clause, ClauseOf, Kind } from './types.js';

export type Steps = readonly Clause[];

export const only = <K extends Kind>(steps: Steps, kind: K): ClauseOf<K>[] =>
  steps.filter((step): step is ClauseOf<K> => step.kind === kind);

const MOST_ALTERNATIVES = 64;
const MOST_VISITS = 2000;
const TYPES = ['string', 'number', 'bigint', 'boolean', 'symbol', 'undefined', 'object', 'function'];

export const isLazy = ({ kind }: Clause) => kind === 'lazy';

/** Whether a way to pass may take a value of this `typeof`. A step that was left whole may take any. */
export const mayTake = (steps: Steps, type: string) =>
  steps.every((step) => 'clause' in step || 'clauses' in step || mayTakeType(step, type));

/** Whether a way to pass takes no more than `null` and `undefined`. */
export const isNil = (steps: Steps) =>
  only(steps, 'in').some(({ values }) => values.every((value) => (value ?? null) === null));

const constants = (...values: unknown[]): Steps => [{ kind: 'in', values }];

export const ANYTHING: Clause = { kind: 'any' };
export const DEFINED: Clause = { kind: 'not', clause: { kind: 'eq', value: undefined } };
export const NOT_NULL: Clause = { kind: 'not', clause: { kind: 'eq', value: null } };

function withoutUndefined(steps: Steps): Steps[] {
  if (only(steps, 'in').some(({ values }) => values.every((value) => value === undefined))) return [];
  return [mayTake(steps, 'undefined') ? [...steps, DEFINED] : steps];
}

/** The ways to pass `root`, without those whose steps want different types. */
export const alternativesOf = (root: Clause, isWhole?: (clause: Clause) => boolean): Steps[] =>
  multipliedOut(root, isWhole).filter((steps) => TYPES.some((type) => mayTake(steps, type)));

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

// Whether a rule refuses a value for its type, as `v.int()` does '1', or for what it holds, as it does 1.5.

const known = new WeakMap<Clause, Steps[]>();

/** Every issue asks for its rule's alternatives, so they are kept. */
export function waysOf(rule: Clause): Steps[] {
  let ways = known.get(rule);
  if (!ways) known.set(rule, (ways = alternativesOf(rule)));
  return ways;
}

const isTypeStep = ({ kind }: Clause) => ['typ', 'inst', 'iterable', 'bufferSource'].includes(kind);

function stepTakesType(step: Clause, value: unknown, type: ValueType): boolean {
  // A class's test is the only thing that knows its instances. Its gate takes the primitives.
  if (isLeaf(step) && isTypeStep(step) && !isPrimitive(value)) {
    return kindOf(step).test(step)?.(value, step) ?? false;
  }
  if (step.kind !== 'not') return typesOf(step).includes(type);
  const isAboutType = (inner: Clause) =>
    isTypeStep(inner) || (inner.kind === 'in' && (value ?? null) === null);
  return !waysOf(step.clause).some((steps) => steps.every(isAboutType) && wayTakesType(steps, value));
}

export function wayTakesType(steps: Steps, value: unknown): boolean {
  // After `inst(String)` and its like, a boxed value is read as its primitive.
  const unboxes =
    isObject(value) && steps.some((step) => step.kind === 'inst' && PRIMITIVE_TYPES.has(step.type));
  const subject = unboxes ? unbox(value) : value;
  const type = valueTypeOf(subject);
  return steps.every((step) => stepTakesType(step, subject, type));
}

export const takesTypeOf = (rule: Clause, value: unknown): boolean =>
  ifReadable(() => waysOf(rule).some((steps) => wayTakesType(steps, value))) ?? false;
