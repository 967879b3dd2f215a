// Follows a contract's rules through what the caller passed, to learn two things. Which values are its secrets? Those
// are known again under another key or inside a text. And is each secret in its place? After `login({ email, password })`
// for `login(email, password)` it is not, and any argument may hold it.
import { isOptional } from '../clause/absence.js';
import { formerFieldsOf, hasEntries } from '../clause/children.js';
import { holdsSecret, isWhollySecret, rulesForPart, sameValueRulesOf, secretsIn } from '../clause/secrets.js';
import { type Call, covered, formsOf, givenCount, rulesAt, rulesOfCall } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { ANYTHING, takesTypeOf } from '../clause/ways.js';
import type { Outcome } from '../interpreter/outcome.js';
import { takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import { entriesOf, unbox } from '../values/built-ins.js';
import { isNilValue, isObject, ownValue } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { Table } from '../values/maps.js';
import { ifReadable, textOf } from '../values/preview.js';
import { callsOut } from '../words/constants.js';

/** A shorter text turns up inside others by chance, so it is only known when it stands alone. */
const SHORTEST_PART = 4;
/** Only so many are looked for inside other texts, which keeps a report's time linear. */
const MOST_TEXTS = 1000;

/** Whether a value may pass, as far as can be told without running a predicate again. */
const mayPass = (rule: Clause, value: unknown) =>
  callsOut(rule) ? takesTypeOf(rule, value) : ifReadable(() => takes(lower(rule), value)) === true;

export class SecretValues {
  /** Whether a secret is missing, or what stands in its place is something else. */
  isOutOfPlace = false;
  readonly #values = new Set<unknown>();
  readonly #opened = new Set<unknown>();
  readonly #texts: string[] = [];
  readonly #seen = new Table<true>();
  readonly #pending: [Clause, unknown][] = [];
  /** The rules with a secret whose key or argument was left out, as it may be. */
  readonly #leftOut: Clause[] = [];
  /** Whether the value is a caller's list of arguments, or a tool's input, that is not known to have passed. */
  #mayBeMixedUp = false;
  /** The clauses that failed in the check, and whether it stopped anywhere before a value's end. */
  readonly #failed = new Set<Clause>();
  #wasCut = false;

  constructor(outcome: Outcome) {
    const outcomes = new Set([outcome]);
    for (const { clause, passed, cut, parts } of outcomes) {
      if (!passed) this.#failed.add(clause);
      this.#wasCut ||= cut;
      for (const part of parts) outcomes.add(part);
    }
  }

  /** Whether `value` is a secret, or a text with one in it. */
  has(value: unknown): boolean {
    if (this.#values.has(value)) return true;
    const text = isObject(value) ? (textOf(value) ?? unbox(value)) : value;
    if (typeof text !== 'string' && typeof text !== 'number') return false;
    const lowerCase = String(text).toLowerCase();
    return this.#values.has(text) || this.#texts.some((secret) => lowerCase.includes(secret));
  }

  findIn(rule: Clause, value: unknown, mayBeMixedUp: boolean): void {
    this.#mayBeMixedUp = mayBeMixedUp;
    this.#visit(rule, value);
    this.#search();
  }

  findInCall(call: Call, args: readonly unknown[], hasPassed: boolean): void {
    this.#mayBeMixedUp = !hasPassed;
    args.forEach((arg, i) => {
      for (const rule of rulesAt(call, args, i)) this.#pending.push([rule, arg]);
    });
    for (const form of hasPassed ? [] : formsOf(call)) {
      const rules = rulesOfCall(form);
      const given = rules.map((rule, slot) => args[rule === form.last ? givenCount(args) - 1 : slot]);
      // A refused last argument may be one too many for the rules before it.
      const isCrowded =
        args.length > covered(form) || (!!form.last && !this.#hasPassed(form.last, lastOf(given)));
      if (form.kwargs) given[form.args.length] ??= {};
      rules.forEach((rule, slot) => this.#visit(rule, given[slot]));
      this.#checkPositions(rules, given, isCrowded);
      // There is no telling how many were meant for a rest.
      if (form.rest) this.#leftOut.push(form.rest);
    }
    this.#search();

    // An optional secret that is left out is no mistake, so only a whole argument that could be it is hidden.
    const secrets = this.#leftOut.flatMap(secretsIn);
    for (const arg of args) {
      if (secrets.some((secret) => isObject(arg) || mayPass(secret, arg))) this.#values.add(arg);
    }
  }

  /** Among values that only their order tells apart, a secret is in its place if it passes there and nowhere else. */
  #checkPositions(rules: readonly Clause[], given: readonly unknown[], isCrowded: boolean): void {
    this.isOutOfPlace ||=
      this.#isSwapped(rules, given) ||
      rules.some((rule, slot) => isWhollySecret(rule) && (isCrowded || !this.#hasPassed(rule, given[slot])));
  }

  /** Whether what stands for a secret would pass a neighbour's rule, which refuses its own value. */
  #isSwapped(rules: readonly Clause[], given: readonly unknown[]): boolean {
    const secrets = given.filter(
      (value, slot) => !isNilValue(value) && isWhollySecret(rules[slot] ?? ANYTHING),
    );
    return rules.some(
      (rule, slot) =>
        !isNilValue(given[slot]) &&
        secrets.some((secret) => mayPass(rule, secret)) &&
        !this.#hasPassed(rule, given[slot]),
    );
  }

  /** Whether a value is given and known to pass. No predicate is run again to tell. */
  #hasPassed(rule: Clause, value: unknown): boolean {
    if (value === undefined) return false;
    if (!callsOut(rule)) return mayPass(rule, value);
    return !this.#wasCut && !this.#failed.has(rule);
  }

  /** `rule` is the whole rule for one key, item or argument. */
  #visit(rule: Clause, value: unknown): void {
    if (!holdsSecret(rule)) return;
    this.#pending.push([rule, value]);
    if (!this.#mayBeMixedUp) return;
    if (isNilValue(value) && isOptional(rule)) this.#leftOut.push(rule);
    else if (value === undefined || !takesTypeOf(rule, value)) this.isOutOfPlace = true;
  }

  #search(): void {
    for (let next; (next = this.#pending.pop());) {
      const [rule, value] = next;
      if (!holdsSecret(rule) || this.#seen.get(rule, value)) continue;
      this.#seen.set(rule, value, true);
      if (rule.kind === 'secret') this.#addWhole(value);
      else {
        const inner = sameValueRulesOf(rule);
        for (const child of inner) this.#pending.push([child, value]);
        if (inner.length === 0 && isObject(value)) ifReadable(() => this.#searchParts(rule, value));
      }
    }
  }

  #searchParts(rule: Clause, holder: Record<PropertyKey, unknown>): void {
    if (rule.kind === 'shape') {
      // The check has read these keys in the same way, through any getter.
      for (const [key, field] of Object.entries(rule.fields)) {
        if (holdsSecret(field)) this.#visit(field, holder[key]);
      }
      for (const [key, field] of Object.entries(formerFieldsOf(rule))) {
        this.#pending.push([field, holder[key]]);
      }
      const given = Object.keys(rule.fields).map((key) => ownValue(holder, key));
      this.isOutOfPlace ||= this.#isSwapped(Object.values(rule.fields), given);
      return;
    }
    for (const [key, part] of entriesOf(holder)) {
      if (hasEntries(rule)) this.#pending.push([rule.key, key]);
      const rules = hasEntries(rule) ? [rule.value] : rulesForPart(rule, Number(String(key)), false);
      for (const item of rules) this.#visit(item, part);
    }
    if (rule.kind === 'tuple' && Array.isArray(holder)) {
      this.#checkPositions(rule.items, holder, holder.length > rule.items.length);
    }
  }

  #addWhole(secret: unknown): void {
    const parts = [secret];
    for (const value of parts) {
      if (isNilValue(value) || this.#opened.has(value)) continue;
      this.#opened.add(value);
      this.#values.add(value);
      if (isObject(value)) {
        ifReadable(() => {
          parts.push(textOf(value) ?? unbox(value));
          for (const [, part] of entriesOf(value)) parts.push(part);
        });
      } else if (typeof value === 'string' || typeof value === 'number') {
        const text = String(value).toLowerCase();
        if (text.length >= SHORTEST_PART && this.#texts.length < MOST_TEXTS) this.#texts.push(text);
      }
    }
  }
}
