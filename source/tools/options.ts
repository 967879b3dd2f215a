// The options object of a call, whose keys stand in a tool's input beside those of the other parameters.

import { join } from '../builder/joining.js';
import { withSecrets } from '../builder/shapes.js';
import { formerFieldsOf, isWrapper, listedFields, sameValueChildrenOf } from '../clause/children.js';
import { describeClause } from '../clause/describe.js';
import { isWhollySecret } from '../clause/secrets.js';
import { hasLaterSteps, keysListedBy, openingShape, type Shape, withShape } from '../clause/shapes.js';
import { withNullAsAbsent } from '../clause/signatures.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { reachable } from '../clause/walk.js';
import { ANYTHING, DEFINED, waysOf } from '../clause/ways.js';
import { takes } from '../interpreter/run.js';
import { isKeyClause } from '../kinds/keys.js';
import { lowerOnce } from '../plan/lower.js';
import { keysText } from '../values/grammar.js';
import { type Dictionary, ownValue } from '../values/identity.js';
import { reasonOf } from '../words/reason.js';
import { mayBeLeftOut } from './json-values.js';

const NO_OPTIONS: Shape = { kind: 'shape', fields: {}, strict: false };

/** The input is always an object, so these have nothing to say of it. */
function withoutAbsence(chain: Clause): Clause {
  if (chain.kind === 'optional' || chain.kind === 'exactOptional' || chain.kind === 'nullable') {
    return withoutAbsence(chain.clause);
  }
  return isWrapper(chain) ? { ...chain, clause: withoutAbsence(chain.clause) } : chain;
}

/** A step of the options' chain, for an input that has other keys too. */
function amongOtherKeys(step: Clause, optionsOf: (input: Dictionary) => Dictionary): Clause {
  if (step.kind === 'and') {
    return { ...step, clauses: step.clauses.map((one) => amongOtherKeys(one, optionsOf)) };
  }
  if (isWrapper(step)) return { ...step, clause: amongOtherKeys(step.clause, optionsOf) };
  if (isKeyClause(step)) return step;
  if (step.kind === 'shape') return { ...step, strict: false };
  const check: ClauseOf<'is'> =
    step.kind === 'is'
      ? step
      : {
          kind: 'is',
          name: describeClause(step, true),
          predicate: (options) => takes(lowerOnce(step), options),
        };
  return { ...check, predicate: (input: unknown) => check.predicate(optionsOf(input as Dictionary)) };
}

export class Options {
  readonly entries: readonly (readonly [key: string, rule: Clause])[];
  readonly #chain: Clause;
  readonly #keys: readonly string[];
  readonly #required: readonly string[];
  /** Whether the object may be left out as a whole, though an empty one might not pass. */
  readonly #isAllOrNothing: boolean;
  readonly #hasOtherKeys: boolean;

  constructor(rule: Clause = NO_OPTIONS, hasOtherKeys: boolean) {
    const { fields, nullish } = openingShape(rule)!;
    const chain = withoutAbsence(rule);
    this.#hasOtherKeys = hasOtherKeys;
    this.#chain = hasOtherKeys ? amongOtherKeys(chain, (input: Dictionary) => this.#pick(input)) : chain;
    // A key that only a later shape lists must be let in too.
    this.#keys = [...new Set([...Object.keys(fields), ...keysListedBy(chain)])];
    const required = Object.keys(fields).filter((key) => !mayBeLeftOut(fields[key]!));
    this.#isAllOrNothing = mayBeLeftOut(rule) && (required.length > 0 || hasLaterSteps(chain));
    this.#required = this.#isAllOrNothing ? required : [];
    this.entries = this.#keys.map((key) => {
      const own = (ownValue(fields, key) as Clause | undefined) ?? ANYTHING;
      const field = nullish && required.includes(key) ? withNullAsAbsent(own, true) : own;
      return [key, this.#required.includes(key) ? { kind: 'optional', clause: field } : field];
    });
  }

  #pick(input: Dictionary): Dictionary {
    if (!this.#hasOtherKeys) return input;
    return Object.fromEntries(
      this.#keys.flatMap((key) => (Object.hasOwn(input, key) ? [[key, input[key]]] : [])),
    );
  }

  /** The argument that the function gets. */
  from(input: Dictionary, hasDefault: boolean): Dictionary | undefined {
    const options = this.#pick(input);
    return (this.#isAllOrNothing || hasDefault) && Object.keys(options).length === 0 ? undefined : options;
  }

  /** What the chain asks besides the rules of its keys. */
  get laterSteps(): Clause {
    const fields = Object.fromEntries(this.#required.map((key) => [key, DEFINED]));
    const steps = withShape(this.#chain, { kind: 'shape', fields, strict: false });
    const none: Clause = { kind: 'not', clause: { kind: 'atLeastOne', keys: this.#keys } };
    return this.#isAllOrNothing ? { kind: 'or', clauses: [steps, none] } : steps;
  }

  /** A union among its steps would be one at the schema's root, so there it is only put in words. */
  publishedWith(shape: Shape, provided: readonly string[]): Clause {
    const inWords = (message: string): Clause => ({
      kind: 'is',
      predicate: () => true,
      name: undefined,
      message,
    });
    const first = this.ruleWith(shape, true);
    const named = reachable([this.laterSteps], sameValueChildrenOf).flatMap((step) =>
      isKeyClause(step) ? step.keys : Object.keys(listedFields(step) ?? {}),
    );
    // The model never hears of a provided key.
    if (provided.some((key) => named.includes(key))) return first;
    if (this.#required.length > 0 && this.#keys.length > 1) {
      const demand = `must have ${keysText(this.#required)} if it has any of ${keysText(this.#keys)}`;
      return join('and', first, inWords(demand));
    }
    const rule = this.ruleWith(shape, false);
    if (this.#isAllOrNothing) return first;
    return waysOf(rule).length === 1
      ? rule
      : join('and', first, inWords(reasonOf(this.laterSteps, { isSecret: true })));
  }

  /** The rule for the whole input, which has the keys of `shape`. */
  ruleWith(shape: Shape, isWithoutLaterSteps: boolean): Clause {
    const whole = withSecrets(shape, formerFieldsOf(openingShape(this.#chain)!));
    if (!isWithoutLaterSteps && !this.#isAllOrNothing) return withShape(this.#chain, whole);
    const first: Clause = isWhollySecret(this.#chain) ? { kind: 'secret', clause: whole } : whole;
    return isWithoutLaterSteps ? first : { kind: 'and', clauses: [first, this.laterSteps] };
  }
}
