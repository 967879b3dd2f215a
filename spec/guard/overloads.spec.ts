import { promisify } from 'node:util';
import test from 'ava';
import { describe, explain, guard, returns, signatureOf, v, validates, walk } from '#validoot';
import { refusalOf, thrownBy } from '../reading.js';

const pixels = v.int().positive();
const options = v.shape({ width: pixels.optional(), fit: v.in(['cover', 'fill']).optional() });
const bySides = v
  .args(pixels, pixels.optional(), options.optional())
  .paramNames('width', 'height', 'options');
const resizing = bySides.or(v.args(options));
const resize = guard(resizing, function resize(widthOrOptions, height) {
  return [widthOrOptions, height];
});

test('a call passes when one form takes it, trailing undefined aside', (t) => {
  for (const args of [[100], [100, 50], [100, undefined, {}], [{ width: 3 }], [{}, undefined, undefined]]) {
    t.deepEqual(resize(...args), [args[0], args[1]]);
  }
});

test('a refusal reports the closest form alone', (t) => {
  t.deepEqual(refusalOf(resize, 100, -5), [
    'ArgumentError',
    'between arg[1]',
    'resize(): height must be a positive integer, got -5',
  ]);
  t.deepEqual(refusalOf(resize, { width: 3 }, 3), [
    'ArgumentCountError',
    'unexpected arg[1]',
    'resize(): arguments must be (width: integer, height?: integer, options?: { width, fit }) or ({ width, fit }), got (an object, 3)',
  ]);
  t.is(refusalOf(resize, -1)[1], 'between arg[0]');
  t.is(refusalOf(resize, { width: 0, fit: 'x' })[1], 'between arg[0].width,in arg[0].fit');
  t.is(
    refusalOf(
      guard(v.args(String).or(v.args(String, Function)), () => {}),
      'a',
      1,
    )[1],
    'inst arg[1]',
  );
});

test('with no closest form it lists them all', (t) => {
  const forms = '(width: integer, height?: integer, options?: { width, fit }) or ({ width, fit })';
  t.deepEqual(refusalOf(resize, 'big'), [
    'ArgumentError',
    'or arguments',
    `resize(): arguments must be ${forms}, got ("big")`,
  ]);
  const [{ branches, path }] = thrownBy(() => resize()).issues;
  t.deepEqual([path, branches.map(([{ code }]) => code)], [[], ['missing', 'missing']]);
});

test('the first form that takes the arguments applies, with its own conditions and result', (t) => {
  const signature = v
    .args(v.int())
    .requires((n) => n !== 0, 'not zero')
    .returns(String)
    .or(
      v
        .args(Number)
        .returns(Number)
        .ensures((result) => result > 0, 'positive'),
    );
  const echo = guard(signature, (n) => n);
  t.is(echo(0.5), 0.5);
  t.is(refusalOf(echo, 0)[1], 'requires arguments');
  t.is(refusalOf(echo, 1)[1], 'typ return');
  t.is(refusalOf(echo, -0.5)[1], 'ensures return');
});

test('in warn mode a call that no form takes has no result to check', (t) => {
  const warnings = [];
  const { warn } = console;
  console.warn = ({ name }) => warnings.push(name);
  guard(v.args(Number).returns(Number).or(v.args(Boolean)), String, { mode: 'warn' })('a');
  console.warn = warn;
  t.deepEqual(warnings, ['ArgumentError']);
});

test('@returns applies to every form of a @validates below it', (t) => {
  const both = returns(Number)(validates(resizing)((first) => first));
  t.is(both(1), 1);
  t.is(refusalOf(both, {})[1], 'number return');
});

test("one form's secret is hidden in the other forms too", (t) => {
  const signature = v.args(String, v.text().minLen(12).secret()).or(v.args(v.url(), Number));
  for (const args of [
    ['https://a.example', 'hunter2'],
    [1, 'hunter2'],
    ['ada', 'x'.repeat(12), 'hunter2'],
  ]) {
    const error = thrownBy(() => signature.assert(args));
    t.notRegex(`${JSON.stringify(error)} ${explain(error)} ${explain(signature, args)}`, /hunter2/);
  }
});

test("the root is a signature with the first form's fields, and each form is in the tree", (t) => {
  t.like(signatureOf(resize).clause, { kind: 'signature', args: bySides.clause.args });
  const three = v.args(1).or(v.args(2).or(v.args(3)));
  t.is(describe(three), '<<call (<equal to 1>)> or <call (<equal to 2>)> or <call (<equal to 3>)>>');
  const kinds = [];
  walk(three, (clause) => kinds.push(Object.isFrozen(clause) && clause.kind));
  t.deepEqual(kinds, ['signature', 'signature', 'eq', 'signature', 'eq', 'signature', 'eq']);
  t.deepEqual(explain(three, [2]).split('\n'), [
    'passed       overloads',
    'failed         call',
    'failed           <equal to 1>  arg[0] = 2',
    'passed         call',
    'passed           <equal to 2>  arg[0] = 2',
    'not reached    <call (<equal to 3>)>',
  ]);
});

test('only or may follow or, and only with a signature', (t) => {
  t.throws(() => resizing.returns(Number), { code: 'signature', message: /cannot follow or/ });
  t.throws(() => resizing.strict(), { code: 'signature' });
  t.throws(() => bySides.or(options), { code: 'signature', message: /v\.args\(rule\)/ });
  t.throws(() => v.or(bySides, bySides), { message: /first\.or\(second\)/ });
});

test('the promisified form asks a predicate once, with its this, and never in off mode', async (t) => {
  const asked = [];
  const signature = v
    .args(Number)
    .requires(function () {
      return asked.push(this) > 0;
    })
    .or(v.args(String));
  const fn = Object.assign(() => {}, { [promisify.custom]: async () => 'done' });
  t.is(await promisify(guard(signature, fn, { mode: 'off' }))(1), 'done');
  t.is(await promisify(guard(signature, fn)).call('self', 1), 'done');
  t.deepEqual(asked, ['self']);
});
