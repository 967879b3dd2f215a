// What may be shown of the value at a path. This is decided from the whole tree, not from the clause that
// failed, because a sibling step, another branch or an enclosing rule sees the same value as a `secret` does.
import { childrenOf } from '../clause/children.js';
import type { Path } from '../clause/issue-types.js';
import { holdsSecret, isSecret, secretKeysOf, withPeers } from '../clause/secrets.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause } from '../clause/types.js';
import { SECRET } from '../values/preview.js';
import { isObject, ownValue, storedEntries, storedItems } from '../values/identity.js';
import type { Outcome } from '../interpreter/outcome.js';

export interface Exposure {
  /** The path, with any key that is itself part of a secret replaced. */
  readonly path: Path;
  /** The value is a secret or lies inside one. */
  readonly isSecret: boolean;
  /** The value must be neither shown nor kept. */
  readonly hidden: boolean;
}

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
    case 'mapOf':
      return childrenOf(clause);
    default:
      return [];
  }
}

/** A signature's paths start with `arg` or `kwargs`, as if a call were an object with those two keys. */
function asValue(root: Clause, [, position]: Path): Clause {
  if (root.kind !== 'signature') return root;
  const shape = (fields: Record<string, Clause>): Clause => ({ kind: 'shape', fields, strict: false });
  const item = root.args[Number(position)] ?? root.rest;
  return shape({ ...(item && { arg: { kind: 'listOf', item } }), kwargs: shape(root.kwargs ?? {}) });
}

/** `holders` are the values that enclose `value`, from the nearest outwards. */
export function exposureAt(
  top: Outcome,
  root: Clause,
  path: Path,
  value: unknown,
  holders: unknown[],
  isKey: boolean,
): Exposure {
  const secretKeys = secretKeysOf(root);
  let here = withPeers([asValue(root, path)]);
  let inside = here.some(isSecret);
  let nearSecret = holdsSecret(root);
  const shown = path.map((step, i) => {
    const isDeclared = here.some(({ kind, ...clause }) =>
      'fields' in clause ? Object.hasOwn(clause.fields, step) : kind !== 'mapOf' && typeof step === 'number',
    );
    const hasSecretKeys = here.some((clause) => 'key' in clause && (inside || holdsSecret(clause.key)));
    const hideKey = hasSecretKeys || (inside && !isDeclared);
    const next = here.flatMap((clause) => clausesAt(clause, step, isKey && i === path.length - 1));
    here = withPeers(next.filter((clause) => clause !== undefined));
    // A value that no clause covers may be a secret under a misspelt key, or one argument too many.
    inside ||=
      here.some(isSecret) || (here.length === 0 && nearSecret) || (!isDeclared && secretKeys.has(step));
    nearSecret = here.some(holdsSecret);
    return hideKey ? SECRET : step;
  });
  const isPresent = value !== undefined && value !== null;
  const mayShowOne = nearSecret || mayHaveSlid(top, path, value) || leadsToSecret(value, holders, secretKeys);
  return { path: shown, isSecret: inside, hidden: inside || (isPresent && mayShowOne) };
}

/**
 * Whether an argument or a tuple's item may be a secret out of its place: the secret's own place is empty or
 * refused, or there are too many arguments, and this value has a type that the secret could have.
 */
function mayHaveSlid({ clause, value: list, parts }: Outcome, path: Path, value: unknown): boolean {
  const isCall = clause.kind === 'signature';
  if (!isCall && clause.kind !== 'tuple') return false;
  if (path.length !== (path[0] === 'arg' ? 2 : 1)) return false;
  const given = list as readonly unknown[];
  const rules = isCall ? [...clause.args] : [...clause.items];
  if (isCall && clause.rest) rules.push(clause.rest);
  if (isCall && clause.kwargs) rules.push({ kind: 'shape', fields: clause.kwargs, strict: false });
  const isCrowded = given.length > rules.length && !(isCall && clause.rest);
  return rules.some(
    (rule, i) =>
      holdsSecret(rule) &&
      mayTakeType(rule, typeof value) &&
      (isCrowded || given[i] === undefined || parts.some((part) => part.slot === i && !part.passed)),
  );
}

const SEARCHED = 1000;

/** Whether a secret might be reached from `value`: under a secret's key, or back through one of its holders. */
function leadsToSecret(value: unknown, holders: unknown[], secretKeys: ReadonlySet<unknown>): boolean {
  const found = new Set([value].filter(isObject));
  for (const object of found) {
    const keys = ArrayBuffer.isView(object) ? [] : Reflect.ownKeys(object);
    if (holders.includes(object) || keys.some((key) => secretKeys.has(key))) return true;
    const parts = storedEntries(object) ?? storedItems(object) ?? keys.map((key) => ownValue(object, key));
    for (const part of parts) if (isObject(part) && found.add(part).size > SEARCHED) return true;
  }
  return false;
}
