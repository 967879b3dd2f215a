// An object's keys are strings, so a dictionary reads a number's own text as that number where its rule asks for one.
import { cached } from '../values/maps.js';
import type { Clause } from './types.js';
import { anyOfWays, mayTake, only, type Steps, waysOf } from './ways.js';

const asksForNumber = (steps: Steps) =>
  mayTake(steps, 'number') && (!mayTake(steps, 'string') || only(steps, 'in').length > 0);

/** The part of a rule for keys that asks for numbers: the rule itself if it takes no text, or `undefined` if none does. */
export const numberRuleOf = cached((key: Clause): Clause | undefined => {
  const ways = waysOf(key);
  const forNumbers = ways.filter(asksForNumber);
  if (forNumbers.length === 0) return undefined;
  return ways.some((steps) => mayTake(steps, 'string')) ? anyOfWays(forNumbers) : key;
});
