import { Readable, Stream } from 'node:stream';
import { promisify } from 'node:util';
import test from 'ava';
import { describe, explain, guard, v, validates } from '#validoot';
import { refusalOf, thrownBy } from '../reading.js';

const done = () => {};
const settings = v.shape({ encoding: v.text().optional() }).optional();
const reading = v.args(String, settings).last(Function);
const read = guard(reading, function read(path, options, callback) {
  return [path, options, callback];
});

test('a callback comes last, with or without the options, and nothing is shifted', (t) => {
  t.deepEqual(read('a', done), ['a', done, undefined]);
  t.deepEqual(read('a', {}, done), ['a', {}, done]);
  t.deepEqual(read('a', undefined, done), ['a', undefined, done]);
  t.deepEqual(read('a', done, undefined, undefined), ['a', done, undefined]);
});

test('a missing or wrong callback is named, at its real position', (t) => {
  t.deepEqual(refusalOf(read, 'a'), [
    'ArgumentCountError',
    'missing arg[1]',
    'read(): callback is required, and must be a function',
  ]);
  t.deepEqual(refusalOf(read, 'a', 'utf8'), [
    'ArgumentError',
    'inst arg[1]',
    'read(): callback must be a function, got the string "utf8"',
  ]);
  t.is(refusalOf(read, 'a', {}, 1)[1], 'inst arg[2]');
  t.like(
    thrownBy(() => read('a')),
    { expectedCount: 2, passedCount: 1 },
  );
});

test('the others keep their rules, and one that none covers is refused', (t) => {
  t.is(refusalOf(read, 'a', { encoding: 1 }, done)[2], 'read(): options.encoding must be a string, got 1');
  t.deepEqual(refusalOf(read, 'a', {}, 1, done), [
    'ArgumentCountError',
    'unexpected arg[2]',
    'read(): arg[2] is not allowed, got 1: the function takes at most 3 arguments',
  ]);
});

test('the last argument is never a required positional one', (t) => {
  t.is(refusalOf(read, done)[1], 'typ arg[0],missing arg[1]');
  t.is(refusalOf(read)[1], 'missing arg[0],missing arg[1]');
  const twice = v.args(Function).last(v.inst(Function).optional());
  t.deepEqual([[done], [done, done], []].map(twice.test), [true, true, false]);
});

test('it follows any number of rest arguments', (t) => {
  const signature = v.rest(Stream).last(Function).paramNames('streams', 'callback');
  const pipe = guard(signature, function pipe(...all) {
    return all.length;
  });
  const stream = new Readable();
  t.deepEqual([pipe(done), pipe(stream, stream, done)], [1, 3]);
  t.deepEqual(refusalOf(pipe, stream, 1, done), [
    'ArgumentError',
    'inst arg[1]',
    'pipe(): streams[1] must be a Stream, got 1',
  ]);
  t.regex(refusalOf(pipe, stream, stream)[2], /^pipe\(\): callback is required, and must be a function$/);
  t.is(refusalOf(pipe)[1], 'missing arg[0]');
});

test('an optional one leaves a final argument that fails it to the others', (t) => {
  const signature = v.args(v.url()).kwargs({ retries: v.int() }).last(v.inst(Function).optional());
  const fetch = guard(signature, function fetch(url, options, callback) {
    return [url, options, callback].filter(Boolean).length;
  });
  const url = 'https://a.example';
  t.deepEqual([fetch(url), fetch(url, {}), fetch(url, done), fetch(url, { retries: 1 }, done)], [1, 2, 2, 3]);
  t.deepEqual(refusalOf(fetch, url, {}, 'oops'), [
    'ArgumentError',
    'inst arg[2]',
    'fetch(): callback must be a function, got the string "oops"',
  ]);
  t.deepEqual(refusalOf(fetch, url, 'oops'), [
    'ArgumentError',
    'signature kwargs',
    'fetch(): options must be an object, got the string "oops"',
  ]);
  t.is(refusalOf(fetch, url, { retries: 'x' }, done)[1], 'int kwargs.retries');
});

test('a secret stays hidden when it is taken for the last argument, or is the last', (t) => {
  const password = v.text().minLen(12).secret();
  for (const [signature, args] of [
    [v.args(String, password.optional()).last(Function), ['ada', 'hunter2']],
    [v.args(String, password.optional()).last(Function), ['ada', undefined, 'hunter2']],
    [v.args(String, v.int().optional()).last(password), ['ada', 'hunter2']],
    [v.args(String, v.int().optional()).last(password.optional()), ['ada', 'hunter2']],
    [v.args(String, v.int().optional()).last(password), ['ada', 'hunter2', 1]],
  ]) {
    const error = thrownBy(() => signature.assert(args));
    t.notRegex(`${JSON.stringify(error)} ${explain(error)} ${explain(signature, args)}`, /hunter2/);
  }
});

test('it works in a decorator, and through promisify.custom', async (t) => {
  const custom = Object.assign(() => {}, { [promisify.custom]: async (path) => path });
  const promised = promisify(validates(reading)(custom));
  t.is(await promised('a'), 'a');
  await t.throwsAsync(promised('a', 1), { name: 'ArgumentError' });
});

test('it is part of the tree', (t) => {
  const signature = v.args(String).last(Function);
  t.is(describe(signature), '<call (<type String>, last <instance of Function>)>');
  t.is(signature.clause.last.kind, 'inst');
  t.is(
    explain(signature, ['a', done]),
    'passed       call\npassed         <type String>  arg[0] = "a"\npassed         <instance of Function>  arg[1] = [function done]',
  );
  t.throws(() => signature.last(Function), { code: 'signature' });
  t.throws(() => guard(signature.strict(), (a, b, c) => [a, b, c]), { code: 'arity' });
});
