import test from 'ava';
import { explain, guard, v, ValidationError } from '#validoot';
import { issuesOf, thrownBy } from '../reading.js';

const linesOf = (...args) => explain(...args).split('\n');

test('explain marks each clause passed, failed or not reached', (t) => {
  t.deepEqual(linesOf(v.shape({ id: v.int(), name: v.text().minLen(3).regex(/a/) }), { id: 1, name: 'x' }), [
    'failed       shape  value = { id: 1, name: "x" }',
    'passed         <integer>  value.id = 1',
    'failed         and  value.name = "x"',
    'passed           <type String>',
    'failed           <length at least 3>',
    'not reached      <matching /a/>',
  ]);
});

test('explain shows the branches that a passing union tried', (t) => {
  t.deepEqual(linesOf(v.or(v.int(), v.not(null), v.nil()).named('mixed'), 'a'), [
    'passed       <mixed>  value = "a"',
    'passed         or',
    'failed           <integer>',
    'passed           not',
    'failed             <equal to null>',
    'not reached      <null or undefined>',
  ]);
});

const signature = v.args(v.text(), v.int()).kwargs({ retries: v.positive(), tag: v.text() });

test("an error's explanation names the function, and shows the values as they were", (t) => {
  const options = { retries: 0 };
  const error = thrownBy(() => guard(signature, function send() {})('a', 1, options));
  options.retries = 5;
  t.deepEqual(linesOf(error), [
    'ArgumentError in send()',
    'failed       call',
    'passed         <type String>  arg[0] = "a"',
    'passed         <integer>  arg[1] = 1',
    'failed         options  kwargs = { retries: 0 }',
    'failed           <above 0>  kwargs.retries = 0',
    'not reached      <type String>  kwargs.tag',
  ]);
});

test('a signature is explained on a list of arguments', (t) => {
  t.deepEqual(linesOf(v.args(v.text(), v.int()), ['a']), [
    'failed       call',
    'passed         <type String>  arg[0] = "a"',
    'failed         Missing argument: expected <integer>  arg[1]',
  ]);
});

test('explaining an error runs no predicate again', (t) => {
  let runs = 0;
  explain(thrownBy(() => v.is(() => ++runs < 0).assert(1)));
  t.is(runs, 1);
});

test('an error made by hand is explained from its issues', (t) => {
  t.deepEqual(linesOf(new ValidationError(issuesOf(v.int(), 'a'))), [
    'ValidationError',
    'failed       <integer>  value',
  ]);
});

test('an explanation of a large value stays short, narrow, and reaches the failure', (t) => {
  const items = Array.from({ length: 50_000 }, (_, i) => ({
    id: i === 40_000 ? 'bad' : i,
    text: 'x'.repeat(200),
  }));
  const wide = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`key${i}`, i]));
  const cases = [
    [v.listOf(v.shape({ id: v.int(), text: String })), items, 'value[40000].id = "bad"'],
    [v.shape(wide), { ...wide, key150: 'bad' }, 'value.key150 = "bad"'],
    [v.dictOf(v.maxLen(9), v.int()), { ...wide, ['k'.repeat(100)]: 1 }, '(key)'],
  ];
  for (const [rule, value, failure] of cases) {
    for (const lines of [linesOf(rule, value), linesOf(thrownBy(() => rule.assert(value)))]) {
      t.true(lines.length < 45 && lines.every((line) => line.length <= 80));
      t.true(lines.some((line) => line.includes(failure)));
    }
  }
});
