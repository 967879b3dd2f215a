import { isLeaf } from '../kinds/leaves.js';
import type { Clause, ClauseOf, Fields } from './types.js';

/** The clauses directly under `clause`, in the order they are checked. Resolves a `lazy`. */
export function childrenOf(clause: Clause): readonly Clause[] {
  if (isLeaf(clause)) return [];
  switch (clause.kind) {
    case 'listOf':
    case 'setOf':
    case 'each':
    case 'yields':
      return [clause.item];
    case 'tuple':
      return clause.items;
    case 'dictOf':
    case 'mapOf':
      return [clause.key, clause.value];
    case 'shape':
      return Object.values(clause.fields);
    case 'and':
    case 'or':
      return clause.clauses;
    case 'not':
    case 'optional':
    case 'exactOptional':
    case 'nullable':
    case 'secret':
    case 'label':
      return [clause.clause];
    case 'lazy':
      return [clause.resolve()];
    case 'fn':
      return [clause.signature];
    case 'signature': {
      const { args, rest, kwargs = {}, kwargsRule, last, requires = [], returns, ensures = [] } = clause;
      const options = kwargsRule ? [kwargsRule] : Object.values(kwargs);
      const all = [
        ...args,
        rest,
        ...options,
        last,
        ...requires,
        returns,
        ...ensures,
        clause.yields,
        clause.invariant,
      ];
      return clause.overloads ?? all.filter((child) => child !== undefined);
    }
    case 'unique':
    case 'is':
    case 'requires':
    case 'ensures':
    case 'schema':
      return [];
  }
}

/** The children that judge the same value as `clause` does, rather than a part of it. */
export function sameValueChildrenOf(clause: Clause): readonly Clause[] {
  return 'clause' in clause || 'clauses' in clause || clause.kind === 'lazy' ? childrenOf(clause) : [];
}

type WithItems = ClauseOf<'listOf' | 'setOf' | 'each' | 'yields'>;
export const hasItems = (clause: Clause): clause is WithItems =>
  clause.kind === 'listOf' || clause.kind === 'setOf' || clause.kind === 'each' || clause.kind === 'yields';

export const hasEntries = (clause: Clause): clause is ClauseOf<'dictOf' | 'mapOf'> =>
  clause.kind === 'dictOf' || clause.kind === 'mapOf';

export const isOfClass = (clause: Clause): clause is ClauseOf<'typ' | 'inst'> =>
  clause.kind === 'typ' || clause.kind === 'inst';

export const isPredicate = (clause: Clause): clause is ClauseOf<'is' | 'requires' | 'ensures'> =>
  clause.kind === 'is' || clause.kind === 'requires' || clause.kind === 'ensures';

/** A modifier or label: any object that passes it has passed its one child. */
export const isWrapper = (clause: Clause): clause is Extract<Clause, { clause: Clause }> =>
  'clause' in clause && clause.kind !== 'not';

/** The rules of a shape's keys, or of a signature's kwargs. */
export const listedFields = (clause: Clause): Fields | undefined =>
  clause.kind === 'shape' ? clause.fields : clause.kind === 'signature' ? clause.kwargs : undefined;

export const formerFieldsOf = (clause: Clause): Fields =>
  (clause.kind === 'shape' && clause.formerFields) || {};

/** Its children, and the former fields that it holds but does not check. */
export const heldClausesOf = (clause: Clause): Clause[] => [
  ...childrenOf(clause),
  ...Object.values(formerFieldsOf(clause)),
];
