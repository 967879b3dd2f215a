// Arrays, typed arrays, Sets and Maps.
import * as fc from 'fast-check';
import type { Clause, ClauseOf } from '../clause/types.js';
import type { Steps } from '../clause/ways.js';
import { intersection, lengthBounds } from '../kinds/ranges.js';
import { copyOf } from './copies.js';
import { counts } from './edges.js';
import { conflict, Gap, orGap, type Site } from './site.js';
import { hasEntries, hasItems, only } from './main-entry.js';

const MOST_REQUIRED = 100_000;

/** The least and greatest length. One more than `budget` past the least is not worth reaching, and counts as open. */
export function lengthsOf(steps: Steps, at: string, budget: number): [min: number, max: number] {
  const [min, max] = lengthBounds(intersection(only(steps, 'lenBetween')));
  if (min > max) throw conflict(at);
  if (min > MOST_REQUIRED) throw new Gap('opaque', at, 'it is too long');
  return [min, max - min > budget ? Infinity : max];
}

/** Lists of what `make` gives, told how many there may be. With `keyOf`, no two have the same key. */
export function listsOf<T>(
  [min, max]: [number, number],
  budget: number,
  make: (among: number) => fc.Arbitrary<T>,
  keyOf?: (item: T) => unknown,
): fc.Arbitrary<T[]> {
  const usual = Math.min(max, min + (budget < 25 ? 2 : 5));
  const most = max < Infinity ? max : usual;
  const item = orGap(() => make(most));
  if (item instanceof Gap) {
    // A list that is always empty for want of an override would test nothing.
    if (min > 0 || (item.kind === 'opaque' && max > 0)) throw item;
    return fc.tuple().map(() => []);
  }
  const exactly = (length: number) => fc.array(item, { minLength: length, maxLength: length });
  if (!keyOf) {
    const short = fc.array(item, { minLength: min, maxLength: usual, size: 'max' });
    return most > usual ? fc.oneof(short, counts(min, most).chain(exactly)) : short;
  }
  const distinct = (items: T[]) => [...new Map(items.map((one) => [keyOf(one), one])).values()];
  // More are drawn than are needed, since some will repeat.
  return counts(min, most).chain((length) =>
    exactly(length * 5).map((items) => distinct(items).slice(0, length)),
  );
}

const itemRules = (steps: Steps): Clause[] => steps.flatMap((step) => (hasItems(step) ? [step.item] : []));

function items(steps: Steps, site: Site, keyOf?: (item: unknown) => unknown, more: Clause[] = []) {
  const make = (among: number) => site.part([...itemRules(steps), ...more], `${site.at}[]`, among);
  return listsOf(lengthsOf(steps, site.at, site.budget), site.budget, make, keyOf);
}

export function arrays(steps: Steps, site: Site): fc.Arbitrary<unknown[]> {
  const tuples = only(steps, 'tuple');
  const [unique] = only(steps, 'unique');
  const itemAt = (i: number) =>
    site.part([...tuples.flatMap((tuple) => tuple.items[i] ?? []), ...itemRules(steps)], `${site.at}[${i}]`);
  const lists = tuples[0]
    ? fc.tuple(...tuples[0].items.map((_, i) => itemAt(i)))
    : items(steps, site, unique && keyFor(unique));
  const parts = only(steps, 'includes').map(({ part }) => part);
  if (parts.length === 0) return lists;
  return fc.tuple(lists, fc.nat(99)).map(([list, turn]) => {
    const start = turn % Math.max(list.length - parts.length + 1, 1);
    return [...list.slice(0, start), ...copyOf(parts), ...list.slice(start + parts.length)];
  });
}

export const sets = (steps: Steps, site: Site): fc.Arbitrary<Set<unknown>> =>
  items(steps, site, (item) => item).map((all) => new Set(all));

export function typedArrays(type: { name: string }, steps: Steps, site: Site): fc.Arbitrary<unknown> {
  const item: Clause = type.name.startsWith('Big') ? { kind: 'typ', type: BigInt } : { kind: 'number' };
  return items(steps, site, undefined, [item]).map((all) =>
    (type as Uint8ArrayConstructor).from(all as number[]),
  );
}

const BYTE: Clause = { kind: 'between', lower: 0, upper: 256, lowerInc: true, upperInc: false };

export const bytes = (steps: Steps, site: Site): fc.Arbitrary<Uint8Array> =>
  items(steps, site, undefined, [{ kind: 'int' }, BYTE]).map((all) => Uint8Array.from(all as number[]));

/** Entries with distinct keys, for `dictOf` or `mapOf`. `own` are further rules for the keys. */
export function entries(
  steps: Steps,
  site: Site,
  lengths: [number, number],
  own: Clause[] = [],
): fc.Arbitrary<[unknown, unknown][]> {
  const rules = steps.filter(hasEntries);
  const [keys, values] = [[...own, ...rules.map(({ key }) => key)], rules.map(({ value }) => value)];
  const make = (among: number) =>
    fc.tuple(site.part(keys, `a key of ${site.at}`, among), site.part(values, `${site.at}[]`, among));
  return listsOf(lengths, site.budget, make, ([key]) => key);
}

export const maps = (steps: Steps, site: Site): fc.Arbitrary<Map<unknown, unknown>> =>
  entries(steps, site, lengthsOf(steps, site.at, site.budget)).map((all) => new Map(all));

/** What tells one item of a list without repeats from another. */
function keyFor({ by = (item) => item, deep }: ClauseOf<'unique'>): (item: unknown) => unknown {
  return deep ? (item) => fc.stringify(by(item)) : by;
}
