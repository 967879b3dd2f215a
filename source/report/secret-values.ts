// The secrets that a contract finds in the values of one check. A secret may turn up again far from its own place: in
// another argument, under another key, or in the result. It is known there by what it is.
import { formerFieldsOf } from '../clause/children.js';
import { holdsSecret, rulesForPart, sameValueRulesOf } from '../clause/secrets.js';
import { type Call, covered, formsOf, givenCount, rulesAt, rulesOfCall } from '../clause/signatures.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import { Flag, type Node } from '../plan/node.js';
import { storedEntries, storedItems, unbox } from '../values/built-ins.js';
import { isObject, ownValue } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { nearMiss } from '../values/near-miss.js';
import { ifReadable, textOf } from '../values/preview.js';
import { Table } from '../values/table.js';

/** A shorter text turns up inside others by chance, so it is only known when it stands alone. */
const SHORTEST_PART = 4;
/** Only so many are looked for inside other texts, which keeps a report's time linear. */
const MOST_TEXTS = 1000;

/** What an object holds, as keys and values. No getter is run. */
export function entriesOf(object: object): (readonly [key: unknown, part: unknown])[] {
  if (ArrayBuffer.isView(object)) return [];
  const items = storedItems(object);
  if (items) return [...[...items].entries()];
  const own = Reflect.ownKeys(object).filter((key) => key !== 'length' || !Array.isArray(object));
  return [...(storedEntries(object) ?? []), ...own.map((key) => [key, ownValue(object, key)] as const)];
}

export class SecretValues {
  readonly #values = new Set<unknown>();
  readonly #opened = new Set<unknown>();
  readonly #texts: string[] = [];
  readonly #seen = new Table<true>();
  readonly #pending: [Clause, unknown][] = [];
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
    if (typeof text !== 'string') return false;
    const lowerCase = text.toLowerCase();
    return this.#values.has(text) || this.#texts.some((secret) => lowerCase.includes(secret));
  }

  findIn(rule: Clause, value: unknown): void {
    this.#pending.push([rule, value]);
    this.#search();
  }

  /** With `mayBeMisplaced`, the call is not known to have passed. */
  findInCall(call: Call, args: readonly unknown[], mayBeMisplaced: boolean): void {
    args.forEach((arg, i) => {
      for (const rule of rulesAt(call, args, i)) this.#pending.push([rule, arg]);
    });
    for (const form of mayBeMisplaced ? formsOf(call) : []) {
      const rules = rulesOfCall(form);
      const nodes = lower(form).children;
      const given = rules.map((rule, slot) => args[rule === form.last ? givenCount(args) - 1 : slot]);
      // A refused last argument may be one too many for the rules before it.
      const isCrowded =
        args.length > covered(form) ||
        (!!form.last && !this.#isInPlace(nodes[rules.length - 1]!, lastOf(given)));
      rules.forEach((rule, slot) => {
        if (holdsSecret(rule) && (isCrowded || !this.#isInPlace(nodes[slot]!, given[slot]))) {
          this.#suspect(rule, args);
        }
      });
    }
    this.#search();
  }

  /** Whether a value is given and known to pass. No predicate is run again to tell. */
  #isInPlace(node: Node, value: unknown): boolean {
    if (value === undefined) return false;
    if (node.flags & Flag.CallsOut) return !this.#wasCut && !this.#failed.has(node.clause);
    return ifReadable(() => takes(node, value)) === true;
  }

  /** A secret that is not in its place may be any of its neighbours that has its type. */
  #suspect(rule: Clause, neighbours: readonly unknown[]): void {
    for (const value of neighbours) {
      if (value === undefined || value === null || !mayTakeType(rule, typeof value)) continue;
      this.#values.add(value);
      this.#pending.push([rule, value]);
    }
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
      const fields = [rule.fields, formerFieldsOf(rule)].flatMap((all) => Object.entries(all));
      const isIndexed = Array.isArray(holder) || ArrayBuffer.isView(holder);
      const unlisted = (isIndexed ? [] : Object.keys(holder)).filter(
        (key) => !Object.hasOwn(rule.fields, key),
      );
      for (const [key, field] of fields.filter(([, field]) => holdsSecret(field))) {
        // The check has read this key in the same way, through any getter.
        this.#pending.push([field, holder[key]]);
        for (const slip of unlisted) {
          if (nearMiss(slip, [key])) this.#pending.push([field, ownValue(holder, slip)]);
        }
      }
      return;
    }
    for (const [key, part] of entriesOf(holder)) {
      if ('key' in rule) this.#pending.push([rule.key, key], [rule.value, part]);
      else {
        for (const item of rulesForPart(rule, Number(String(key)), false)) this.#pending.push([item, part]);
      }
    }
    if (rule.kind !== 'tuple' || !Array.isArray(holder)) return;
    rule.items.forEach((item, i) => {
      const isCrowded = holder.length > rule.items.length;
      if (holdsSecret(item) && (isCrowded || !this.#isInPlace(lower(item), holder[i]))) {
        this.#suspect(item, holder);
      }
    });
  }

  #addWhole(secret: unknown): void {
    const parts = [secret];
    for (const value of parts) {
      if (value === undefined || value === null || this.#opened.has(value)) continue;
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
