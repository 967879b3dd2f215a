// Draws values from an arbitrary at once. fast-check's own `sample` gives a promise from version 5 on.
import * as fc from 'fast-check';

/** A counter whose every value is mixed into 32 random-looking bits. It has the methods that `fc.Random` calls. */
function generatorFrom(seed: number) {
  let state = seed | 0;
  return {
    clone: () => generatorFrom(state),
    getState: () => [state],
    next(): number {
      state = (state + 0x9e3779b9) | 0;
      let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
      bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
      return bits ^ (bits >>> 16);
    },
  };
}

/** As in fast-check, about half of the first values lean to small ones and to the ends of ranges, and fewer later. */
const biasAt = (index: number) => 2 + Math.floor(Math.log10(index + 1));

export function draw<T>(values: fc.Arbitrary<T>, count: number, seed: number, isBiased: boolean): T[] {
  const random = new fc.Random(generatorFrom(seed));
  return Array.from(
    { length: count },
    (_, i) => values.generate(random, isBiased ? biasAt(i) : undefined).value,
  );
}

export const newSeed = (): number => Math.floor(Math.random() * 2 ** 31);
