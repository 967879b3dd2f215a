// The errors for a rule that was written wrongly.
import { valueText } from '../values/preview.js';
import { DefinitionError } from '../errors/classes.js';

export const mistake = (step: string, problem: string): DefinitionError =>
  new DefinitionError('rule', `${step}() ${problem}`);

export const needs = (step: string, wanted: string, given: unknown): DefinitionError =>
  mistake(step, `needs ${wanted}, not ${valueText(given)}`);

export function tooMany(step: string, most: number, given: number): DefinitionError {
  const advice =
    most === 0 ? `rule.${step}()` : 'v.or(a, b) for several rules, v.in([a, b]) for several values';
  return mistake(
    step,
    `takes ${most || 'no'} argument${most === 1 ? '' : 's'}, not ${given}: write ${advice}`,
  );
}

export const detached = (step: string): DefinitionError =>
  mistake(step, `was called without its chain: write v.${step}(…)`);
