// Turns a clause tree into an arbitrary. Each way to pass is a flat list of steps, which one maker meets together.
import * as fc from 'fast-check';
import type { Clause } from '../clause/types.js';
import type { Steps } from '../clause/ways.js';
import { calls } from './calls.js';
import { copyOf } from './copies.js';
import { DEFINED, formsOf, isNil, judgeOf, only, waysOf } from './main-entry.js';
import { makersFor } from './makers.js';
import { overrideFinder, type Overrides } from './overrides.js';
import { cannotMake, gapFor, passing } from './passing.js';
import { conflict, Gap, orGap, type Site, viable } from './site.js';

/** How many `lazy` rules a value may nest. The later ones are for a rule that has no value within the first. */
const DEPTHS = [3, 6, 12];
const BUDGET = 1000;
/** For a part that has no rule at all. */
const SCALARS = fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.constant(null));

/** The strings of `ignoreCase` are made from a pattern, so its other constants are a way of their own. */
function withOtherConstants(steps: Steps): Steps[] {
  const list = only(steps, 'in').find(({ ignoreCase }) => ignoreCase);
  const values = list?.values.filter((value) => typeof value !== 'string') ?? [];
  return values.length > 0 ? [steps, [...steps, { kind: 'in', values }]] : [steps];
}

/** With `mayWait`, the caller takes values that an async check is yet to judge. */
export function generatorOf(
  root: Clause,
  overrides: Overrides | undefined,
  mayWait: boolean,
): fc.Arbitrary<unknown> {
  const overrideFor = overrideFinder(overrides);
  const ids = new Map<Clause, number>();
  const made = new Map<string, fc.Arbitrary<unknown> | Gap>();

  /** A recursive rule meets the same clauses many times. */
  function valuesFor(
    clauses: readonly Clause[],
    at: string,
    budget: number,
    depth: number,
  ): fc.Arbitrary<unknown> {
    if (clauses.every((clause) => clause === DEFINED)) return SCALARS;
    for (const clause of clauses) if (!ids.has(clause)) ids.set(clause, ids.size);
    const key = [budget, depth, ...clauses.map((clause) => ids.get(clause))].join();
    const whole: Clause = clauses.length > 1 ? { kind: 'and', clauses } : clauses[0]!;
    const values = made.get(key) ?? orGap(() => build(whole, at, budget, depth));
    made.set(key, values);
    if (values instanceof Gap) throw values;
    return values;
  }

  function build(whole: Clause, at: string, budget: number, depth: number): fc.Arbitrary<unknown> {
    let depthLeft = depth;
    const ways = waysOf(whole, (clause) => {
      if (overrideFor(clause)) return true;
      if (clause.kind === 'lazy') depthLeft = Math.max(depth - 1, 0);
      return clause.kind === 'lazy' && depth === 0;
    });
    const site: Site = {
      at,
      budget,
      part: (clauses, partAt, among = 1) =>
        valuesFor(clauses, partAt, Math.floor(budget / (among || 1)), depthLeft),
    };
    const judge = judgeOf(whole);

    function sifted(values: fc.Arbitrary<unknown>, steps: Steps): fc.Arbitrary<unknown> {
      return passing(values, judge, gapFor(steps, at), (value) => {
        // The promise may come from a part, which has an override or would not have been made.
        const own = steps.filter(
          (step) => step.kind === 'is' || step.kind === 'schema' || step.kind === 'not',
        );
        const waits =
          steps.some(({ kind }) => kind === 'requires') ||
          own.some((step) => judgeOf(step)(value) === undefined);
        if (waits && !mayWait) throw new Gap('opaque', at, 'its check answers with a promise');
      });
    }

    function valuesOf(steps: Steps): fc.Arbitrary<unknown> {
      const override = steps.map(overrideFor).find((values) => values);
      if (override) {
        const gap = new Gap('opaque', at, 'almost nothing from its override passes');
        return passing(override, judge, gap, () => {});
      }
      const constants = only(steps, 'in').find(({ ignoreCase }) => !ignoreCase);
      if (constants) {
        const taken = constants.values.filter((value) => judge(value) !== false);
        if (taken.length === 0) throw conflict(at);
        const copies = fc.nat(taken.length - 1).map((i) => copyOf(taken[i]));
        return sifted(copies, steps);
      }
      if (only(steps, 'lazy').length > 0) throw new Gap('depth', at, 'its recursion never ends');
      const [signature] = only(steps, 'signature');
      const choices = signature
        ? formsOf(signature).map((form) => () => sifted(calls(form, site), form.requires ?? []))
        : makersFor(steps).map((make) => () => sifted(make(steps, site), steps));
      return fc.oneof(...viable(at, choices));
    }

    const choices = ways
      .flatMap(withOtherConstants)
      .map((steps) => () => ({ arbitrary: valuesOf(steps), weight: isNil(steps) ? 1 : 4 }));
    return fc.oneof(...viable(at, choices));
  }

  let gap: Gap | undefined;
  for (const depth of DEPTHS) {
    const values = orGap(() =>
      valuesFor([root], root.kind === 'signature' ? 'the arguments' : 'value', BUDGET, depth),
    );
    if (!(values instanceof Gap)) return values;
    gap = values;
    if (gap.kind !== 'depth') break;
  }
  throw cannotMake(gap!);
}
