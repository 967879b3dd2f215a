// Which types of value a chain's steps allow, and what makes each.
import * as fc from 'fast-check';
import type { Clause } from '../clause/types.js';
import type { Steps } from '../clause/ways.js';
import { TypedArray } from '../values/built-ins.js';
import type { Type } from '../values/identity.js';
import { nameOf, oneLine } from '../values/preview.js';
import { EVERY_TYPE, type ValueType } from '../values/value-types.js';
import { callbacks } from './callbacks.js';
import { arrays, bytes, maps, sets, typedArrays } from './collections.js';
import { samplingOf } from './kinds.js';
import { bigints, dates, numbers } from './numbers.js';
import { objects } from './objects.js';
import { Gap, type Site } from './site.js';
import { texts } from './texts.js';
import { only, typesOf } from './main-entry.js';

type Maker = (steps: Steps, site: Site) => fc.Arbitrary<unknown>;

const fresh =
  (make: () => unknown): Maker =>
  () =>
    fc.tuple().map(make);

const MAKERS = new Map<unknown, Maker>([
  [Number, numbers],
  [String, texts],
  [Boolean, () => fc.boolean()],
  [null, () => fc.constantFrom(undefined, null)],
  [Object, objects],
  [Array, arrays],
  [BigInt, bigints],
  [Date, dates],
  [Set, sets],
  [Map, maps],
  [ArrayBuffer, (steps, site) => bytes(steps, site).map(({ buffer }) => buffer)],
  [DataView, (steps, site) => bytes(steps, site).map(({ buffer }) => new DataView(buffer))],
  [TypedArray, bytes],
  [Symbol, fresh(Symbol)],
  [Function, fresh(() => () => {})],
  [RegExp, fresh(() => /a/)],
  [Error, fresh(() => new Error('A generated error'))],
]);
const CLASSES: Partial<Record<ValueType, unknown>> = {
  number: Number,
  string: String,
  plain: Object,
  array: Array,
  bigint: BigInt,
  date: Date,
  set: Set,
  map: Map,
  function: Function,
};

/** The keys of `MAKERS` that suit a step, or `undefined` if all do. */
function classesFor(step: Clause): readonly unknown[] | undefined {
  if (step.kind === 'bufferSource') return [TypedArray, ArrayBuffer, DataView];
  const types =
    step.kind === 'each' ? (['array', 'set'] as const) : (samplingOf(step).types ?? typesOf(step));
  if (types.length === EVERY_TYPE.length) return undefined;
  // A step that takes any object is most likely given a literal.
  return types.includes('instance') ? [Object] : types.flatMap((type) => CLASSES[type] ?? []);
}

function makerFor(type: Type): Maker {
  return (
    MAKERS.get(type) ??
    ((steps, site) => {
      if (type.prototype instanceof TypedArray) return typedArrays(type, steps, site);
      throw new Gap('opaque', site.at, `it is an instance of ${oneLine(nameOf(type) || 'a class')}`);
    })
  );
}

/** One for each type that the steps may take. A type that a step names wins over the likely ones. */
export function makersFor(steps: Steps): Maker[] {
  if (only(steps, 'fn').length > 0) return [callbacks];
  const named = steps.flatMap((step) =>
    step.kind === 'typ' || (step.kind === 'inst' && step.type !== Object) ? [step.type] : [],
  );
  if (named.length > 0) return [...new Set(named)].map(makerFor);
  const likely = steps.map(classesFor).filter((types) => types !== undefined);
  // A length, which has none of these among its own, counts their bytes.
  const binary = likely.find((types) => types.includes(DataView));
  const shared = binary ?? [...MAKERS.keys()].filter((type) => likely.every((types) => types.includes(type)));
  // A Map can pass a shape, say. Then each step's own types are tried.
  return (shared.length > 0 ? shared : [...new Set(likely.flat())]).map((type) => MAKERS.get(type)!);
}
