// The types that many steps share. Each reads its chain from `this`, which keeps `Rule` cheap to compare and covariant.
import type { Bound } from '../../kinds/ranges.js';
import type { And, Ranged, Scale, Trait, Typed, WithLength } from './inference.js';
import type { Rule } from './rule.js';

/** A step that takes every value of the type `U`. */
export type Proving<U> = <T, S extends Trait>(this: Typed<T, S>) => Rule<And<T, S, U>, S | 'exact'>;

/** A step that takes some values of the type `U`. */
export type Refining<U, Args extends unknown[] = []> = <T, S extends Trait>(
  this: Typed<T, S>,
  ...args: Args
) => Rule<And<T, S, U>, S | 'refined'>;

export type Measuring<Args extends unknown[]> = <T, S extends Trait>(
  this: Typed<T, S>,
  ...args: Args
) => Rule<WithLength<T, S>, S | 'refined'>;

export type Bounding = <T, S extends Trait, B extends Bound>(
  this: Typed<T, S>,
  bound: B,
) => Rule<Ranged<T, S, B>, S | 'refined'>;

export type Signed = <T, S extends Trait>(
  this: Typed<T, S>,
) => Rule<And<T, S, Scale<S, number>>, S | 'refined'>;
