import { isPredicate, isWrapper } from './children.js';
import type { Clause, Message } from './types.js';

/** The `doc` of the chain itself, not of a branch or a part. */
export function docOf(clause: Clause): string | undefined {
  if (clause.kind === 'and') return docOf(clause.clauses[0]!);
  return (
    (clause.kind === 'label' ? clause.doc : undefined) ??
    (isWrapper(clause) ? docOf(clause.clause) : undefined)
  );
}

export const hasReason = (clause: Clause): boolean => clause.reason !== undefined;

/** A missing value would have failed its chain's first step, so it takes that step's message. */
export function firstMessage(clause: Clause): Message | undefined {
  if (isPredicate(clause)) return clause.message;
  if (clause.kind === 'and') return firstMessage(clause.clauses[0]!);
  if (clause.kind === 'label') return firstMessage(clause.clause) ?? clause.message;
  return isWrapper(clause) && clause.kind !== 'optional' ? firstMessage(clause.clause) : undefined;
}
