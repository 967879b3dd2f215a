// What there is to say about a leaf: a kind of clause that has no children and runs no code of the user's.
import { clip, SECRET, valueText } from '../values/preview.js';
import type { ValueType } from '../values/value-types.js';
import type { Gate } from './gate.js';
import type { JsonSchema } from './json.js';
import type { Noun } from './nouns.js';

/** Is handed its clause, so that all the leaves of a kind can share one function. */
type Test<C> = (value: unknown, clause: C) => boolean;

export interface LeafKind<C> {
  /** The types of value that it may take. */
  readonly types: (clause: C) => readonly ValueType[];
  /** The types whose values it refuses for what they hold, not for their type. That makes a union's branch the closest. */
  readonly refines: (clause: C) => readonly ValueType[];
  /** A value passes if the gate admits it or the test takes it. `gate` opens it to the primitives that surely pass. */
  readonly gate: (gate: Gate, clause: C) => unknown;
  readonly test: (clause: C) => Test<C> | undefined;
  /** Its description: `multiple of 5`. A secret's constants are left out, since they can give it away. */
  readonly classic: (clause: C, isSecret: boolean) => string;
  /** In a sentence, a value must be a `noun` that meets each `condition`: an `integer` that `is a multiple of 5`. */
  readonly noun: (clause: C) => Noun | undefined;
  readonly condition: (clause: C, isSecret: boolean) => string | undefined;
  /** `undefined` if JSON Schema cannot say it. `known` is the JSON type that earlier steps have settled, if any. */
  readonly json: (clause: C, known: unknown) => JsonSchema | undefined;
  /** Whether its schema has constants, bounds or a pattern, which can give a secret away. */
  readonly hasConstants: boolean;
  /** Whether a validator of that schema may refuse what it takes. Under a `not`, taking more does that too. */
  readonly mayRefuseMore?: (clause: C, isNegated: boolean) => boolean;
}

/** A record for each kind in the union `C`. */
export type LeafKinds<C extends { kind: string }> = {
  readonly [K in C['kind']]: LeafKind<Extract<C, { kind: K }>>;
};

/** One clause type for each of several kinds that have the same fields. */
export type Each<K, Own = unknown> = K extends unknown ? { readonly kind: K } & Own : never;

export const none = (): undefined => undefined;
export const noTypes = (): readonly ValueType[] => [];

/** The parts of a kind that says what type a value has, and nothing more. */
export const A_TYPE = { refines: noTypes, condition: none, hasConstants: false };

/** The parts of a kind that asks something more of these types. */
export const refining = (...types: ValueType[]) => ({ types: () => types, refines: () => types, gate: none });

export const classicConstant = (value: unknown, isSecret: boolean): string =>
  isSecret ? SECRET : valueText(value);

export const plainConstant = (value: unknown, isSecret: boolean): string =>
  isSecret ? 'a certain value' : clip(valueText(value), 60);
