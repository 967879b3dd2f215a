// Lets through only what the rule takes. Values are built to fit, so this drops few, unless a predicate decides.
import type * as fc from 'fast-check';
import type { Steps } from '../clause/ways.js';
import { nameOf, quote } from '../values/preview.js';
import { draw } from './drawing.js';
import { DefinitionError, isPredicate, type judgeOf } from './main-entry.js';
import { conflict, Gap } from './site.js';

const TRIES = 600;
const ENOUGH = 2;
/** A predicate that has state may stop passing anything, and a filter would then never return. */
const MOST_MISSES = 50_000;

export const cannotMake = ({ at, problem }: Gap) =>
  new DefinitionError(
    'unrepresentable',
    `Cannot make ${at}: ${problem}. Give its rule an arbitrary in overrides`,
  );

/** The first step that runs a user's code. */
const checkAmong = (steps: Steps) => steps.find((step) => isPredicate(step) || step.kind === 'schema');

export function gapFor(steps: Steps, at: string): Gap {
  const check = checkAmong(steps);
  if (!check) return conflict(at);
  const name =
    check.kind === 'schema'
      ? `${check.schema['~standard'].vendor} schema`
      : (check.name ?? nameOf(check.predicate));
  return new Gap(
    'opaque',
    at,
    `almost nothing passes ${name ? `the check ${quote(name)}` : 'its predicate'}`,
  );
}

/** Throws `gap` if too few of `values` pass. `onWait` gets one whose verdict is a promise, which counts as a pass. */
export function passing(
  values: fc.Arbitrary<unknown>,
  judge: ReturnType<typeof judgeOf>,
  gap: Gap,
  onWait: (value: unknown) => void,
): fc.Arbitrary<unknown> {
  for (let seed = 0, hits = 0; hits < ENOUGH; seed++) {
    if (seed === TRIES) throw gap;
    const [value] = draw(values, 1, seed, false);
    const verdict = judge(value);
    if (verdict === undefined) onWait(value);
    if (verdict !== false) hits++;
  }
  let misses = 0;
  return values.filter((value) => {
    misses = judge(value) === false ? misses + 1 : 0;
    if (misses > MOST_MISSES) throw cannotMake(gap);
    return misses === 0;
  });
}
