// The lists of arguments that a signature takes. Nothing here exists at run time.
import type { Infer, IsMarkedOptional, IsOptional } from './inference.js';

type Argument<R> = R extends null ? unknown : Infer<R>;

/** Arguments at the end whose rules take `undefined` are optional. */
export type Arguments<Rules, Optional extends unknown[] = []> = Rules extends readonly [
  ...infer Before,
  infer Last,
]
  ? true extends (Last extends null ? true : IsOptional<Last>)
    ? Arguments<Before, [Argument<Last>?, ...Optional]>
    : [...{ [K in keyof Before]: Argument<Before[K]> }, Argument<Last>, ...Optional]
  : Rules extends readonly []
    ? Optional
    : unknown[];

/** The same while a rule's type is still open. */
export type OpenArguments<Rules, Optional extends unknown[] = []> = Rules extends readonly [
  ...infer Before,
  infer Last,
]
  ? IsMarkedOptional<Last> extends true
    ? OpenArguments<Before, [Argument<Last>?, ...Optional]>
    : [...{ [K in keyof Before]: Argument<Before[K]> }, Argument<Last>, ...Optional]
  : Optional;

/** What may stand before a last argument: one list for each number of optional items. */
type Prefixes<List extends unknown[], Done extends unknown[] = []> = List extends [infer First, ...infer Rest]
  ? Prefixes<Rest, [...Done, First]>
  : '0' extends keyof List
    ? List extends [unknown?, ...infer Rest]
      ? Done | Prefixes<Rest, [...Done, List[0]]>
      : never
    : [...Done, ...List];

type WithLast<List extends unknown[], Last> =
  [...Prefixes<List>, Last] | (undefined extends Last ? List : never);

/** One form: the union of its lists of arguments, and its result. */
export type Form = [calls: unknown[], result: unknown];

/** `More` is what `last` or `or` has added to a signature. */
export type Forms<Args extends unknown[], Tail extends unknown[], Result, More> = More extends {
  forms: infer All extends Form[];
}
  ? All
  : [[More extends { last: infer Last } ? WithLast<[...Args, ...Tail], Last> : [...Args, ...Tail], Result]];

type Head<List extends unknown[]> = List extends [unknown, ...unknown[]]
  ? List[0]
  : List extends []
    ? undefined
    : '0' extends keyof List
      ? List[0]
      : List extends [...unknown[], unknown]
        ? List[number]
        : List[number] | undefined;

type Shifted<List extends unknown[]> = List extends unknown
  ? '0' extends keyof List
    ? List extends [unknown?, ...infer Rest]
      ? Rest
      : never
    : List[number][]
  : never;

type HasFixedItem<List> = List extends unknown ? ('0' extends keyof List ? true : never) : never;

/** The parameters of a function that gets any of these lists, since nothing is shifted for it. */
export type Merged<Lists extends unknown[], Done extends unknown[] = []> = [HasFixedItem<Lists>] extends [
  never,
]
  ? [Lists[number]] extends [never]
    ? Done
    : [...Done, ...Lists[number][]]
  : Merged<Shifted<Lists>, [...Done, Head<Lists>]>;

/** What a condition, or the guarded function, is given. */
export type Received<Args extends unknown[], Tail extends unknown[], More> = unknown extends More
  ? [...Args, ...Tail]
  : Merged<Forms<Args, Tail, unknown, More>[number][0]>;

/** `Args` under the names of a function's own parameters. Only a mapped type carries a name over. */
export type Named<Args extends unknown[], Own extends unknown[]> = Own extends [unknown, ...infer OwnRest]
  ? Args extends [unknown, ...infer Rest]
    ? [...Renamed<Args[0], Own>, ...Named<Rest, OwnRest>]
    : Required<Args> extends [unknown, ...unknown[]]
      ? Args extends [unknown?, ...infer Rest]
        ? [...Partial<Renamed<Args[0], Own>>, ...Named<Rest, OwnRest>]
        : never
      : Args
  : Args;

/** `[Item]` under the name of the first of `Own`. */
export type Renamed<Item, Own> = Own extends [...infer Name extends [unknown], ...unknown[]]
  ? { [K in keyof Name]: Item }
  : never;
