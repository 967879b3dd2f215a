// Where a tree holds secrets, including the trees of another installed copy of validoot.
import { ownValue } from '../values/identity.js';
import { cached } from '../values/maps.js';
import {
  childrenOf,
  formerFieldsOf,
  hasEntries,
  hasItems,
  heldClausesOf,
  isKnown,
  listedFields,
  sameValueChildrenOf,
} from './children.js';
import type { Clause } from './types.js';
import { reachable } from './walk.js';
import { mayTake } from './ways.js';

const ALL_SECRET: Clause = { kind: 'secret', clause: { kind: 'any' } };

/** A later release's rule judges as any schema does, but its tree can be searched for secrets. */
export function treeOfCopy(clause: Clause): Clause | undefined {
  if (clause.kind !== 'schema' || clause.schema['~standard'].vendor !== 'validoot') return undefined;
  return (clause.schema as { clause?: Clause }).clause ?? ALL_SECRET;
}

const throughCopies = (next: (clause: Clause) => readonly Clause[]) => (clause: Clause) => {
  // A later release may have kinds that this one cannot look into.
  if (!isKnown(clause)) return [ALL_SECRET];
  const tree = treeOfCopy(clause);
  return tree ? [tree] : next(clause);
};

/** The children that judge the same value as `clause` does, in another copy's tree too. */
export const sameValueRulesOf = throughCopies(sameValueChildrenOf);

/** These clauses, and all that judge the same value as they do. */
export const allRulesOnValue = (clauses: readonly Clause[]): Clause[] => reachable(clauses, sameValueRulesOf);

const withDescendants = (root: Clause) => reachable([root], throughCopies(heldClausesOf));

/** The clauses under `clause` that say whether the part at `step` is secret. */
export function rulesForPart(clause: Clause, step: PropertyKey, isKey: boolean): readonly Clause[] {
  if (clause.kind === 'shape') {
    return [clause.fields, formerFieldsOf(clause)].flatMap(
      (fields) => (ownValue(fields, step) as Clause) ?? [],
    );
  }
  if (clause.kind === 'tuple') return typeof step === 'number' ? clause.items.slice(step, step + 1) : [];
  if (clause.kind === 'dictOf') return [isKey ? clause.key : clause.value];
  return hasItems(clause) || hasEntries(clause) ? childrenOf(clause) : [];
}

export const isSecret = (clause: Clause): boolean => clause.kind === 'secret';

/** Whether the value itself is a secret under any of these rules. */
export const isWhollySecret = (...rules: readonly Clause[]): boolean => allRulesOnValue(rules).some(isSecret);

export const holdsSecret = cached((clause: Clause): boolean => withDescendants(clause).some(isSecret));

export const secretsIn = (root: Clause): Clause[] => withDescendants(root).filter(isSecret);

/** Whether a secret, or a part that its rule names, may be a number. */
export function mayHoldNumber(secret: Clause): boolean {
  const containers = withDescendants(secret).filter((clause) => sameValueRulesOf(clause).length === 0);
  return [secret, ...containers.flatMap(childrenOf)].some(
    (rule) => mayTake(rule, 'number') || mayTake(rule, 'bigint'),
  );
}

/** The keys that name a secret, anywhere in the tree. */
export const secretKeysOf = cached((root: Clause): string[] =>
  withDescendants(root)
    .flatMap((clause) => [listedFields(clause) ?? {}, formerFieldsOf(clause)].flatMap(Object.entries<Clause>))
    .flatMap(([key, field]) => (isWhollySecret(field) ? key : [])),
);
