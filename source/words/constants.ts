// The constants of `eq` and `in`, in plain words.
import { hasReason } from '../clause/labels.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { only, type Steps } from '../clause/ways.js';
import { takes } from '../interpreter/run.js';
import { lowerOnce } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { firstFew, listed } from '../values/grammar.js';
import { clip, valueText } from '../values/preview.js';

/** Such a step is never tried on a constant: nobody expects their code to run for the sake of a message. */
export const callsOut = (step: Clause): boolean => (lowerOnce(step).flags & Flag.CallsOut) !== 0;

/** The step that says most of which constants pass. */
export function listAmong(steps: Steps): ClauseOf<'in'> | undefined {
  const lists = only(steps, 'in');
  return lists.find(({ ignoreCase }) => !ignoreCase) ?? lists[0];
}

/** If the steps list constants, those that the other steps let through. */
export function constantsOf(steps: Steps): readonly unknown[] | undefined {
  const list = listAmong(steps);
  // Another step may refuse a constant as it is written, and take it in another case.
  if (!list || list.ignoreCase) return list?.values;
  const others = steps.filter((step) => step !== list && !callsOut(step));
  return list.values.filter((value) => others.every((step) => isSureToPass(step, value)));
}

/** Whether a value is known to pass, without running any code of a user's. A hint must have been tried so. */
export const isSureToPass = (rule: Clause, value: unknown): boolean =>
  !callsOut(rule) && takes(lowerOnce(rule), value);

export const constantsIn = (ways: readonly Steps[]): unknown[] =>
  ways.flatMap((steps) => constantsOf(steps) ?? []);

const LITERALS = /^\^\((?:\?:)?([\w -]+(?:\|[\w -]+)+)\)\$$/;

/** A pattern such as `/^(?:on|off)$/i` is a list of constants to its reader. */
export const withLiteralsListed = (steps: Steps): Steps =>
  steps.map((step): Clause => {
    const literals = step.kind === 'regex' && !step.flags.includes('m') && LITERALS.exec(step.source)?.[1];
    return literals && !hasReason(step)
      ? { kind: 'in', values: literals.split('|'), ...(step.flags.includes('i') && { ignoreCase: true }) }
      : step;
  });

/** The first few as text, and a count of the others. A model has no other way to look them up, so it is told `all`. */
export function constantsWords(values: readonly unknown[], all = false): string[] {
  const texts = values.slice(0, all ? 300 : 12).map((value) => clip(valueText(value), all ? 120 : 60));
  return firstFew(texts.length < values.length ? texts.slice(0, -2) : texts, all ? 6000 : 100, values.length);
}

export const constantsText = (values: readonly unknown[], all = false): string =>
  listed(constantsWords(values, all), 'or');
