import { spawnSync } from 'node:child_process';
import { inspect } from 'node:util';
import test from 'ava';
import { guard, returns, v, validates, ValidationError } from '#validoot';
import { thrownBy } from '../reading.js';

const summaryOf = (fn, ...args) => thrownBy(() => fn(...args)).summary;
const SENTENCE = 'register(): age must be a number of at least 0 and below 100, got 123';
const register = guard(v.args(String, v.int(), v.between(0, 100)), function register(name, id, age) {
  return [name, id, age];
});

test('a summary names the function and the argument, beside the classic message', (t) => {
  const error = thrownBy(() => register('Boba Fett', 1, 123));
  t.is(error.summary, SENTENCE);
  t.is(error.message, 'Validation <in range [0..100)> failed for value 123 ( arg[2] )');
  t.like({ ...error.issues[0] }, { subject: 'age', reason: 'must be a number of at least 0 and below 100' });
});

test('it shows in console.log after the stack, in JSON, and among enumerable fields', (t) => {
  const error = thrownBy(() => register('Boba Fett', 1, 123));
  t.true(inspect(error).indexOf(SENTENCE) > inspect(error).lastIndexOf('    at '));
  t.is(JSON.parse(JSON.stringify(error)).summary, SENTENCE);
  t.is({ ...error }.summary, SENTENCE);
});

test('it shows when nothing catches the error', (t) => {
  const program = `import { guard, v } from '#validoot';
    guard(v.args(null, null, v.between(0, 100)), function register(name, id, age) {})('Boba Fett', 1, 123);`;
  const flags = [...process.execArgv, '--input-type=module', '--eval', program];
  const { stderr, status } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  t.is(status, 1);
  t.true(stderr.includes(SENTENCE), stderr);
});

test('it has a sentence for each of the first ten issues', (t) => {
  const sum = guard(v.rest(Number), function sum(...terms) {
    return terms;
  });
  const lines = summaryOf(sum, ...Array(12).fill(null)).split('\n');
  t.deepEqual([lines.length, lines[9]], [10, 'sum(): terms[9] must be a number, got null']);
});

test('an error made by hand has a summary too', (t) => {
  const { issues } = v.int().check('a');
  t.is(new ValidationError(issues, 'f').summary, 'f(): value must be an integer, got the string "a"');
  t.is(new ValidationError(issues.map((issue) => ({ ...issue }))).summary, 'value must be an integer');
});

const tagged = v.shape({ tags: v.listOf(String) });
const retries = v.args(String).kwargs({ retries: v.int() });

// prettier-ignore
const SUBJECTS: any[] = [
  [tagged, (user) => user, [{ tags: ['a', 1] }], 'user.tags[1]'],
  [tagged, ({ tags }) => tags, [{ tags: 1 }], 'arg[0].tags'],
  [v.int(), (n) => n, ['a'], 'arg[0]'],
  [retries, (url, settings) => [url, settings], ['a', { retries: 'x' }], 'settings.retries'],
  [retries, (url, { retries }) => [url, retries], ['a', { retries: 'x' }], 'options.retries'],
  [retries, (...all) => all, ['a', 1], 'options'],
  [retries, (...all) => all, [1], 'all[0]'],
  [v.returns(v.shape({ id: v.int() })), () => ({}), [], 'result.id'],
  [v.args(String, Number).paramNames('path', 'mode'), (a, b) => [a, b], ['a', 'b'], 'mode'],
  [v.args(String, Number).paramNames('path'), (first, second) => [first, second], ['a', 'b'], 'arg[1]'],
  [retries.paramNames('url', 'init'), () => {}, ['a', { retries: 'x' }], 'init.retries'],
  [v.args(String).rest(Number).paramNames('label', 'values'), () => {}, ['a', 1, 'b'], 'values[1]'],
  [v.args(v.any(), v.int()), guard(v.any(), (first, count) => [first, count]), [1, 'a'], 'count'],
  [v.int(), Math.abs, ['a'], 'arg[0]'],
  [v.int(), ((count) => count).bind(null), ['a'], 'arg[0]'],
];

for (const [i, [signature, fn, args, subject]] of SUBJECTS.entries()) {
  test(`a subject is in the caller's words (${i}): ${subject}`, (t) => {
    t.is(thrownBy(() => guard(signature, fn)(...args)).issues[0].subject, subject);
  });
}

test('a missing or extra argument says what the function wants', (t) => {
  const open = guard(v.args(v.text().nonEmpty()).strict(), function open(path) {
    return path;
  });
  t.is(summaryOf(open), 'open(): path is required, and must be a non-empty string');
  t.is(
    summaryOf(open, 'a', 2),
    'open(): arg[1] is not allowed, got 2: the function takes at most 1 argument',
  );
});

test('methods and classes name their parameters', (t) => {
  @validates(String)
  class Account {
    constructor(readonly login) {}

    @returns(Number)
    @validates(v.positive())
    pay(amount) {
      return String(amount);
    }
  }
  t.is(thrownBy(() => new Account(1)).summary, 'Account(): login must be a string, got 1');
  t.is(thrownBy(() => new Account('a').pay(0)).summary, 'pay(): amount must be a positive number, got 0');
  t.is(thrownBy(() => new Account('a').pay(1)).summary, 'pay(): result must be a number, got the string "1"');
});

test('paramNames takes names, once', (t) => {
  t.deepEqual(v.args(String).paramNames('path').clause.paramNames, ['path']);
  for (const names of [[], [['a', 'b']], [''], ['a', undefined]]) {
    t.throws(() => v.args(String).paramNames(...names), { code: 'signature', message: /needs a name/ });
  }
  t.throws(() => v.args(String).paramNames('a').paramNames('b'), { code: 'signature' });
});
