// Containers in a few plain words: what one holds, and what tells one shape from another.
import { isOptional } from '../clause/absence.js';
import { alternativesOf, isNil, type Steps } from '../clause/alternatives.js';
import { holdsSecret } from '../clause/secrets.js';
import { pinnedValues, tagsOf } from '../clause/tags.js';
import type { Clause } from '../clause/types.js';
import { noun, Rank } from '../kinds/nouns.js';
import { keysText, listed } from '../values/grammar.js';
import { amountOf, type Count } from './bounds.js';
import { constantsOf, constantsText } from './constants.js';
import { isNamed, nounsOf } from './steps.js';

/** The nouns for one item and for many, if there are only a few. Constants have none. */
export function itemWords(rule: Clause): readonly [string, string] | undefined {
  const nouns = alternativesOf(rule, isNamed).flatMap((steps) => {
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
  const container = steps.find((step) => 'item' in step || 'key' in step);
  const items = container && itemWords('item' in container ? container.item : container.value);
  if (items && 'item' in container) return ` of ${isCounted ? amountOf(count, ...items) : items[1]}`;
  const keys = container?.kind === 'mapOf' && itemWords(container.key);
  const kinds = !items ? '' : keys ? ` from ${keys[1]} to ${items[1]}` : ` of ${items[1]}`;
  const length = isCounted
    ? ` ${unit === 'key' || unit === 'entry' ? 'with' : 'of'} ${amountOf(count, unit)}`
    : '';
  const constants =
    container && 'item' in container && !isSecret && !holdsSecret(container) && pinnedValues(container.item);
  return kinds + length + (constants ? ` (each ${constantsText(constants)})` : '');
}

const fieldsOf = (steps: Steps) =>
  steps.flatMap((step) => (step.kind === 'shape' ? Object.entries(step.fields) : []));

/** A key that each shape pins to constants of its own, and all of those. */
export function tagOf(shapes: readonly Steps[]): { key: string; values: unknown[] } | undefined {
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
