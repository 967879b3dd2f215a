import type { Bound } from '../../kinds/ranges.js';
import type { And, Ranged, Scale, Strict, Trait, WithLength } from './inference.js';
import type { ChainOf, Suiting } from './overlap.js';
import type { Rule } from './rule.js';

// The types that many steps share. Each reads its chain from `this`, which keeps `Rule` cheap to compare and covariant.
// oxlint-disable no-unsafe-function-type -- it is the type that the rule `Function` proves

/** A step that takes every value of the type `U`. */
export type Proving<U> = <T, S extends Trait>(this: Suiting<T, S, U>) => Rule<And<T, S, U>, S | 'exact'>;

/** A step that takes some values of the type `U`. */
export type Refining<U, Args extends unknown[] = []> = <T, S extends Trait>(
  this: Suiting<T, S, U>,
  ...args: Args
) => Rule<And<T, S, U>, S | 'refined'>;

type Lengthless =
  number | bigint | boolean | symbol | null | undefined | Date | RegExp | Function | Promise<unknown>;

type HasNoLength<T> = unknown extends T
  ? false
  : [T] extends [never]
    ? false
    : [T] extends [Lengthless]
      ? true
      : false;

export type Measuring<Args extends unknown[]> = <T, S extends Trait>(
  this: ChainOf<T, S, HasNoLength<T>>,
  ...args: Args
) => Rule<WithLength<T, S>, S | 'refined'>;

export type Bounding = <T, S extends Trait, B extends Bound>(
  this: Suiting<T, S, Bound>,
  bound: B,
) => Rule<Ranged<T, S, B>, S | 'refined'>;

export type Signed<U = Bound> = <T, S extends Trait>(
  this: Suiting<T, S, U>,
) => Rule<And<T, S, Scale<S, number>>, S | 'refined'>;

type KeysOf<T> = T extends object ? keyof T & string : never;

/** A strict shape can have only the keys that it lists. */
export type CountingKeys = <T, S extends Trait>(
  this: Suiting<T, S, object>,
  ...keys: NoInfer<[Extract<S, Strict>] extends [never] ? string : KeysOf<T>>[]
) => Rule<And<T, S, object>, S | 'refined'>;
