// Which branches of a union a value could match.
import { pinnedValues, tagsOf } from '../clause/tags.js';
import { isObject } from '../values/identity.js';
import { refuseLoop } from './loops.js';
import type { Node } from './node.js';

type Tags = ReturnType<typeof tagsOf>;

const valuesAt = (tags: Tags, key: string) => (tags?.has(key) ? pinnedValues(tags.get(key)!) : undefined);

/** A set of branches, and the tag that narrows it further. */
export interface Choice {
  readonly slots: readonly number[];
  readonly key: string | undefined;
  /** Narrower choices are made on first use: all of them together can be many. */
  readonly byTag: Map<unknown, Choice | (() => Choice)>;
}

const OTHER = Symbol();

/** The slots of the branches that `value`'s tags do not rule out. */
export function candidatesFor(union: Node, value: unknown): readonly number[] {
  let choice = (union.choice ??= firstChoice(union));
  if (!isObject(value)) return choice.slots;
  while (choice.key !== undefined) {
    const { byTag } = choice;
    const tag = value[choice.key];
    let next = byTag.get(tag) ?? byTag.get(OTHER)!;
    if (typeof next === 'function') byTag.set(byTag.has(tag) ? tag : OTHER, (next = next()));
    choice = next;
  }
  return choice.slots;
}

function firstChoice({ clause, children }: Node): Choice {
  refuseLoop(clause);
  const tags = children.map((branch) => tagsOf(branch.clause));
  return choose([...children.keys()], tags, []);
}

function choose(slots: readonly number[], tags: readonly Tags[], used: readonly string[]): Choice {
  const objects = slots.map((slot) => tags[slot]).filter((found) => found !== undefined);
  // The best tag is the one that most branches have, of those that tell some branches apart.
  let best: { key: string; values: Set<unknown>; count: number } | undefined;
  for (const key of new Set(objects.flatMap((found) => [...found.keys()]))) {
    const lists = objects.map((found) => valuesAt(found, key));
    const values = new Set(lists.flatMap((list) => list ?? []));
    const count = lists.filter(Boolean).length;
    const tellsApart = lists.some((list) => !list || new Set(list).size < values.size);
    if (tellsApart && !used.includes(key) && count > (best?.count ?? 0)) best = { key, values, count };
  }
  const byTag: Choice['byTag'] = new Map();
  if (best) {
    const { key, values } = best;
    for (const tag of [...values, OTHER]) {
      const allows = (slot: number) => valuesAt(tags[slot], key)?.includes(tag) ?? true;
      byTag.set(tag, () => choose(slots.filter(allows), tags, [...used, key]));
    }
  }
  return { slots, key: best?.key, byTag };
}
