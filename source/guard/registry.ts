import type { Contract } from './contract.js';

/** The contract of each guarded function. */
export const contracts = new WeakMap<object, Contract>();
