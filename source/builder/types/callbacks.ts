import type { Named, Received } from './calls.js';
import type { Infer } from './inference.js';
import type { TypedCall } from './signature.js';

// The type of the function that an `fn` rule proves. Nothing here exists at run time.

/** A rule for a result is about what a promise resolves to, so `Promise` beside it says only that there may be one. */
type Given<Result, Settled = Exclude<Result, Promise<unknown>>> = unknown extends Result
  ? unknown
  : [Settled] extends [never]
    ? Result
    : Result extends Promise<unknown>
      ? Promise<Settled>
      : Result extends Iterator<unknown> | AsyncIterator<unknown>
        ? Extract<Result, Iterable<unknown> | AsyncIterable<unknown>>
        : Result;

type Ordinals = [first: unknown, second: unknown, third: unknown, fourth: unknown, fifth: unknown];

export type CallbackOf<B> =
  B extends TypedCall<infer Args extends unknown[], infer Tail extends unknown[], infer Result, infer More>
    ? (...args: Named<Received<Args, Tail, More>, Ordinals>) => Given<Result>
    : (value: Infer<B>) => unknown;
