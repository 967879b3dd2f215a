// What is known about each guarded function.
import type { CallChain } from '../builder/signature.js';
import type { Callable } from './functions.js';

export type Decorator = 'validates' | 'returns';

export interface Guarding {
  readonly signature: CallChain;
  readonly original: Callable;
  /** The decorators that made the signature; none for `guard`. */
  readonly decorators: readonly Decorator[];
}

export const guardings = new WeakMap<object, Guarding>();

export function originalOf(fn: Callable): Callable {
  const inner = guardings.get(fn)?.original;
  return inner ? originalOf(inner) : fn;
}
