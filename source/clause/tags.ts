// A tag is a key that a union's branch pins to constants.
import { isPrimitive } from '../values/identity.js';
import { isWrapper } from './children.js';
import type { Clause } from './types.js';

/** The only values that `clause` can take, if it names them and they are primitives. */
export function pinnedValues(clause: Clause): readonly unknown[] | undefined {
  if (clause.kind === 'label' || clause.kind === 'secret') return pinnedValues(clause.clause);
  if (clause.kind === 'or') {
    const lists = clause.clauses.map(pinnedValues);
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  if (clause.kind === 'and') {
    // A first step such as `inst(String)` would let a boxed value match the constants after it.
    const [first, second] = clause.clauses as [Clause, Clause];
    return pinnedValues(first.kind === 'typ' ? second : first);
  }
  if (clause.kind === 'in' && clause.ignoreCase) return undefined;
  const values = clause.kind === 'eq' ? [clause.value] : clause.kind === 'in' ? clause.values : undefined;
  return values?.every(isPrimitive) ? values : undefined;
}

/** The clauses that any object passing `clause` has passed. */
function conjuncts(clause: Clause): readonly Clause[] {
  if (clause.kind === 'and') return clause.clauses.flatMap(conjuncts);
  if (clause.kind === 'lazy') return conjuncts(clause.resolve());
  return isWrapper(clause) ? conjuncts(clause.clause) : [clause];
}

/** The rule of each tag, by key. `undefined` for a branch that is neither a shape nor a tuple. */
export function tagsOf(branch: Clause): Map<string, Clause> | undefined {
  let tags: Map<string, Clause> | undefined;
  for (const clause of conjuncts(branch)) {
    if (clause.kind !== 'shape' && clause.kind !== 'tuple') continue;
    tags ??= new Map();
    for (const [key, field] of Object.entries(clause.kind === 'shape' ? clause.fields : clause.items)) {
      const values = pinnedValues(field);
      const takesMore = clause.kind === 'shape' && clause.nullish && values?.includes(undefined);
      if (values && !takesMore && !(key in Object.prototype)) tags.set(key, field);
    }
  }
  return tags;
}
