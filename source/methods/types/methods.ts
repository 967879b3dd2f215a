import type { MissesMember } from './decorators.js';
import type { ArgsOf, Builder, ResultOf } from '../../guard/types/guard.js';

// The names that `guardMethods` takes. Nothing here exists at run time.

/** The members of a class's instances and its statics, or those of an object. */
type Members<T> = T extends { prototype: infer Instance }
  ? unknown extends Instance
    ? T
    : Instance & Omit<T, keyof Instance | 'prototype'>
  : T;

export type MethodRules<T> = { readonly [K in keyof Members<T>]?: Builder };

/** Each rule as it is, or a type that says what is wrong with it. */
export type FittingMethods<T, M> = object extends T
  ? unknown
  : {
      readonly [K in keyof M]: K extends keyof Members<T>
        ? true extends MissesMember<ArgsOf<M[K]>, ResultOf<M[K]>, Members<T>[K]>
          ? { 'the rule and the annotation share no value': Members<T>[K] }
          : unknown
        : { 'there is no public method or setter of this name': K };
    };
