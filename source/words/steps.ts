// What each step adds to a plain phrase: a noun, or a condition on one. A leaf's words are in its record.
import type { Steps } from '../clause/alternatives.js';
import type { Clause, ClauseOf, Kind } from '../clause/types.js';
import { waysOf } from '../clause/wrong-type.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { classNoun, noun, Rank, type Noun } from '../kinds/nouns.js';
import { lastOf } from '../values/lists.js';
import { clip, oneLine, quote } from '../values/preview.js';

export const isNamed = (clause: Clause): clause is ClauseOf<'label'> =>
  clause.kind === 'label' && clause.name !== undefined;

/** The most telling comes first. */
export const nounsOf = (steps: Steps): Noun[] =>
  steps.flatMap((step) => nounOf(step) ?? []).sort((a, b) => b.rank - a.rank);

const CONTAINERS: Partial<Record<Kind, Noun>> = {
  listOf: classNoun(Array),
  tuple: classNoun(Array),
  unique: classNoun(Array),
  setOf: classNoun(Set),
  mapOf: classNoun(Map),
  dictOf: noun('plain object', Rank.Narrow, 'key'),
  fn: classNoun(Function),
  yields: noun('iterator', Rank.Distinct),
  each: noun('iterable', Rank.Implied, 'item'),
  shape: noun('object', Rank.Type, 'key'),
  signature: noun('object', Rank.Type, 'key'),
};

function nounOf(step: Clause): Noun | undefined {
  if (isLeaf(step)) return kindOf(step).noun(step);
  if (!isNamed(step)) return CONTAINERS[(step as Clause).kind];
  if (namesACheck(step)) return nounsOf(waysOf(step.clause)[0] ?? [])[0];
  const name = clip(oneLine(step.name!), 50).replace(/^(?:an? )?(?:valid )?/, 'valid ');
  // A plural takes no article.
  return noun(name, Rank.Named, undefined, /[^sui]s$/.test(name) ? name : `${name} values`);
}

/** After a predicate a name may be any word, such as `even`, so it is not made a noun. */
const namesACheck = ({ clause }: ClauseOf<'label'>) =>
  waysOf(clause).length === 1 && ['is', 'multipleOf'].includes(lastOf(waysOf(clause)[0]!)?.kind ?? '');

export const checkName = (name: string | undefined): string =>
  name === undefined ? 'a custom check' : `the check ${quote(clip(name, 60))}`;

/** A verb phrase that can follow `that`. */
export function conditionOf(step: Clause, isSecret: boolean, isNegated = false): string | undefined {
  if (isLeaf(step)) return kindOf(step).condition(step, isSecret);
  if (isNamed(step)) return namesACheck(step) ? `passes ${checkName(step.name)}` : undefined;
  if (step.kind === 'unique') return 'has no repeats';
  if (step.kind === 'schema') return 'is valid';
  // A predicate with a path is said of that part.
  return step.kind === 'is' && (isNegated || !step.path?.length)
    ? `passes ${checkName(step.name)}`
    : undefined;
}
