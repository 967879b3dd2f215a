import { isExactOptional, mayBeOptional } from './absence.js';
import { DEFINED, NOT_NULL } from './alternatives.js';
import type { Call } from './signatures.js';
import { typesOf } from './typeof.js';
import type { Clause } from './types.js';
import { waysOf } from './wrong-type.js';

/** A form's kwargs as the shape rule that takes the same objects, or else those with no `null` for an absent key. */
export function kwargsAsShape(form: Call, takesNullForAbsent = true): Clause {
  const { kwargs = {}, kwargsRule, required, nullish, strict } = form;
  function fieldFor(key: string, rule: Clause): Clause {
    if (required.includes(key)) {
      const takesAbsent = isExactOptional(rule) || mayBeOptional(rule);
      const takesNull =
        nullish && waysOf(rule).some((steps) => steps.every((step) => typesOf(step).includes('null')));
      const first = [...(takesAbsent ? [DEFINED] : []), ...(takesNull ? [NOT_NULL] : [])];
      return first.length > 0 ? { kind: 'and', clauses: [...first, rule] } : rule;
    }
    const given: Clause = nullish && takesNullForAbsent ? { kind: 'nullable', clause: rule } : rule;
    return isExactOptional(rule) ? given : { kind: 'optional', clause: given };
  }
  const fields = Object.entries(kwargs).map(([key, rule]) => [key, fieldFor(key, rule)] as const);
  return kwargsRule ?? { kind: 'shape', fields: Object.fromEntries(fields), strict };
}
