// Which branches of a union a value could match.
import { isWrapper } from '../clause/children.js';
import type { Clause } from '../clause/types.js';
import { isObject, isPrimitive } from '../values/identity.js';
import { refuseLoop } from './loops.js';
import type { Node } from './node.js';

/** For each key that a branch pins to constants, those constants. */
type Tags = Map<string, readonly unknown[]>;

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
  return choose(
    [...children.keys()],
    children.map((branch) => tagsOf(branch.clause)),
    [],
  );
}

function choose(
  slots: readonly number[],
  tags: readonly (Tags | undefined)[],
  used: readonly string[],
): Choice {
  const objects = slots.map((slot) => tags[slot]).filter((found) => found !== undefined);
  // The best tag is the one that most branches have, of those that tell some branches apart.
  let best: { key: string; values: Set<unknown>; count: number } | undefined;
  for (const key of new Set(objects.flatMap((found) => [...found.keys()]))) {
    const lists = objects.map((found) => found.get(key));
    const values = new Set(lists.flatMap((list) => list ?? []));
    const count = lists.filter(Boolean).length;
    const tellsApart = lists.some((list) => !list || new Set(list).size < values.size);
    if (tellsApart && !used.includes(key) && count > (best?.count ?? 0)) best = { key, values, count };
  }
  const byTag: Choice['byTag'] = new Map();
  if (best) {
    const { key, values } = best;
    for (const tag of [...values, OTHER]) {
      const allows = (slot: number) => tags[slot]?.get(key)?.includes(tag) ?? true;
      byTag.set(tag, () => choose(slots.filter(allows), tags, [...used, key]));
    }
  }
  return { slots, key: best?.key, byTag };
}

/** The clauses that any object passing `clause` has passed. */
function conjuncts(clause: Clause): readonly Clause[] {
  if (clause.kind === 'and') return clause.clauses.flatMap(conjuncts);
  if (clause.kind === 'lazy') return conjuncts(clause.resolve());
  return isWrapper(clause) ? conjuncts(clause.clause) : [clause];
}

/** `undefined` for a branch that is neither a shape nor a tuple. */
function tagsOf(branch: Clause): Tags | undefined {
  let tags: Tags | undefined;
  for (const clause of conjuncts(branch)) {
    if (clause.kind !== 'shape' && clause.kind !== 'tuple') continue;
    tags ??= new Map();
    for (const [key, field] of Object.entries(clause.kind === 'shape' ? clause.fields : clause.items)) {
      const constants = constantsOf(field);
      if (constants?.every(isPrimitive) && !(key in Object.prototype)) tags.set(key, constants);
    }
  }
  return tags;
}

/** The only values that `clause` can take, if it names them. */
function constantsOf(clause: Clause): readonly unknown[] | undefined {
  switch (clause.kind) {
    case 'eq':
      return [clause.value];
    case 'in':
      return clause.values;
    case 'label':
    case 'secret':
      return constantsOf(clause.clause);
    case 'or': {
      const lists = clause.clauses.map(constantsOf);
      return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
    }
    case 'and': {
      // A first step such as `inst(String)` would let a boxed value match the constants after it.
      const [first, second] = clause.clauses as [Clause, Clause];
      return constantsOf(first.kind === 'typ' ? second : first);
    }
    default:
      return undefined;
  }
}
