// Which types of value a chain's steps allow, and what makes each.
import * as fc from 'fast-check';
import type { Steps } from '../clause/alternatives.js';
import type { Clause, Type } from '../clause/types.js';
import { TypedArray } from '../values/identity.js';
import { nameOf, oneLine } from '../values/preview.js';
import { arrays, maps, sets, typedArrays } from './collections.js';
import { bigints, dates, numbers } from './numbers.js';
import { objects } from './objects.js';
import { Gap, type Site } from './site.js';
import { texts } from './texts.js';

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
  [Symbol, fresh(Symbol)],
  [Function, fresh(() => () => {})],
  [RegExp, fresh(() => /a/)],
  [Error, fresh(() => new Error('A generated error'))],
]);
const EVERY_TYPE = [...MAKERS.keys()];

/** `undefined` for a step that may take any type. */
function typesFor(step: Clause): readonly unknown[] | undefined {
  switch (step.kind) {
    case 'number':
    case 'int':
    case 'safeInt':
      return [Number];
    case 'numeric':
    case 'finite':
    case 'multipleOf':
      return [Number, BigInt];
    case 'between':
      return typeof (step.lower ?? step.upper) === 'object' ? [Date] : [Number, BigInt];
    case 'date':
      return [Date];
    case 'regex':
    case 'format':
    case 'startsWith':
    case 'endsWith':
    case 'notBlank':
      return [String];
    case 'includes':
      return [String, Array];
    case 'lenBetween':
      return [String, Array, Set, Map, Object];
    case 'iterable':
      return [String, Array, Set, Map];
    case 'each':
      return [Array, Set];
    case 'listOf':
    case 'tuple':
    case 'unique':
      return [Array];
    case 'setOf':
      return [Set];
    case 'mapOf':
      return [Map];
    case 'dictOf':
    case 'shape':
    case 'has':
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
      return [Object];
    default:
      return undefined;
  }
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
  const named = steps.flatMap((step) =>
    step.kind === 'typ' || (step.kind === 'inst' && step.type !== Object) ? [step.type] : [],
  );
  if (named.length > 0) return [...new Set(named)].map(makerFor);
  const likely = steps.map(typesFor).filter((types) => types !== undefined);
  const shared = EVERY_TYPE.filter((type) => likely.every((types) => types.includes(type)));
  // A Map can pass a shape, say. Then each step's own types are tried.
  return (shared.length > 0 ? shared : [...new Set(likely.flat())]).map((type) => MAKERS.get(type)!);
}
