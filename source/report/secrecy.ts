// What may be shown of a value. This follows from the whole contract, not from the clause that failed. A value is
// hidden for where it stands (under a `secret` of any branch or form), or for what it is (`SecretValues`).
import type { Path } from '../clause/issue-types.js';
import { allRulesOnValue, holdsSecret, isSecret, rulesForPart, secretKeysOf } from '../clause/secrets.js';
import { positionOf, rulesAt, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { isObject } from '../values/identity.js';
import { ifReadable, SECRET } from '../values/preview.js';
import type { Place } from '../words/place.js';
import { entriesOf, SecretValues } from './secret-values.js';

/** The call that a check belongs to. */
export interface CallContext {
  /** The function's own signature, and those of any guard stacked with it. */
  readonly signatures: readonly Call[];
  readonly self: unknown;
  readonly args: readonly unknown[];
  readonly hasPassed: boolean;
  /** Whether any value may be a secret that cannot be traced. */
  readonly isAllSecret: boolean;
}

/** A value with more objects in it than this is hidden unsearched. */
const MOST_SEARCHED = 1000;
/** So is a longer list. */
const LONGEST_SEARCHED = 10_000;

const declares = (clause: Clause, step: PropertyKey) =>
  clause.kind === 'shape'
    ? Object.hasOwn(clause.fields, step)
    : clause.kind !== 'mapOf' && typeof step === 'number';

/** `undefined` when the contract has no secret. */
export function secrecyOf(
  tree: Clause,
  outcome: Outcome,
  call: CallContext | undefined,
): Secrecy | undefined {
  const hasSecret = holdsSecret(tree) || call?.isAllSecret || call?.signatures.some(holdsSecret);
  return hasSecret ? new Secrecy(tree, outcome, call) : undefined;
}

export class Secrecy {
  readonly #tree: Clause;
  readonly #keys: ReadonlySet<unknown>;
  readonly #values: SecretValues;

  constructor(tree: Clause, outcome: Outcome, call: CallContext | undefined) {
    const isCall = tree.kind === 'signature';
    const { signatures, args, hasPassed } = call ?? {
      signatures: isCall ? [tree] : [],
      args: outcome.value as unknown[],
      hasPassed: false,
    };
    this.#tree = tree;
    this.#keys = new Set([tree, ...signatures].flatMap((clause) => [...secretKeysOf(clause)]));
    this.#values = new SecretValues(outcome);
    if (!isCall) this.#values.findIn(tree, outcome.value);
    for (const signature of signatures) {
      this.#values.findInCall(signature, args, !hasPassed);
      if (signature.invariant) this.#values.findIn(signature.invariant, call?.self);
    }
  }

  /** The secrecy of the part that `path` leads to from `place`, and that path as it may be shown. */
  ofPart(
    place: Place,
    parent: Outcome,
    path: Path,
    isKey: boolean,
  ): Pick<Place, 'rules' | 'isSecret'> & { readonly steps: Path } {
    const tree = this.#tree;
    let { rules, isSecret: inside } = place;
    function descend(next: readonly Clause[]): void {
      const nearSecret = rules.some(holdsSecret);
      rules = allRulesOnValue(next);
      // A value that no clause covers may be a secret under a misspelt key, or one argument too many.
      inside ||= rules.some(isSecret) || (rules.length === 0 && nearSecret);
    }

    const steps = path.map((step, i) => {
      const isArgument = !place.holder && i < (path[0] === 'arg' ? 2 : 1);
      if (isArgument && tree.kind === 'signature' && parent.clause.kind === 'signature') {
        if (i === 0) descend(rulesAt(tree, parent.value as unknown[], positionOf(parent.clause, path)));
        return step;
      }
      const isDeclared = rules.some((clause) => declares(clause, step));
      const hasSecretKeys = rules.some((clause) => 'key' in clause && (inside || holdsSecret(clause.key)));
      const isHidden = hasSecretKeys || (!isDeclared && (inside || this.#values.has(step)));
      descend(rules.flatMap((clause) => rulesForPart(clause, step, isKey)));
      inside ||= this.#keys.has(step) && (!isDeclared || !holdsSecret(tree));
      return isHidden ? SECRET : step;
    });
    return { steps, rules, isSecret: inside };
  }

  hides(place: Place): boolean {
    if (place.isSecret) return true;
    if (place.value === undefined || place.value === null) return false;
    return place.rules.some(holdsSecret) || (ifReadable(() => this.#leadsToSecret(place)) ?? true);
  }

  /** Whether a text of someone else's quotes a secret. */
  isQuotedIn(text: string): boolean {
    return this.#values.has(text);
  }

  /** Whether the value is a secret, or holds one, a secret's key, or one of its own holders. */
  #leadsToSecret(place: Place): boolean {
    const holders = new Set<unknown>();
    for (let { holder } = place; holder; holder = holder.holder) holders.add(holder.value);
    const found = new Set([place.value]);
    let objects = 0;
    for (const value of found) {
      if (this.#values.has(value)) return true;
      if (!isObject(value)) continue;
      if (holders.has(value) || ++objects > MOST_SEARCHED) return true;
      if (Array.isArray(value) && value.length > LONGEST_SEARCHED) return true;
      for (const [key, part] of entriesOf(value)) {
        if (this.#keys.has(key)) return true;
        found.add(part);
        if (!Array.isArray(value) && typeof key !== 'number') found.add(key);
      }
    }
    return false;
  }
}
