// oxlint-disable no-thenable -- thenables are what these specs are about
import { AsyncLocalStorage } from 'node:async_hooks';
import { exec } from 'node:child_process';
import { exists } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { promisify, types } from 'node:util';
import test from 'ava';
import { ArgumentError, guard, ReturnValueError, v } from '#validoot';

const returning = (result, ...rules) =>
  guard(v.returns(...(rules.length > 0 ? rules : [Number])), () => result)();
const badResult = { instanceOf: ReturnValueError };

test('a promise keeps its own members, and stays a real promise', async (t) => {
  const promise = Object.assign(Promise.resolve('a'), {
    aborted: false,
    abort() {
      this.aborted = true;
    },
  });
  const result = returning(promise);
  result.abort();
  t.deepEqual([result.aborted, promise.aborted, types.isPromise(result)], [true, true, true]);
  await t.throwsAsync(result, badResult);
});

test("a subclass's methods reach the original's private fields, and chain", async (t) => {
  class Task extends Promise {
    #label = '';
    label(text) {
      this.#label = text;
      return this;
    }
    get title() {
      return this.#label;
    }
  }
  const task = Task.resolve('a').label('first');
  const result = returning(task);
  t.deepEqual(
    [result instanceof Task, result.title, result.label('second') === result],
    [true, 'first', true],
  );
  t.is(task.title, 'second');
  await t.throwsAsync(result, badResult);
});

test('a rejection that is handled through a member is not left unhandled', async (t) => {
  const promise = Object.assign(Promise.reject(new Error('down')), {
    orElse: (value) => promise.catch(() => value),
  });
  t.is(await returning(promise).orElse(1), 1);
  await setImmediate();
});

test("a result's handlers run in their caller's async context", async (t) => {
  const storage = new AsyncLocalStorage();
  const shared = storage.run('maker', () => Promise.resolve(1));
  t.is(await storage.run('caller', () => returning(shared).then(() => storage.getStore())), 'caller');
});

class Query {
  #rows;
  runs = 0;
  constructor(...rows) {
    this.#rows = rows;
  }
  where(keeps) {
    this.#rows = this.#rows.filter(keeps);
    return this;
  }
  then(resolve) {
    this.runs++;
    resolve(this.#rows);
  }
}

test('a lazy thenable starts only when it is awaited, and what it gives is checked', async (t) => {
  const query = returning(new Query(1, 'a', 2), v.listOf(Number));
  await setImmediate();
  t.deepEqual([query.runs, query instanceof Query, query.constructor], [0, true, Query]);
  await t.throwsAsync(
    query.where((row) => row !== 2),
    badResult,
  );
  t.deepEqual(await query.where(Number.isInteger), [1]);
  t.is(query.runs, 2);
});

test('a lazy subclass of Promise waits too', async (t) => {
  let runs = 0;
  class Lazy extends Promise {
    then(...handlers) {
      return Promise.resolve(++runs).then(...handlers);
    }
  }
  const result = returning(new Lazy(() => {}));
  await setImmediate();
  t.deepEqual([runs, await result], [0, 1]);
});

test('any thenable comes back with catch and finally, even a frozen or callable one', async (t) => {
  const then = (resolve) => void resolve('a');
  for (const thenable of [Object.freeze({ then, id: 1 }), Object.assign(() => 1, { then, id: 1 })]) {
    const result = returning(thenable);
    t.deepEqual([Object.keys(result), result.id], [['then', 'id'], 1]);
    t.is(await result.catch((error) => error.at), 'return');
    await t.throwsAsync(
      result.finally(() => {}),
      badResult,
    );
  }
  t.is(returning(Object.assign(() => 7, { then }))(), 7);
});

test('where every alternative is a thenable class, the thing returned is judged', async (t) => {
  const [promise, query] = [Promise.resolve('a'), new Query()];
  t.is(returning(promise, Promise), promise);
  t.is(returning(query, Promise, Query, null), query);
  t.is(returning(promise, v.inst(Promise).named('task').optional()), promise);
  t.throws(() => returning(1, Promise), badResult);
  t.throws(() => returning(query, Promise), badResult);
  await t.throwsAsync(guard(v.returns(Query), async () => {})(), badResult);
  t.is(await returning(promise, Promise, String), 'a');
});

test("promisify goes through the guard, and keeps the function's own way", async (t) => {
  const badArgument = { instanceOf: ArgumentError, message: /^[^\n]*arg\[\d\] \)$/ };
  for (const signature of [
    v.text().minLen(5),
    v.args(v.text().minLen(5), Function),
    v.args(v.minLen(5), (x) => typeof x === 'function'),
  ]) {
    const isThere = promisify(guard(signature, exists));
    await t.throwsAsync(isThere('.'), badArgument);
    t.true(await isThere('package.json'));
  }
  const sleep = promisify(guard(v.args(Function, v.int()), setTimeout));
  t.is(await sleep(1, 'woken'), 'woken');
  await t.throwsAsync(sleep('soon'), badArgument);
  const running = promisify(guard(v.args(String, v.typ(Object).optional()), exec))('exit 0');
  t.is(typeof running.child.pid, 'number');
  await running;
});

test('a property that names the function names its guard', (t) => {
  const fn = guard(
    String,
    promisify((done) => done()),
  );
  const named = () => {};
  named.default = named;
  const guarded = guard(String, named);
  t.deepEqual([promisify(fn) === fn, guarded.default === guarded], [true, true]);
});
