// How a signature types the function that it guards. Nothing here exists at run time.
// oxlint-disable no-explicit-any -- `any` is the one parameter list that every function and class matches
import type { Forms, Named, Received, Renamed } from '../../builder/types/calls.js';
import type { Infer, IsOptional, RuleLike } from '../../builder/types/inference.js';
import type { TypedCall } from '../../builder/types/signature.js';

export type Builder = TypedCall<unknown, unknown, unknown> | RuleLike;

export type Class = abstract new (...args: any) => unknown;

type Nil = null | undefined;

// Looking a part up costs the compiler much less than inferring it.
type AnyCall = TypedCall<unknown[], unknown[], unknown>;
type Part<B extends AnyCall, Name extends keyof AnyCall['~signature']> = B['~signature'][Name];

export type ArgsOf<B> = B extends AnyCall
  ? Received<Part<B, 'args'>, Part<B, 'tail'>, Part<B, 'more'>>
  : IsOptional<B> extends true
    ? [Infer<B>?]
    : [Infer<B>];

/** The forms of a signature that has `last` or `or`; `undefined` for any other builder. */
type FormsOf<B> = B extends AnyCall
  ? unknown extends Part<B, 'more'>
    ? undefined
    : Forms<Part<B, 'args'>, Part<B, 'tail'>, Part<B, 'result'>, Part<B, 'more'>>
  : undefined;

type LastOf<B> = B extends TypedCall<unknown, unknown, unknown, { last: infer Last }> ? Last : never;

export type ResultOf<B> = B extends AnyCall ? Part<B, 'result'> : unknown;

/** Extra arguments are free. */
type Open<Args extends unknown[]> = number extends Args['length'] ? Args : [...Args, ...unknown[]];

/** A method's parameters are compared both ways, so an annotation may be narrower than its rule. */
type Method<Args extends unknown[], Result> = { method(...args: Args): Result }['method'];

/** Any result fits here; naming the signature's keeps a literal from widening. `Fits` judges it. */
export type Guardable<B> =
  Method<Open<ArgsOf<B>>, ResultOf<B> | PromiseLike<ResultOf<B>> | {} | Nil | void> | Class;

/** Whether the annotation `A` leaves out an `undefined` or `null` that a rule of type `R` lets through. */
type Drops<R, A, Depth extends 0[] = []> = unknown extends R
  ? false
  : [R] extends [A]
    ? false
    : [Extract<R, Nil>] extends [A]
      ? Depth['length'] extends 6
        ? false
        : DropsInside<NonNullable<R>, NonNullable<A>, [...Depth, 0]>
      : true;

type DropsInside<R, A, Depth extends 0[]> = R extends readonly unknown[]
  ? A extends readonly unknown[]
    ? number extends R['length']
      ? Drops<R[number], A[number], Depth>
      : DropsAt<R, A, Extract<keyof R, `${number}`>, Depth>
    : false
  : R extends Record<string, unknown>
    ? A extends R
      ? DropsAt<R, A, keyof R, Depth>
      : false
    : false;

type DropsAt<R, A, K, Depth extends 0[]> = K extends keyof R & keyof A ? Drops<R[K], A[K], Depth> : false;

export type At<List extends unknown[], K> = K extends keyof List
  ? List[K]
  : number extends List['length']
    ? List[number]
    : unknown;

type DropsArgument<Args extends unknown[], Own extends unknown[]> =
  { [K in keyof Args]-?: Drops<Args[K], At<Own, K>> }[number] | false;

export type OwnArgs<F> = F extends (...args: infer Own) => unknown
  ? Own
  : F extends abstract new (...args: infer Own) => unknown
    ? Own
    : never;

export type OwnResult<F> = F extends (...args: any) => infer Result ? Result : unknown;

/** `void` is what the compiler infers for a function that returns `undefined`. */
type Settled<T> = Awaited<T> extends infer Value ? (Value extends void ? undefined : Value) : never;

/** A rule that asks for a thenable judges the thing returned. */
export type Judged<Own, Result> = [Result] extends [Nil]
  ? Settled<Own>
  : [Result] extends [PromiseLike<unknown> | Nil]
    ? Own
    : Settled<Own>;

type Overlaps<Own, Result> = [Own] extends [Result]
  ? true
  : [Extract<Result, Own> | Extract<Own, Result>] extends [never]
    ? false
    : true;

/**
 * `unknown` when the function fits the signature. Otherwise a type that no function has, which says why. Until the
 * compiler has read the function, `F` is all of `Guardable`, which is not worth judging.
 */
export type Fits<B, F> = Class extends F
  ? unknown
  : [F] extends [(...args: ArgsOf<B>) => ResultOf<B>]
    ? unknown
    : FitsLoosely<B, F>;

/** As if no option were given as `undefined`, which an annotation leaves out under `exactOptionalPropertyTypes`. */
type Exact<Args> = Extract<{ [I in keyof Args]: ExactKeys<Args[I]> }, unknown[]>;
type ExactKeys<T> = T extends Record<string, unknown> ? { [K in keyof T]: Exclude<T[K], undefined> } : T;

type FitsLoosely<B, F> = [true, FormsOf<B>] extends [DropsArgument<ArgsOf<B>, OwnArgs<F>>, undefined]
  ? { 'a parameter leaves out an undefined or null that its rule lets through': ArgsOf<B> }
  : ((...args: OwnArgs<F>) => void) extends
        Method<Open<ArgsOf<B>>, void> | Method<Open<Exact<ArgsOf<B>>>, void>
    ? Overlaps<Judged<OwnResult<F>, ResultOf<B>>, ResultOf<B>> extends true
      ? unknown
      : { 'the result contradicts the signature': ResultOf<B> }
    : { 'a parameter contradicts its rule': ArgsOf<B> };

/** A list of as many `unknown`s as `Args` has required items. */
type Needed<Args> = Args extends [unknown, ...infer Rest] ? [unknown, ...Needed<Rest>] : [];

/** Lists of `unknown` are few, so the compiler compares each pair of them only once. */
type IsAtLeast<Long, Short extends unknown[]> = Long extends [...Short, ...unknown[]] ? true : false;

/**
 * The function's own parameters stay when they cover the required arguments. The exception is a parameter
 * that took its type from an optional rule: the compiler leaves that required.
 */
type KeepsArgs<Args extends unknown[], Own extends unknown[]> =
  Needed<Own> extends Needed<Args>
    ? true
    : IsAtLeast<Needed<Own>, Needed<Args>> extends false
      ? false
      : Own extends Args
        ? Args extends [...Partial<Own>, ...unknown[]]
          ? false
          : true
        : true;

/** A result that the compiler cannot vouch for gets the type that the guard proves. */
type Proved<Own, Result> =
  Same<Own, Result> extends true
    ? Own
    : unknown extends Result
      ? Own
      : unknown extends Own
        ? Result
        : [Own, Result] extends [PromiseLike<unknown>, PromiseLike<unknown>]
          ? Own
          : Own extends PromiseLike<infer Value>
            ? [Proved<Value, Result>, 0 extends 1 & Value ? 0 : 1] extends [infer Inner, infer Known]
              ? [Value, Known] extends [Inner, 1]
                ? Own
                : Promise<Inner>
              : never
            : Settled<Own> extends Result
              ? Own
              : Extract<Result, Own>;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Retyped<F, Args extends unknown[], Result> = (unknown extends ThisParameterType<F>
  ? (...args: Args) => Result
  : (this: ThisParameterType<F>, ...args: Args) => Result) &
  ([keyof F] extends [never] ? unknown : Pick<F, keyof F>);

/** A generic or overloaded function is more than its last list of parameters and its result. */
export type IsSimple<F> = Retyped<F, OwnArgs<F>, OwnResult<F>> extends F ? true : false;

/** The call signatures of each form, in order. */
type Overloaded<F, All, Last> = All extends [[infer Calls extends unknown[], infer Result], ...infer Others]
  ? Retyped<F, NamedLists<Calls, Required<OwnArgs<F>>, Last>, Proved<OwnResult<F>, Result>> &
      Overloaded<F, Others, Last>
  : unknown;

/** A `last` argument has the name of the final parameter, however few come before it. */
type NamedLists<Lists extends unknown[], Own extends unknown[], Last> = Lists extends [
  ...infer Before,
  infer Final extends Last,
]
  ? Own extends [...Needed<Before>, ...unknown[], unknown]
    ? [...Named<Before, Own>, ...Renamed<Final, FinalOf<Own>>]
    : Named<Lists, Own>
  : Named<Lists, Own>;

type FinalOf<List> = List extends [unknown, ...infer Rest extends [unknown, ...unknown[]]]
  ? FinalOf<Rest>
  : List;

/** Under `last`, a function that is generic or has overloads of its own keeps them, and their doc comments. */
type OwnOverloads<F, All> = All extends [[unknown, infer Result]]
  ? [IsSimple<F>, Same<Proved<OwnResult<F>, Result>, OwnResult<F>>] extends [false, true]
    ? F
    : unknown
  : unknown;

export type Guarded<B, F> = F extends Class
  ? F
  : FormsOf<B> extends undefined
    ? OneForm<B, F>
    : OwnOverloads<F, FormsOf<B>> & Overloaded<F, FormsOf<B>, LastOf<B>>;

type OneForm<B, F, Result = Proved<OwnResult<F>, ResultOf<B>>> =
  KeepsArgs<ArgsOf<B>, OwnArgs<F>> extends true
    ? true extends Same<Result, OwnResult<F>> | (IsSimple<F> extends true ? false : true)
      ? F
      : Retyped<F, OwnArgs<F>, Result>
    : [IsSimple<F>, IsAtLeast<Needed<OwnArgs<F>>, Needed<ArgsOf<B>>>] extends [false, true]
      ? F
      : Retyped<F, Named<ArgsOf<B>, Required<OwnArgs<F>>>, Result>;
