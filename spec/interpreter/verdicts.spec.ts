// Values that look unlike what a rule's author had in mind, and are to be judged by what they are.
import test from 'ava';
import Ajv from 'ajv';
import { guard, toJsonSchema, v } from '#validoot';
import { sample } from '#validoot/testing';
import { placesOf, thrownBy } from '../reading.js';

const summaryOf = (rule, value) => thrownBy(() => rule.assert(value)).summary;

function formData() {
  const form = new FormData();
  form.set('age', 'old');
  form.set('admin', '1');
  return form;
}

test('a strict rule refuses a collection whose entries it cannot see', (t) => {
  const fields = { age: v.text().optional(), admin: v.text().optional() };
  const entries = [['age', 'old']];
  class Registry extends Map {}
  for (const value of [
    formData(),
    new URLSearchParams(entries),
    new Headers(entries),
    new Map(entries),
    new Registry(entries),
  ]) {
    t.regex(summaryOf(v.shape(fields, { strict: true }), value), /Object\.fromEntries$/);
    t.regex(summaryOf(v.kwargs(fields).strict(), [value]), /Object\.fromEntries$/);
    t.regex(summaryOf(v.kwargs(v.shape(fields)).strict(), [value]), /Object\.fromEntries$/);
    t.regex(summaryOf(v.dictOf(String, String), value), /Object\.fromEntries$/);
  }
  t.false(v.shape(fields, { strict: true }).test(new Set(['age'])));
  t.true(v.shape({ size: 0 }).test(new Map()));
});

test('a key that is there but unseen is told so', (t) => {
  t.is(
    summaryOf(v.shape({ age: String }), formData()),
    'value.age is required, and must be a string: the entries of a FormData are not keys, so convert it with Object.fromEntries',
  );
  t.is(summaryOf(v.shape({ name: String }), formData()), 'value.name is required, and must be a string');
});

// prettier-ignore
const KEYS = [
  [v.int(), ['1', '-2', '0', '1e+21'], ['01', '1.5', '-0', '', ' 1', 'a', '0x1']],
  [Number, ['1.5', '-1e-7', 'Infinity'], ['NaN', '1,5']],
  [v.in([200, 404]), ['200'], ['500', 'a']],
  [v.in([1, 'a']), ['1', 'a'], ['2', 'b']],
  [v.or(v.int(), v.startsWith('x')), ['1', 'x1'], ['1.5', 'a']],
  [v.notIn(['1']), ['2', 'a'], ['1']],
];

test("a key that is a number's own text passes a rule for that number", (t) => {
  for (const [key, good, bad] of KEYS) {
    const rule = v.dictOf(key, String);
    const bySchema = new Ajv().compile(toJsonSchema(rule, { target: 'draft-07' }));
    const taken = (judge) => [...good, ...bad].filter((text) => judge({ [text]: 'a' }));
    t.deepEqual(taken(rule.test), good);
    t.true(good.every((text) => bySchema({ [text]: 'a' })) && !bySchema({ [bad.at(-1)]: 'a' }));
    t.true(sample(rule.nonEmpty(), { seed: 1 }).every(rule.test));
  }
  t.is(
    summaryOf(v.dictOf(v.int().positive(), String), { '-1': 'a' }),
    'value["-1"] is not allowed: each key must be a positive integer',
  );
});

test("a predicate on a dictionary's keys gets strings", (t) => {
  t.true(
    v
      .dictOf(
        v.or(v.int().positive(), (key) => key.startsWith('-')),
        String,
      )
      .test({ 1: 'a', '-1': 'b' }),
  );
});

test('a number bounds a Date by its time, and a Date a number', (t) => {
  for (const date of [v.date(), v.inst(Date), v.or(Date, null).named('day'), v.above(new Date(0))]) {
    t.deepEqual(
      [5, 6].map((time) => date.atMost(5).test(new Date(time))),
      [true, false],
    );
    t.true(date.between(0, Infinity).test(new Date()));
  }
  t.deepEqual([5, 6].map(v.int().atMost(new Date(5)).test), [true, false]);
});

test('a length counts the bytes of binary data', (t) => {
  const bytes = new ArrayBuffer(3);
  for (const value of [
    new File(['abc'], 'a.txt'),
    new Blob(['abc']),
    bytes,
    new SharedArrayBuffer(3),
    new DataView(bytes),
  ]) {
    t.deepEqual([v.len(3).test(value), v.maxLen(2).test(value)], [true, false]);
  }
  t.is(
    summaryOf(v.inst(File).maxLen(2), new File(['abc'], 'a.txt')),
    'value must be a File of at most 2 bytes, got 3 bytes',
  );
});

test('an optional last argument leaves an object to kwargs that are required', (t) => {
  const last = v.shape({ signal: v.any() }).optional();
  for (const signature of [
    v.kwargs({ host: String }, { required: ['host'] }),
    v.kwargs(v.shape({ host: String })),
    v.kwargs(v.shape({ host: v.text().optional() }).atLeastOne('host')),
  ].map((opening) => opening.last(last))) {
    t.deepEqual([[{ host: 'a' }], [{ host: 'a' }, {}], [{}], []].map(signature.test), [
      true,
      true,
      false,
      false,
    ]);
  }
  t.deepEqual(
    placesOf(v.kwargs({ host: String }, { required: ['host'] }).last(v.inst(Function).optional()), [
      () => {},
    ]),
    ['missing kwargs.host'],
  );
});

test('a guard sees the bad item of an iterable over a shared cursor', (t) => {
  function shared() {
    const cursor = [1, 'x', 2].values();
    return { [Symbol.iterator]: () => ({ next: () => cursor.next() }) };
  }
  const ints = v.each(v.int());
  t.false(ints.test(shared()));
  for (const signature of [ints, v.rest(ints), v.last(ints), v.args(ints).or(v.args(1))]) {
    t.throws(() => guard(signature, () => {})(shared()), { name: 'ArgumentError' });
  }
});

test('extend replaces a key in every shape of its chain', (t) => {
  for (const strict of [false, true]) {
    const rule = v
      .and(v.shape({ a: Number }), v.shape({ a: v.any(), b: Number }, { strict }))
      .extend({ b: String, c: 1 });
    t.deepEqual(
      [
        { a: 1, b: 'b', c: 1 },
        { a: 1, b: 2, c: 1 },
        { a: 1, c: 1 },
      ].map(rule.test),
      [true, false, false],
    );
  }
});

test('in takes an enum that keeps its names on its prototype, as protobufjs makes them', (t) => {
  const Level = Object.assign(Object.create({ 0: 'LOW', 1: 'HIGH' }), { LOW: 0, HIGH: 1 });
  t.deepEqual(v.in(Level).clause.values, [0, 1]);
});

test('multipleOf is exact for large and small powers of two', (t) => {
  t.true(v.multipleOf(1024).test(2 ** 60) && v.multipleOf(2 ** -30).test(1) && v.multipleOf(10).test(1e23));
  t.true(
    v
      .numeric()
      .multipleOf(1024n)
      .test(2 ** 60) &&
      v
        .numeric()
        .multipleOf(2 ** 60)
        .test(2n ** 61n),
  );
  t.false(v.multipleOf(1024).test(2 ** 60 + 512));
});

test("a leap second comes only at a month's end, in UTC", (t) => {
  const good = [
    '2016-12-31T23:59:60Z',
    '2023-02-28T23:59:60Z',
    '2017-01-01T00:59:60+01:00',
    '2015-06-30T15:59:60-08:00',
  ];
  const bad = [
    '2016-03-15T23:59:60Z',
    '2024-02-28T23:59:60Z',
    '2016-12-31T00:59:60+01:00',
    '2016-03-01T23:59:60Z',
  ];
  t.deepEqual([...good, ...bad].filter(v.isoDateTime().test), good);
});
