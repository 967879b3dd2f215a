// `nullish` on a shape, and `strict` on kwargs.
import Ajv from 'ajv/dist/2020.js';
import test from 'ava';
import { describe, guard, toJsonSchema, toTool, v } from '#validoot';
import { sample } from '#validoot/testing';
import { placesOf, thrownBy } from '../reading.js';

const fields = { host: String, port: v.int().optional(), ttl: v.int().exactOptional() };
const address = v.shape(fields, { nullish: true });
const source = v
  .shape({ text: String, file: String }, { nullish: true })
  .partial()
  .exactlyOne('text', 'file');

// prettier-ignore
for (const [rule, value, places] of [
  [address, { host: 'a', port: null, ttl: null }, []],
  [address, { host: null }, ['missing value.host']],
  [address, { host: 'a', port: '1' }, ['int value.port']],
  [address.partial(), { host: null }, []],
  [address.required('port'), { host: 'a', port: null }, ['missing value.port']],
  [address.extend({ path: v.text().optional() }).omit('host'), { path: null }, []],
  [v.shape({ a: v.text().nullable() }, { nullish: true }), { a: null }, ['missing value.a']],
  [v.shape({ inner: v.shape(fields) }, { nullish: true }), { inner: { host: 'a', port: null } }, ['int value.inner.port']],
  [v.shape(fields, { nullish: true, strict: true }), { host: 'a', other: null }, ['unexpected value.other']],
  [v.or(v.shape({ kind: v.in(['a', undefined]) }, { nullish: true }), v.shape({ kind: 'b' })), { kind: null }, []],
  [v.shape({}).extend(address), { host: 'a', port: null, ttl: null }, []],
  [source, { text: 'a', file: null }, []],
  [source, { text: null }, ['exactlyOne value']],
  [address.has('port'), { host: 'a', port: null }, ['has value']],
  [v.has('length'), [], []],
  [v.has('1'), ['a'], ['has value']],
  [v.has('1'), ['a', 'b'], []],
  [v.has('size'), [], ['has value']],
]) {
  test(`${rule} and its JSON Schema find [${places}] in ${JSON.stringify(value)}`, (t) => {
    t.deepEqual(placesOf(rule, value), places);
    t.is(rule.test(value), places.length === 0);
    t.is(new Ajv().validate(toJsonSchema(rule), value), places.length === 0);
  });
}

test('samples of a nullish shape have null for some optional keys', (t) => {
  const values = sample(address, { count: 100, seed: 1 });
  t.true(values.every(address.test));
  t.true(values.some(({ port }) => port === null));
  t.true(sample(source, { count: 30, seed: 1 }).every(source.test));
});

test('a guard hands the null on, and a tool leaves the key out', (t) => {
  const connect = guard(v.args(String, address).paramNames('name', 'to'), (_, to) => to);
  const to = { host: 'a', port: null };
  t.is(connect('db', to), to);
  t.deepEqual(toTool(connect, { name: 'connect' }).execute({ name: 'db', to }), { host: 'a' });
});

const listing = v.kwargs({ limit: v.int() }, { strict: true });

test('strict kwargs refuse an unlisted key, and leave extra arguments free', (t) => {
  const list = guard(listing, function list(options, spare) {
    return [options, spare];
  });
  t.deepEqual(list({}, 1), [{}, 1]);
  t.true(listing.test([{}, undefined]));
  t.is(
    thrownBy(() => list({ limt: 1 })).summary,
    'list(): options.limt is not allowed: did you mean "limit"?',
  );
  t.true(sample(listing, { seed: 1 }).every(listing.test));
});

test('both show in a description', (t) => {
  t.is(describe(listing), '<call (strict { limit: <integer> })>');
  t.regex(describe(address), /^<nullish shape /);
});

test("an enum's functions are not its values", (t) => {
  enum Level {
    Low,
    High,
  }
  const rule = v.in({ ...Level, parse() {} });
  t.deepEqual(toJsonSchema(rule).enum, [0, 1]);
  t.true(v.in({ floor: Math.floor, ceil: Math.ceil }).test(Math.ceil));
  t.notRegex(thrownBy(() => toJsonSchema(v.in([1n]))).message, /secret/);
});

test('null is not offered where it counts as left out', (t) => {
  const rule = v.shape({ parent: v.int().nullable() }, { nullish: true });
  t.is(thrownBy(() => rule.assert({})).summary, 'value.parent is required, and must be an integer');
});
