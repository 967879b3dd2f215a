import { EventEmitter } from 'node:events';
import test from 'ava';
import {
  configure,
  createGuards,
  describe,
  explain,
  guard,
  guardMethods,
  returns,
  toJsonSchema,
  v,
  validates,
  walk,
} from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const gist = ({ name, at, issues, summary }) => [name, at, issues[0].code, summary];
const comparator = v.fn(v.args(Number, Number).returns(Number));
const sorting = v.args(v.listOf(Number), comparator);

test('a comparator that returns a boolean is the fault of the caller', (t) => {
  const sort = guard(sorting, function sort(items, compare) {
    return items.toSorted(compare);
  });
  t.deepEqual(
    sort([2, 3, 1], (a, b) => a - b),
    [1, 2, 3],
  );
  const error = thrownBy(() => sort([2, 1], (a, b) => a > b));
  t.deepEqual(gist(error), [
    'ArgumentError',
    'arg[1].return',
    'number',
    'sort(): the result of compare must be a number, got false',
  ]);
  t.deepEqual(error.path, ['arg', 1, 'return']);
  t.is(error.message, 'Validation <number> failed for value false ( arg[1].return )');
  t.is(explain(error), 'ArgumentError in sort()\nfailed       <number>  arg[1].return = false');
  t.is(thrownBy(() => sort([], 'asc')).summary, 'sort(): compare must be a function, got the string "asc"');
});

test('a body that passes its callback a bad argument is at fault itself', (t) => {
  const sort = guard(sorting, function sort(items, compare) {
    return items.length > 1 ? compare(items[0], items[2]) : compare(items[0]);
  });
  const byValue = (left, right) => left - right;
  t.deepEqual(gist(thrownBy(() => sort([2, 1], byValue))), [
    'ReturnValueError',
    'arg[1].arg[1]',
    'number',
    'sort(): right passed to compare must be a number, got undefined',
  ]);
  t.deepEqual(gist(thrownBy(() => sort([2], byValue))).slice(0, 3), [
    'ReturnValueError',
    'arg[1].arg[1]',
    'missing',
  ]);
});

const filename = v.or(String, v.fn(v.args(v.shape({ name: String })).returns(String)));

test('a kwarg may be a string or a callback, and frozen options are copied only for a callback', (t) => {
  let received;
  const build = guard(v.kwargs({ filename, minify: Boolean }), function build(options) {
    received = options;
    return typeof options.filename === 'string' ? options.filename : options.filename({ name: 'main' });
  });
  const plain = Object.freeze({ filename: 'out.js' });
  t.is(build(plain), 'out.js');
  t.is(received, plain);

  const named = Object.freeze({ filename: ({ name }) => `${name}.js`, minify: true, other: [] });
  t.is(build(named), 'main.js');
  t.not(received, named);
  t.is(received.other, named.other);
  t.deepEqual(Object.keys(received), ['filename', 'minify', 'other']);
  t.deepEqual(gist(thrownBy(() => build(Object.freeze({ filename: () => 1 })))), [
    'ArgumentError',
    'kwargs.filename.return',
    'typ',
    'build(): the result of options.filename must be a string, got 1',
  ]);
  t.is(
    thrownBy(() => build({ filename: 1 })).summary,
    'build(): options.filename must be a string or a function, got 1',
  );
});

test('options of a class keep their class and their getters', (t) => {
  class Options {
    #minify = true;
    get minify() {
      return this.#minify;
    }
    filename() {
      return 1;
    }
  }
  const read = guard(v.kwargs(v.shape({ filename, minify: Boolean })), (options) => options);
  const copy = read(new Options());
  t.true(copy instanceof Options && copy.minify);
  t.is(thrownBy(() => copy.filename({ name: 'a' })).at, 'kwargs.filename.return');
});

test('a listener that on added is removed by off', (t) => {
  const subscribing = v.args(String, v.fn(v.args(Number)));
  class Ticker extends EventEmitter {}
  guardMethods(Ticker, { on: subscribing, addListener: subscribing, off: subscribing });
  const [ticker, heard] = [new Ticker(), []];
  const listener = (tick) => heard.push(tick);
  ticker.on('tick', listener);
  ticker.emit('tick', 1);
  t.deepEqual(gist(thrownBy(() => ticker.emit('tick', 'x'))).slice(0, 2), [
    'ReturnValueError',
    'arg[1].arg[0]',
  ]);
  ticker.off('tick', listener);
  ticker.emit('tick', 2);
  t.deepEqual(heard, [1]);

  ticker.on('tick', listener);
  ticker.off('tick', ticker.listeners('tick')[0]);
  t.is(ticker.listenerCount('tick'), 0);
});

test('the result of an async callback is checked once it resolves', async (t) => {
  const load = guard(
    v.fn(v.args(Number).returns(v.text().is(async (text) => text !== ''))),
    async function load(fetch) {
      return fetch(1);
    },
  );
  t.is(await load(async () => 'one'), 'one');
  t.deepEqual(gist(await t.throwsAsync(load(async (id) => id))).slice(0, 3), [
    'ArgumentError',
    'arg[0].return',
    'typ',
  ]);
  t.is((await t.throwsAsync(load(async () => ''))).issues[0].code, 'is');
});

test('for a returned function the blame swaps, and again for each callback of a callback', (t) => {
  const adder = guard(v.returns(v.fn(v.args(Number).returns(v.int()))), function adder(step) {
    return (start) => start + step;
  });
  t.is(adder(1)(2), 3);
  t.deepEqual(gist(thrownBy(() => adder(1)('2'))), [
    'ArgumentError',
    'return.arg[0]',
    'number',
    'adder(): start passed to the returned function must be a number, got the string "2"',
  ]);
  t.deepEqual(gist(thrownBy(() => adder(0.5)(2))).slice(0, 2), ['ReturnValueError', 'return.return']);

  const run = guard(v.fn(v.args(v.fn(v.args(Number).returns(String)))), (task) => task((code) => code));
  t.deepEqual(gist(thrownBy(() => run((done) => done('0')))).slice(0, 2), [
    'ArgumentError',
    'arg[0].arg[0].arg[0]',
  ]);
  t.deepEqual(gist(thrownBy(() => run((done) => done(0)))).slice(0, 2), [
    'ReturnValueError',
    'arg[0].arg[0].return',
  ]);
});

const counter = v.fn(v.returns(Number));
const wrong = () => 'x';
const callAll = (...args) => args.filter((arg) => typeof arg === 'function').map((fn) => fn());

for (const [title, signature, args, at] of [
  ['a rest argument', v.args(String).rest(counter), ['a', () => 1, wrong], 'arg[2].return'],
  ['the last argument', v.args(String, v.int().optional()).last(counter), ['a', wrong], 'arg[1].return'],
  [
    'an optional last argument where kwargs could stand',
    v.kwargs({ a: Number }).last(counter.optional()),
    [wrong],
    'arg[0].return',
  ],
  [
    'the form that applies',
    v.args(Number, Function).or(v.args(String, counter)),
    ['a', wrong],
    'arg[1].return',
  ],
  ['a lazy rule', v.args(v.lazy(() => counter)), [wrong], 'arg[0].return'],
  [
    'a label and modifiers',
    v.args(counter.named('counter').nullable().exactOptional()),
    [wrong],
    'arg[0].return',
  ],
  [
    'the branch that took it',
    v.args(
      v.or(
        v.fn(v.returns(String)).is((fn) => fn.length > 0),
        counter,
      ),
    ),
    [wrong],
    'arg[0].return',
  ],
  ['both steps of a chain', v.args(counter.fn(v.returns(String))), [wrong], 'arg[0].return'],
  ['no form that takes any function', v.args(Number, Function).or(v.args(String, counter)), [1, wrong]],
  ['no earlier branch that takes any function', v.args(v.or(Function, counter)), [wrong]],
  ['no negation', v.args(v.not(v.not(Function)).not(v.text().or(counter.is(() => false)))), [wrong]],
]) {
  test(`a callback is guarded under ${title}`, (t) => {
    const call = () => Reflect.apply(guard(signature, callAll), undefined, args);
    if (at) t.is(thrownBy(call).at, at);
    else t.deepEqual(call(), ['x']);
  });
}

test('deeper in a value, in test and in off mode, it only checks for a function', (t) => {
  t.is(guard(v.listOf(counter), ([first]) => first)([wrong]), wrong);
  t.is(guard(counter, (fn) => fn, { mode: 'off' })(wrong), wrong);
  t.is(counter.assert(wrong), wrong);
  t.deepEqual([counter.test(wrong), counter.test({}), v.args(counter).test([wrong])], [true, false, true]);
});

test('the wrapper has the name, length, properties and this of its callback, and conditions see the original', (t) => {
  const seen = [];
  const take = guard(
    v.args(v.fn(v.args(Number))).requires((fn) => seen.push(fn) > 0),
    (fn) => fn,
  );
  function handler(a, b) {
    return [this, a, b];
  }
  const wrapper = take(Object.assign(handler, { priority: 1 }));
  t.deepEqual([wrapper.name, wrapper.length, wrapper.priority, seen], ['handler', 2, 1, [handler]]);
  t.deepEqual(wrapper.call('self', 1, 2), ['self', 1, 2]);
  class Point {}
  t.true(new (take(Point))(1) instanceof Point);
});

test.serial('a callback follows the mode, words and name of the guard that it was last handed to', (t) => {
  const warnings = [];
  const lenient = createGuards({
    mode: 'warn',
    messages: 'plain',
    onWarning: ({ message }) => warnings.push(message),
  });
  t.deepEqual(lenient.guard(counter, (count) => count(), { name: 'total' })(wrong), 'x');
  t.deepEqual(warnings, ['total(): the result of count must be a number, got the string "x"']);
  t.throws(() => guard(counter, callAll, { mapError: ({ at }) => new TypeError(at) })(wrong), {
    name: 'TypeError',
    message: 'arg[0].return',
  });

  const kept = guard(counter, (fn) => fn)(wrong);
  t.teardown(() => configure({ mode: 'throw' }));
  configure({ mode: 'off' });
  t.is(kept(), 'x');
});

test('a callback that is handed to itself keeps its first owner', (t) => {
  const visitor = v.fn(v.args(v.lazy(() => visitor).optional()).returns(Number));
  const visit = (next) => (next ? next() : 'x');
  t.is(thrownBy(() => guard(visitor, (fn) => fn(visit))(visit)).at, 'arg[0].return');
});

test('a secret that travels by way of a callback is not shown', (t) => {
  const token = v.text().secret();
  const errors = [
    thrownBy(() => guard(v.args(token, v.fn(v.args(Number))), (key, log) => log(key))('hunter2!', () => {})),
    thrownBy(() =>
      guard(v.args(token, counter), (key, count) => count())('hunter2!', () => ({ key: 'hunter2!' })),
    ),
    thrownBy(() => guard(v.fn(v.returns(token.minLen(20))), callAll)(() => 'hunter2!')),
    thrownBy(() => guard(v.args(v.fn(v.returns(token))).returns(Number), (get) => get())(() => 'hunter2!')),
    thrownBy(() => guard(counter.secret(), callAll)(() => 'hunter2!')),
    thrownBy(() => guard(v.args(token).returns(counter), (key) => () => key)('hunter2!')()),
  ];
  for (const error of errors) t.notRegex(everythingIn(error), /hunter2/);
});

test('decorators guard the callbacks of methods, constructors, accessors and getters', (t) => {
  const method = validates(counter)(callAll, { kind: 'method', name: 'count' });
  t.is(thrownBy(() => method(wrong)).functionName, 'count');
  const Meter = validates(counter)(
    class Meter {
      read;
      constructor(read) {
        this.read = read;
      }
    },
  );
  t.is(thrownBy(() => new Meter(wrong).read()).at, 'arg[0].return');
  const { init } = validates(counter)({ get() {}, set() {} }, { kind: 'accessor', name: 'read' });
  t.is(thrownBy(init(wrong)).at, 'arg[0].return');
  const getter = returns(counter)(() => wrong, { kind: 'getter', name: 'read' });
  t.is(getter(), getter());
  t.is(thrownBy(getter()).name, 'ReturnValueError');
});

test('it is a node of the tree', (t) => {
  t.is(describe(comparator), '<function <call (<number>, <number>) returns <number>>>');
  const kinds = [];
  walk(comparator, ({ kind }) => kinds.push(kind));
  t.deepEqual(kinds, ['fn', 'signature', 'number', 'number', 'number']);
  t.true(Object.isFrozen(comparator.clause));
  t.regex(explain(counter, wrong), /^passed +<function <call \(\) returns <number>>>/);
  t.throws(() => toJsonSchema(counter), { code: 'unrepresentable' });
  t.throws(() => v.fn(), { message: /^fn\(\) needs a signature/ });
});

test('a callback of a callback is named by both', (t) => {
  const run = guard(v.fn(v.args(v.fn(v.returns(String)))), function run(task) {
    return task(() => 0);
  });
  t.is(thrownBy(() => run((done) => done())).issues[0].subject, 'the result of done of task');
});

test('options are not copied for a function that no fn rule took', (t) => {
  const options = { read: wrong };
  t.is(guard(v.kwargs({ read: v.or(Function, counter) }), (given) => given)(options), options);
});
