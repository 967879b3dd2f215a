// What may be shown of the value at a path. This is decided from the whole tree, not from the clause that
// failed, because a sibling step, another branch or an enclosing rule sees the same value as a `secret` does.
import { childrenOf } from '../clause/children.js';
import type { Path } from '../clause/issue-types.js';
import { holdsSecret, isSecret, secretKeysOf, withPeers } from '../clause/secrets.js';
import { covered, lastSlot, positionOf, rulesAt, rulesOfCall } from '../clause/signatures.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { isObject, ownValue, storedEntries, storedItems } from '../values/identity.js';
import { SECRET } from '../values/preview.js';
import type { Place } from './report.js';

/** The clauses under `clause` that judge the part at `step`. */
function clausesAt(clause: Clause, step: PropertyKey, isKey: boolean): readonly (Clause | undefined)[] {
  switch (clause.kind) {
    case 'shape':
      return [ownValue(clause.fields, step) as Clause | undefined];
    case 'tuple':
      return typeof step === 'number' ? [clause.items[step]] : [];
    case 'dictOf':
      return [isKey ? clause.key : clause.value];
    case 'listOf':
    case 'setOf':
    case 'each':
    case 'mapOf':
      return childrenOf(clause);
    default:
      return [];
  }
}

const declares = (clause: Clause, step: PropertyKey) =>
  clause.kind === 'shape'
    ? Object.hasOwn(clause.fields, step)
    : clause.kind !== 'mapOf' && typeof step === 'number';

/** The secrecy of the part that `path` leads to from `place`, and that path as it may be shown. */
export function secrecyOfPart(
  tree: Clause,
  place: Place,
  parent: Outcome,
  path: Path,
  isKey: boolean,
): Pick<Place, 'judges' | 'isSecret'> & { readonly steps: Path } {
  let { judges, isSecret: inside } = place;
  function descend(next: readonly (Clause | undefined)[]): void {
    const nearSecret = judges.some(holdsSecret);
    judges = withPeers(next.filter((clause) => clause !== undefined));
    // A value that no clause covers may be a secret under a misspelt key, or one argument too many.
    inside ||= judges.some(isSecret) || (judges.length === 0 && nearSecret);
  }

  const steps = path.map((step, i) => {
    const isArgument = !place.holder && i < (path[0] === 'arg' ? 2 : 1);
    if (isArgument && tree.kind === 'signature' && parent.clause.kind === 'signature') {
      if (i === 0) descend(rulesAt(tree, parent.value as unknown[], positionOf(parent.clause, path)));
      return step;
    }
    const isDeclared = judges.some((clause) => declares(clause, step));
    const hasSecretKeys = judges.some((clause) => 'key' in clause && (inside || holdsSecret(clause.key)));
    const shown = hasSecretKeys || (inside && !isDeclared) ? SECRET : step;
    descend(judges.flatMap((clause) => clausesAt(clause, step, isKey)));
    inside ||= !isDeclared && secretKeysOf(tree).has(step);
    return shown;
  });
  return { steps, judges, isSecret: inside };
}

export function mustHide(tree: Clause, place: Place): boolean {
  if (place.isSecret) return true;
  if (place.value === undefined || place.value === null) return false;
  return place.judges.some(holdsSecret) || mayHaveSlid(place) || leadsToSecret(place, secretKeysOf(tree));
}

/**
 * Whether an argument or a tuple's item may be a secret out of its place: the secret's own place is empty or
 * refused, or there are too many arguments, and this value has a type that the secret could have.
 */
function mayHaveSlid({ within, value }: Place): boolean {
  if (!within || !Array.isArray(within.value)) return false;
  const { clause, parts } = within;
  const given: readonly unknown[] = within.value;
  const rules =
    clause.kind === 'signature' ? rulesOfCall(clause) : clause.kind === 'tuple' ? clause.items : [];
  const isRefused = (slot: number) => parts.some((part) => part.slot === slot && !part.passed);
  // A refused last argument may be one too many for the rules before it.
  const isCrowded =
    clause.kind === 'signature' &&
    (given.length > covered(clause) || (clause.last && isRefused(lastSlot(clause))));
  return rules.some(
    (rule, i) =>
      holdsSecret(rule) &&
      mayTakeType(rule, typeof value) &&
      (isCrowded || given[i] === undefined || isRefused(i)),
  );
}

const SEARCHED = 1000;

/** Whether a secret might be reached from the value: under a secret's key, or back through one of its holders. */
function leadsToSecret(place: Place, secretKeys: ReadonlySet<unknown>): boolean {
  if (!isObject(place.value)) return false;
  const holders = new Set<unknown>();
  for (let { holder } = place; holder; holder = holder.holder) holders.add(holder.value);
  const found = new Set([place.value]);
  for (const object of found) {
    const keys = ArrayBuffer.isView(object) ? [] : Reflect.ownKeys(object);
    if (holders.has(object) || keys.some((key) => secretKeys.has(key))) return true;
    const parts = storedEntries(object) ?? storedItems(object) ?? keys.map((key) => ownValue(object, key));
    for (const part of parts) if (isObject(part) && found.add(part).size > SEARCHED) return true;
  }
  return false;
}
