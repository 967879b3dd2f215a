import { heldClausesOf } from './children.js';
import type { Clause } from './types.js';
import { reachable } from './walk.js';

/** A node owns these objects, and all its arrays. What its other fields hold is a node, or the user's. */
const OWNED = ['fields', 'formerFields', 'options', 'kwargs'];

const unsealedChildren = (clause: Clause) =>
  clause.kind === 'lazy' || Object.isFrozen(clause) ? [] : heldClausesOf(clause);

/**
 * Freezes a tree. Every way of handing a clause to a user goes through here. Freezing is most of the cost of
 * defining a rule, so a tree that nobody looks at is spared it.
 */
export function sealed<C extends Clause>(root: C): C {
  if (Object.isFrozen(root)) return root;
  for (const clause of reachable([root], unsealedChildren)) {
    for (const [key, field] of Object.entries(clause)) {
      if (Array.isArray(field) || OWNED.includes(key)) Object.freeze(field);
    }
    Object.freeze(clause);
  }
  return root;
}
