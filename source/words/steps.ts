// What each step adds to a plain phrase: a noun, or a condition on one. A leaf's words are in its record.
import { isOptional } from '../clause/absence.js';
import { compoundOf, hasEntries, hasItems } from '../clause/children.js';
import { holdsSecret } from '../clause/secrets.js';
import { pinnedValues, tagsOf } from '../clause/tags.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { isNil, only, type Steps, waysOf } from '../clause/ways.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { type Noun, noun, Rank } from '../kinds/nouns.js';
import { keysText, listed } from '../values/grammar.js';
import { lastOf } from '../values/lists.js';
import { clip, oneLine, quote } from '../values/preview.js';
import { amountOf, type Count } from './bounds.js';
import { constantsOf, constantsText } from './constants.js';

export const isNamed = (clause: Clause): clause is ClauseOf<'label'> =>
  clause.kind === 'label' && clause.name !== undefined;

/** The most telling comes first. */
export const nounsOf = (steps: Steps): Noun[] =>
  steps.flatMap((step) => nounOf(step) ?? []).sort((a, b) => b.rank - a.rank);

function nounOf(step: Clause): Noun | undefined {
  if (isLeaf(step)) return kindOf(step).noun(step);
  if (!isNamed(step)) return compoundOf(step)?.noun;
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

// Containers in a few plain words: what one holds, and what tells one shape from another.

/** The nouns for one item and for many, if there are only a few. Constants have none. */
export function itemWords(rule: Clause): readonly [string, string] | undefined {
  const nouns = waysOf(rule, isNamed).flatMap((steps) => {
    if (isNil(steps)) return constantsOf(steps)!.includes(null) ? [noun('null', Rank.Type)] : [];
    return [constantsOf(steps) ? undefined : nounsOf(steps)[0]];
  });
  const names = new Map(nouns.map((noun) => [noun?.one, noun?.many]));
  if (names.has(undefined) || names.size === 0 || names.size > 3) return undefined;
  return [listed([...names.keys()] as string[], 'or'), listed([...names.values()] as string[], 'or')];
}

/** What follows a noun to say how long it is and what it holds, as in ` of at most 3 strings`. */
export function contentsWords(
  steps: Steps,
  count: Count,
  unit: string | undefined,
  isSecret: boolean,
): string {
  const isCounted = count.amount !== '' && !count.adjective && unit !== undefined;
  const container = steps.find((step) => hasItems(step) || hasEntries(step));
  const items = container && itemWords(hasItems(container) ? container.item : container.value);
  if (items && hasItems(container)) return ` of ${isCounted ? amountOf(count, ...items) : items[1]}`;
  const keys = container?.kind === 'mapOf' && itemWords(container.key);
  const kinds = !items ? '' : keys ? ` from ${keys[1]} to ${items[1]}` : ` of ${items[1]}`;
  const length = isCounted
    ? ` ${unit === 'key' || unit === 'entry' ? 'with' : 'of'} ${amountOf(count, unit)}`
    : '';
  const constants =
    container && hasItems(container) && !isSecret && !holdsSecret(container) && pinnedValues(container.item);
  return kinds + length + (constants ? ` (each ${constantsText(constants)})` : '');
}

const fieldsOf = (steps: Steps) =>
  steps.flatMap((step) => (step.kind === 'shape' ? Object.entries(step.fields) : []));

/** A key that each shape pins to constants of its own, and all of those. */
export function tagOf(ways: readonly Steps[]): { key: string; values: unknown[] } | undefined {
  const shapes = ways.filter((steps) => only(steps, 'shape').length > 0);
  const all = shapes.map((clauses) => tagsOf({ kind: 'and', clauses }));
  for (const key of (all.length > 1 && all[0]?.keys()) || []) {
    const fields = all.map((tags) => tags?.get(key));
    if (!fields.every((field) => field && !holdsSecret(field))) continue;
    const values = [...new Set(fields.flatMap((field) => pinnedValues(field!)))];
    if (values.length > 1) return { key, values };
  }
  return undefined;
}

/** Its required keys, as in ` with id and name`. */
export function keysWords(steps: Steps): string {
  const keys = fieldsOf(steps).flatMap(([key, field]) => (isOptional(field) ? [] : [key]));
  return keys.length === 0 ? '' : ` with ${keysText(keys, 30)}`;
}
