// Lists of arguments for one form of a signature.
import * as fc from 'fast-check';
import mapValues from 'lodash/mapValues.js';
import { givenCount, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { listsOf } from './collections.js';
import { judgeOf } from './main-entry.js';
import { DEFINED } from './objects.js';
import type { Site } from './site.js';

const kwargsShape = ({ kwargs, required }: Call): Clause => ({
  kind: 'shape',
  strict: true,
  fields: mapValues(kwargs, (clause, key): Clause =>
    required.includes(key) ? { kind: 'and', clauses: [clause, DEFINED] } : { kind: 'optional', clause },
  ),
});

export function calls(form: Call, site: Site): fc.Arbitrary<unknown[]> {
  const { args, rest, kwargs, kwargsRule, last } = form;
  const positional = args.map((rule, i) => site.part([rule], `arg[${i}]`));
  const optionally = (rule: Clause | undefined, at: string): fc.Arbitrary<unknown[]> =>
    rule ? fc.tuple(site.part([rule], at)) : fc.tuple();
  const tail = rest
    ? listsOf([0, Infinity], site.budget, (among) => site.part([rest], 'the rest of the arguments', among))
    : optionally(kwargs && (kwargsRule ?? kwargsShape(form)), 'kwargs');
  const final = optionally(last, 'the last argument');

  let fewest = args.length;
  while (fewest > 0 && judgeOf(args[fewest - 1]!)(undefined)) fewest--;
  if (form.required.length > 0) fewest = Infinity;
  // Half of the calls are whole. The others leave out some of what may be left out.
  const kept = fc.oneof(fc.nat(Math.max(args.length - fewest, 0)), fc.constant(Infinity));

  return fc.tuple(kept, fc.tuple(...positional), tail, final).map(([more, first, then, end]) => {
    const all = [...[...first, ...then].slice(0, fewest + more), ...end];
    return all.slice(0, Math.max(givenCount(all), Math.min(fewest, args.length)));
  });
}
