// Models send `null` for a key that they mean to leave out. Taking it out lets the function's default apply.

import { isOptional, mayBeOptional } from '../clause/absence.js';
import { rulesForPart } from '../clause/secrets.js';
import { pinnedValues } from '../clause/tags.js';
import type { Clause } from '../clause/types.js';
import { ANYTHING, only, type Steps, takesTypeOf, waysOf } from '../clause/ways.js';
import { mayBeAbsent } from '../interop/json-schema.js';
import { MAX_DEPTH } from '../interpreter/limits.js';
import { takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import { type Dictionary, isPlainObject } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { ifReadable } from '../values/preview.js';

/** A predicate or another library's schema is asked, once. One that throws or must wait does not take it. */
const takesNull = /* @__PURE__ */ cached(
  (rule: Clause) => ifReadable(() => takes(lower(rule), null)) === true,
);

/** Whether a branch could be the one that is meant, by its tags and keys. */
function couldBeMeant(steps: Steps, value: Dictionary): boolean {
  return only(steps, 'shape').every(
    ({ fields, strict }) =>
      Object.entries(fields).every(([key, field]) =>
        Object.hasOwn(value, key)
          ? (pinnedValues(field)?.includes(value[key]) ?? true)
          : mayBeOptional(field) || isOptional(field),
      ) &&
      (!strict || Object.keys(value).every((key) => Object.hasOwn(fields, key))),
  );
}

/** `value` without such keys, at every depth. What has none is the very object, and nothing is written to. */
export function withoutNulls(
  rules: readonly Clause[],
  value: unknown,
  above: readonly unknown[] = [],
): unknown {
  const isOpen = Array.isArray(value) || isPlainObject(value);
  if (!isOpen || rules.length === 0 || above.includes(value) || above.length > MAX_DEPTH) return value;
  const holder = value as Dictionary;
  const ways = [...new Set(rules)]
    .flatMap((rule) => waysOf(rule))
    .filter((steps) => takesTypeOf(steps, value));
  const meant = ways.filter((steps) => couldBeMeant(steps, holder));
  const steps = (meant.length > 0 ? meant : ways).flat();
  const inside = [...above, value];

  const entries = Object.entries(holder);
  const kept = entries.flatMap(([key, part]) => {
    const own = steps.flatMap((step) => rulesOfPart(step, key)).filter((rule) => rule !== ANYTHING);
    const isAbsent =
      part === null &&
      only(steps, 'shape').some(({ fields }) => Object.hasOwn(fields, key)) &&
      !own.some(takesNull) &&
      own.some((rule) => mayBeAbsent(rule, true));
    return isAbsent ? [] : [[key, withoutNulls(own, part, inside)] as const];
  });
  const isSame =
    kept.length === entries.length && kept.every(([, part], i) => Object.is(part, entries[i]![1]));
  if (isSame) return value;
  return Array.isArray(value) ? kept.map(([, part]) => part) : Object.fromEntries(kept);
}

function rulesOfPart(step: Clause, key: string): readonly Clause[] {
  if (step.kind === 'shape') return Object.hasOwn(step.fields, key) ? [step.fields[key]!] : [];
  return rulesForPart(step, Number(key), false);
}
