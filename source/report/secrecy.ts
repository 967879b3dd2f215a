// Decides what an error may show of a value, when the contract has a secret. The clause that failed cannot tell:
// `login(password, email)` fails at the rule for the address, and the value there is the password.
//
// So a value is hidden for any of three reasons:
// - It stands under a `secret`, in any branch or form.
// - It cannot be traced. The function made it, or a secret is out of its place and may be this.
// - It holds or quotes a secret that the caller passed (secret-values.ts).
import { hasEntries } from '../clause/children.js';
import {
  allRulesOnValue,
  holdsSecret,
  isSecret,
  mayHoldNumber,
  rulesForPart,
  secretKeysOf,
  secretsIn,
} from '../clause/secrets.js';
import { type Call, positionOf, rulesAt } from '../clause/signatures.js';
import type { Clause, Path } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { entriesOf } from '../values/built-ins.js';
import { isNilValue, isObject } from '../values/identity.js';
import { ifReadable, SECRET } from '../values/preview.js';
import type { Place } from '../words/place.js';
import type { ReportOptions } from './report.js';
import { SecretValues } from './secret-values.js';

/** The call that a check belongs to. */
export interface CallContext {
  /** The function's own signature, and those of any guard stacked with it. */
  readonly signatures: readonly Call[];
  readonly self: unknown;
  readonly args: readonly unknown[];
  readonly hasPassed: boolean;
  /** Set if the function made the value: the signatures of the other methods of its `this`. */
  readonly madeNear?: readonly Call[] | undefined;
  /** Whether every value is hidden, as in a callback beside a secret. */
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

/** The rules that check a value, and whether it is a secret or lies inside one. */
type Standing = Pick<Place, 'rules' | 'isSecret'>;

/** The standing of a part of `holder` that has these rules of its own. */
function inside(holder: Standing, own: readonly Clause[]): Standing {
  const rules = allRulesOnValue(own);
  // A value that no clause covers may be a secret under a misspelt key, or one argument too many.
  const isStray = rules.length === 0 && holder.rules.some(holdsSecret);
  return { rules, isSecret: holder.isSecret || isStray || rules.some(isSecret) };
}

/** `undefined` when the contract has no secret. */
export function secrecyOf(
  tree: Clause,
  outcome: Outcome,
  { call, wording }: ReportOptions,
): Secrecy | undefined {
  const rules = call ? [tree, ...call.signatures, ...(call.madeNear ?? [])] : [tree];
  if (!call?.isAllSecret && !rules.some(holdsSecret)) return undefined;

  const values = new SecretValues(outcome);
  if (tree.kind !== 'signature') values.findIn(tree, outcome.value, !!wording?.toolHint);
  else if (!call) values.findInCall(tree, outcome.value as unknown[], false);
  for (const signature of call?.signatures ?? []) {
    values.findInCall(signature, call!.args, call!.hasPassed);
    if (signature.invariant) values.findIn(signature.invariant, call!.self, false);
  }
  return new Secrecy(tree, rules, values, call?.madeNear !== undefined);
}

export class Secrecy {
  readonly #tree: Clause;
  readonly #keys: ReadonlySet<unknown>;
  readonly #values: SecretValues;
  readonly #isMade: boolean;
  readonly #mayBeNumber: boolean;

  /** `rules` are all that have a say: the `tree` that was checked, and the signatures around it. */
  constructor(tree: Clause, rules: readonly Clause[], values: SecretValues, isMade: boolean) {
    this.#tree = tree;
    this.#keys = new Set(rules.flatMap((clause) => [...secretKeysOf(clause)]));
    this.#values = values;
    this.#isMade = isMade;
    this.#mayBeNumber = rules.flatMap(secretsIn).some(mayHoldNumber);
  }

  /** The secrecy of the part that `path` leads to from `place`, and that path as it may be shown. */
  ofPart(place: Place, parent: Outcome, path: Path, isKey: boolean): Standing & { readonly steps: Path } {
    let standing: Standing = place;
    const steps: PropertyKey[] = [];
    if (!place.holder && this.#tree.kind === 'signature' && parent.clause.kind === 'signature') {
      standing = inside(
        place,
        rulesAt(this.#tree, parent.value as unknown[], positionOf(parent.clause, path)),
      );
      steps.push(...path.slice(0, path[0] === 'arg' ? 2 : 1));
    }
    for (const step of path.slice(steps.length)) {
      const { rules, isSecret } = standing;
      const isDeclared = rules.some((clause) => declares(clause, step));
      const hasSecretKeys = rules.some(
        (clause) => hasEntries(clause) && (isSecret || holdsSecret(clause.key)),
      );
      steps.push(hasSecretKeys || (!isDeclared && (isSecret || this.#mayGiveAway(step))) ? SECRET : step);

      // A key such as `password` is a secret's wherever the tree that was checked does not say otherwise.
      const isSecretByName = this.#keys.has(step) && (!isDeclared || !holdsSecret(this.#tree));
      standing = inside(
        { rules, isSecret: isSecret || isSecretByName },
        rules.flatMap((clause) => rulesForPart(clause, step, isKey)),
      );
    }
    return { steps, rules: standing.rules, isSecret: standing.isSecret };
  }

  hides(place: Place): boolean {
    if (place.isSecret) return true;
    const { value } = place;
    if (isNilValue(value)) return false;
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    const mayBeOne = isNumber ? this.#mayBeNumber : typeof value !== 'boolean';
    if (mayBeOne && (this.#isMade || this.#values.isOutOfPlace)) return true;
    return place.rules.some(holdsSecret) || (ifReadable(() => this.#leadsToSecret(place)) ?? true);
  }

  /** Whether a text of someone else's may quote a secret. */
  isQuotedIn(text: string): boolean {
    return this.#isMade || this.#values.has(text);
  }

  /** For a key that no rule declares. The function may have made that too. */
  #mayGiveAway(key: PropertyKey): boolean {
    return this.#values.has(key) || (this.#isMade && typeof key !== 'number' && !this.#keys.has(key));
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
