// A rule reads a value as the guarded function will.
// oxlint-disable no-thenable -- thenables are among the values tried
import { parse } from 'node:querystring';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { guard, v } from '#validoot';
import { messagesOf, placesOf, thrownBy } from '../reading.js';

/** Binds methods to the target, as reactive stores do. */
const observed = (target) =>
  new Proxy(target, {
    get: (_, key) => (typeof target[key] === 'function' ? target[key].bind(target) : target[key]),
  });

/** A subclass that keeps its contents elsewhere, and replaces the one method named. */
const layered = (Base, method, contents) =>
  new (class Layered extends Base {
    get size() {
      return contents.size;
    }
    [method]() {
      const iterator = contents[method]();
      return method === Symbol.iterator ? { next: () => iterator.next() } : iterator;
    }
  })();

test('a Map is read through its own methods', (t) => {
  const map = new Map([['a', 'oops']]);
  for (const value of [observed(map), layered(Map, Symbol.iterator, map), layered(Map, 'entries', map)]) {
    t.deepEqual(placesOf(v.mapOf(String, Number), value), ['number value.a']);
    t.deepEqual([v.mapOf(String, String).len(1).test(value), v.maxLen(0).test(value)], [true, false]);
  }
});

test('a Set is read through its own methods, as a value and as a list of constants', (t) => {
  const set = new Set(['oops']);
  for (const value of [observed(set), layered(Set, Symbol.iterator, set), layered(Set, 'values', set)]) {
    t.deepEqual(placesOf(v.setOf(Number), value), ['number value[0]']);
    t.true(v.setOf(String).len(1).test(value) && v.in(value).test('oops'));
  }
});

test('a Date or typed array behind a Proxy is what it seems', (t) => {
  t.true(
    v
      .atLeast(new Date(5))
      .eq(new Date(5))
      .test(observed(new Date(5))),
  );
  t.true(v.len(2).test(observed(new Uint8Array(2))));
});

test('a collection whose methods throw is refused', (t) => {
  const broken = new Proxy(new Map(), {});
  t.deepEqual([v.mapOf(v.any(), v.any()).test(broken), v.len(0).test(broken)], [false, false]);
});

function Bag() {}
Bag.prototype = Object.create(null);

test('a dictionary of no class is a plain object to every step', (t) => {
  const fill = (object) => Object.assign(object, { a: '1' });
  const likeEnv = Object.create(Object.getPrototypeOf(process.env));
  for (const value of [
    new Bag(),
    Object.create({}),
    parse(''),
    likeEnv,
    runInNewContext('Object.create({})'),
  ].map(fill)) {
    t.deepEqual(placesOf(v.typ(Object).dictOf(String, String).len(1).eq({ a: '1' }).in([value]), value), []);
    t.true(v.shape(value).test({ a: '1' }));
  }
  t.true(
    v
      .dictOf(String, String)
      .eq({ ...process.env })
      .test(process.env),
  );
});

test('an instance, an iterator, or an object that inherits keys is no plain object', (t) => {
  function Old() {}
  const values = [new Old(), new (class {})(), [].values(), Object.create({ a: 1 }), Object.create([])];
  t.deepEqual(values.filter(v.typ(Object).test), []);
});

test('a promise is no options object and no strict shape, unless the rule lists then', (t) => {
  const fields = { limit: v.int().optional() };
  for (const promise of [
    Promise.resolve({ limit: 'x' }),
    runInNewContext('Promise.resolve()'),
    { then() {} },
  ]) {
    for (const signature of [v.kwargs(fields), v.kwargs(fields).strict()]) {
      t.like(thrownBy(() => guard(signature, () => {})(promise)).issues, [
        { code: 'signature', at: 'kwargs' },
      ]);
    }
    t.deepEqual(placesOf(v.shape(fields, { strict: true }), promise), ['shape value']);
    t.true(v.shape({ then: Function }, { strict: true }).test(promise));
    t.is(guard(v.kwargs({ then: Function }), () => 1)(promise), 1);
  }
});

test('a text too long for its pattern is a limit issue, which nothing turns into a pass', (t) => {
  const [slug, text] = [v.regex('(?:[a-z]|-)+'), 'a'.repeat(2e7)];
  t.deepEqual(messagesOf(slug, text), [
    'Value is too long to check against <matching /^(?:(?:[a-z]|-)+)$/u> ( value )',
  ]);
  for (const rule of [v.not(slug), v.or(slug, v.uuid())]) t.deepEqual(placesOf(rule, text), ['limit value']);
  t.false(v.shape({ slug }).test({ slug: text }));
});
