// The steps that name keys of an object.
import { openingShape } from '../clause/shapes.js';
import type { Clause } from '../clause/types.js';
import type { KeyClause } from '../kinds/keys.js';
import { join } from './joining.js';
import { mistake, needs } from './mistakes.js';

/** Only `has` takes symbols. A key that is given twice counts once. */
export function keysFor(step: string, keys: readonly unknown[]): string[] {
  if (keys.length === 0) throw mistake(step, `needs at least one key: write ${step}('a', 'b')`);
  for (const key of keys) {
    if (typeof key === 'string' || (typeof key === 'symbol' && step === 'has')) continue;
    throw needs(step, `keys that are strings, as in ${step}('a', 'b')`, key);
  }
  return [...new Set(keys as string[])];
}

/** After a `nullish` shape, a key that is `null` is not given for these steps either. */
export const keyStep =
  (kind: KeyClause['kind']) =>
  (core: Clause, keys: readonly unknown[]): Clause => {
    const nullish = openingShape(core)?.nullish;
    return join('and', core, { kind, keys: keysFor(kind, keys), ...(nullish && { nullish }) });
  };
