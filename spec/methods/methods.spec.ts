import test from 'ava';
import { transformSync } from 'esbuild';
import { createGuards, guardMethods, returns, signatureOf, v, validates } from '#validoot';
import * as plain from '#validoot/plain';
import { everythingIn, refusalOf, thrownBy } from '../reading.js';

const newQueue = () =>
  class Queue {
    #limit = 1;
    static of(size) {
      return size;
    }
    static add(anything) {
      return anything;
    }
    get limit() {
      return this.#limit;
    }
    set limit(most) {
      this.#limit = most;
    }
    get size() {
      return 0;
    }
    add(task) {
      return [task, this.#limit];
    }
    async drain(timeout) {
      return timeout;
    }
    field = () => {};
  };

test('it guards methods, setters and statics in place', async (t) => {
  const Queue = newQueue();
  const earlier = new Queue();
  t.is(
    guardMethods(Queue, { add: Function, limit: v.int(), of: v.args(Number), drain: v.positive() }),
    Queue,
  );

  t.is(earlier.constructor, Queue);
  earlier.limit = 3;
  t.deepEqual(earlier.add(Math.max), [Math.max, 3]);
  t.deepEqual(
    refusalOf(() => earlier.add(1)),
    ['ArgumentError', 'inst arg[0]', 'Queue.add(): task must be a function, got 1'],
  );
  t.is(thrownBy(() => (earlier.limit = 1.5)).summary, 'Queue.limit must be an integer, got 1.5');
  t.is(thrownBy(() => Queue.of('a')).functionName, 'Queue.of');
  await t.throwsAsync(earlier.drain(0), { name: 'ArgumentError' });
  t.is(Queue.add(1), 1);
  t.deepEqual(
    [Queue.prototype.add.name, Queue.prototype.add.length, Object.keys(Queue.prototype)],
    ['add', 1, []],
  );
  t.is(signatureOf(Queue.of).clause.args[0].kind, 'number');
});

test('an inherited method is guarded for the subclass or instance alone', (t) => {
  const Queue = newQueue();
  class Strict extends Queue {}
  guardMethods(Strict, { add: Function, limit: v.int() });
  t.is(thrownBy(() => new Strict().add(1)).functionName, 'Strict.add');
  t.is(new Strict().limit, 1);

  const one = guardMethods(new Queue(), { add: String, field: String });
  t.is(thrownBy(() => one.add(1)).functionName, 'Queue.add');
  t.is(thrownBy(() => one.field(1)).functionName, 'Queue.field');
  t.deepEqual(Object.keys(one), ['field']);
  t.deepEqual(new Queue().add(1), [1, 1]);
});

test('an object keeps its keys, and name stands for the owner', (t) => {
  const key = Symbol('run');
  const api = () => ({ sign: (payload) => payload, [key]: (times) => times });
  t.is(thrownBy(() => guardMethods(api(), { sign: Object }).sign(1)).functionName, 'sign');
  const jwt = guardMethods(api(), { sign: Object, [key]: Number }, { name: 'jwt' });
  t.is(thrownBy(() => jwt.sign(1)).summary, 'jwt.sign(): payload must be a plain object, got 1');
  t.is(thrownBy(() => jwt[key]('a')).functionName, 'jwt[Symbol(run)]');
  t.deepEqual(Object.keys(jwt), ['sign']);
});

test('a minified class gives no name', (t) => {
  const { code } = transformSync('export default (() => { class Queue { add(task) {} } return Queue; })()', {
    minify: true,
  });
  return import(`data:text/javascript,${code}`).then(({ default: type }) => {
    guardMethods(type, { add: String });
    t.is(thrownBy(() => new type().add(1)).functionName, 'add');
  });
});

// prettier-ignore
for (const [methods, message] of [
  [{ drian: String }, 'guardMethods() finds no method or setter "drian": did you mean "drain"?'],
  [{ size: String }, /no method or setter "size"/],
  [{ field: String }, /if it is a field, guard it on the instance/],
  [{ toString: String }, /no method or setter "toString"/],
  [{ call: String }, /no method or setter "call"/],
  [{ constructor: String }, /write signature\.assert\(arguments, TheClass\)/],
  [{ of: { size: Number } }, /write v\.shape/],
  [{ of: v.args().strict() }, /covers 0 of the 1 parameters of Queue\.of/],
]) {
  test(`a mistake changes nothing: ${String(message)}`, (t) => {
    const Queue = newQueue();
    t.throws(() => guardMethods(Queue, Object.assign({ add: Function }, methods)), { name: 'DefinitionError', message });
    t.is(signatureOf(Queue.prototype.add), undefined);
  });
}

test('a read-only method, and a wrong target, are refused', async (t) => {
  for (const target of [Object.freeze({ join() {} }), await import('node:path')]) {
    t.throws(() => guardMethods(target, { join: String }), { message: /"join", which is read-only/ });
  }
  t.throws(() => guardMethods(undefined, {}), { message: /needs a class or object, not undefined/ });
  t.throws(() => guardMethods({}, v.int()), { message: /needs a rule or signature for each name/ });
});

test('it follows the settings of guard, createGuards and the plain entry', (t) => {
  const callWith = (guarding, options) =>
    guarding({ run: (count) => count }, { run: v.int() }, options).run('a');
  const sentence = 'run(): count must be an integer, got the string "a"';
  t.is(callWith(guardMethods, { mode: 'off' }), 'a');
  t.throws(() => callWith(plain.guardMethods), { message: sentence });
  const library = createGuards({ mapError: (error) => new TypeError(error.summary) });
  t.throws(() => callWith(library.guardMethods), { name: 'TypeError', message: sentence });
});

test('on a decorated method it keeps both checks, and the secret of either', (t) => {
  class Vault {
    @validates(v.text().secret())
    open(_password) {}
  }
  guardMethods(Vault, { open: v.minLen(10) });
  t.false(everythingIn(thrownBy(() => new Vault().open('hunter2'))).includes('hunter2'));
  t.is(thrownBy(() => new Vault().open(Array.from({ length: 10 }))).issues[0].code, 'typ');
});

test("an accessor's sentence names the property, and no call", (t) => {
  class Queue {
    size = 1;
    set concurrency(newConcurrency) {
      this.size = newConcurrency;
    }
    @validates(v.shape({ id: v.int() })) accessor owner = { id: 1 };
    @returns(String) get title() {
      return 7;
    }
  }
  guardMethods(Queue, { concurrency: v.int() }, { invariant: v.shape({ size: v.positive() }) });
  const queue = new Queue();
  const summaryOf = (act) => thrownBy(act).summary;

  t.is(
    summaryOf(() => (queue.concurrency = 1.5)),
    'Queue.concurrency must be an integer, got 1.5',
  );
  t.is(
    summaryOf(() => (queue.owner = { id: 0.5 })),
    'owner.id must be an integer, got 0.5',
  );
  t.is(
    summaryOf(() => queue.title),
    'title must be a string, got 7',
  );
  t.is(
    summaryOf(() => (queue.concurrency = 0)),
    'after setting Queue.concurrency, this.size must be a positive number, got 0',
  );
});

test('a getter without a setter is pointed to its decorator', (t) => {
  const store = {
    get total() {
      return 1;
    },
  };
  t.throws(() => guardMethods(store, { total: Number }), { message: /for a getter, use @returns$/ });
});
