import { sameValueChildrenOf } from '../clause/children.js';
import type { Clause } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';

/** A `lazy` that builds a new rule each time never comes back to itself, and never ends either. */
const MOST_IN_A_ROW = 512;

/** A rule that comes back to itself on the same value would never end, whatever the value. */
export function refuseLoop(clause: Clause, above: readonly Clause[] = [], sound = new Set<Clause>()): void {
  if (sound.has(clause)) return;
  const lazy = clause.kind === 'lazy';
  if (lazy && (above.includes(clause) || above.length > MOST_IN_A_ROW)) {
    throw new DefinitionError(
      'rule',
      'A lazy rule refers to itself without descending into the value: put it inside a container, such as v.shape({ … })',
    );
  }
  for (const child of sameValueChildrenOf(clause)) {
    refuseLoop(child, lazy ? [...above, clause] : above, sound);
  }
  sound.add(clause);
}
