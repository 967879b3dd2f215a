import { inspect } from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import { configure, guard, ReturnValueError, v, ValidootError } from '#validoot';
import { exercise } from '#validoot/testing';

const seed = Number(process.env.SPEC_SEED ?? 1);
const index = v.int().between(0, 1e6);
const failureOf = (t, fn, options?) =>
  t.throwsAsync(exercise(fn, { seed, ...options }), { instanceOf: ValidootError });

test('a function that keeps its contract is called as often as asked', async (t) => {
  const calls = [];
  const double = guard(v.args(index).returns(v.multipleOf(2)), (n) => (calls.push(n), n * 2));
  await exercise(double, { seed });
  await exercise(double, { seed, runs: 7 });
  t.is(calls.length, 107);
});

test('it finds an off-by-one at either end of a million, on any seed', async (t) => {
  const next = guard(v.args(index).returns(index), (n) => (n > 999_999 ? 0 : n + 1));
  const previous = guard(v.args(index.atLeast(7)).returns(v.atLeast(7)), (n) => n - 1);
  for (let each = 0; each < 20; each++) {
    t.deepEqual((await failureOf(t, next, { seed: each })).args, [999_999]);
    t.deepEqual((await failureOf(t, previous, { seed: each })).args, [7]);
  }
});

test('it shrinks to where the failure starts, and says how to repeat it', async (t) => {
  const signature = v.args(v.text().maxLen(99), index).ensures((result) => result < 654_321, 'small');
  const error = await failureOf(
    t,
    guard(signature, (_, n) => n, { name: 'echo' }),
    { seed: 42 },
  );
  t.deepEqual([error.args, error.seed], [['', 654_321], 42]);
  t.true(error.cause instanceof ReturnValueError);
  t.is(
    error.message,
    'echo("", 654321) failed, with seed 42\necho(): result must pass the check "small", got 654321',
  );
});

test('it shrinks a list that fails only when full', async (t) => {
  const fit = guard(v.args(v.listOf(Boolean).maxLen(64)).returns(v.below(64)), (flags) => flags.length);
  t.deepEqual((await failureOf(t, fit)).args, [Array(64).fill(false)]);
});

test('what the function throws or rejects with is the cause, unless it is allowed', async (t) => {
  const root = (n) => {
    if (n < 0) throw new RangeError('Negative');
  };
  for (const fn of [guard(v.int(), root), guard(v.int(), async (n) => root(n))]) {
    t.like(await failureOf(t, fn, { allow: [TypeError] }), { args: [-1], cause: { message: 'Negative' } });
    await exercise(fn, { seed, allow: [RangeError] });
  }
});

test.serial('a broken result is found in any mode, without warnings, and is never allowed', async (t) => {
  const wrong = (options) => guard(v.args(index).returns(String), (n) => n, options);
  configure({ mode: 'off', onWarning: () => t.fail() });
  t.teardown(() => configure({ mode: 'throw', onWarning: undefined }));
  for (const options of [{}, { mode: 'warn' }, { mode: 'throw', mapError: () => new TypeError('Mapped') }]) {
    t.true((await failureOf(t, wrong(options), { allow: [Error] })).cause instanceof ReturnValueError);
  }
});

test('the arguments are reported as they were before the function changed them', async (t) => {
  const drain = guard(v.args(v.listOf(index)).returns(v.below(2)), (items) => items.splice(0).length);
  t.deepEqual((await failureOf(t, drain)).args, [[0, 0]]);
});

test('a class is constructed, and a rule may ask for one very object', async (t) => {
  const shared = new Map();
  const seen = new Set();
  class Cache {
    constructor(store) {
      seen.add(store);
    }
  }
  await exercise(guard(v.eq(shared), Cache), { seed });
  t.true(seen.size === 1 && seen.has(shared));
});

test('what a guard takes for a class is constructed, and everything else is called', async (t) => {
  const uses = [];
  const note = (target) => uses.push(target ? 'new' : 'call');
  class Box {
    constructor() {
      note(new.target);
    }
  }
  function Old() {
    return note(new.target);
  }
  Old.prototype.open = () => {};
  const methods = {
    class() {
      note(new.target);
    },
  };
  for (const fn of [
    guard(v.int(), guard(v.int(), Box)),
    guard(v.int(), Old),
    guard(v.args(v.int()).returns(Number), Old),
    guard(v.int(), methods.class),
    guard(v.int(), BigInt),
  ]) {
    await exercise(fn, { seed, runs: 1 });
  }
  t.deepEqual(uses, ['new', 'new', 'call', 'call']);
});

test('async checks decide which calls are made', async (t) => {
  const seen = [];
  await exercise(
    guard(
      index.is(async (n) => n % 2 === 0),
      async (n) => seen.push(n),
    ),
    { seed },
  );
  t.true(seen.length === 100 && seen.every((n) => n % 2 === 0));
  const never = guard(
    index.is(async () => false),
    async () => {},
  );
  await t.throwsAsync(exercise(never, { runs: 5 }), { name: 'DefinitionError', message: /async checks/ });
});

test("a secret is in the error's args, and in nothing that is logged", async (t) => {
  const token = v.text().secret();
  const overrides = new Map([[token, fc.constant('hunter2')]]);
  const error = await failureOf(
    t,
    guard(v.args(token).returns(Number), () => 'no'),
    { overrides },
  );
  t.deepEqual(error.args, ['hunter2']);
  t.notRegex(inspect(error) + JSON.stringify(error), /hunter2/);
});

test('mistakes say what to write', async (t) => {
  await t.throwsAsync(
    exercise(() => {}),
    { code: 'target', message: /guard\(signature, fn\)/ },
  );
  await t.throwsAsync(exercise(guard(String, String.raw), { allow: RangeError }), { code: 'option' });
  await t.throwsAsync(exercise(guard(String, String.raw), { runs: 0 }), { code: 'option' });
});
