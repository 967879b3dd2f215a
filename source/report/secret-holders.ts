// A constructor or method may leave a secret on `this`, where every other method can read it.

import type { Call } from '../clause/signatures.js';
import { isPrimitive, prototypeOf } from '../values/identity.js';

/** The signatures of an object's guarded methods, and for a prototype also that of its class. */
const signaturesOn = new WeakMap<object, Set<Call>>();

export function noteMethodOf(holder: object, signature: Call): void {
  signaturesOn.set(holder, (signaturesOn.get(holder) ?? new Set<Call>()).add(signature));
}

export function signaturesAround(self: unknown): Call[] {
  return isPrimitive(self)
    ? []
    : [...(signaturesOn.get(self as object) ?? []), ...signaturesAround(prototypeOf(self))];
}
