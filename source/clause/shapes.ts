// The shape that a chain opens with, under its labels and modifiers.
import { isWrapper, sameValueChildrenOf } from './children.js';
import type { Clause, ClauseOf } from './types.js';
import { reachable } from './walk.js';

export type Shape = ClauseOf<'shape'>;

export function openingShape(chain: Clause): Shape | undefined {
  if (chain.kind === 'and') return openingShape(chain.clauses[0]!);
  if (isWrapper(chain)) return openingShape(chain.clause);
  return chain.kind === 'shape' ? chain : undefined;
}

export const hasLaterSteps = (chain: Clause): boolean =>
  isWrapper(chain) ? hasLaterSteps(chain.clause) : chain.kind === 'and';

/** The same chain with another shape in that place. */
export function withShape(chain: Clause, shape: Shape): Clause {
  if (chain.kind === 'and') {
    return { ...chain, clauses: [withShape(chain.clauses[0]!, shape), ...chain.clauses.slice(1)] };
  }
  return isWrapper(chain) ? { ...chain, clause: withShape(chain.clause, shape) } : shape;
}

/** The keys that any shape on a rule's own value lists. It resolves no `lazy`. */
export const keysListedBy = (rule: Clause): string[] =>
  reachable([rule], (clause) =>
    clause.kind === 'lazy' || clause.kind === 'not' ? [] : sameValueChildrenOf(clause),
  ).flatMap((clause) => (clause.kind === 'shape' ? Object.keys(clause.fields) : []));
