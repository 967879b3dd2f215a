import type * as fc from 'fast-check';
import type { Forms } from '../builder/types/calls.js';
import type { Infer, RuleLike } from '../builder/types/inference.js';
import type { TypedCall } from '../builder/types/signature.js';
import type { Option } from '../errors/options.js';
import { draw, newSeed } from './drawing.js';
import { generatorOf } from './generator.js';
import { readOptions, treeOf } from './main-entry.js';
import { OVERRIDES, type Overrides } from './overrides.js';

type Subject = RuleLike | TypedCall<unknown, unknown, unknown>;

type Made<S> =
  S extends TypedCall<infer Args extends unknown[], infer Tail extends unknown[], unknown, infer More>
    ? Forms<Args, Tail, unknown, More>[number][0]
    : Infer<S>;

type Options = { readonly overrides?: Overrides | undefined };

export const SEED: Option<number> = [(value): value is number => Number.isInteger(value), 'an integer'];

export const countFrom = (least: number): Option<number> => [
  (value): value is number => Number.isSafeInteger(value) && (value as number) >= least,
  `a whole number from ${least}`,
];

/**
 * A fast-check arbitrary of the values that pass a rule, or of the lists of arguments that pass a signature.
 * @example fc.assert(fc.property(arbitrary(user), (value) => save(value).ok));
 */
export function arbitrary<const S extends Subject>(subject: S, options?: Options): fc.Arbitrary<Made<S>> {
  const { overrides } = readOptions('arbitrary', options, { overrides: OVERRIDES });
  return generatorOf(treeOf(subject, 'arbitrary'), overrides, false) as fc.Arbitrary<Made<S>>;
}

/**
 * Some values that pass a rule, or lists of arguments that pass a signature: ten, or `count`.
 * @example const [user] = sample(v.shape({ email: v.emailAddress() }), { seed: 1 });
 */
export function sample<const S extends Subject>(
  subject: S,
  options?: Options & { readonly count?: number | undefined; readonly seed?: number | undefined },
): Made<S>[] {
  const {
    count = 10,
    seed = newSeed(),
    overrides,
  } = readOptions('sample', options, { count: countFrom(0), seed: SEED, overrides: OVERRIDES });
  const values = generatorOf(treeOf(subject, 'sample'), overrides, false);
  return draw(values, count, seed, true) as Made<S>[];
}
