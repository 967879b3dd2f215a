import { childrenOf } from './children.js';
import type { Clause } from './types.js';

/** A `lazy` whose function builds a new rule each time unfolds for ever; traversals stop at this many. */
export const MAX_LAZY = 10_000;

/** Visits parents first. A `lazy` is followed only to a clause that has not been visited. */
export function walkClause(root: Clause, visit: (clause: Clause, parent: Clause | undefined) => void): void {
  const seen = new Set<Clause>();
  const pending: [Clause, Clause | undefined][] = [[root, undefined]];
  let followed = 0;
  for (let next; (next = pending.pop());) {
    const [clause, parent] = next;
    if (parent?.kind === 'lazy' && (seen.has(clause) || ++followed > MAX_LAZY)) continue;
    seen.add(clause);
    visit(clause, parent);
    for (const child of [...childrenOf(clause)].reverse()) pending.push([child, clause]);
  }
}

/** Every distinct clause that `next` leads to from `roots`, the roots included. */
export function reachable(roots: readonly Clause[], next: (clause: Clause) => readonly Clause[]): Clause[] {
  const found = new Set(roots);
  let followed = 0;
  for (const clause of found) {
    if (clause.kind === 'lazy' && ++followed > MAX_LAZY) continue;
    for (const child of next(clause)) found.add(child);
  }
  return [...found];
}
