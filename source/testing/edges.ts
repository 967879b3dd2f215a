// Ranges whose ends come up often. An even spread over a million would almost never meet one.
import * as fc from 'fast-check';

/** Draws from each source equally often. Any value shrinks through `whole`, down to where the failure starts. */
export class Favouring<T> extends fc.Arbitrary<T> {
  readonly #whole: fc.Arbitrary<T>;
  readonly #drawn: fc.Arbitrary<T>;

  constructor(whole: fc.Arbitrary<T>, ...favourites: fc.Arbitrary<T>[]) {
    super();
    this.#whole = whole;
    this.#drawn = fc.oneof(whole, ...favourites);
  }

  generate(random: fc.Random): fc.Value<T> {
    // fast-check's own bias, on top of this one, would leave too little for the middle.
    return new fc.Value(this.#drawn.generate(random, undefined).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.#whole.canShrinkWithoutContext(value);
  }

  shrink(value: T, context: unknown): ReturnType<fc.Arbitrary<T>['shrink']> {
    return this.#whole.shrink(value, context);
  }
}

const NEAR = 20n;

/** Whole numbers from `min` to `max`: anywhere, at an end, or near zero. */
export function spread(min: bigint, max: bigint): fc.Arbitrary<bigint> {
  const within = (n: bigint) => (n < min ? min : n > max ? max : n);
  const near = { min: within(within(0n) - NEAR), max: within(within(0n) + NEAR) };
  return new Favouring(fc.bigInt({ min, max }), fc.constantFrom(min, max), fc.bigInt(near));
}

export const counts = (min: number, max: number): fc.Arbitrary<number> =>
  spread(BigInt(min), BigInt(max)).map(Number);
