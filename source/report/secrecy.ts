// What may be shown of the value at a path. This is decided from the whole tree, not from the clause that
// failed, because a sibling step, another branch or an enclosing rule sees the same value as a `secret` does.
import { childrenOf, peersOf } from '../clause/children.js';
import type { Path } from '../clause/issue-types.js';
import type { Clause } from '../clause/types.js';
import { SECRET } from '../clause/value-text.js';
import { isObject, ownValue, storedEntries, storedItems } from '../clause/values.js';
import { reachable } from '../clause/walk.js';

export interface Exposure {
  /** The path, with any key that is itself part of a secret replaced. */
  readonly path: Path;
  /** The value is a secret or lies inside one. */
  readonly isSecret: boolean;
  /** The value must be neither shown nor kept. */
  readonly hidden: boolean;
}

const isSecret = (clause: Clause) => clause.kind === 'secret';
const known = new WeakMap<Clause, boolean>();

export function holdsSecret(clause: Clause): boolean {
  if (!known.has(clause)) known.set(clause, reachable([clause], childrenOf).some(isSecret));
  return known.get(clause)!;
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

/** `holders` are the values that enclose `value`, from the root down. */
export function exposureAt(
  root: Clause,
  path: Path,
  value: unknown,
  holders: unknown[],
  isKey: boolean,
): Exposure {
  let here = reachable([asValue(root, path)], peersOf);
  let inside = here.some(isSecret);
  let nearSecret = holdsSecret(root);
  const shown = path.map((step, i) => {
    const isDeclared = here.some(({ kind, ...clause }) =>
      'fields' in clause ? Object.hasOwn(clause.fields, step) : kind !== 'mapOf' && typeof step === 'number',
    );
    const hasSecretKeys = here.some((clause) => 'key' in clause && (inside || holdsSecret(clause.key)));
    const hideKey = hasSecretKeys || (inside && !isDeclared);
    const next = here.flatMap((clause) => clausesAt(clause, step, isKey && i === path.length - 1));
    here = reachable(
      next.filter((clause) => clause !== undefined),
      peersOf,
    );
    // A value that no clause covers may be a secret under a misspelt key, or one argument too many.
    inside ||= here.some(isSecret) || (here.length === 0 && nearSecret);
    nearSecret = here.some(holdsSecret);
    return hideKey ? SECRET : step;
  });
  const encloses = nearSecret && value !== undefined && value !== null;
  return { path: shown, isSecret: inside, hidden: inside || encloses || leadsBack(value, holders) };
}

const SEARCHED = 1000;

/** Whether a secret might be reached from `value` through a reference to one of its holders. */
function leadsBack(value: unknown, holders: unknown[]): boolean {
  const found = new Set([value].filter(isObject));
  for (const object of found) {
    if (holders.includes(object)) return true;
    const keys = ArrayBuffer.isView(object) ? [] : Reflect.ownKeys(object);
    const parts = storedEntries(object) ?? storedItems(object) ?? keys.map((key) => ownValue(object, key));
    for (const part of parts) if (isObject(part) && found.add(part).size > SEARCHED) return true;
  }
  return false;
}
