// Which calls are inner ones, and so need not keep the invariant.
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { guard, guardMethods, v } from '#validoot';
import { thrownBy } from '../reading.js';

const invariant = v.shape({ balance: v.number().notNegative() });

function accountClass() {
  class Account {
    balance = 10;
    withdraw(sum) {
      this.balance -= sum;
    }
    refinance(sum) {
      return this.#later(sum);
    }
    async #later(sum) {
      await setImmediate();
      this.withdraw(sum);
      this.balance += sum;
    }
    *instalments(sum) {
      this.withdraw(sum);
      this.balance += sum;
      yield this.balance;
    }
    *drain(sum) {
      yield 'before';
      this.balance -= sum;
      yield 'after';
    }
    async *drainLater(sum) {
      await setImmediate();
      this.balance -= sum;
      yield 'after';
    }
  }
  const methods = ['withdraw', 'refinance', 'instalments', 'drain', 'drainLater'];
  return guardMethods(Account, Object.fromEntries(methods.map((name) => [name, Number])), { invariant });
}

test("a guarded class's constructor may call listed setters, and is checked when it ends", (t) => {
  class Range {
    constructor(low, high) {
      this.low = low;
      this.high = high;
    }
    set low(n) {
      this.from = n;
    }
    set high(n) {
      this.to = n;
    }
  }
  guardMethods(Range, { low: Number, high: Number }, { invariant: (range) => range.from <= range.to });
  const Guarded = guard(v.args(Number, Number), Range);
  t.like(new Guarded(1, 2), { from: 1, to: 2 });
  t.is(thrownBy(() => new Guarded(2, 1)).at, 'this');
  t.is(thrownBy(() => (new Guarded(1, 2).low = 3)).at, 'this');
});

test('a subclass with an invariant of its own may call its base, and both are checked at the end', (t) => {
  class Savings extends accountClass() {
    fees = 0;
    borrow(sum, back, fee) {
      super.withdraw(sum);
      this.balance += back;
      this.fees += fee;
    }
  }
  guardMethods(Savings, { borrow: Number }, { invariant: invariant.extend({ fees: v.int() }) });
  t.notThrows(() => new Savings().borrow(50, 50, 1));
  t.is(thrownBy(() => new Savings().borrow(50, 0, 1)).at, 'this.balance');
  t.is(thrownBy(() => new Savings().borrow(50, 50, 0.5)).at, 'this.fees');
});

test('a generator may call another method, and is checked each time it hands back control', async (t) => {
  const Account = accountClass();
  t.deepEqual([...new Account().instalments(50)], [10]);
  const draining = new Account().drain(50);
  t.is(draining.next().value, 'before');
  t.is(thrownBy(() => draining.next()).at, 'this.balance');
  t.is((await t.throwsAsync(new Account().drainLater(50).next())).at, 'this.balance');
});

test('a generator that is paused does not cover for a call from outside', (t) => {
  const account = new (accountClass())();
  account.drain(1).next();
  t.is(thrownBy(() => account.withdraw(50)).at, 'this.balance');
});

test('a method that leaves its waiting to a private one passes from the first call on', async (t) => {
  const account = new (accountClass())();
  await account.refinance(50);
  await account.refinance(50);
  t.is(account.balance, 10);
});

test("a generator's changes are those from its first step to its end", (t) => {
  const growing = v.args(Array).changes(
    (list) => list.length,
    (before, after) => after === before + 1,
  );
  const filling = guard(growing, function* (list, count) {
    yield 'started';
    for (let i = 0; i < count; i++) list.push(i);
  });
  t.deepEqual([...filling([], 1)], ['started']);
  t.is(thrownBy(() => [...filling([], 2)]).issues[0].code, 'ensures');
});

test('a call that has ended is not kept by the calls that it started', async (t) => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const given = [];
  let finish;
  class Clock {
    balance = 0;
    async tick(state) {
      given.push(new WeakRef(state));
      await setImmediate();
      if (given.length < 20) return void this.tick({});
      collect();
      finish(given.filter((reference) => reference.deref()).length);
    }
  }
  guardMethods(Clock, { tick: Object }, { invariant });
  const kept = await new Promise((resolve) => {
    finish = resolve;
    void new Clock().tick({});
  });
  t.true(kept <= 2, `${kept} kept`);
});

test("an object's method that is passed on as a callback is checked on that object", (t) => {
  const store = { balance: 1, spend: () => store.balance-- };
  const { spend } = guardMethods(store, { spend: v.args() }, { invariant });
  spend();
  t.is(thrownBy(() => spend.call(new Map())).at, 'this.balance');
});

test('a method that needs no this works detached from its instance', (t) => {
  class Till {
    total = 0;
    format(cents) {
      return (cents / 100).toFixed(2);
    }
  }
  guardMethods(Till, { format: v.int() }, { invariant: v.shape({ total: v.notNegative() }) });
  t.deepEqual([150].map(new Till().format), ['1.50']);
});
