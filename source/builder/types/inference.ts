// The types that rules and shorthands prove. Nothing here exists at run time.
// oxlint-disable no-explicit-any, no-unsafe-function-type -- only `any` lets a predicate annotate its parameter
import type { Message, Path, StandardSchema } from '../../clause/types.js';

/**
 * What the compiler tracks about a chain besides its type: its modifiers, and whether its steps take every
 * value of the type (`exact`) or only some (`refined`). A chain with neither of those two is still empty.
 */
export type Trait = 'optional' | 'nullable' | 'exact' | 'refined';

/** Marked copies of traits, which change nothing about which rule is assignable to which. */
interface MarkedTraits {
  exactOptional: 'optional' & { readonly '~exact': true };
  strict: 'refined' & { readonly '~strict': true };
  nullish: 'refined' & { readonly '~nullish': true };
}

// A type that is looked up has no name, so a user's declarations spell these out.
export type ExactOptional = MarkedTraits['exactOptional'];
export type Strict = MarkedTraits['strict'];
export type Nullish = MarkedTraits['nullish'];

/** What `or` and `and` hand on from rules that may be left out. */
export type AbsenceOf<R> =
  R extends Typed<unknown, unknown> ? Extract<R['~rule']['traits'], ExactOptional> : never;

/** Whether a key or argument with this rule may be left out. */
export type IsOptional<R> = undefined extends Infer<R> ? true : [AbsenceOf<R>] extends [never] ? false : true;

export interface Typed<T, S> {
  /** For the compiler only. */
  readonly '~rule': { readonly type: T; readonly traits: S };
}

type Primitive = string | number | bigint | boolean | symbol | null;
type Nil = null | undefined;

/**
 * A rule, or a shorthand for one.
 * @example const listOrOne = <R extends RuleLike>(item: R) => v.or(item, v.listOf(item));
 */
export type RuleLike =
  | StandardSchema
  | ((value: any) => unknown)
  | Function
  | Primitive
  // No value has these types. They are here for the compiler to print, when a literal stands where a rule should.
  | { 'for an object, write v.shape()': never }
  | (readonly unknown[] & { 'for a list, write v.listOf()': never });

/** A promise is an answer only where it can be awaited. */
export type Verdict = boolean | PromiseLike<boolean>;

/** A predicate's name or, with it, its own message and the part that its issue is put on. */
export type PredicateOptions =
  | string
  | {
      readonly name?: string | undefined;
      readonly message?: Message | undefined;
      readonly path?: Path | undefined;
    };

/** Flattens an intersection, so that a hover shows one plain object. */
export type Plain<T> = { [K in keyof T]: T[K] } & {};

/** What `typ` proves. */
export type TypeOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends ObjectConstructor
            ? Record<string, unknown>
            : InstanceOf<C>;

type InstanceOf<C> = C extends ArrayConstructor
  ? unknown[]
  : C extends MapConstructor
    ? Map<unknown, unknown>
    : C extends SetConstructor
      ? Set<unknown>
      : C extends { prototype: infer P }
        ? C extends abstract new (...args: any) => infer I
          ? unknown extends P
            ? I
            : P extends ArrayBufferView
              ? P
              : I
          : P
        : never;

/**
 * The type that a rule's `test` proves.
 * @example type User = Infer<typeof user>;
 */
export type Infer<R> =
  R extends Typed<unknown, unknown>
    ? R['~rule']['type']
    : R extends StandardSchema<infer Input>
      ? Input
      : R extends Primitive
        ? R
        : R extends BigIntConstructor | SymbolConstructor | (abstract new (...args: any) => unknown)
          ? TypeOf<R>
          : R extends (value: any) => value is infer Proved
            ? Proved
            : R extends (value: any) => unknown
              ? unknown
              : TypeOf<R>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** `eq` takes its whole type only when that is a single literal. */
export type ConstantTrait<V> = [V] extends [Primitive | undefined]
  ? true extends
      IsUnion<V> | (string extends V ? true : number extends V ? true : bigint extends V ? true : false)
    ? 'refined'
    : 'exact'
  : 'refined';

export type ConstantsTrait<Values> = Values extends readonly [unknown, ...unknown[]]
  ? { [K in keyof Values]: ConstantTrait<Values[K]> }[number]
  : 'refined';

export type TraitOf<R> =
  R extends Typed<unknown, unknown>
    ? R['~rule']['traits'] & 'refined' extends never
      ? 'exact'
      : 'refined'
    : R extends StandardSchema | NumberConstructor | ObjectConstructor
      ? 'refined'
      : R extends Primitive
        ? ConstantTrait<R>
        : unknown extends Infer<R>
          ? 'refined'
          : 'exact';

export type IsEmpty<S> = [Extract<S, 'exact' | 'refined'>] extends [never] ? true : false;

/** What the modifiers let past every step. */
export type Skipped<S> = ('optional' extends S ? undefined : never) | ('nullable' extends S ? null : never);

type Both<T, U> = T extends unknown
  ? U extends unknown
    ? [T, U] extends [Record<string, unknown>, Record<string, unknown>]
      ? Plain<T & U>
      : T extends U
        ? T
        : U extends T
          ? U
          : T | U extends object
            ? T & U
            : never
    : never
  : never;

/** The type of a chain of `T`, after a step that proves `U`. */
export type And<T, S, U> = unknown extends T
  ? U | Skipped<S>
  : unknown extends U
    ? T
    : Both<T, U> | (T & Skipped<S>);

export type AndAll<T, S, Rules> = Rules extends readonly [infer First, ...infer Rest]
  ? AndAll<And<T, S, Infer<First>>, S, Rest>
  : T;

export type Or<T, S, U> = IsEmpty<S> extends true ? U | Skipped<S> : T | U;

/** A range that opens its chain takes the type of its bounds; a later one takes numbers and bigints. */
export type Scale<S, B> = B extends Date
  ? Date
  : IsEmpty<S> extends true
    ? B extends number
      ? number
      : bigint
    : number | bigint;

/** A bound on a chain of Dates or of numbers may be either, since a number can be a time. */
export type Ranged<T, S, B> = And<
  T,
  S,
  [T] extends [number | Nil] ? number : [T] extends [Date | Nil] ? Date : Scale<S, B>
>;

type Sized =
  string | unknown[] | ArrayBufferView | Map<unknown, unknown> | Set<unknown> | Record<string, unknown>;

export type WithLength<T, S> = unknown extends T
  ? Sized | Skipped<S>
  : Exclude<T, Exclude<number | bigint | boolean | symbol | Nil, Skipped<S>>>;

/** A constant as the values equal to it: those need not be readonly. */
export type Equal<V> = V extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [K in keyof V]: Equal<V[K]> }
  : V;

export type Items<Rules> = { -readonly [K in keyof Rules]: Infer<Rules[K]> };

export type ShapeOf<F> = Plain<
  { -readonly [K in keyof F as IsOptional<F[K]> extends true ? never : K]: Infer<F[K]> } & {
    -readonly [K in keyof F as IsOptional<F[K]> extends true ? K : never]?: Infer<F[K]>;
  }
>;

/** `T` with the keys of `Added`, and without those in `Dropped`. One mapped type, since each would count towards the compiler's depth. */
export type Extended<T, Added, Dropped extends PropertyKey = never> = T extends object
  ? {
      [K in keyof (Omit<T, keyof Added | Dropped> & Added)]: K extends keyof Added
        ? Added[K]
        : T[K & keyof T];
    } & {}
  : T;

/**
 * Nothing is assignable to this while `Proved` holds a bare type parameter, so a step falls through to its
 * next overload. The compiler cannot tell whether such a type takes `undefined`, and would leave the result unresolved.
 */
export type Closed<Proved> = [Proved] extends [infer _] ? unknown : never;

/** Whether a chain is seen to have `optional()`. One annotated as `Rule<T>` has every trait, which says nothing. */
export type IsMarkedOptional<R> =
  R extends Typed<unknown, infer S>
    ? [Extract<S, ExactOptional>] extends [never]
      ? Trait extends S
        ? false
        : 'optional' extends S
          ? true
          : false
      : true
    : false;

export type OpenShape<F> = Plain<
  { -readonly [K in keyof F as IsMarkedOptional<F[K]> extends true ? never : K]: Infer<F[K]> } & {
    -readonly [K in keyof F as IsMarkedOptional<F[K]> extends true ? K : never]?: Infer<F[K]>;
  }
>;

export type DictionaryOf<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V> & { [Key in K & string]?: V }
    : { [Key in K & (string | number)]?: V };
