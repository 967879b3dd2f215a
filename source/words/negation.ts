// What a container holds, in full. Under a negation nothing may be left out: `not a list of integers` would be false
// of a rule that only forbids lists of negative ones.
import type { Clause } from '../clause/types.js';
import { keyWord } from '../values/grammar.js';

/** Conditions that can follow `that`. `say` puts the rule of a part in words. */
export function contentsInFull(step: Clause, say: (rule: Clause) => string): string[] {
  if ('item' in step) return [`has only items that are each ${say(step.item)}`];
  if ('key' in step) return [`maps only ${say(step.key)} to ${say(step.value)}`];
  if (step.kind === 'tuple') return step.items.map((item, i) => `has ${say(item)} at ${i}`);
  if (step.kind !== 'shape') return [];
  const keys = Object.entries(step.fields).map(([key, field]) => `has ${say(field)} as its ${keyWord(key)}`);
  return step.strict ? [...keys, 'has no other key'] : keys;
}
