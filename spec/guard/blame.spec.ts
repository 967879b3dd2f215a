// Which argument a sentence blames, where the interpreter's issue is on another.
import test from 'ava';
import { guard, v } from '#validoot';
import { refusalOf, thrownBy } from '../reading.js';

const done = () => {};
const reading = v
  .args(String, v.in(['utf8', 'hex']).optional())
  .last(Function)
  .paramNames('path', 'encoding', 'callback');
const finding = v.args(v.shape({ id: v.int() })).or(v.args(v.shape({ email: String })));
const listening = v
  .args('data', Function)
  .paramNames('event')
  .or(v.args('error', Function).paramNames('event'));
const named = v.args('data', Function).paramNames('event').or(v.args('error', Function).paramNames('kind'));
const pair = v.args(v.text().nonEmpty(), v.int()).paramNames('name', 'age');
const options = v.kwargs({ a: Number }, { required: ['a'] }).or(v.kwargs({ b: Number }, { required: ['b'] }));

// prettier-ignore
const CALLS: any[] = [
  [reading, ['a', 'hex'], 'inst arg[1]', 'callback is required, and must be a function'],
  [reading, ['a', 5], 'inst arg[1]', 'callback must be a function, got 5'],
  [reading, ['a', 'hex', done, 1], 'unexpected arg[2],inst arg[3]', 'arg[3] is not allowed, got 1: it follows the argument that comes last'],
  [reading, [done, 'a'], 'typ arg[0],inst arg[1]', 'path must be a string, got the function done: is it swapped with callback?\ncallback must be a function, got the string "a"'],
  [finding, [{ id: '1' }], 'or arguments', 'arg[0].id must be an integer, got the string "1"'],
  [listening, ['dta', done], 'or arguments', 'event must be "data" or "error", got "dta": did you mean "data"?'],
  [named, ['x', done], 'or arguments', 'arg[0] must be "data" or "error", got "x"'],
  [options, [{}], 'or arguments', 'options.a is required, and must be a number; or options.b is required, and must be a number'],
  [pair, [42, 'Ada'], 'typ arg[0],int arg[1]', 'name must be a non-empty string, got 42: is it swapped with age?\nage must be an integer, got the string "Ada"'],
  [pair, [0.5, 'Ada'], 'typ arg[0],int arg[1]', 'name must be a non-empty string, got 0.5\nage must be an integer, got the string "Ada"'],
  [v.args(String).or(v.args(Number, Number, Number).paramNames('red')), ['255', '0', '0'], 'unexpected arg[1],unexpected arg[2]', 'red must be a number, got the string "255"'],
  [v.args(Number, Number).paramNames('low', 'high').requires(() => false), [10, 5], 'requires arguments', 'the call must pass a custom check, got (low = 10, high = 5)'],
  [listening.or(v.args(Object)), ['data'], 'missing arg[1]', 'arg[1] is required, and must be a function'],
  [v.args().requires(() => false, 'is open'), [], 'requires arguments', 'the call must pass the check "is open"'],
  [v.args(Number).requires(() => false, { message: 'The limit needs a unit' }), [1], 'requires arguments', 'The limit needs a unit'],
];

for (const [signature, args, places, summary] of CALLS) {
  test(`${places}: ${summary.split('\n')[0]}`, (t) => {
    t.deepEqual(
      refusalOf(
        guard(signature, () => {}),
        ...args,
      ).slice(1),
      [places, summary],
    );
  });
}

test('no predicate is run again to find the blame', (t) => {
  let asked = 0;
  const id = v.int().is(() => ++asked < 0);
  const rule = v.or(v.shape({ type: 'a', id }), v.shape({ path: String }));
  t.is(thrownBy(() => rule.assert({ type: 'b', id: 1 })).summary, 'value.type must be "a", got "b"');
  t.is(asked, 0);
});

test('several issues of one mistake make one line of a plain message', (t) => {
  const rule = v.or(v.shape({ format: 'png' }), v.shape({ path: String, size: Number }));
  const error = thrownBy(() => guard(rule, (image) => image, { messages: 'plain' })({ format: 'gif' }));
  t.deepEqual([error.issues.length, error.message], [2, 'image.format must be "png", got "gif"']);
});

test('several rules in place of a signature are told to use args', (t) => {
  for (const args of [
    [v.text(), v.int(), done],
    [String, Number, done],
    [[v.text(), v.int()], done],
    [v.text(), v.int(), v.int(), done],
  ]) {
    t.throws(() => guard(...args), { name: 'DefinitionError', message: /v\.args\(a, b\)/ });
  }
  t.throws(() => guard(done, v.int()), {
    message: 'guard() needs a function, not a rule: write guard(rule, fn)',
  });
});

test('the sentence keeps the whole path where several branches fail at one item', (t) => {
  const nested = v.or(String, v.listOf(v.lazy(() => nested)));
  const rule = v.or(
    v.lazy(() => nested),
    v.listOf(v.listOf(v.notIn(['hunter2']).secret())),
  );
  const { summary } = t.throws(() => rule.assert([[[2], 'hunter2']]));
  t.regex(summary, /^value\[0]\[/);
  t.notRegex(summary, /hunter2/);
});
