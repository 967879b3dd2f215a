// The arbitraries that a user gives for some rules.
import type { Arbitrary } from 'fast-check';
import type { RuleLike } from '../builder/types/inference.js';
import type { Clause } from '../clause/types.js';
import type { Option } from '../errors/options.js';
import { equalToOneOf } from '../values/equality.js';
import { treeOf } from './main-entry.js';

/** A rule or shorthand, and the values to use for it. */
export type Overrides = ReadonlyMap<RuleLike, Arbitrary<unknown>>;

export const OVERRIDES: Option<Overrides> = [
  (value): value is Overrides =>
    value instanceof Map &&
    [...value.values()].every(
      (one: Partial<Arbitrary<unknown>> | undefined) => typeof one?.generate === 'function',
    ),
  'a Map from rules to fast-check arbitraries',
];

const stepsOf = (clause: Clause) => (clause.kind === 'and' ? clause.clauses : [clause]);

/** An override serves every chain that has all its steps, and the longest wins. The rule may be written anew. */
export function overrideFinder(
  overrides: Overrides = new Map(),
): (clause: Clause) => Arbitrary<unknown> | undefined {
  const known = [...overrides]
    .map(([rule, values]) => ({ steps: stepsOf(treeOf(rule, 'overrides')), values }))
    .sort((a, b) => b.steps.length - a.steps.length);
  return (clause) =>
    known.find(({ steps }) => steps.every((step) => stepsOf(clause).some(equalToOneOf([step]))))?.values;
}
