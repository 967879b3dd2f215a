// The types of the steps for lists, objects and other containers.
import type {
  And,
  Closed,
  DictionaryOf,
  Extended,
  Infer,
  Items,
  Nullish,
  OpenShape,
  RuleLike,
  ShapeOf,
  Strict,
  Trait,
  TraitOf,
  Typed,
} from './inference.js';
import type { Suiting } from './overlap.js';
import type { Rule } from './rule.js';
import type { CountingKeys } from './step-forms.js';

type Fields = Readonly<Record<string, RuleLike>>;
type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

type Comparing = {
  /** Compares arrays, plain objects and Dates by content, as `eq` does. */
  readonly deep?: boolean | undefined;
};
type ShapeOptions<IsStrict, IsNullish> = {
  /** Refuses the keys that it does not list. */
  readonly strict?: IsStrict | undefined;
  /** Whether `null` counts as absent, for each key. */
  readonly nullish?: IsNullish | undefined;
};

type ShapeTrait<F, IsStrict, IsNullish> = true extends IsStrict | IsNullish
  ? | ([IsStrict] extends [true] ? Strict : never)
    | (true extends IsNullish ? Nullish : [IsStrict] extends [true] ? never : 'refined')
  : 'exact' | TraitOf<F[keyof F]>;

/** In a `nullish` shape, the optional keys take `null` and the others do not. */
type WithNulls<T, IsNullish> = true extends IsNullish
  ? { [K in keyof T]: {} extends Pick<T, K> ? T[K] | null : Exclude<T[K], null> } & {}
  : T;

type HasNullish<S> = S extends Nullish ? true : false;

/** Only a mapped type over `keyof` keeps the doc comments of keys. */
type Only<T, K> = { [Key in keyof NonNullable<T> as Key extends K ? Key : never]: NonNullable<T>[Key] };

type Loosened<T> = { -readonly [K in keyof T]?: T[K] | undefined };

type Tightened<T> = { -readonly [K in keyof T]-?: Exclude<T[K], undefined> };

export interface ContainerSteps {
  /** An array of these. @example v.listOf(v.int()) */
  listOf<T, S extends Trait, const R extends RuleLike>(
    this: Suiting<T, S, unknown[]>,
    item: R,
  ): Rule<And<T, S, Infer<R>[]>, S | TraitOf<R>>;
  /** A Set of these. @example v.setOf(String) */
  setOf<T, S extends Trait, const R extends RuleLike>(
    this: Suiting<T, S, Set<unknown>>,
    item: R,
  ): Rule<And<T, S, Set<Infer<R>>>, S | TraitOf<R>>;
  /** An iterable object of these that can be read twice, such as a typed array. @example v.each(v.finite()) */
  each<T, S extends Trait, const R extends RuleLike>(
    this: Suiting<T, S, object>,
    item: R,
  ): Rule<And<T, S, Iterable<Infer<R>>>, S | 'refined'>;
  /** An array without repeats, of the items or of what `by` gives for them. @example v.listOf(user).unique(({ id }) => id) */
  unique<T, S extends Trait>(
    this: Suiting<T, S, unknown[]>,
    by?: ((item: ItemOf<T>) => unknown) | Comparing,
    options?: Comparing,
  ): Rule<And<T, S, unknown[]>, S | 'refined'>;
  /** An array with one item for each rule. @example v.tuple(Number, Number) */
  tuple<T, S extends Trait, const R extends readonly RuleLike[]>(
    this: Suiting<T, S, unknown[]>,
    ...items: R
  ): Rule<And<T, S, Items<R>>, S | 'exact' | TraitOf<R[number]>>;
  /** A plain object with such keys and values. @example v.dictOf(String, v.int()) */
  dictOf<T, S extends Trait, const K extends RuleLike, const V extends RuleLike>(
    this: Suiting<T, S, object>,
    key: K,
    value: V,
  ): Rule<And<T, S, DictionaryOf<Infer<K>, Infer<V>>>, S | 'refined'>;
  /** A Map with such keys and values. @example v.mapOf(String, Date) */
  mapOf<T, S extends Trait, const K extends RuleLike, const V extends RuleLike>(
    this: Suiting<T, S, Map<unknown, unknown>>,
    key: K,
    value: V,
  ): Rule<And<T, S, Map<Infer<K>, Infer<V>>>, S | TraitOf<K | V>>;
  /** An object with these keys. Others are free unless `strict`. @example v.shape({ id: v.int() }) */
  shape<
    T,
    S extends Trait,
    const F extends Fields,
    IsStrict extends boolean = false,
    IsNullish extends boolean = false,
  >(
    this: Suiting<T, S, object> & NoInfer<Closed<Infer<F[keyof F]>>>,
    fields: F,
    options?: ShapeOptions<IsStrict, IsNullish>,
  ): Rule<And<T, S, WithNulls<ShapeOf<F>, IsNullish>>, S | ShapeTrait<F, IsStrict, IsNullish>>;
  /** The same in a generic function, where a key whose type is still open counts as required. */
  shape<T, S extends Trait, const F extends Fields, IsNullish extends boolean = false>(
    this: Suiting<T, S, object>,
    fields: F,
    options?: ShapeOptions<boolean, IsNullish>,
  ): Rule<And<T, S, WithNulls<OpenShape<F>, IsNullish>>, S | 'refined'>;

  /** The chain's shape with these keys added or replaced. @example user.extend({ level: v.int() }) */
  extend<T, S extends Trait, const F extends Fields>(
    this: Typed<T, S>,
    fields: F,
  ): Rule<Extended<T, WithNulls<ShapeOf<F>, HasNullish<S>>>, S | TraitOf<F[keyof F]>>;
  /** The same with the keys of another shape. @example user.extend(timestamps) */
  extend<T, S extends Trait, Added extends object, Other extends Trait>(
    this: Typed<T, S>,
    shape: Typed<Added, Other>,
  ): Rule<Extended<T, WithNulls<Added, HasNullish<S>>>, S | TraitOf<Typed<Added, Other>>>;
  /** The chain's shape with only these keys. @example user.pick('id', 'name') */
  pick<T, S extends Trait, K extends keyof NonNullable<T> & string>(
    this: Typed<T, S>,
    ...keys: K[]
  ): Rule<Extended<T, {}, Exclude<keyof NonNullable<T>, K>>, S>;
  /** The chain's shape without these keys. @example user.omit('id') */
  omit<T, S extends Trait, K extends keyof NonNullable<T> & string>(
    this: Typed<T, S>,
    ...keys: K[]
  ): Rule<Extended<T, {}, K>, S>;
  /** The chain's shape with these keys optional, or all of them. @example user.partial() */
  partial<T, S extends Trait, K extends keyof NonNullable<T> & string>(
    this: Typed<T, S>,
    ...keys: K[]
  ): Rule<Extended<T, WithNulls<Loosened<Only<T, K>>, HasNullish<S>>>, S>;
  /** The chain's shape with these keys required, or all of them. @example user.partial().required('id') */
  required<T, S extends Trait, K extends keyof NonNullable<T> & string>(
    this: Typed<T, S>,
    ...keys: K[]
  ): Rule<Extended<T, WithNulls<Tightened<Only<T, K>>, HasNullish<S>>>, S>;

  /** An object or function on which none of these is `undefined`. @example v.has('get', 'set') */
  has<T, S extends Trait, K extends string | symbol>(
    this: Suiting<T, S, object>,
    ...keys: K[]
  ): Rule<And<T, S, { [Key in K]: {} | (true extends HasNullish<S> ? never : null) }>, S | 'refined'>;
  /** An object with at most one of these keys not `undefined`. @example options.atMostOne('key', 'keyFile') */
  atMostOne: CountingKeys;
  /** An object with at least one of these keys not `undefined`. @example options.atLeastOne('key', 'keyFile') */
  atLeastOne: CountingKeys;
  /** An object with exactly one of these keys not `undefined`. @example options.exactlyOne('key', 'keyFile') */
  exactlyOne: CountingKeys;
  /** An object with all or none of these keys not `undefined`. @example options.allOrNone('key', 'keyFile') */
  allOrNone: CountingKeys;
}
