import test from 'ava';
import {
  ArgumentCountError,
  ArgumentError,
  DefinitionError,
  guard,
  ReturnValueError,
  signatureOf,
  v,
} from '#validoot';
import { thrownBy } from '../reading.js';

const echo = (...args) => args;
const refusals = (fn, ...args) => thrownBy(() => fn(...args)).issues.map(({ code, at }) => `${code} ${at}`);

test('a guard names the exact argument', (t) => {
  const name = v.inst(String).lenBetween(5, 40).or(v.typ(Number));
  const register = guard(
    v.args(name, v.int(), v.between(0, 100)).kwargs({ something: v.typ(Number) }),
    (_, id) => id,
  );
  t.is(register('Boba Fett', 1, 42), 1);
  t.throws(() => register('Boba Fett', 1, 123), {
    instanceOf: ArgumentError,
    message: 'Validation <in range [0..100)> failed for value 123 ( arg[2] )',
  });
  const error = t.throws(() => register('Boba Fett', 1, 42, { something: 'x' }), {
    name: 'ArgumentError',
    message: 'Validation <type Number> failed for value "x" ( kwargs.something )',
  });
  t.deepEqual([error.path, error.at], [['kwargs', 'something'], 'kwargs.something']);
});

test('one rule checks the first argument, and the rest are free', (t) => {
  t.deepEqual([1, 2].map(guard(v.int(), (n) => n * 2)), [2, 4]);
  t.deepEqual(refusals(guard(String, echo), 1), ['typ arg[0]']);
});

test('every position is checked, and every bad one reported', (t) => {
  const fn = guard(v.args(...Array(6).fill(v.int())), echo);
  const good = [0, 1, 2, 3, 4, 5];
  t.deepEqual(fn(...good), good);
  for (const i of good) t.deepEqual(refusals(fn, ...good.with(i, 'x')), [`int arg[${i}]`]);
  t.is(thrownBy(() => fn('a', 1, 2, 3, 4, 'b')).message.split('\n').length, 2);
  t.deepEqual(refusals(fn, 0, 1, 2, 3, 4), ['missing arg[5]']);
});

test('the function gets the very values passed, and never a refused one', (t) => {
  const calls = [];
  const fn = guard(v.args(v.shape({ a: 1 }), v.int().optional()), (...args) => calls.push(args));
  const value = { a: 1, b: 2 };
  fn(value);
  thrownBy(() => fn({}));
  t.deepEqual(calls, [[value]]);
  t.is(calls[0][0], value);
});

test('a missing argument is an ArgumentCountError, even with a default', (t) => {
  const add = guard(v.args(Number, Number, v.int().optional()), function add(a, b = 1) {
    return a + b;
  });
  t.like(
    t.throws(() => add(1), { instanceOf: ArgumentCountError }),
    { expectedCount: 2, passedCount: 1, functionName: 'add', at: 'arg[1]' },
  );
  t.throws(() => add(1, undefined), { instanceOf: ArgumentError });
});

test('kwargs may be absent or undefined unless required', (t) => {
  const free = guard(v.args(null).kwargs({ a: v.int() }), echo);
  for (const args of [[], [1], [1, undefined], [1, {}], [1, { a: undefined, other: 1 }]]) {
    t.deepEqual(free(...args), args);
  }
  for (const kwargs of [null, 1, [], echo]) t.deepEqual(refusals(free, 1, kwargs), ['signature kwargs']);
  const needy = guard(v.kwargs({ a: v.int().nullable() }, { required: ['a'] }), echo);
  t.deepEqual(needy({ a: null }), [{ a: null }]);
  for (const args of [[], [{}], [{ a: undefined }]]) {
    t.deepEqual(refusals(needy, ...args), ['missing kwargs.a']);
  }
  t.throws(() => needy(), { instanceOf: ArgumentError });
});

test('rest checks every remaining argument', (t) => {
  const fn = guard(v.rest(v.int()).args(String), echo);
  t.deepEqual([fn('a'), fn('a', 1, 2)], [['a'], ['a', 1, 2]]);
  t.deepEqual(refusals(fn, 'a', 1, 'x', undefined), ['int arg[2]', 'int arg[3]']);
});

test('strict refuses extra arguments and unlisted kwargs', (t) => {
  const fn = guard(v.args(String).kwargs({ timeout: v.int() }).strict(), echo);
  t.like(
    t.throws(() => fn('a', {}, 3), { instanceOf: ArgumentCountError }),
    { expectedCount: 2, passedCount: 3, message: 'Unexpected argument 3 ( arg[2] )' },
  );
  t.throws(() => fn('a', { timout: 1 }), {
    instanceOf: ArgumentError,
    message: 'Unexpected key "timout": did you mean "timeout"? ( kwargs.timout )',
  });
  t.deepEqual(refusals(guard(v.args(String).strict(), echo), 'a', undefined), ['unexpected arg[1]']);
});

test('strict refuses a function with more parameters than rules', (t) => {
  const add = (a, b) => a + b;
  const error = t.throws(() => guard(v.args(Number).strict(), add), {
    instanceOf: DefinitionError,
    code: 'arity',
  });
  t.like(error, { functionName: 'add', expectedCount: 2, passedCount: 1 });
  t.is(guard(v.rest(Number).strict(), add)(1, 2), 3);
});

test('a signature never changes as it grows', (t) => {
  const base = v.args(String);
  base.returns(Number).strict();
  t.is(guard(base, String.prototype.concat.bind(''))('a', 'b'), 'ab');
});

test('returns checks the result against each of its rules', (t) => {
  const fn = guard(v.returns(null, v.shape({ id: v.int() })), (x) => x, { name: 'find' });
  t.is(fn(null), null);
  const error = t.throws(() => fn({ id: 'a' }), { instanceOf: ReturnValueError });
  t.like(error, { path: ['return', 'id'], at: 'return.id', functionName: 'find' });
});

test('an async function rejects, and its result is checked once resolved', async (t) => {
  const fn = guard(v.args(v.int()).returns(v.positive()), async (n) => n);
  t.is(await fn(1), 1);
  await t.throwsAsync(fn('a'), { instanceOf: ArgumentError });
  await t.throwsAsync(fn(0), { instanceOf: ReturnValueError });
  await t.throwsAsync(guard(null, fn)(1), { instanceOf: ArgumentError });
});

test('a plain function throws at once, though it returns a promise', async (t) => {
  const failure = new Error('own');
  const fn = guard(v.args(Object).returns(Number), (plan) => plan.promise);
  t.throws(() => fn(1), { instanceOf: ArgumentError });
  await t.throwsAsync(fn({ promise: Promise.reject(failure) }), { is: failure });
  // oxlint-disable-next-line no-thenable
  await t.throwsAsync(fn({ promise: { then: (resolve) => void resolve('a') } }), {
    instanceOf: ReturnValueError,
  });
});

test('without returns, a promise is handed back as it is', (t) => {
  const promise = Promise.resolve();
  t.is(guard(v.args(), () => promise)(), promise);
});

test('a generator has its arguments checked at the call', async (t) => {
  const count = guard(v.int(), function* (n) {
    yield n;
  });
  const later = guard(v.int(), async function* (n) {
    yield n;
  });
  t.deepEqual([...count(1)], [1]);
  t.is((await later(1).next()).value, 1);
  for (const fn of [count, later]) t.throws(() => fn('a'), { instanceOf: ArgumentError });
});

test('a guard keeps this, name, length and own properties', (t) => {
  const original = Object.assign(
    function scale(by, _unit) {
      return this.size * by;
    },
    { unit: 'cm' },
  );
  const shape = { size: 2, scale: guard(v.args(Number, v.shape({}).optional()), original) };
  t.deepEqual(
    [shape.scale(3), shape.scale(3, {}), shape.scale.name, shape.scale.length, shape.scale.unit],
    [6, 6, 'scale', 2, 'cm'],
  );
});

test('the stack starts at the call that passed the bad value', (t) => {
  const callees = [
    guard(String, echo),
    guard(v.returns(String), echo),
    guard(
      String,
      class {
        id = 1;
      },
    ),
  ];
  callees.forEach((callee, i) => {
    const error = thrownBy(function culprit() {
      return i < 2 ? callee(1) : new callee(1);
    });
    t.regex(error.stack.split('\n')[2], /at culprit /);
  });
});

test('signatureOf gives the signature of a guarded function only', (t) => {
  const signature = v.args(String);
  t.is(signatureOf(guard(signature, echo)), signature);
  t.deepEqual(signatureOf(guard(v.int(), echo)).clause.args, [{ kind: 'int' }]);
  t.deepEqual([signatureOf(echo), signatureOf(1)], [undefined, undefined]);
});
