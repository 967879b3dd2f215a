import * as fc from 'fast-check';
import type { Call } from '../clause/signatures.js';
import type { Steps } from '../clause/ways.js';
import { valueText } from '../values/preview.js';
import { copyOf } from './copies.js';
import { formsOf, judgeOf, only } from './main-entry.js';
import type { Site } from './site.js';

// Functions that keep the signature of an `fn` rule.

const MOST_RESULTS = 8;

/** What a form may give for one call. Each is made anew, since an iterator is used up. */
function resultsOf({ returns, yields }: Call, site: Site): fc.Arbitrary<() => unknown> {
  if (yields) {
    const items = fc.array(site.part([yields.item], `what ${site.at} yields`), { maxLength: MOST_RESULTS });
    return items.map(
      (list) =>
        function* () {
          yield* list.map((item) => copyOf(item));
        },
    );
  }
  const values = returns ? site.part([returns], `the result of ${site.at}`) : fc.constant(undefined);
  return values.map((value) => () => copyOf(value));
}

const hashOf = (text: string) =>
  Array.from(text).reduce((hash, letter) => (Math.imul(hash, 31) + letter.codePointAt(0)!) >>> 0, 0);

/** The same arguments get the same result: one of a few, and one that meets the form's conditions if any does. */
export function callbacks(steps: Steps, site: Site): fc.Arbitrary<unknown> {
  const { signature } = only(steps, 'fn')[0]!;
  const forms = formsOf(signature);
  const judges = forms.map((form) => judgeOf(signature.overloads ? { ...form, overloads: [form] } : form));
  const pools = forms.map((form) =>
    fc.array(resultsOf(form, site), { minLength: 1, maxLength: MOST_RESULTS }),
  );

  return fc.tuple(...pools).map(
    (results) =>
      function callback(this: unknown, ...args: unknown[]): unknown {
        const slot =
          forms.length > 1
            ? Math.max(
                judges.findIndex((judge) => judge(args) !== false),
                0,
              )
            : 0;
        const pool = results[slot]!;
        const start = hashOf(valueText(args)) % pool.length;
        const made = [...pool.slice(start), ...pool.slice(0, start)].map((make) => make());
        const conditions = forms[slot]!.ensures?.filter(({ probe }) => !probe) ?? [];
        const fitting = made.findIndex((result) =>
          conditions.every(({ predicate }) => predicate.call(this, result, ...args) !== false),
        );
        return made[Math.max(fitting, 0)];
      },
  );
}
