import { runInNewContext } from 'node:vm';
import test from 'ava';
import { guard, v } from '#validoot';
import { issuesOf, placesOf } from '../reading.js';

test('what every object inherits counts as absent', (t) => {
  class Own {
    toString() {
      return 'own';
    }
  }
  const rule = v.shape({ constructor: v.text().optional(), toString: Function });
  t.deepEqual(placesOf(rule, {}), ['missing value.toString']);
  t.deepEqual(placesOf(rule, Object.create(null)), ['missing value.toString']);
  t.deepEqual(placesOf(rule, runInNewContext('({})')), ['missing value.toString']);
  t.deepEqual(placesOf(rule, new Own()), []);
  t.deepEqual(placesOf(rule, { constructor: 1, toString: Own }), ['typ value.constructor']);
});

test('a key that was added to Object.prototype counts as absent', (t) => {
  Object.defineProperty(Object.prototype, 'admin', { value: true, configurable: true });
  try {
    t.deepEqual(placesOf(v.shape({ admin: true }), {}), ['missing value.admin']);
  } finally {
    delete Object.prototype.admin;
  }
});

test('__proto__ is a key like any other', (t) => {
  const value = JSON.parse('{ "__proto__": "x" }');
  const rule = v.shape({ ['__proto__']: v.int() });
  t.deepEqual(placesOf(rule, value), ['int value.__proto__']);
  t.deepEqual(placesOf(rule, {}), ['missing value.__proto__']);
  t.deepEqual(placesOf(v.dictOf(String, v.int()), value), ['int value.__proto__']);
  t.deepEqual(placesOf(v.shape({}, { strict: true }), value), ['unexpected value.__proto__']);
  t.deepEqual([value, {}].map(v.eq(value).test), [true, false]);
});

test('a shape reads getters and inherited keys, once each', (t) => {
  let reads = 0;
  const parent = {
    get a() {
      return ++reads;
    },
  };
  const hidden = Object.defineProperty(Object.create(parent), 'b', { value: 'x' });
  t.true(v.shape({ a: v.int(), b: String }).test(hidden));
  t.is(reads, 1);
  t.deepEqual(placesOf(v.shape({ b: v.int().optional() }), hidden), ['int value.b']);
});

test('a shape gives the same answers before and after a large object', (t) => {
  const rule = v.shape({ a: v.int() });
  const large = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`key${i}`, i]));
  t.deepEqual([{ a: 1 }, { ...large, a: 1 }, large, { a: 1 }, { a: '' }].map(rule.test), [
    true,
    true,
    false,
    true,
    false,
  ]);
});

test('every field of a wide shape is checked', (t) => {
  for (const width of [30, 31, 70]) {
    const keys = Array.from({ length: width }, (_, i) => `key${i}`);
    const filled = (value) => Object.fromEntries(keys.map((key) => [key, value]));
    const rule = v.shape(filled(v.int()));
    t.true(rule.test(filled(1)));
    t.deepEqual(
      keys.filter((key) => rule.test({ ...filled(1), [key]: '' })),
      [],
    );
  }
});

test('values from another realm are what they seem', (t) => {
  const there = runInNewContext(
    '({ list: [1], plain: { a: 1 }, date: new Date(5), map: new Map([[1, 1]]), set: new Set([1]), pattern: /a/, bytes: new Uint8Array(2) })',
  );
  const rule = v.shape({
    list: v.typ(Array).inst(Array).listOf(1).eq([1]),
    plain: v.typ(Object).dictOf(String, 1).len(1).eq({ a: 1 }),
    date: v.typ(Date).inst(Date).atLeast(new Date(5)).eq(new Date(5)),
    map: v.inst(Map).mapOf(1, 1).len(1),
    set: v.inst(Set).setOf(1).len(1),
    pattern: RegExp,
    bytes: v.len(2),
  });
  t.deepEqual(placesOf(rule, there), []);
  t.false(v.inst(Map).test(there.set));
  t.true(
    v.regex(there.pattern).test('cat') && v.in(there.set).test(1) && v.shape(there.plain).test({ a: 1 }),
  );
});

test('frozen objects and objects without a prototype pass as they are', (t) => {
  const value = Object.freeze(Object.assign(Object.create(null), { a: Object.freeze([1]) }));
  t.is(
    v
      .typ(Object)
      .shape({ a: v.listOf(1) })
      .eq({ a: [1] })
      .eq(value)
      .assert(value),
    value,
  );
});

test('a predicate may use guards and check', (t) => {
  const inner = v.listOf(v.int());
  const isShort = guard(v.any(), (list) => list.length < 2);
  const rule = v.listOf(v.is((list) => inner.check(list).ok && isShort(list)));
  t.deepEqual(placesOf(rule, [[1], ['a'], [1, 2]]), ['is value[1]', 'is value[2]']);
});

test('a predicate that throws leaves no state behind', (t) => {
  const rule = v.shape({ next: v.lazy(() => rule).optional(), name: (name) => name.length > 0 });
  const value = { next: { name: null }, name: 'a' };
  t.throws(() => rule.check(value), { instanceOf: TypeError });
  value.next.name = '';
  t.deepEqual(
    issuesOf(rule, value).map((issue) => issue.path),
    [['next', 'name']],
  );
});

test('a predicate in a union sees the value even when a later branch would take it', (t) => {
  const seen = [];
  t.true(v.or((x) => seen.push(x) < 0, v.int()).test(1));
  t.deepEqual(seen, [1]);
});
