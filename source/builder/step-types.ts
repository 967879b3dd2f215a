// The type of every step. Each reads its chain from `this`, which keeps `Rule` cheap to compare and covariant.
// oxlint-disable no-unsafe-function-type -- a class with a private constructor matches nothing narrower
import type { Bound, FormatOptions, Message } from '../clause/types.js';
import type {
  And,
  AndAll,
  ConstantsTrait,
  ConstantTrait,
  Detail,
  Dictionary,
  Equal,
  Infer,
  Items,
  Or,
  RuleLike,
  Scale,
  Shape,
  Skipped,
  Trait,
  TraitOf,
  Typed,
  TypeOf,
  Verdict,
  WithLength,
} from './inference.js';
import type { Rule } from './rule-types.js';

type Constructor = Function;
type Values = readonly unknown[] | ReadonlySet<unknown>;
type Options<Name extends keyof FormatOptions> = {
  readonly [K in keyof FormatOptions[Name]]?: FormatOptions[Name][K] | undefined;
};
type TypTrait<C> = TypeOf<C> extends object ? 'refined' : 'exact';

interface Inclusion {
  /** `true` by default. */
  readonly lowerInc?: boolean | undefined;
  /** `false` by default. */
  readonly upperInc?: boolean | undefined;
}

export interface Steps {
  /** Exactly this type, no subclass. @example v.typ(Number) */
  typ<T, S extends Trait, C extends Constructor>(
    this: Typed<T, S>,
    type: C,
  ): Rule<And<T, S, TypeOf<C>>, S | TypTrait<C>>;
  /** This class or a subclass. @example v.inst(Error) */
  inst<T, S extends Trait, C extends Constructor>(
    this: Typed<T, S>,
    type: C,
  ): Rule<And<T, S, C extends ObjectConstructor ? object : TypeOf<C>>, S | 'exact'>;
  /** Anything. @example v.args(v.any(), v.int()) */
  any<T, S extends Trait>(this: Typed<T, S>): Rule<T, S | 'exact'>;
  /** `null` or `undefined`. @example v.returns(v.nil()) */
  nil<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, null | undefined>, S | 'exact'>;
  /** A string. @example v.text().nonEmpty() */
  text<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, string>, S | 'exact'>;
  /** A boolean. @example v.boolean().optional() */
  boolean<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, boolean>, S | 'exact'>;
  /** An iterable, which is never consumed. @example v.iterable() */
  iterable<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, Iterable<unknown>>, S | 'exact'>;
  /** A number, but not `NaN`. @example v.number().finite() */
  number<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, number>, S | 'refined'>;
  /** An integer number. @example v.int().positive() */
  int<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, number>, S | 'refined'>;
  /** `number()` or a bigint. @example v.numeric().positive() */
  numeric<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, number | bigint>, S | 'refined'>;
  /** Not infinite. @example v.finite() */
  finite<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, Scale<S, number>>, S | 'refined'>;

  /** From `lower` up to, but without, `upper`. @example v.between(0, 100, { upperInc: true }) */
  between<T, S extends Trait, L extends Bound, U extends Bound>(
    this: Typed<T, S>,
    lower: L,
    upper: U,
    options?: Inclusion,
  ): Rule<And<T, S, Scale<S, L | U>>, S | 'refined'>;
  /** `>= bound`. @example v.atLeast(18) */
  atLeast<T, S extends Trait, B extends Bound>(
    this: Typed<T, S>,
    bound: B,
  ): Rule<And<T, S, Scale<S, B>>, S | 'refined'>;
  /** `<= bound`. @example v.atMost(100) */
  atMost<T, S extends Trait, B extends Bound>(
    this: Typed<T, S>,
    bound: B,
  ): Rule<And<T, S, Scale<S, B>>, S | 'refined'>;
  /** `> bound`. @example v.above(0n) */
  above<T, S extends Trait, B extends Bound>(
    this: Typed<T, S>,
    bound: B,
  ): Rule<And<T, S, Scale<S, B>>, S | 'refined'>;
  /** `< bound`. @example v.below(new Date()) */
  below<T, S extends Trait, B extends Bound>(
    this: Typed<T, S>,
    bound: B,
  ): Rule<And<T, S, Scale<S, B>>, S | 'refined'>;
  /** `> 0`. @example v.int().positive() */
  positive<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, Scale<S, number>>, S | 'refined'>;
  /** `< 0`. @example v.int().negative() */
  negative<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, Scale<S, number>>, S | 'refined'>;
  /** `>= 0`. @example v.int().notNegative() */
  notNegative<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, Scale<S, number>>, S | 'refined'>;

  /** A length from `lower` up to, but without, `upper`. @example v.text().lenBetween(5, 40) */
  lenBetween<T, S extends Trait>(
    this: Typed<T, S>,
    lower: number,
    upper: number,
    options?: Inclusion,
  ): Rule<WithLength<T, S>, S | 'refined'>;
  /** Exactly this length. @example v.text().len(2) */
  len<T, S extends Trait>(this: Typed<T, S>, length: number): Rule<WithLength<T, S>, S | 'refined'>;
  /** At least this length. @example v.text().minLen(8) */
  minLen<T, S extends Trait>(this: Typed<T, S>, length: number): Rule<WithLength<T, S>, S | 'refined'>;
  /** At most this length. @example v.listOf(String).maxLen(10) */
  maxLen<T, S extends Trait>(this: Typed<T, S>, length: number): Rule<WithLength<T, S>, S | 'refined'>;
  /** A length of 1 or more. @example v.text().nonEmpty() */
  nonEmpty<T, S extends Trait>(this: Typed<T, S>): Rule<WithLength<T, S>, S | 'refined'>;

  /** This value; arrays, plain objects and Dates by content. @example v.eq('admin') */
  eq<T, S extends Trait, const V>(
    this: Typed<T, S>,
    value: V,
  ): Rule<And<T, S, Equal<V>>, S | ConstantTrait<V>>;
  /** One of these values, which are copied now. @example v.in(['asc', 'desc']) */
  in<T, S extends Trait, const V extends Values>(
    this: Typed<T, S>,
    values: V,
  ): Rule<And<T, S, Equal<V extends Iterable<infer Item> ? Item : never>>, S | ConstantsTrait<V>>;
  /** None of these values, which are copied now. @example v.text().notIn(['root']) */
  notIn<T, S extends Trait>(this: Typed<T, S>, values: Values): Rule<T, S | 'refined'>;

  /** A string pattern matches the whole value; a RegExp works as its `test` does. @example v.regex('[a-z]+') */
  regex<T, S extends Trait>(
    this: Typed<T, S>,
    pattern: string | RegExp,
  ): Rule<And<T, S, string>, S | 'refined'>;
  /** An e-mail address as a sign-up form wants it. @example v.emailAddress({ rfc5321: true }) */
  emailAddress<T, S extends Trait>(
    this: Typed<T, S>,
    options?: Options<'emailAddress'>,
  ): Rule<And<T, S, string>, S | 'refined'>;
  /** An IP address, of version 4 by default. @example v.ipAddress({ version: 'any' }) */
  ipAddress<T, S extends Trait>(
    this: Typed<T, S>,
    options?: Options<'ipAddress'>,
  ): Rule<And<T, S, string>, S | 'refined'>;
  /** An http, https or ftp URL by default. @example v.url({ protocols: ['https'] }) */
  url<T, S extends Trait>(
    this: Typed<T, S>,
    options?: Options<'url'>,
  ): Rule<And<T, S, string>, S | 'refined'>;
  /** 8-4-4-4-12 hex digits. @example v.uuid() */
  uuid<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, string>, S | 'refined'>;
  /** An RFC 3339 date, such as `2024-02-29`. @example v.isoDate() */
  isoDate<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, string>, S | 'refined'>;
  /** An RFC 3339 date and time, with its offset. @example v.isoDateTime() */
  isoDateTime<T, S extends Trait>(this: Typed<T, S>): Rule<And<T, S, string>, S | 'refined'>;

  /** An array of these. @example v.listOf(v.int()) */
  listOf<T, S extends Trait, const R extends RuleLike>(
    this: Typed<T, S>,
    item: R,
  ): Rule<And<T, S, Infer<R>[]>, S | TraitOf<R>>;
  /** A Set of these. @example v.setOf(String) */
  setOf<T, S extends Trait, const R extends RuleLike>(
    this: Typed<T, S>,
    item: R,
  ): Rule<And<T, S, Set<Infer<R>>>, S | TraitOf<R>>;
  /** An array with one item for each rule. @example v.tuple(Number, Number) */
  tuple<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Typed<T, S>,
    ...items: R
  ): Rule<And<T, S, Items<R>>, S | 'exact' | TraitOf<R[number]>>;
  /** A plain object with such keys and values. @example v.dictOf(String, v.int()) */
  dictOf<T, S extends Trait, const K extends RuleLike, const V extends RuleLike>(
    this: Typed<T, S>,
    key: K,
    value: V,
  ): Rule<And<T, S, Dictionary<Infer<K>, Infer<V>>>, S | 'refined'>;
  /** A Map with such keys and values. @example v.mapOf(String, Date) */
  mapOf<T, S extends Trait, const K extends RuleLike, const V extends RuleLike>(
    this: Typed<T, S>,
    key: K,
    value: V,
  ): Rule<And<T, S, Map<Infer<K>, Infer<V>>>, S | TraitOf<K | V>>;
  /** An object with these keys. Others are free unless `strict`. @example v.shape({ id: v.int() }) */
  shape<
    T,
    S extends Trait,
    const F extends Readonly<Record<string, RuleLike>>,
    Strict extends boolean = false,
  >(
    this: Typed<T, S>,
    fields: F,
    options?: { readonly strict?: Strict | undefined },
  ): Rule<And<T, S, Shape<F>>, S | (true extends Strict ? 'refined' : 'exact') | TraitOf<F[keyof F]>>;

  /** The chain so far, and all of these. @example v.and(named, dated) */
  and<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Typed<T, S>,
    ...rules: R
  ): Rule<AndAll<T, S, R>, S | TraitOf<R[number]>>;
  /** The chain so far, or any of these. @example v.text().or(v.int()) */
  or<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Typed<T, S>,
    ...rules: R
  ): Rule<Or<T, S, Infer<R[number]>>, S | TraitOf<R[number]>>;
  /** The chain so far, and at least one of these. @example v.text().oneOf(v.uuid(), v.url()) */
  oneOf<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Typed<T, S>,
    ...rules: R
  ): Rule<And<T, S, Infer<R[number]>>, S | TraitOf<R[number]>>;
  /** Anything that the rule refuses. Proves no type. @example v.int().not(0) */
  not<T, S extends Trait>(this: Typed<T, S>, rule: RuleLike): Rule<T, S | 'refined'>;
  /** The type guard returns `true`. @example v.is(Array.isArray) */
  is<T, S extends Trait, U extends Exclude<T, Skipped<S>>>(
    this: Typed<T, S>,
    predicate: (value: Exclude<T, Skipped<S>>) => value is U,
    detail?: Detail,
  ): Rule<And<T, S, U>, S | 'exact'>;
  /** The predicate returns exactly `true`. @example v.int().is((n) => n % 2 === 0, 'even') */
  is<T, S extends Trait>(
    this: Typed<T, S>,
    predicate: (value: Exclude<T, Skipped<S>>) => Verdict,
    detail?: Detail,
  ): Rule<T, S | 'refined'>;
  /** A rule that is looked up on first use. @example v.listOf(v.lazy(() => tree)) */
  lazy<T, S extends Trait, const R extends RuleLike>(
    this: Typed<T, S>,
    resolve: () => R,
  ): Rule<And<T, S, Infer<R>>, S | 'refined'>;

  /** The whole chain also takes `undefined`. @example v.text().optional() */
  optional<T, S extends Trait>(this: Typed<T, S>): Rule<T | undefined, S | 'optional'>;
  /** The whole chain also takes `null`. @example v.text().nullable() */
  nullable<T, S extends Trait>(this: Typed<T, S>): Rule<T | null, S | 'nullable'>;
  /** No issue, error or explanation shows or keeps the value. @example v.text().secret() */
  secret<T, S extends Trait>(this: Typed<T, S>): Rule<T, S>;
  /** The message for failures of the chain so far. @example v.int().message('Whole numbers only') */
  message<T, S extends Trait>(this: Typed<T, S>, message: Message): Rule<T, S>;
  /** What messages call the chain so far. @example v.int().between(1, 65536).named('port') */
  named<T, S extends Trait>(this: Typed<T, S>, name: string): Rule<T, S>;
}
