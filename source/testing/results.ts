import type * as fc from 'fast-check';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { isObject } from '../values/identity.js';
import { copyOf } from './copies.js';
import { draw } from './drawing.js';
import { generatorOf } from './generator.js';
import type { Overrides } from './overrides.js';
import { formsOf, only, waysOf } from './main-entry.js';

// A returned function or iterator is checked only as it is used, so `exercise` uses it.

const MOST_VALUES = 100;
const CALLS = 3;

const signaturesIn = (rule: Clause | undefined) =>
  rule ? only(waysOf(rule).flat(), 'fn').map(({ signature }) => signature) : [];

export function userOf(
  signature: Call,
  overrides: Overrides | undefined,
  seed: number,
): (result: unknown) => Promise<void> {
  const forms = formsOf(signature);
  const yields = forms.some((form) => form.yields);
  const lists = forms
    .flatMap(({ returns }) => signaturesIn(returns))
    .flatMap((returned) =>
      draw(generatorOf(returned, overrides, true) as fc.Arbitrary<unknown[]>, CALLS, seed, true),
    );

  return async (result) => {
    if (typeof result === 'function') {
      for (const args of lists) await Reflect.apply(result, undefined, copyOf(args, true));
    }
    if (!yields || !isObject(result) || typeof result.next !== 'function') return;
    const iterator = result as unknown as AsyncIterator<unknown>;
    for (let count = 0; count < MOST_VALUES; count++) if ((await iterator.next()).done) return;
    await iterator.return?.();
  };
}
