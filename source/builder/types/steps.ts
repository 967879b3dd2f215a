// The types of the steps.
// oxlint-disable no-unsafe-function-type -- a class with a private constructor matches nothing narrower
import type { Annotations, Message } from '../../clause/types.js';
import type { FormatOptions } from '../../kinds/formats.js';
import type { Bound } from '../../kinds/ranges.js';
import type { CallbackOf } from './callbacks.js';
import type { ContainerSteps } from './containers.js';
import type {
  AbsenceOf,
  And,
  AndAll,
  ConstantsTrait,
  ConstantTrait,
  Equal,
  ExactOptional,
  Infer,
  IsEmpty,
  Or,
  PredicateOptions,
  Ranged,
  RuleLike,
  Scale,
  Skipped,
  Strict,
  Trait,
  TraitOf,
  Typed,
  TypeOf,
  Verdict,
} from './inference.js';
import type { Suiting } from './overlap.js';
import type { Rule } from './rule.js';
import type { TypedCall } from './signature.js';
import type { Bounding, Measuring, Proving, Refining, Signed } from './step-forms.js';

type Constructor = Function;
type Values = readonly unknown[] | ReadonlySet<unknown> | Readonly<Record<string, unknown>>;
type Member<V> = V extends readonly unknown[]
  ? V[number]
  : V extends Iterable<infer Item>
    ? Item
    : Exclude<V[keyof V], Function> extends infer Constant
      ? [Constant] extends [never]
        ? V[keyof V]
        : [Constant] extends [string | number]
          ? Constant
          : V[keyof V]
      : never;

type InAnyCase<V> = V extends string ? string : Equal<V>;

type Options<Name extends keyof FormatOptions> = {
  readonly [K in keyof FormatOptions[Name]]?: FormatOptions[Name][K] | undefined;
};
type TypTrait<C> = TypeOf<C> extends object ? 'refined' : 'exact';

type CheckOptions =
  | PredicateOptions
  | (Exclude<PredicateOptions, string> & {
      /** After a shape: it is asked once these keys have passed, even if others have failed. */
      readonly needs?: readonly string[] | undefined;
    });

interface Inclusion {
  /** `true` by default. */
  readonly lowerInc?: boolean | undefined;
  /** `false` by default. */
  readonly upperInc?: boolean | undefined;
}

export interface ChainSteps extends ContainerSteps {
  /** Exactly this type, no subclass. @example v.typ(Number) */
  typ<T, S extends Trait, C extends Constructor>(
    this: Suiting<T, S, TypeOf<C>>,
    type: C,
  ): Rule<And<T, S, TypeOf<C>>, S | TypTrait<C>>;
  /** This class or a subclass. @example v.inst(Error) */
  inst<T, S extends Trait, C extends Constructor>(
    this: Suiting<T, S, C extends ObjectConstructor ? unknown : TypeOf<C>>,
    type: C,
  ): Rule<And<T, S, C extends ObjectConstructor ? object : TypeOf<C>>, S | 'exact'>;
  /** Anything. @example v.args(v.any(), v.int()) */
  any<T, S extends Trait>(this: Typed<T, S>): Rule<T, S | 'exact'>;
  /** Nothing, as for an option that was removed. @example v.kwargs({ agent: v.never().reason('is removed') }) */
  never<T, S extends Trait>(this: Typed<T, S>): Rule<Skipped<S>, S | 'exact'>;
  /** `null` or `undefined`. @example v.returns(v.nil()) */
  nil: Proving<null | undefined>;
  /** A string. @example v.text().nonEmpty() */
  text: Proving<string>;
  /** A boolean. @example v.boolean().optional() */
  boolean: Proving<boolean>;
  /** An iterable, which is never consumed. @example v.iterable() */
  iterable: Proving<Iterable<unknown>>;
  /** An ArrayBuffer or SharedArrayBuffer, or any view of one. @example v.bufferSource().maxLen(1024) */
  bufferSource: Proving<ArrayBufferLike | ArrayBufferView>;
  /** A number, but not `NaN`. @example v.number().finite() */
  number: Refining<number>;
  /** An integer number. @example v.int().positive() */
  int: Refining<number>;
  /** An integer that a number holds exactly. @example v.safeInt().positive() */
  safeInt: Refining<number>;
  /** A valid Date, from any realm or fake clock. @example v.date().above(new Date()) */
  date: Refining<Date>;
  /** `number()` or a bigint. @example v.numeric().positive() */
  numeric: Refining<number | bigint>;
  /** Not infinite. @example v.finite() */
  finite: Signed<number | bigint>;

  /** From `lower` up to, but without, `upper`. @example v.between(0, 100, { upperInc: true }) */
  between<T, S extends Trait, L extends Bound, U extends Bound>(
    this: Suiting<T, S, Bound>,
    lower: L,
    upper: U,
    options?: Inclusion,
  ): Rule<Ranged<T, S, L | U>, S | 'refined'>;
  /** From `lower` to `upper`, both included. @example v.int().betweenInclusive(1, 100) */
  betweenInclusive<T, S extends Trait, L extends Bound, U extends Bound>(
    this: Suiting<T, S, Bound>,
    lower: L,
    upper: U,
  ): Rule<Ranged<T, S, L | U>, S | 'refined'>;
  /** `>= bound`. @example v.atLeast(18) */
  atLeast: Bounding;
  /** `<= bound`. @example v.atMost(100) */
  atMost: Bounding;
  /** `> bound`. @example v.above(0n) */
  above: Bounding;
  /** `< bound`. @example v.below(new Date()) */
  below: Bounding;
  /** `> 0`. @example v.int().positive() */
  positive: Signed;
  /** `< 0`. @example v.int().negative() */
  negative: Signed;
  /** `>= 0`. @example v.int().notNegative() */
  notNegative: Signed;
  /** A multiple by decimal value, so 0.3 is one of 0.1. @example v.number().multipleOf(0.01) */
  multipleOf<T, S extends Trait, N extends number | bigint>(
    this: Suiting<T, S, number | bigint>,
    divisor: N,
  ): Rule<And<T, S, Scale<S, N>>, S | 'refined'>;

  /** A length from `lower` up to, but without, `upper`. @example v.text().lenBetween(5, 40) */
  lenBetween: Measuring<[lower: number, upper: number, options?: Inclusion]>;
  /** Exactly this length. @example v.text().len(2) */
  len: Measuring<[length: number]>;
  /** At least this length. @example v.text().minLen(8) */
  minLen: Measuring<[length: number]>;
  /** At most this length. @example v.listOf(String).maxLen(10) */
  maxLen: Measuring<[length: number]>;
  /** A length of 1 or more. @example v.text().nonEmpty() */
  nonEmpty: Measuring<[]>;

  /** This value; arrays, plain objects and Dates by content. @example v.eq('admin') */
  eq<T, S extends Trait, const V>(
    this: Suiting<T, S, Equal<V>>,
    value: V,
  ): Rule<And<T, S, Equal<V>>, S | ConstantTrait<V>>;
  /** One of these values, or of an enum's, which are copied now. @example v.in(['asc', 'desc']) */
  in<T, S extends Trait, const V extends Values>(
    this: Suiting<T, S, Equal<Member<V>>>,
    values: V,
    options?: { readonly ignoreCase?: false | undefined },
  ): Rule<And<T, S, Equal<Member<V>>>, S | ConstantsTrait<V>>;
  /** With `ignoreCase`, strings in any letter case. @example v.in(['lax', 'strict'], { ignoreCase: true }) */
  in<T, S extends Trait, const V extends Values>(
    this: Suiting<T, S, InAnyCase<Member<V>>>,
    values: V,
    options: { readonly ignoreCase?: boolean | undefined },
  ): Rule<And<T, S, InAnyCase<Member<V>>>, S | 'refined'>;
  /** None of these values, which are copied now. @example v.text().notIn(['root']) */
  notIn<T, S extends Trait>(this: Typed<T, S>, values: Values): Rule<T, S | 'refined'>;

  /** A string pattern matches the whole value; a RegExp works as its `test` does. @example v.regex('[a-z]+') */
  regex: Refining<string, [pattern: string | RegExp]>;
  /** A string with this start. @example v.startsWith('sk_') */
  startsWith: Refining<string, [text: string]>;
  /** A string with this end. @example v.endsWith('.json') */
  endsWith: Refining<string, [text: string]>;
  /** A string with this text in it, or an array with this item. @example v.text().includes('@') */
  includes<T, S extends Trait, P>(
    this: Suiting<T, S, string | unknown[]>,
    part: P,
  ): Rule<And<T, S, P extends string ? string | unknown[] : unknown[]>, S | 'refined'>;
  /** A string with something besides white space. @example v.notBlank() */
  notBlank: Refining<string>;
  /** An e-mail address as a sign-up form wants it. @example v.emailAddress({ rfc5321: true }) */
  emailAddress: Refining<string, [options?: Options<'emailAddress'>]>;
  /** An IP address, of version 4 by default. @example v.ipAddress({ version: 'any' }) */
  ipAddress: Refining<string, [options?: Options<'ipAddress'>]>;
  /** An http, https or ftp URL by default. @example v.url({ protocols: ['https'] }) */
  url: Refining<
    string,
    [
      options?: Omit<Options<'url'>, 'protocols'> & {
        readonly protocols?: readonly string[] | 'any' | undefined;
      },
    ]
  >;
  /** 8-4-4-4-12 hex digits. @example v.uuid({ version: 4 }) */
  uuid: Refining<string, [options?: Options<'uuid'>]>;
  /** An RFC 3339 date, such as `2024-02-29`. @example v.isoDate() */
  isoDate: Refining<string>;
  /** An RFC 3339 date and time, with its offset unless `local`. @example v.isoDateTime() */
  isoDateTime: Refining<string, [options?: Options<'isoDateTime'>]>;

  /** The chain so far, and all of these. @example v.and(named, dated) */
  and<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Suiting<T, S, Infer<R[number]>>,
    ...rules: R
  ): Rule<AndAll<T, S, R>, S | TraitOf<R[number]> | (IsEmpty<S> extends true ? AbsenceOf<R[number]> : never)>;
  /** As `and`, but each of these that fails is an issue. @example v.text().all(v.minLen(12), v.regex(/\d/)) */
  all: ChainSteps['and'];
  /** The chain so far, or any of these. @example v.text().or(v.int()) */
  or<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Typed<T, S>,
    ...rules: R
  ): Rule<
    Or<T, S, Infer<R[number]>>,
    (S extends Strict ? 'refined' : S) | TraitOf<R[number]> | AbsenceOf<R[number]>
  >;
  /** The chain so far, and at least one of these. @example v.text().oneOf(v.uuid(), v.url()) */
  oneOf<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Suiting<T, S, Infer<R[number]>>,
    ...rules: R
  ): Rule<
    And<T, S, Infer<R[number]>>,
    S | TraitOf<R[number]> | (IsEmpty<S> extends true ? AbsenceOf<R[number]> : never)
  >;
  /** Anything that the rule refuses. Proves no type. @example v.int().not(0) */
  not<T, S extends Trait>(this: Typed<T, S>, rule: RuleLike): Rule<T, S | 'refined'>;
  /** The type guard returns `true`. @example v.is(Array.isArray) */
  is<T, S extends Trait, U extends Exclude<T, Skipped<S>>>(
    this: Typed<T, S>,
    predicate: (value: Exclude<T, Skipped<S>>) => value is U,
    detail?: CheckOptions,
  ): Rule<And<T, S, U>, S | 'exact'>;
  /** The predicate returns exactly `true`. @example v.int().is((n) => n % 2 === 0, 'even') */
  is<T, S extends Trait>(
    this: Typed<T, S>,
    predicate: (value: Exclude<T, Skipped<S>>) => Verdict,
    detail?: CheckOptions,
  ): Rule<T, S | 'refined'>;
  /** A function, which a guard also holds to this signature. @example v.fn(v.args(Number, Number).returns(Number)) */
  fn<T, S extends Trait, const B extends TypedCall<unknown, unknown, unknown> | RuleLike>(
    this: Suiting<T, S, Function>,
    signature: B,
  ): Rule<And<T, S, CallbackOf<B>>, S | 'exact'>;
  /** A rule that is looked up on first use. @example v.listOf(v.lazy(() => tree)) */
  lazy<T, S extends Trait, const R extends RuleLike>(
    this: Typed<T, S>,
    resolve: () => R,
  ): Rule<And<T, S, Infer<R>>, S | 'refined'>;

  /** The whole chain also takes `undefined`. @example v.text().optional() */
  optional<T, S extends Trait>(
    this: Typed<T, S>,
  ): Rule<T | undefined, Exclude<S, ExactOptional> | 'optional'>;
  /** The key or argument may be left out, but not given as `undefined`. @example v.int().exactOptional() */
  exactOptional<T, S extends Trait>(
    this: Typed<T, S>,
  ): Rule<Exclude<T, undefined>, Exclude<S, 'optional'> | ExactOptional>;
  /** The whole chain also takes `null`. @example v.text().nullable() */
  nullable<T, S extends Trait>(this: Typed<T, S>): Rule<T | null, S | 'nullable'>;
  /** No issue, error or explanation shows or keeps the value. @example v.text().secret() */
  secret<T, S extends Trait>(this: Typed<T, S>): Rule<T, S>;
  /** What the step before it asks, in your words. @example v.regex('[0-7]+').reason('must be an octal string') */
  reason<T, S extends Trait>(this: Typed<T, S>, text: string): Rule<T, S>;
  /** The whole message for failures of the chain so far. @example v.int().message('Whole numbers only') */
  message<T, S extends Trait>(this: Typed<T, S>, message: Message): Rule<T, S>;
  /** A description for JSON Schema, and for the sentence of a predicate or pattern. @example v.int().doc('Days', { default: 1 }) */
  doc<T, S extends Trait>(this: Typed<T, S>, text: string, annotations?: NoInfer<Annotations<T>>): Rule<T, S>;
  /** What messages call the chain so far. @example v.int().between(1, 65536).named('port') */
  named<T, S extends Trait>(this: Typed<T, S>, name: string): Rule<T, S>;
}
