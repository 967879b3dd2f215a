// The errors for a rule that was written wrongly.
import { valueText } from '../clause/value-text.js';
import { DefinitionError } from '../report/errors.js';

export const mistake = (step: string, problem: string): DefinitionError =>
  new DefinitionError('rule', `${step}() ${problem}`);

export const needs = (step: string, wanted: string, given: unknown): DefinitionError =>
  mistake(step, `needs ${wanted}, not ${valueText(given)}`);

const WRITE: Readonly<Record<string, string>> = {
  optional: 'rule.optional()',
  nullable: 'rule.nullable()',
  secret: 'rule.secret()',
  eq: 'in([a, b]) for several values',
  in: 'in([a, b])',
  notIn: 'notIn([a, b])',
  not: 'not(v.or(a, b))',
  typ: 'v.or(v.typ(A), v.typ(B))',
  inst: 'v.or(v.inst(A), v.inst(B))',
  listOf: 'listOf(v.or(a, b)), or tuple(a, b)',
  regex: 'a RegExp to give flags',
};

export function tooMany(step: string, most: number, given: number): DefinitionError {
  const takes = most === 0 ? 'no arguments' : most === 1 ? '1 argument' : `at most ${most} arguments`;
  const advice = WRITE[step] ?? `further checks as steps of their own, such as .message(text)`;
  return mistake(step, `takes ${takes}, but got ${given}: write ${advice}`);
}

export const detached = (step: string): DefinitionError =>
  mistake(step, `was called without its chain: write v.${step}(…)`);
