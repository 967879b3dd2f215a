// An object's keys are strings, so a dictionary reads a number's own text as that number where its rule asks for one.
import { mayTakeType } from './typeof.js';
import type { Clause } from './types.js';
import { alternativesOf, only, type Steps } from './ways.js';

const mayTake = (steps: Steps, type: string) => steps.every((step) => mayTakeType(step, type));

const asksForNumber = (steps: Steps) =>
  mayTake(steps, 'number') && (!mayTake(steps, 'string') || only(steps, 'in').length > 0);

const rules = new WeakMap<Clause, Clause | undefined>();

/** The part of a rule for keys that asks for numbers: the rule itself if it takes no text, or `undefined` if none does. */
export function numberRuleOf(key: Clause): Clause | undefined {
  if (!rules.has(key)) {
    const ways = alternativesOf(key);
    const clauses = ways.filter(asksForNumber).map((steps): Clause => ({ kind: 'and', clauses: steps }));
    const takesText = ways.some((steps) => mayTake(steps, 'string'));
    rules.set(key, clauses.length === 0 ? undefined : takesText ? { kind: 'or', clauses } : key);
  }
  return rules.get(key);
}
