import test from 'ava';
import fc from 'fast-check';
import { v } from '#validoot';
import { rulesWithValues } from '../generated.js';
import { issuesOf, thrownBy, withBranches } from '../reading.js';

const SETTINGS = { seed: Number(process.env.SPEC_SEED ?? 1), numRuns: 1500, endOnFailure: true };
const generated = rulesWithValues({ json: false });

test('a reason is a short verb phrase, without the classic angle brackets', (t) => {
  let count = 0;
  const isPlain = ({ reason }) => ++count && /^(must|is) [^<\n]+$/.test(reason) && reason.length <= 200;
  fc.assert(
    fc.property(generated, ([rule, values]) =>
      values.every((value) => withBranches(issuesOf(rule, value)).every(isPlain)),
    ),
    SETTINGS,
  );
  t.true(count > 3000);
});

test('a value of the wrong type has no sibling of its type that passes', (t) => {
  let compared = 0;
  const isPrimitive = (value) => Object(value) !== value;
  fc.assert(
    fc.property(generated, ([rule, values]) => {
      const isWrong = (value) =>
        issuesOf(rule, value).some(({ path, isWrongType }) => isWrongType && path.length === 0);
      const wrong = values.filter((value) => value !== null && isPrimitive(value) && isWrong(value));
      compared += wrong.length;
      return !values.some(
        (other) => other !== null && rule.test(other) && wrong.some((value) => typeof value === typeof other),
      );
    }),
    SETTINGS,
  );
  t.true(compared > 500);
});

test("no reason or sentence holds a secret's constant", (t) => {
  const secret = fc.constantFrom(
    v.eq('hunter2'),
    v.in(['hunter2', 1]),
    v.notIn(['hunter2']),
    v.regex('hunter2'),
    v.shape({ type: 'hunter2' }).or(v.shape({ type: 'b' })),
    v.eq({ a: 'hunter2' }),
  );
  const around = fc.constantFrom(
    (hidden, rule) => v.or(hidden, rule),
    (hidden, rule) => rule.and(hidden),
    (hidden, rule) => v.not(v.or(rule, hidden)),
    (hidden, rule) => v.listOf(hidden).or(rule),
    (hidden, rule) => v.shape({ a: hidden, b: rule }),
    (hidden, rule) => v.or(v.shape({ type: hidden }), v.shape({ type: 'a' }), rule),
    (hidden, rule) => v.or(hidden, rule).named('it'),
    (hidden, rule) => v.dictOf(hidden, rule),
  );
  let count = 0;
  fc.assert(
    fc.property(generated, secret, around, ([rule, values], hidden, place) => {
      const whole = place(hidden.secret(), rule);
      for (const value of [...values, 'hunter', { type: 'hunter' }].filter((each) => !whole.test(each))) {
        const { summary, issues } = thrownBy(() => whole.assert(value));
        const said = withBranches(issues).map(({ reason, suggestion }) => `${reason} ${suggestion}`);
        if (`${summary} ${said}`.includes('hunter2')) return false;
        count++;
      }
      return true;
    }),
    SETTINGS,
  );
  t.true(count > 3000);
});

test('a reason stays short for a very large rule', (t) => {
  const many = (make) => Array.from({ length: 300 }, (_, i) => make(i));
  const rules = [
    v.or(...many((i) => v.text().len(i))),
    v.and(...many((i) => v.or(v.int().not(i), v.regex(`a{${i}}`)))),
    v.in(many((i) => String(i).repeat(100))),
    v.is(() => false, 'n'.repeat(1000)).named('m'.repeat(1000)),
  ];
  for (const rule of rules) t.regex(issuesOf(rule, true)[0].reason, /^must .{1,195}$/);
});
