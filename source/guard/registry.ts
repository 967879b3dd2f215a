// The contract of each guarded function.
import type { Callable } from '../values/functions.js';
import type { Contract } from './contract.js';

export const contracts = new WeakMap<object, Contract>();

export function originalOf(fn: Callable): Callable {
  const inner = contracts.get(fn)?.original;
  return inner ? originalOf(inner) : fn;
}
