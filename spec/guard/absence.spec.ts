// Options that may be left out, are `null`, or were removed.
import test from 'ava';
import { guard, toJsonSchema, v } from '#validoot';
import { sample } from '#validoot/testing';
import { placesOf, refusalOf } from '../reading.js';

const exact = v.int().exactOptional();
const done = () => {};
const nullish = (fields, required?) => v.kwargs(fields, { nullish: true, required });

// prettier-ignore
const CASES = [
  [v.shape({ a: exact }), {}], [v.shape({ a: exact }), { a: 1 }],
  [v.shape({ a: exact }), { a: undefined }, 'exactOptional value.a'],
  [v.shape({ a: exact.secret().positive().nullable() }), {}],
  [v.shape({ a: v.any().exactOptional() }), { a: undefined }, 'exactOptional value.a'],
  [v.shape({ a: v.int().optional().exactOptional() }), { a: undefined }, 'exactOptional value.a'],
  [v.shape({ a: exact.optional() }), { a: undefined }],
  [v.shape({ a: v.or(String, exact) }), {}],
  [v.shape({ a: v.and(v.positive(), exact) }), {}, 'missing value.a'],
  [v.shape({ a: exact }).required(), {}, 'missing value.a'],
  [v.shape({ a: v.or(String, exact) }).required(), {}, 'missing value.a'],
  [v.shape({ a: exact }).partial(), { a: undefined }],
  [exact, undefined, 'exactOptional value'],
  [v.args(String, exact), ['a']],
  [v.args(String, exact), ['a', undefined], 'exactOptional arg[1]'],
  [v.args(String, exact).or(v.args(Date)), ['a']],
  [v.args(String, exact).or(v.args(Date)), ['a', undefined], 'exactOptional arg[1]'],
  [v.args(String, exact).last(Function), ['a', done]],
  [v.args(String, exact).last(Function), ['a', undefined, done], 'exactOptional arg[1]'],
  [v.args(String).last(v.typ(Function).exactOptional()), ['a']],
  [v.args(String).last(v.typ(Function).exactOptional()), ['a', undefined], 'exactOptional arg[1]'],
  [v.kwargs({ a: exact }), []], [v.kwargs({ a: exact }), [{}]],
  [v.kwargs({ a: exact }), [{ a: undefined }], 'exactOptional kwargs.a'],
  [v.kwargs({ a: exact }, { required: ['a'] }), [{}], 'missing kwargs.a'],
  [v.kwargs(v.shape({ a: exact })), []],
  [v.kwargs(v.shape({ a: exact })), [{ a: undefined }], 'exactOptional kwargs.a'],

  [nullish({ a: Number }), [null]], [nullish({ a: Number }), [{ a: null }]],
  [nullish({ a: Number }), [{ a: '1' }], 'number kwargs.a'],
  [nullish({ a: v.any() }, ['a']), [null], 'missing kwargs.a'],
  [nullish({ a: v.any() }, ['a']), [{ a: null }], 'missing kwargs.a'],
  [nullish({ a: exact }), [{ a: null }]],
  [nullish({ a: exact }), [{ a: undefined }], 'exactOptional kwargs.a'],
  [nullish({ a: v.text().is((a) => a.length < 99) }).last(Function), [{ a: null }, done]],
  [nullish({ a: Number }).last(Function), [null, done]],
  [v.kwargs({ a: Number }), [null], 'signature kwargs'],

  [v.never(), undefined, 'never value'],
  [v.kwargs({ a: v.never() }), [{ a: undefined }]],
  [v.kwargs({ a: v.never() }), [{ a: null }], 'never kwargs.a'],
  [nullish({ a: v.never() }), [{ a: null }]],
  [v.shape({ a: v.never().optional() }), { a: 0 }, 'never value.a'],
];

for (const [i, [rule, value, place]] of CASES.entries()) {
  test(`${i}: ${rule} gives ${place ?? 'a pass'}`, async (t) => {
    t.deepEqual(placesOf(rule, value), place ? [place] : []);
    t.is(rule.test(value), !place);
    t.is((await rule.checkAsync(value)).ok, !place);
    if (rule.clause.kind !== 'signature') return;
    t[place ? 'throws' : 'notThrows'](() => Reflect.apply(guard(rule, done), undefined, value));
    t.deepEqual(
      sample(rule, { seed: 1, count: 40 }).filter((args) => !rule.test(args)),
      [],
    );
  });
}

test('no predicate is asked about what was left out or undefined', (t) => {
  const rule = v.shape({ a: v.is(() => t.fail()).exactOptional() });
  t.deepEqual([rule.test({}), rule.test({ a: undefined })], [true, false]);
});

// prettier-ignore
for (const [signature, options, sentence] of [
  [v.kwargs({ a: exact }), { a: undefined }, 'options.a must be an integer, got undefined: leave it out instead'],
  [v.kwargs({ a: v.any().exactOptional() }), { a: undefined }, 'options.a must not be undefined, got undefined: leave it out instead'],
  [v.kwargs({ a: exact.message('is bad') }), { a: undefined }, 'options.a is bad'],
  [nullish({ a: v.int() }), { a: 'x' }, 'options.a must be an integer, got the string "x"'],
  [nullish({ a: v.int() }), 5, 'options must be an object, got 5'],
  [v.kwargs({ a: v.never() }), { a: 1 }, 'options.a is not allowed, got 1'],
  [v.kwargs(v.shape({ a: v.never().optional() })), { a: 2 }, 'options.a is not allowed, got 2'],
  [v.kwargs({ a: v.never().message('is removed: use b') }), { a: 1 }, 'options.a is removed: use b'],
  [v.kwargs({ old: v.never(), b: Number }).strict(), { olde: 1 }, 'options.olde is not allowed: the only key is b'],
  [v.kwargs({ a: v.in(['lax', 'strict'], { ignoreCase: true }) }), { a: 'STRIKT' }, 'options.a must be "lax" or "strict" in any letter case, got "STRIKT": did you mean "strict"?'],
  [v.kwargs({ a: v.bufferSource() }), { a: 'x' }, 'options.a must be an ArrayBuffer, typed array or DataView, got the string "x"'],
]) {
  test(sentence, (t) => t.is(refusalOf(guard(signature, (options) => options), options)[2], sentence));
}

test('in JSON Schema such keys are not required', (t) => {
  const { properties, required } = toJsonSchema(v.shape({ a: exact, b: v.never().optional() }));
  t.deepEqual([properties, required], [{ a: { type: 'integer' }, b: { not: {} } }, undefined]);
});

test('samples leave such keys out, give them, and use null', (t) => {
  const all = sample(nullish({ a: exact, b: v.never() }), { seed: 1, count: 200 });
  const kinds = all.map(([options]) => (options?.a === null ? 'null' : typeof options?.a));
  t.deepEqual([...new Set(kinds)].toSorted(), ['null', 'number', 'undefined']);
  t.true(all.some(([options]) => options === null));
});

test('exactOptional lets its key be left out from inside a lazy rule too', (t) => {
  const count = v.lazy(() => v.int().exactOptional());
  const values = [{}, { count: 1 }, { count: undefined }];
  t.deepEqual(values.map(v.shape({ count }).test), [true, true, false]);
  t.deepEqual(values.map((value) => [value]).map(v.kwargs({ count }).test), [true, true, false]);
  t.deepEqual([[], [1], [undefined]].map(v.args(count).test), [true, true, false]);
});
