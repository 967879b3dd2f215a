import type { Typed } from './inference.js';

// Whether two types share a value. Nothing here exists at run time.
// oxlint-disable no-explicit-any -- see `ChainOf`

type Printable = string | number | bigint | boolean | null | undefined;
type Primitive = Printable | symbol;

/** An enum's member or a branded type as the plain value that it is at run time. */
type Bare<T> = T extends string
  ? string extends `${T}`
    ? string
    : `${T}` extends keyof { [K in `${T}`]: 0 }
      ? {} extends { [K in `${T}`]: 0 }
        ? string
        : `${T}`
      : string
  : T extends number
    ? `${T}` extends `${infer N extends number}`
      ? N
      : number
    : T extends void
      ? undefined
      : T;

/** Has `true` unless the two types surely share no value. */
type Meet<A, B, Depth extends 0[] = []> = unknown extends A | B
  ? true
  : [A] extends [never]
    ? true
    : [B] extends [never]
      ? true
      : MembersMeet<Bare<A>, Bare<B>, Depth>;

type MembersMeet<A, B, Depth extends 0[]> = A extends unknown
  ? B extends unknown
    ? A extends B
      ? true
      : B extends A
        ? true
        : A extends Primitive
          ? PrimitiveMeets<A, B>
          : B extends Primitive
            ? PrimitiveMeets<B, A>
            : Depth['length'] extends 3
              ? true
              : false extends KeysMeet<A, B, keyof A & keyof B, [...Depth, 0]>
                ? false
                : true
    : never
  : never;

/** Some string may have a narrower object type, as `'a'` is an `Iterable<'a'>`. */
type PrimitiveMeets<P, Other> = Other extends Primitive
  ? [P & Other] extends [never]
    ? false
    : true
  : P extends string
    ? [keyof Other] extends [keyof string]
      ? Other extends (...args: never) => unknown
        ? false
        : true
      : false
    : false;

type KeysMeet<A, B, K extends keyof A & keyof B, Depth extends 0[]> = K extends unknown
  ? number extends K
    ? true
    : string extends K
      ? true
      : true extends Meet<A[K], B[K], Depth>
        ? true
        : false
  : never;

export type Misses<A, B> = true extends Meet<A, B> ? false : true;

/** No value belongs to two of these, though their types may have no key that says so. */
type Family<T> = T extends Primitive
  ? 'primitive'
  : T extends readonly unknown[]
    ? 'array'
    : T extends Date
      ? 'date'
      : | 'array'
        | 'date'
        | 'other'
        | (object extends T ? (string extends T ? 'primitive' : never) : 'primitive');

type IsImpossible<T, U> = unknown extends T
  ? false
  : true extends ([T] extends [never] ? true : [U] extends [never] ? true : MayPass<T, U>)
    ? false
    : true;

type MayPass<T, U> = T extends unknown
  ? U extends unknown
    ? [Family<T> & Family<U>] extends [never]
      ? false
      : Meet<T, U>
    : never
  : never;

/**
 * The `this` of a step. A chain is assignable to it unless `IsHopeless` is known to be `true`. While a type parameter
 * leaves that open, the compiler reads the condition as its branch that is not `any`, so a generic helper is never refused.
 */
export interface ChainOf<T, S, IsHopeless = false> extends Typed<T, S> {
  /** For the compiler only, which prints this name. */
  readonly '~no value of the chain can pass this step': (
    _: NoInfer<[IsHopeless] extends [true] ? any : never>,
  ) => void;
}

/** The `this` of a step that takes only values of the type `U`. */
export type Suiting<T, S, U> = ChainOf<T, S, IsImpossible<T, U>>;
