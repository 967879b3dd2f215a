// Reads a signature's clause by the positions of a call.
import type { Clause, ClauseOf } from './types.js';

export type Call = ClauseOf<'signature'>;

/** How many arguments a signature has rules for. */
export const covered = ({ args, rest, kwargs }: Call): number =>
  rest ? Infinity : args.length + (kwargs ? 1 : 0);

/** The rules of a call's arguments in order, with kwargs as a shape. A `rest` rule stands once, at the end. */
export function rulesOfCall({ args, rest, kwargs }: Call): readonly Clause[] {
  if (kwargs) return [...args, { kind: 'shape', fields: kwargs, strict: false }];
  return rest ? [...args, rest] : args;
}

/** The rules that may judge the argument at `position`. */
export function rulesAt(call: Call, position: number): readonly Clause[] {
  const rule = rulesOfCall(call)[position] ?? call.rest;
  return rule ? [rule] : [];
}
