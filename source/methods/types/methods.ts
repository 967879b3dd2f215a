import type { ArgsOf, Builder, Fits, ResultOf } from '../../guard/types/guard.js';
import type { MissesMember, TakesFunction } from './decorators.js';

// The names that `guardMethods` takes. Nothing here exists at run time.

/** The members of a class's instances and its statics, or those of an object. */
type Members<T> = T extends { prototype: infer Instance }
  ? unknown extends Instance
    ? T
    : Instance & Omit<T, keyof Instance | 'prototype'>
  : T;

/** Without `object`, the compiler would refuse rules that name only protected methods. */
export type MethodRules<T> = { readonly [K in keyof Members<T>]?: Builder } & object;

/** `keyof` leaves out a protected or private member, but its class is not assignable to a type where it is public. */
type Hides<T, K extends PropertyKey> = T extends { [Name in K]?: unknown } & object ? false : true;

type MayBeForSetter<Args, F> = Args extends [(infer Value)?]
  ? true extends TakesFunction<Value, F>
    ? true
    : false
  : false;

/** What `guard` says of a method. A setter's type is only that of its getter, so less can be said of that. */
type FitsMember<B, Member> =
  true extends MissesMember<ArgsOf<B>, ResultOf<B>, Member>
    ? { 'the rule and the annotation share no value': Member }
    : [Member] extends [(...args: never) => unknown]
      ? MayBeForSetter<ArgsOf<B>, Member> extends true
        ? unknown
        : Fits<B, Member>
      : unknown;

/** Each rule as it is, or a type that says what is wrong with it. */
export type FittingMethods<T, M> = object extends T
  ? unknown
  : {
      readonly [K in keyof M]: K extends keyof Members<T>
        ? FitsMember<M[K], Members<T>[K]>
        : true extends Hides<T | (T extends { prototype: infer Instance } ? Instance : never), K>
          ? Builder
          : { 'there is no method or setter of this name': K };
    };
