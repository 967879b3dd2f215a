// oxlint-disable no-explicit-any -- a condition cannot know its call's `this`
import type { ClauseOf } from '../../clause/types.js';
import type { Arguments, Forms, OpenArguments, Received } from './calls.js';
import type {
  AbsenceOf,
  Closed,
  Infer,
  Plain,
  PredicateOptions,
  RuleLike,
  Typed,
  Verdict,
} from './inference.js';
import type { Rule } from './rule.js';

/** What a kwarg may be besides its rule's type. `Null` is `null` if that counts as absent. */
type Absent<R, Null> = Null | ([AbsenceOf<R>] extends [never] ? undefined : never);

// Only a mapped type over `keyof` keeps the doc comments of keys.
type Kwargs<F, Required, Null> = Plain<
  { -readonly [K in keyof F as K extends Required ? K : never]-?: Exclude<Infer<F[K]>, undefined | Null> } & {
    -readonly [K in keyof F as K extends Required ? never : K]?: Infer<F[K]> | Absent<F[K], Null>;
  }
>;

type KwargsTail<F, Required, Null> = [Required] extends [never]
  ? [(Kwargs<F, never, Null> | Null | undefined)?]
  : [Kwargs<F, Required, Null>];

type CheckOptions = Parameters<Rule['check']>[1];
type WaitOptions = Parameters<Rule['assertAsync']>[2];
// oxlint-disable-next-line no-unsafe-function-type -- a class with a private constructor matches nothing narrower
type Source = string | Function;
type List = readonly unknown[] | IArguments;

/** The lists of arguments that a signature takes. */
type Proved<C> =
  C extends TypedCall<infer Args extends unknown[], infer Tail extends unknown[], unknown, infer More>
    ? Forms<Args, Tail, unknown, More>[number][0]
    : unknown;

/** Nothing is assignable to this unless what is proved is an `L` too, so `assert` never loses its argument's type. */
type Holding<L, C> = [Proved<C>] extends [L] ? unknown : never;

type Yielding<T> = Generator<T> | AsyncGenerator<T> | Iterator<T> | AsyncIterator<T>;

interface CallSteps<Args extends unknown[], Tail extends unknown[], Result, More> {
  /** The positional arguments; `null` leaves one unchecked. @example v.args(v.text(), v.int().optional()) */
  args<const R extends readonly RuleLike[]>(
    this: NoInfer<Closed<Infer<R[number]>>>,
    ...rules: R
  ): Signature<Arguments<R>, Tail, Result, More>;
  /** The same in a generic function, where an argument whose type is still open counts as required. */
  args<const R extends readonly RuleLike[]>(...rules: R): Signature<OpenArguments<R>, Tail, Result, More>;
  /** The options object that follows them, as a shape rule. @example v.kwargs(v.shape({ host: String })) */
  kwargs<T extends object | null | undefined>(
    shape: Typed<T, unknown>,
  ): Signature<Args, undefined extends T ? [T?] : {} extends T ? [(T | undefined)?] : [T], Result, More>;
  /** The options object that follows them. @example v.kwargs({ host: String }, { required: ['host'] }) */
  kwargs<
    const F extends Readonly<Record<string, RuleLike>>,
    Required extends keyof F = never,
    IsNullish extends boolean = false,
  >(
    rules: F,
    options?: {
      readonly required?: readonly Required[] | undefined;
      /** Whether `null` counts as absent, for the object and for each key. */
      readonly nullish?: IsNullish | undefined;
      /** Refuses the keys that it does not list. Extra arguments stay free. */
      readonly strict?: boolean | undefined;
    },
  ): Signature<Args, KwargsTail<F, Required, true extends IsNullish ? null : never>, Result, More>;
  /** Every remaining argument. @example v.args(String).rest(Number) */
  rest<const R extends RuleLike>(rule: R): Signature<Args, Infer<R>[], Result, More>;
  /** The final argument, however many come before it. @example v.args(String, options.optional()).last(Function) */
  last<const R extends RuleLike>(rule: R): Signature<Args, Tail, Result, { last: Infer<R> }>;
  /** The result is one of these; for a promise, what it resolves to. @example v.returns(null, Object) */
  returns<const R extends readonly RuleLike[]>(...rules: R): Signature<Args, Tail, Infer<R[number]>, More>;
  /** Each value that the returned iterator gives is one of these. @example v.args(String).yields(page) */
  yields<const R extends readonly RuleLike[]>(
    ...rules: R
  ): Signature<
    Args,
    Tail,
    Yielding<Infer<R[number]>> | (unknown extends Result ? never : Extract<Result, null | undefined>),
    More
  >;
}

export interface TypedCall<Args, Tail, Result, More = unknown> {
  /** For the compiler only. */
  readonly '~signature': {
    readonly args: Args;
    readonly tail: Tail;
    readonly result: Result;
    readonly more: More;
  };
  /** The frozen tree behind this signature. */
  readonly clause: ClauseOf<'signature'>;
}

/** These read their signature from `this`, which keeps `Signature` covariant. */
interface WholeCallSteps {
  /** A condition across the arguments, once all have passed. @example v.args(Number, Number).requires((min, max) => min < max) */
  requires<A extends unknown[], T extends unknown[], R, M>(
    this: TypedCall<A, T, R, M>,
    predicate: NoInfer<(this: any, ...args: Received<A, T, M>) => Verdict>,
    detail?: PredicateOptions,
  ): Signature<A, T, R, M>;
  /** A condition on the result, once it has passed. @example v.args(Number).returns(Number).ensures((out, n) => out >= n) */
  ensures<A extends unknown[], T extends unknown[], R, M>(
    this: TypedCall<A, T, R, M>,
    predicate: NoInfer<(this: any, result: R, ...args: Received<A, T, M>) => Verdict>,
    detail?: PredicateOptions,
  ): Signature<A, T, R, M>;
  /**
   * A condition on what `probe` gives before the body and after it.
   * @example v.args(Array).changes((list) => list.length, (before, after) => after === before + 1)
   */
  changes<A extends unknown[], T extends unknown[], R, M, P>(
    this: TypedCall<A, T, R, M>,
    probe: (this: any, ...args: NoInfer<Received<A, T, M>>) => P,
    predicate: NoInfer<
      (this: any, before: Awaited<P>, after: Awaited<P>, result: R, ...args: Received<A, T, M>) => Verdict
    >,
    detail?: PredicateOptions,
  ): Signature<A, T, R, M>;
  /** An overload. The first form that takes the arguments applies. @example v.args(Number, Number).or(v.args(point)) */
  or<A extends unknown[], T extends unknown[], R, M, B extends unknown[], U extends unknown[], S, N>(
    this: TypedCall<A, T, R, M>,
    other: TypedCall<B, U, S, N>,
  ): Signature<A, T, R | S, { forms: [...Forms<A, T, R, M>, ...Forms<B, U, S, N>] }>;
}

/**
 * An immutable description of a call: its arguments, then its rest or kwargs, and its result.
 * @example const signature = v.args(v.text()).kwargs({ retries: v.int() }).returns(v.boolean());
 */
export interface Signature<
  Args extends unknown[] = unknown[],
  Tail extends unknown[] = unknown[],
  Result = unknown,
  More = unknown,
>
  extends CallSteps<Args, Tail, Result, More>, WholeCallSteps, TypedCall<Args, Tail, Result, More> {
  /** Refuses extra arguments and unlisted kwargs. @example v.args(v.text()).strict() */
  strict(): Signature<Args, Tail, Result, More>;
  /** The result may not be a promise or another thenable. @example v.fn(v.args(Number, Number).returns(Number).sync()) */
  sync(): Signature<Args, Tail, Result, More>;
  /** Describes the function, as `toTool` shows it. @example v.args(String).doc('Gives the weather in a city') */
  doc(text: string): Signature<Args, Tail, Result, More>;
  /** What plain sentences call the parameters. @example v.args(String, Number).paramNames('path', 'mode') */
  paramNames(...names: string[]): Signature<Args, Tail, Result, More>;
  /** Whether these arguments pass. It works detached. @example signature.test(['a', 1]) */
  readonly test: (args: List) => boolean;
  /** The arguments, or their issues. @example const result = signature.check(arguments) */
  check<L extends List>(args: L, options?: CheckOptions): ReturnType<Rule<L>['check']>;
  /**
   * Returns the arguments, or throws what a guard would. `source` is the function or class, or its name.
   * @example const [url, { token }] = signature.assert(args, Client)
   */
  assert<C, L extends List>(this: C, args: L & NoInfer<Holding<L, C>>, source?: Source): Proved<C>;
  /** The same for `arguments`, or for a list whose own type says more. */
  assert<L extends List, C = unknown>(this: C, args: L, source?: Source): L & Proved<C>;
  /** `check`, for predicates that answer with a promise. @example await signature.checkAsync([login]) */
  checkAsync<L extends List>(
    args: L,
    options?: Parameters<Rule['checkAsync']>[1],
  ): ReturnType<Rule<L>['checkAsync']>;
  /** `assert`, for predicates that answer with a promise. @example await signature.assertAsync([login]) */
  assertAsync<L extends List, C = unknown>(
    this: C,
    args: L,
    source?: Source,
    options?: WaitOptions,
  ): Promise<L & Proved<C>>;
  /** The same as `describe`. */
  toString(): string;
}
