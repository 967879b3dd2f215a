// The body gets live views of a callback and of the options that hold one.
import { EventEmitter, on } from 'node:events';
import test from 'ava';
import { createGuards, guard, guardMethods, v } from '#validoot';
import { refusalOf, thrownBy } from '../reading.js';

const observing = v.kwargs({ next: v.fn(Number) });
const emit = guard(observing, (options) => options.next(1));

test("a method of the options runs on the caller's object", (t) => {
  const literal = {
    count: 0,
    next() {
      this.count++;
    },
  };
  emit(literal);
  t.is(literal.count, 1);

  class Observer {
    #count = 0;
    next() {
      return ++this.#count;
    }
  }
  t.is(emit(new Observer()), 1);
  t.is(emit(Object.freeze({ next: (n) => n + 1 })), 2);
});

test('the caller and changes both see what the body wrote to the options', (t) => {
  const marking = observing.changes(
    (options) => options.done,
    (before, after) => !before && after === true,
  );
  const options = { next() {} };
  guard(marking, (given) => (given.done = true))(options);
  t.true(options.done);
});

test("a callback's properties are read as they are now", (t) => {
  const run = guard(v.fn(v.args()), (task) => task.timeout);
  const task = () => {};
  task.timeout = 5;
  t.is(run(task), 5);
  task.timeout = 10;
  t.is(run(task), 10);
});

test('a callback that two guards hand back and forth is wrapped once by each', (t) => {
  const ping = guard(v.fn(Number), (callback) => callback);
  const pong = guard(v.fn(v.int()), (callback) => callback);
  const first = pong(ping((n) => n));
  let callback = first;
  for (let round = 0; round < 10_000; round++) callback = pong(ping(callback));
  t.is(callback, first);
  t.is(callback(1), 1);
  t.is(thrownBy(() => callback(0.5)).name, 'ReturnValueError');
});

test('the path to a function that came through thousands of others stays short', (t) => {
  const stepping = v.args(Number).returns(v.lazy(() => v.fn(stepping)));
  const from = (total) => (n) => from(total + n);
  let step = guard(stepping, from(0));
  for (let i = 0; i < 10_000; i++) step = step(1);
  const { name, path } = thrownBy(() => step('1'));
  t.is(name, 'ArgumentError');
  t.true(path.length <= 10);
});

test('with one rule on all its ways to add and remove, an emitter removes any listener', (t) => {
  class Clock extends EventEmitter {}
  const listening = v.args(String, v.fn(Number));
  const methods = [
    'on',
    'addListener',
    'once',
    'prependListener',
    'prependOnceListener',
    'off',
    'removeListener',
  ];
  guardMethods(Clock, Object.fromEntries(methods.map((name) => [name, listening])));

  for (const add of methods.slice(0, -2)) {
    for (const remove of methods.slice(-2)) {
      const clock = new Clock();
      const listener = () => t.fail();
      clock[add]('tick', listener)[remove]('tick', listener);
      t.is(clock.listenerCount('tick'), 0, `${add}, ${remove}`);
    }
  }
  const heard = [];
  const clock = new Clock().once('tick', (n) => heard.push(n));
  clock.emit('tick', 1);
  clock.emit('tick', 2);
  t.deepEqual([heard, clock.listenerCount('tick')], [[1], 0]);
  t.is(thrownBy(() => clock.on('tick', () => {}).emit('tick', 'late')).name, 'ReturnValueError');
});

test('sync refuses a comparator that gives a promise', (t) => {
  const comparator = v.fn(v.args(Number, Number).returns(Number).sync());
  const sort = guard(v.args(Array, comparator), function sort(items, compare) {
    return items.toSorted(compare);
  });
  t.deepEqual(
    sort([2, 1], (a, b) => a - b),
    [1, 2],
  );
  t.deepEqual(
    refusalOf(sort, [2, 1], async (a, b) => a - b),
    [
      'ArgumentError',
      'sync arg[1].return',
      'sort(): the result of compare must be synchronous, got a promise',
    ],
  );
});

test('sync alone refuses any thenable, and contradicts an async function or a promise', (t) => {
  const echo = guard(v.args().sync(), (value) => value);
  t.is(echo(1), 1);
  // oxlint-disable-next-line no-thenable
  t.is(thrownBy(() => echo({ then() {} })).name, 'ReturnValueError');
  t.throws(() => guard(v.args().sync(), async () => {}), { code: 'async' });
  t.throws(() => v.returns(Promise).sync(), { code: 'signature' });
});

test("an async iterator's return does not wait for a pending next", async (t) => {
  const ticks = guard(v.yields(Array), () => on(new EventEmitter(), 'tick'))();
  const pending = ticks.next();
  t.true((await ticks.return()).done);
  t.true((await pending).done);
});

test('a listener that was added with a warning can be removed', (t) => {
  const warnings = [];
  const lenient = createGuards({ mode: 'warn', onWarning: (error) => warnings.push(error.at) });
  const listeners = new Set();
  const listening = v.args(String, v.fn(Number));
  const add = lenient.guard(listening, (_, listener) => listeners.add(listener));
  const remove = lenient.guard(listening, (_, listener) => listeners.delete(listener));
  const listener = () => {};
  add(7, listener);
  remove('7', listener);
  t.deepEqual([listeners.size, warnings], [0, ['arg[0]']]);
});
