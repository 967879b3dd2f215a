// The errors for a rule that was written wrongly.
import { DefinitionError } from '../errors/classes.js';
import { isPlainObject } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { quote, valueText } from '../values/preview.js';

export const mistake = (step: string, problem: string): DefinitionError =>
  new DefinitionError('rule', `${step}() ${problem}`);

export const needs = (step: string, wanted: string, given: unknown): DefinitionError =>
  mistake(step, `needs ${wanted}, not ${valueText(given)}`);

export function tooMany(step: string, most: number, given: ArrayLike<unknown>): DefinitionError {
  // Zod takes a step's message as its last argument. After a text, a text is more likely another value.
  const last = given[given.length - 1];
  const isMessage =
    (typeof last === 'string' || isPlainObject(last)) &&
    (most === 0 || step === 'regex' || typeof given[0] !== 'string');
  const several =
    most === 0 ? `rule.${step}()` : 'v.or(a, b) for several rules, v.in([a, b]) for several values';
  const advice = isMessage
    ? `${step}(${most === 0 ? '' : '…'}).reason(text) to give it your own words`
    : several;
  return mistake(
    step,
    `takes ${most || 'no'} argument${most === 1 ? '' : 's'}, not ${given.length}: write ${advice}`,
  );
}

export const detached = (step: string): DefinitionError =>
  mistake(step, `was called without its chain: write v.${step}(…)`);

export function noSuchKey(step: string, key: string, known: readonly string[]): DefinitionError {
  const meant = nearMiss(key, known);
  return mistake(
    step,
    `finds no key ${quote(key)} in the shape${meant ? `: did you mean ${quote(meant)}?` : ''}`,
  );
}
