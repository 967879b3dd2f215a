import { isExactOptional, mayBeOptional } from './absence.js';
import { DEFINED, NOT_NULL } from './alternatives.js';
import type { Call } from './signatures.js';
import { typesOf } from './typeof.js';
import type { Clause, ClauseOf } from './types.js';
import { waysOf } from './wrong-type.js';

/** A form's kwargs as the shape rule that takes the same objects. */
export function kwargsAsShape(form: Call): Clause {
  const { kwargs = {}, kwargsRule, required, nullish } = form;
  function fieldFor(key: string, rule: Clause): Clause {
    if (!required.includes(key)) return isExactOptional(rule) ? rule : { kind: 'optional', clause: rule };
    return isExactOptional(rule) || mayBeOptional(rule) ? { kind: 'and', clauses: [DEFINED, rule] } : rule;
  }
  const fields = Object.entries(kwargs).map(([key, rule]) => [key, fieldFor(key, rule)] as const);
  return kwargsRule ?? { kind: 'shape', fields: Object.fromEntries(fields), strict: isClosed(form), nullish };
}

/** Whether a shape or kwargs refuses the keys that it does not list. */
export const isClosed = (clause: ClauseOf<'shape' | 'signature'>): boolean =>
  clause.strict || (clause.kind === 'signature' && clause.strictKwargs === true);

/** A key's rule in a `nullish` shape, as it would be written in any other. */
export function withNullAsAbsent(rule: Clause, isRequired: boolean): Clause {
  if (!isRequired) return { kind: 'nullable', clause: rule };
  const takesNull = waysOf(rule).some((steps) => steps.every((step) => typesOf(step).includes('null')));
  return takesNull ? { kind: 'and', clauses: [NOT_NULL, rule] } : rule;
}
