// Reads a signature's clause by the positions of a call.
import { isOfClass } from '../kinds/types.js';
import { isNilValue, isThenable } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { isExactOptional, mayBeOptional } from './absence.js';
import { sameValueChildrenOf } from './children.js';
import type { Clause, ClauseOf, Path } from './types.js';
import { DEFINED, NOT_NULL, typesOf, waysOf } from './ways.js';

export type Call = ClauseOf<'signature'>;

export const formsOf = (call: Call): readonly Call[] => call.overloads ?? [call];

export const checksResult = (call: Call): boolean =>
  formsOf(call).some(({ returns, ensures, yields, sync }) => returns ?? ensures ?? yields ?? sync);

/** Where `last` stands among a form's rules: after the positional ones, and the rest or kwargs. */
export const lastSlot = ({ args, rest, kwargs }: Call): number => args.length + (rest || kwargs ? 1 : 0);

/** How many arguments a form has rules for. */
export const covered = (form: Call): number => (form.rest ? Infinity : lastSlot(form) + (form.last ? 1 : 0));

/** A form's rules for its arguments, by slot, with kwargs as a shape. It follows any `lazy` in the kwargs. */
export const rulesOfCall = cached((form: Call): readonly Clause[] =>
  [...form.args, form.rest, form.kwargs && kwargsAsShape(form), form.last].filter(
    (rule) => rule !== undefined,
  ),
);

/** How many arguments there are, trailing `undefined` aside. */
export function givenCount(args: readonly unknown[]): number {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count;
}

/** The rules that may judge the argument at `position`, in any form. */
export const rulesAt = (call: Call, args: readonly unknown[], position: number): readonly Clause[] =>
  formsOf(call)
    .flatMap((form) => [
      position < lastSlot(form) ? rulesOfCall(form)[position] : form.rest,
      position >= givenCount(args) - 1 ? form.last : undefined,
    ])
    .filter((rule) => rule !== undefined);

export const isInCall = ([first]: Path): boolean => first === 'arg' || first === 'kwargs';

/** The position of the argument that a path of this form leads into. */
export const positionOf = (form: Call, [first, second]: Path): number =>
  first === 'kwargs' ? form.args.length : Number(second);

/** Nothing resolves to a thenable, so a rule that asks for one is about the thing returned. */
export function wantsThenable(clause: Clause): boolean {
  if (isOfClass(clause)) return isThenable(clause.type.prototype);
  if (clause.kind === 'not' || clause.kind === 'lazy') return false;
  const inner = sameValueChildrenOf(clause).filter((child) => !isNothing(child));
  return clause.kind === 'or' ? inner.length > 0 && inner.every(wantsThenable) : inner.some(wantsThenable);
}

const isNothing = (clause: Clause) =>
  clause.kind === 'nil' || (clause.kind === 'eq' && isNilValue(clause.value));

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
