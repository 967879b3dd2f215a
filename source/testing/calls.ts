// Lists of arguments for one form of a signature.
import * as fc from 'fast-check';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { listsOf } from './collections.js';
import { givenCount, isExactOptional, judgeOf, kwargsAsShape } from './main-entry.js';
import type { Site } from './site.js';

function kwargsRuleOf(form: Call): Clause {
  const shape = kwargsAsShape({ ...form, strict: true });
  return form.nullish && form.required.length === 0 ? { kind: 'nullable', clause: shape } : shape;
}

const mayBeLeftOut = (rule: Clause) => isExactOptional(rule) || judgeOf(rule)(undefined);

export function calls(form: Call, site: Site): fc.Arbitrary<unknown[]> {
  const { args, rest, kwargs, last } = form;
  const positional = args.map((rule, i) => site.part([rule], `arg[${i}]`));
  const optionally = (rule: Clause | undefined, at: string): fc.Arbitrary<unknown[]> =>
    rule ? fc.tuple(site.part([rule], at)) : fc.tuple();
  const tail = rest
    ? listsOf([0, Infinity], site.budget, (among) => site.part([rest], 'the rest of the arguments', among))
    : optionally(kwargs && kwargsRuleOf(form), 'kwargs');
  const final = optionally(last, 'the last argument');

  let fewest = args.length;
  while (fewest > 0 && mayBeLeftOut(args[fewest - 1]!)) fewest--;
  if (form.required.length > 0) fewest = Infinity;
  // Half of the calls are whole. The others leave out some of what may be left out.
  const kept = fc.oneof(fc.nat(Math.max(args.length - fewest, 0)), fc.constant(Infinity));

  return fc.tuple(kept, fc.tuple(...positional), tail, final).map(([more, first, then, end]) => {
    const all = [...[...first, ...then].slice(0, fewest + more), ...end];
    return all.slice(0, Math.max(givenCount(all), Math.min(fewest, args.length)));
  });
}
