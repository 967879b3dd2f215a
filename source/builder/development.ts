// A rule from `validoot/dev` gives no verdict in a production build. Where one is needed there, as inside a guard from
// `validoot/plain`, the program works until it is shipped. So its developer is told now.

import type { EntryWording } from '../report/messages.js';
import { isPlainObject } from '../values/identity.js';

let devRules: WeakSet<object> | undefined;
let hasWarned = false;

export function noteIfDev(rule: object, wording: EntryWording | undefined): void {
  if (wording?.isDev) (devRules ??= new WeakSet()).add(rule);
}

export function warnIfDev(wording: EntryWording | undefined): void {
  if (!wording?.isDev || hasWarned) return;
  hasWarned = true;
  console.warn(
    new Error(
      'This use of validoot/dev will throw in a production build: import the rule or guard from validoot/plain',
    ),
  );
}

/** `given` are the rules, or objects of rules, that a step or guard with this `wording` takes. */
export function warnOfDevRules(given: ArrayLike<unknown>, wording: EntryWording | undefined): void {
  if (!devRules || wording?.isDev) return;
  const rules = Array.from(given).flatMap((one) => (isPlainObject(one) ? Object.values(one) : [one]));
  warnIfDev({ isDev: rules.some((rule) => devRules!.has(rule as object)) });
}
