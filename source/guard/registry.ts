// What is known of each guarded function, and of the objects that have them as methods.
import type { Call } from '../clause/signatures.js';
import { isPrimitive, prototypeOf } from '../values/identity.js';
import type { Contract } from './contract.js';

export const contracts = new WeakMap<object, Contract>();

/** The signatures of an object's guarded methods, and for a prototype also that of its guarded class. */
const signaturesOn = new WeakMap<object, Set<Call>>();

export function noteMethodOf(holder: object, signature: Call): void {
  signaturesOn.set(holder, (signaturesOn.get(holder) ?? new Set<Call>()).add(signature));
}

/** Any of these may have left a secret on `self`, where every other method can read it. */
export function signaturesAround(self: unknown): Call[] {
  return isPrimitive(self)
    ? []
    : [...(signaturesOn.get(self as object) ?? []), ...signaturesAround(prototypeOf(self))];
}
