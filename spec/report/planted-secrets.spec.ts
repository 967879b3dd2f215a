// Plants a marked secret in generated rules and signatures, and looks for it in everything that comes out.
import { inspect } from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import { createGuards, explain, v, ValidationError } from '#validoot';
import { rulesWithValues } from '../generated.js';
import { everythingIn } from '../reading.js';

const { constantFrom: pick } = fc;
const MARK = 'hunter2';
const ENCODED = btoa(MARK);
const CUT = MARK.slice(2);

/** A rule that has nothing to do with the secret, and a value that it may or may not take. */
const bystanders = rulesWithValues({ json: false }).map(([rule, [value]]) => ({ rule, value }));

const SECRETS = [
  v.text().secret(),
  v.secret().minLen(12),
  v.notIn([MARK]).secret(),
  v
    .text()
    .is((text) => text.length > 9)
    .secret(),
  v.secret(),
  v
    .not(v.in([MARK], { ignoreCase: true }))
    .exactOptional()
    .secret(),
  v.never().secret(),
];

// Each takes a rule and a value that hold the secret, and gives a larger pair that still does.
// prettier-ignore
const LAYERS = [
  ({ rule, value }, other) => [v.shape({ key: rule, other: other.rule }), { key: value, other: other.value }],
  ({ rule, value }, other) => [v.shape({ key: rule, other: other.rule }), { key: value, other: value }],
  ({ rule, value }, other) => [v.shape({ other: other.rule, key: rule }, { strict: true }), { kye: value, other: other.value }],
  ({ rule, value }, other) => [v.shape({ key: rule, other: other.rule }, { strict: true }).omit('key'), { key: value, other: other.value }],
  ({ rule, value }, other) => [v.shape({ key: rule, other: other.rule }).pick('other').partial().len(1), { key: value, other: other.value }],
  ({ rule, value }, other) => [v.shape({ key: rule }).extend({ key: other.rule }).required(), { key: value }],
  ({ rule, value }, other) => [v.tuple(other.rule, rule), [other.value, value]],
  ({ rule, value }, other) => [v.listOf(rule), [other.value, value]],
  ({ rule, value }) => [v.listOf(rule).unique(), [value, value]],
  ({ rule, value }) => [v.setOf(rule).len(2), new Set([value])],
  ({ rule, value }) => [v.each(rule), new Set([value])],
  ({ rule, value }) => [v.dictOf(v.int(), rule), { a: value }],
  ({ rule, value }, other) => [v.mapOf(rule, other.rule), new Map([[value, other.value]])],
  ({ rule, value }, other) => [v.or(other.rule, rule), value],
  ({ rule, value }, other) => [v.and(other.rule, rule), value],
  ({ rule, value }, other) => [rule.and(other.rule), value],
  ({ rule, value }) => [v.not(rule), value],
  ({ rule, value }, other) => [v.all(other.rule, rule, v.len(1)), value],
  ({ rule, value }) => [v.listOf(rule).unique({ deep: true }), [value, value]],
  ({ rule, value }, other) => [v.shape({ other: other.rule, key: v.any() }).extend(v.shape({ key: rule })).is(() => false, { needs: [], path: ['key'] }), { key: value }],
  ({ rule, value }) => [v.lazy(() => rule).named('it').optional().nullable().doc('It'), value],
  ({ rule, value }) => [rule.is(() => false, { path: ['key'] }), value],
  ({ rule, value }) => [rule.message((issue) => `Bad ${inspect(issue.value)} at ${issue.at}`), value],
];

// Each gives a signature, its arguments, and the function's result.
// prettier-ignore
const CALLS = [
  ({ rule, value }, other) => [v.args(other.rule, rule), [other.value, value]],
  ({ rule, value }, other) => [v.args(rule, other.rule), [value, value]],
  ({ rule, value }, other) => [v.args(other.rule).rest(rule), [other.value, value, value]],
  ({ rule, value }, other) => [v.args(other.rule.optional()).last(rule), [value]],
  ({ rule, value }, other) => [v.kwargs({ key: rule, other: other.rule }).strict(), [{ key: value, other: other.value, more: value }]],
  ({ rule, value }, other) => [v.kwargs(v.shape({ key: rule, other: other.rule }).omit('key')).strict(), [{ key: value }]],
  ({ rule, value }, other) => [v.args(other.rule).or(v.args(rule)).or(v.args(1, 2)), [value]],
  ({ rule, value }, other) => [v.args(v.int(), v.or(rule, value.constructor)).or(v.args(other.rule)), [value]],
  ({ rule, value }, other) => [v.kwargs({ key: rule, other: other.rule }, { nullish: true, required: ['other'] }), [{ key: value, other: null }]],
  ({ rule, value }) => [v.args(rule).requires(() => false), [value]],
  ({ rule, value }) => [v.args(rule).ensures(() => false, { path: ['arg', 0] }), [value]],
  ({ rule, value }, other) => [v.args(rule).returns(other.rule), [value], { copy: [value] }],
  ({ rule, value }) => [v.args(rule).ensures(() => false), [value], value],
  ({ rule, value }) => [v.returns(rule), [], value],
  ({ rule, value }) => [v.args(rule).changes((first) => [first], () => false), [value]],
  ({ rule, value }) => [v.args(rule).yields(Number), [value], [value]],
  ({ rule, value }) => [v.args(rule, v.fn(String)), [value, value]],
  // Encoded, cut and moved by the function.
  ({ rule, value }, other) => [v.args(rule).returns(other.rule), [value], ENCODED],
  ({ rule, value }, other) => [v.args(rule).returns(v.listOf(other.rule)), [value], [CUT]],
  ({ rule, value }) => [v.args(rule).returns(v.shape({}, { strict: true })), [value], { [ENCODED]: CUT }],
  ({ rule, value }) => [v.args(rule).returns(v.dictOf(String, Number)), [value], { [CUT]: ENCODED }],
  ({ rule }) => [v.args(v.listOf(rule)).returns(Number), [[]], MARK],
  // Misplaced by the caller.
  ({ rule, value }, other) => [v.args(other.rule, rule), [{ user: other.value, password: value }]],
  ({ rule, value }, other) => [v.args(other.rule, rule), [[other.value, value]]],
  ({ rule, value }, other) => [v.args(other.rule, v.and(v.not(v.nil()), rule)), [value]],
  ({ rule, value }, other) => [v.args(other.rule).kwargs({ key: rule }, { required: ['key'] }), [{ key: value }]],
];

const planted = fc
  .tuple(pick(...SECRETS), fc.array(fc.tuple(pick(...LAYERS), bystanders), { maxLength: 3 }))
  .map(([secret, layers]) =>
    layers.reduce(
      (inner, [layer, other]) => {
        const [rule, value] = layer(inner, other);
        return { rule, value };
      },
      { rule: secret, value: MARK },
    ),
  );

const textsOf = ({ issues = [] }) => [JSON.stringify(issues), inspect(issues, { depth: null })];

test('a planted secret is in no text, field, log or explanation', async (t) => {
  let refusals = 0;
  const property = fc.asyncProperty(
    planted,
    pick(...CALLS),
    bystanders,
    pick('classic', 'plain'),
    pick(1, 100),
    async (secret, callOf, other, messages, maxIssues) => {
      const [signature, args, result] = callOf(secret, other);
      const texts = [];
      function note(error) {
        if (!(error instanceof ValidationError)) throw error;
        refusals++;
        texts.push(everythingIn(error));
      }
      for (const [subject, value] of [
        [secret.rule, secret.value],
        [signature, args],
      ]) {
        texts.push(explain(subject, value), ...textsOf(subject.check(value, { maxIssues })));
        await subject.assertAsync(value).catch(note);
      }
      texts.push(...textsOf(secret.rule['~standard'].validate(secret.value)));
      createGuards({ mode: 'warn', onWarning: note, messages }).guard(signature, () => result)(...args);
      await createGuards({ messages })
        .guard(
          signature,
          async () => result,
        )(...args)
        .catch(note);
      const leak = texts
        .join('\n')
        .split('\n')
        .find((line) => line.includes(CUT) || line.includes(ENCODED));
      t.is(leak, undefined, `${secret.rule} in ${signature}`);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SPEC_SEED ?? 1), numRuns: 600, endOnFailure: true });
  t.true(refusals > 1200);
});
