// Strings. Each step that looks into one becomes a pattern, and all of them are met at once.
import type { Arbitrary } from 'fast-check';
import type { Clause } from '../clause/types.js';
import type { Steps } from '../clause/ways.js';
import { lengthsOf } from './collections.js';
import { samplingOf } from './kinds.js';
import { matching, type TextPattern } from './matching.js';
import { conflict, Gap, type Site } from './site.js';

function patternsOf(step: Clause, isWide: boolean): TextPattern[] {
  if (step.kind !== 'not') return [samplingOf(step).pattern?.(step, isWide) ?? []].flat();
  // A format's pattern is only most of it, or a little more, so its negation is left to the rule.
  if (step.clause.kind === 'format') return [];
  return patternsOf(step.clause, isWide).map((pattern) => ({ ...pattern, negated: !pattern.negated }));
}

export function texts(steps: Steps, { at, budget }: Site): Arbitrary<string> {
  const [min, max] = lengthsOf(steps, at, Math.max(budget * 10, 300));
  const meeting = (isWide: boolean) =>
    matching(
      steps.flatMap((step) => patternsOf(step, isWide)),
      min,
      max,
    );
  let made: Arbitrary<string> | undefined;
  try {
    made = meeting(false) ?? meeting(true);
  } catch {
    throw new Gap('opaque', at, 'its pattern is too intricate');
  }
  if (!made) throw conflict(at);
  return made;
}
