// Whether a rule refuses a value for its type, as `v.int()` does '1', or for what it holds, as it does 1.5.
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { PRIMITIVE_TYPES, unbox } from '../values/built-ins.js';
import { isObject, isPrimitive } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';
import { type ValueType, valueTypeOf } from '../values/value-types.js';
import { alternativesOf, type Steps } from './alternatives.js';
import { typesOf } from './typeof.js';
import type { Clause } from './types.js';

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
