import { JSON_CLASSES } from '../kinds/types.js';
import type { ValueType } from '../values/value-types.js';
import { isOptional } from '../clause/absence.js';
import { alternativesOf } from '../clause/alternatives.js';
import type { Path } from '../clause/issue-types.js';
import { typesOf } from '../clause/typeof.js';
import type { Clause } from '../clause/types.js';

// Whether JSON can give a value that a rule takes.

const JSON_TYPES: readonly ValueType[] = ['string', 'number', 'boolean', 'null', 'array', 'plain'];

/** The first place, from `at` down, where every way to pass needs something else. A `lazy` that is met again counts as possible. */
export function beyondJson(rule: Clause, at: Path, above: readonly Clause[] = []): Path | undefined {
  if (above.includes(rule) || above.length > MOST_LEVELS) return undefined;

  function inStep(step: Clause): Path | undefined {
    const isOtherClass = 'type' in step && !JSON_CLASSES.includes(step.type);
    if (isOtherClass || !typesOf(step).some((type) => JSON_TYPES.includes(type)) || step.kind === 'yields') {
      return at;
    }
    const parts: [PropertyKey, Clause][] =
      step.kind === 'shape'
        ? Object.entries(step.fields).filter(([, field]) => !isOptional(field))
        : step.kind === 'tuple'
          ? [...step.items.entries()]
          : step.kind === 'listOf' || step.kind === 'each'
            ? [[0, step.item]]
            : step.kind === 'dictOf'
              ? [['key', step.value]]
              : [];
    return parts.map(([key, part]) => beyondJson(part, [...at, key], [...above, rule])).find(Boolean);
  }

  const places = alternativesOf(rule).map((steps) => steps.map(inStep).find(Boolean));
  return places.every(Boolean) ? (places[0] ?? at) : undefined;
}

/** A `lazy` may build a new rule at each level. */
const MOST_LEVELS = 8;
