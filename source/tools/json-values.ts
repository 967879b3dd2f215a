import { isOptional } from '../clause/absence.js';
import { sameValueChildrenOf } from '../clause/children.js';
import type { Clause, Path } from '../clause/types.js';
import { reachable } from '../clause/walk.js';
import { only, type Steps, typesOf, waysOf } from '../clause/ways.js';
import { mayBeAbsent } from '../interop/json-schema.js';
import { isOfClass, JSON_CLASSES } from '../kinds/types.js';
import type { ValueType } from '../values/value-types.js';

// Whether JSON can give a value that a rule takes.

const JSON_TYPES: readonly ValueType[] = ['string', 'number', 'boolean', 'null', 'array', 'plain'];

/** The ways to pass a rule, other than by being left out. */
export const waysGiven = (rule: Clause): Steps[] =>
  waysOf(rule).filter(
    (steps) => !only(steps, 'in').some(({ values }) => values.every((value) => value === undefined)),
  );

const isUsersCode = ({ kind }: Clause) => kind === 'is' || kind === 'schema';

/** No predicate is run while a tool is defined. */
export const mayBeLeftOut = (rule: Clause): boolean =>
  reachable([rule], sameValueChildrenOf).some(isUsersCode) ? isOptional(rule) : mayBeAbsent(rule, false);

/** The first place, from `at` down, where every way to pass needs something else. A `lazy` that is met again counts as possible. */
export function beyondJson(rule: Clause, at: Path, above: readonly Clause[] = []): Path | undefined {
  if (above.includes(rule) || above.length > MOST_LEVELS) return undefined;

  function inStep(step: Clause): Path | undefined {
    const isOtherClass = isOfClass(step) && !JSON_CLASSES.includes(step.type);
    if (isOtherClass || !typesOf(step).some((type) => JSON_TYPES.includes(type)) || step.kind === 'yields') {
      return at;
    }
    return neededParts(step)
      .map(([key, part]) => beyondJson(part, [...at, key], [...above, rule]))
      .find(Boolean);
  }

  const places = waysGiven(rule).map((steps) => steps.map(inStep).find(Boolean));
  return places.every(Boolean) ? places[0] : undefined;
}

function neededParts(step: Clause): (readonly [PropertyKey, Clause])[] {
  switch (step.kind) {
    case 'shape':
      return Object.entries(step.fields).filter(([, field]) => !mayBeLeftOut(field));
    case 'tuple':
      return [...step.items.entries()];
    case 'listOf':
    case 'each':
      return [[0, step.item]];
    case 'dictOf':
      return [['key', step.value]];
    default:
      return [];
  }
}

/** A `lazy` may build a new rule at each level. */
const MOST_LEVELS = 8;
