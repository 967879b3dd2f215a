// What a decorator may stand on. Nothing here exists at run time.
// oxlint-disable no-unsafe-function-type -- it is the type that the rule `Function` proves
import type { Misses } from '../../builder/types/overlap.js';
import type { At, Class, IsSimple, Judged, OwnArgs, OwnResult } from '../../guard/types/guard.js';

type MissesArgument<Args extends unknown[], Own extends unknown[]> = {
  [K in keyof Args]-?: K extends `${number}`
    ? Misses<Args[K], At<Own, K>>
    : Misses<Args[K], number extends Own['length'] ? Own[number] : unknown>;
}[number];

/** Only the last of a function's overloads can be seen, so one that has several is never refused. */
type MissesFunction<Args extends unknown[], Result, F> = F extends Class
  ? F extends abstract new (...args: never) => infer Made
    ? (new (...args: OwnArgs<F>) => Made) & Pick<F, keyof F> extends F
      ? MissesArgument<Args, OwnArgs<F>>
      : false
    : false
  : IsSimple<F> extends true
    ? MissesArgument<Args, OwnArgs<F>> | Misses<Result, Judged<OwnResult<F>, Result>>
    : false;

type MissesStandard<Args extends unknown[], Result, T> = T extends (...args: never) => unknown
  ? MissesFunction<Args, Result, T>
  : T extends { get(): infer Value }
    ? MissesArgument<Args, [Value]> | Misses<Result, Judged<Value, Result>>
    : false;

/**
 * A member, like a legacy descriptor, has one type: the method's, or the getter's. A setter may take other values than that, and a
 * rule that takes the function itself may be meant for an accessor that holds one.
 */
export type MissesMember<Args extends unknown[], Result, T> = [T] extends [(...args: never) => unknown]
  ? true extends TakesFunction<Args[0], T> | TakesFunction<Result, T>
    ? false
    : MissesFunction<Args, Result, T>
  : Misses<Result, Judged<T, Result>>;

export type TakesFunction<Rule, F> = unknown extends Rule
  ? false
  : Rule extends Function
    ? true
    : F extends Rule
      ? true
      : false;

/** Nothing is assignable to this unless `Verdict` is known to hold, which leaves a class's type parameters alone. */
type Only<Verdict> = true extends Verdict ? unknown : never;

/** No decorator may return this, so the compiler shows it. */
type Mismatch = 'the rule and the annotation share no value';

/** Whatever it decorates or wraps keeps its type. The first three forms are for one that could never pass. */
export interface Decorates<Args extends unknown[], Result> {
  <T extends Class>(target: T & NoInfer<Only<MissesFunction<Args, Result, T>>>): Mismatch;
  <T>(
    value: T & NoInfer<Only<MissesStandard<Args, Result, T>>>,
    context: { readonly kind: string },
  ): Mismatch;
  <T>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<T> & NoInfer<Only<MissesMember<Args, Result, T>>>,
  ): Mismatch;
  <T>(value: T, context: Exclude<DecoratorContext, ClassFieldDecoratorContext>): T;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
  // oxlint-disable-next-line no-explicit-any -- it gives a plain function's parameters a type
  <F extends ((...args: any[]) => unknown) | (abstract new (...args: never) => unknown)>(fn: F): F;
}
