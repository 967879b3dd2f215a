// The constants of `eq` and `in`, in plain words.
import { only, type Steps } from '../clause/alternatives.js';
import type { Clause } from '../clause/types.js';
import { takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { clip, valueText } from '../values/preview.js';
import { shortlist } from '../values/grammar.js';

const MOST_CONSTANTS = 10;

/** Such a step is never tried on a constant: nobody expects their code to run for the sake of a message. */
export const callsOut = (step: Clause): boolean => (lower(step).flags & Flag.CallsOut) !== 0;

/** If the steps list constants, those that the other steps let through. */
export function constantsOf(steps: Steps): readonly unknown[] | undefined {
  const [list] = only(steps, 'in');
  if (!list) return undefined;
  const others = steps.filter((step) => step !== list && !callsOut(step)).map((step) => lower(step));
  return list.values.filter((value) => others.every((node) => takes(node, value)));
}

export function constantsText(values: readonly unknown[]): string {
  const texts = values.slice(0, MOST_CONSTANTS).map((value) => clip(valueText(value), 60));
  return shortlist(texts, 'or', 100, values.length);
}
