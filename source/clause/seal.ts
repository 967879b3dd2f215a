import { childrenOf, formerFieldsOf } from './children.js';
import type { Clause } from './types.js';
import { reachable } from './walk.js';

/** The arrays and objects that belong to a node. What its other fields hold is a node, or the user's. */
const OWNED = [
  'clauses',
  'items',
  'fields',
  'formerFields',
  'values',
  'options',
  'args',
  'kwargs',
  'required',
  'paramNames',
  'requires',
  'ensures',
  'overloads',
  'path',
  'keys',
];

const unsealedChildren = (clause: Clause) =>
  clause.kind === 'lazy' || Object.isFrozen(clause)
    ? []
    : [...childrenOf(clause), ...Object.values(formerFieldsOf(clause))];

/**
 * Freezes a tree. Every way of handing a clause to a user goes through here. Freezing is most of the cost of
 * defining a rule, so a tree that nobody looks at is spared it.
 */
export function sealed<C extends Clause>(root: C): C {
  if (Object.isFrozen(root)) return root;
  for (const clause of reachable([root], unsealedChildren)) {
    for (const key of OWNED) Object.freeze(Reflect.get(clause, key));
    Object.freeze(clause);
  }
  return root;
}
