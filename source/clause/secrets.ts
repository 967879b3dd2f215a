// Where a tree holds secrets, including the trees of another installed copy of validoot.
import { ownValue } from '../values/identity.js';
import { childrenOf, formerFieldsOf, heldClausesOf, listedFields, sameValueChildrenOf } from './children.js';
import { mayTakeType } from './typeof.js';
import type { Clause } from './types.js';
import { reachable } from './walk.js';

const ALL_SECRET: Clause = { kind: 'secret', clause: { kind: 'any' } };

/** A later release's rule judges as any schema does, but its tree can be searched for secrets. */
export function treeOfCopy(clause: Clause): Clause | undefined {
  if (clause.kind !== 'schema' || clause.schema['~standard'].vendor !== 'validoot') return undefined;
  return (clause.schema as { clause?: Clause }).clause ?? ALL_SECRET;
}

const throughCopies = (next: (clause: Clause) => readonly Clause[]) => (clause: Clause) => {
  // A later release may have kinds that this one cannot look into.
  if ((childrenOf(clause) as unknown) === undefined) return [ALL_SECRET];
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
  return 'item' in clause || 'key' in clause ? childrenOf(clause) : [];
}

export const isSecret = (clause: Clause): boolean => clause.kind === 'secret';

const holding = new WeakMap<Clause, boolean>();

export function holdsSecret(clause: Clause): boolean {
  if (!holding.has(clause)) holding.set(clause, withDescendants(clause).some(isSecret));
  return holding.get(clause)!;
}

export const secretsIn = (root: Clause): Clause[] => withDescendants(root).filter(isSecret);

/** Whether a secret, or a part that its rule names, may be a number. */
export function mayHoldNumber(secret: Clause): boolean {
  const containers = withDescendants(secret).filter((clause) => sameValueRulesOf(clause).length === 0);
  return [secret, ...containers.flatMap((clause) => childrenOf(clause) ?? [])].some(
    (rule) => mayTakeType(rule, 'number') || mayTakeType(rule, 'bigint'),
  );
}

const keys = new WeakMap<Clause, ReadonlySet<PropertyKey>>();

/** The keys that name a secret, anywhere in the tree. */
export function secretKeysOf(root: Clause): ReadonlySet<PropertyKey> {
  if (!keys.has(root)) {
    const fields = withDescendants(root).flatMap((clause) => [
      ...Object.entries(listedFields(clause) ?? {}),
      ...Object.entries(formerFieldsOf(clause)),
    ]);
    keys.set(
      root,
      new Set(fields.filter(([, field]) => allRulesOnValue([field]).some(isSecret)).map(([key]) => key)),
    );
  }
  return keys.get(root)!;
}
