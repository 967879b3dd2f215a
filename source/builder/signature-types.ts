import type { ClauseOf } from '../clause/types.js';
import type { Infer, Plain, RuleLike } from './inference.js';

type Argument<R> = [R] extends [null] ? unknown : Infer<R>;

/** Arguments at the end whose rules take `undefined` are optional. */
export type Arguments<Rules, Optional extends unknown[] = []> = Rules extends readonly [
  ...infer Before,
  infer Last,
]
  ? undefined extends Argument<Last>
    ? Arguments<Before, [Argument<Last>?, ...Optional]>
    : [...{ [K in keyof Before]: Argument<Before[K]> }, Argument<Last>, ...Optional]
  : Rules extends readonly []
    ? Optional
    : unknown[];

type Kwargs<F, Required extends keyof F> = Plain<
  { -readonly [K in Required]: Exclude<Infer<F[K]>, undefined> } & {
    -readonly [K in Exclude<keyof F, Required>]?: Infer<F[K]> | undefined;
  }
>;

interface CallSteps<Args extends unknown[], Tail extends unknown[], Result> {
  /** The positional arguments; `null` leaves one unchecked. @example v.args(v.text(), v.int().optional()) */
  args<const R extends readonly RuleLike[]>(...rules: R): Signature<Arguments<R>, Tail, Result>;
  /** The options object that follows them. @example v.kwargs({ host: String }, { required: ['host'] }) */
  kwargs<const F extends Readonly<Record<string, RuleLike>>, Required extends keyof F = never>(
    rules: F,
    options?: { readonly required?: readonly Required[] | undefined },
  ): Signature<Args, [Required] extends [never] ? [Kwargs<F, never>?] : [Kwargs<F, Required>], Result>;
  /** Every remaining argument. @example v.args(String).rest(Number) */
  rest<const R extends RuleLike>(rule: R): Signature<Args, Infer<R>[], Result>;
  /** The result is one of these; for a promise, what it resolves to. @example v.returns(null, Object) */
  returns<const R extends readonly RuleLike[]>(...rules: R): Signature<Args, Tail, Infer<R[number]>>;
}

export interface TypedCall<Args, Tail, Result> {
  /** For the compiler only. */
  readonly '~signature': { readonly args: Args; readonly tail: Tail; readonly result: Result };
  /** The frozen tree behind this signature. */
  readonly clause: ClauseOf<'signature'>;
}

/**
 * An immutable description of a call: its arguments, then its rest or kwargs, and its result.
 * @example const signature = v.args(v.text()).kwargs({ retries: v.int() }).returns(v.boolean());
 */
export interface Signature<
  Args extends unknown[] = unknown[],
  Tail extends unknown[] = unknown[],
  Result = unknown,
>
  extends CallSteps<Args, Tail, Result>, TypedCall<Args, Tail, Result> {
  /** Refuses extra arguments and unlisted kwargs. @example v.args(v.text()).strict() */
  strict(): Signature<Args, Tail, Result>;
  /** What plain sentences call the parameters. @example v.args(String, Number).paramNames('path', 'mode') */
  paramNames(...names: string[]): Signature<Args, Tail, Result>;
  /** The same as `describe`. */
  toString(): string;
}
