// `changes` and `invariant`, the two terms that are about state.
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { createGuards, describe, explain, guard, guardMethods, signatureOf, v, validates } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const growsByOne = (before, after) => after === before + 1;
const pushing = v.args(Array).changes((list) => list.length, growsByOne, 'grows by one');

test('push grows its list by exactly one', (t) => {
  const push = guard(pushing, function push(list, ...items) {
    return list.push(...items);
  });
  t.is(push([1], 2), 2);
  const error = thrownBy(() => push([1], 2, 3));
  t.like(error, { name: 'ReturnValueError', at: 'return' });
  t.is(error.issues[0].code, 'ensures');
  t.is(error.summary, 'push(): the change must pass the check "grows by one", got 1 before and 3 after');
  t.regex(explain(error), /failed +<grows by one>/);
  t.is(describe(pushing), '<call (<instance of Array>) changes <grows by one>>');
});

test('the probe and the predicate get this, the arguments and the result', (t) => {
  const seen = [];
  const counter = {
    count: 0,
    add(step) {
      return `now ${(this.count += step)}`;
    },
  };
  const adding = v.args(Number).changes(
    function (step) {
      return [this.count, step];
    },
    function (...all) {
      return seen.push(this, ...all) > 0;
    },
  );
  guardMethods(counter, { add: adding }).add(2);
  t.deepEqual(seen, [counter, [0, 2], [2, 2], 'now 2', 2]);
});

test('each call has its own before, and a promise is probed once it resolves', async (t) => {
  const depth = guard(
    v.args(Array, Number).changes(
      (list) => list.length,
      (before, after, _, __, n) => after === before + n,
    ),
    (list, n) => n > 0 && depth(list, n - 1) + list.push(n),
  );
  t.notThrows(() => depth([], 3));

  const push = validates(pushing)(async (list, ...items) => list.push(...(await setTimeout(1, items))));
  t.deepEqual(await Promise.all([push([], 1), push([1, 2], 3)]), [1, 3]);
  await t.throwsAsync(push([]), { name: 'ReturnValueError' });
});

test('an async probe is awaited by an async function, and is a mistake elsewhere', async (t) => {
  const signature = v.args(Array).changes((list) => setTimeout(1).then(() => list.length), growsByOne);
  const push = guard(signature, async (list, ...items) => list.push(...items));
  t.is(await push([], 1), 1);
  t.regex((await t.throwsAsync(push([]))).summary, /got 0 before and 0 after$/);
  t.throws(() => guard(signature, () => t.fail())([]), { code: 'async' });
});

test('nothing is probed in off mode, or for arguments that were refused', (t) => {
  const signature = v.args(Number).changes(() => t.fail(), growsByOne);
  t.is(guard(signature, (n) => n, { mode: 'off' })(1), 1);
  t.is(createGuards({ mode: 'warn', onWarning() {} }).guard(signature, (n) => n)('x'), 'x');
  t.is(guard(signature.or(v.args(String)), (n) => n)('x'), 'x');
  t.true(signature.test([1]));
});

test('the sentence of a change says what went wrong with a probe, and keeps secrets', (t) => {
  const same = guard(
    v.args(Array).changes(
      (list) => list,
      (before, after) => after.length > before.length,
    ),
    (list) => list.push(1),
  );
  t.regex(thrownBy(() => same([])).summary, /the same object twice, so have the probe give a copy$/);
  const leaky = guard(
    v.args(v.text().secret()).changes(
      (key) => key.slice(1),
      () => false,
    ),
    () => 1,
  );
  t.notRegex(everythingIn(thrownBy(() => leaky('hunter2!'))), /unter2/);
  t.throws(() => v.args().changes('length', growsByOne), { message: /^changes\(\) needs a probe first/ });
  t.throws(() => v.args().changes(() => 1), {
    message: /^changes\(\) needs a function that returns true or false/,
  });
});

const amount = v.args(Number);
function newAccount(options = {}, guards = { guardMethods }) {
  class Account {
    balance = 10;
    static open() {
      return new Account();
    }
    set total(total) {
      this.balance = total;
    }
    withdraw(sum) {
      return (this.balance -= sum);
    }
    transfer(sum, loan, other) {
      this.withdraw(sum);
      other?.withdraw(-sum);
      this.balance += loan;
    }
    async wire(sum, loan, wait = 1) {
      await setTimeout(1);
      this.withdraw(sum);
      await setTimeout(wait);
      this.balance += loan;
    }
    chained(sum, loan) {
      return Promise.resolve()
        .then(() => this.wire(sum, 0))
        .then(() => this.withdraw(-loan));
    }
    async audit(wait) {
      await setTimeout(wait);
    }
    fail(sum) {
      this.withdraw(sum);
      throw new RangeError('closed');
    }
    async failLater(later) {
      later.push(setTimeout(2).then(() => this.withdraw(100)));
      throw new RangeError('closed');
    }
    schedule() {
      return [this.wire(100, 0)];
    }
  }
  const methods = {
    withdraw: amount,
    transfer: amount,
    wire: amount,
    chained: amount,
    total: Number,
    audit: amount,
    fail: amount,
    failLater: Array,
    schedule: v.args(),
    open: v.args(),
  };
  const invariant = v.shape({ balance: v.number().notNegative() });
  return guards.guardMethods(Account, methods, { invariant, ...options }).open();
}

test('a balance is never negative after a method, though it may be while transfer calls withdraw', (t) => {
  const account = newAccount();
  account.transfer(15, 10);
  t.is(account.balance, 5);
  const error = thrownBy(() => account.withdraw(6));
  t.like(error, { name: 'ReturnValueError', path: ['this', 'balance'], at: 'this.balance' });
  t.is(error.summary, 'Account.withdraw(): this.balance must be a non-negative number, got -1');
  t.is(thrownBy(() => newAccount().transfer(15, 0)).functionName, 'Account.transfer');
  t.is(thrownBy(() => (newAccount().total = -1)).at, 'this.balance');
  t.regex(describe(signatureOf(account.withdraw)), / invariant <shape { balance/);
});

test('a call on another object is a call from outside', (t) => {
  const account = newAccount();
  t.is(thrownBy(() => account.transfer(-20, 0, new account.constructor())).functionName, 'Account.withdraw');
});

test('a method may call another after an await', async (t) => {
  await t.notThrowsAsync(newAccount().wire(15, 10));
  await t.notThrowsAsync(newAccount().chained(15, 10));
  t.is((await t.throwsAsync(newAccount().wire(15, 0))).functionName, 'Account.wire');
  t.is((await t.throwsAsync(newAccount().chained(15, 0))).functionName, 'Account.chained');
});

test('two overlapping calls do not hide a broken invariant from each other', async (t) => {
  const account = newAccount();
  const slow = account.audit(40);
  t.is((await t.throwsAsync(account.wire(15, 0))).at, 'this.balance');
  t.is(thrownBy(() => account.withdraw(1)).at, 'this.balance');
  t.is((await t.throwsAsync(slow)).functionName, 'Account.audit');
});

test('a call that has thrown or ended no longer covers for later ones', async (t) => {
  const account = newAccount();
  t.throws(() => account.fail(15), { message: 'closed' });
  t.is(thrownBy(() => account.withdraw(0)).at, 'this.balance');

  const later = [];
  await t.throwsAsync(newAccount().failLater(later), { message: 'closed' });
  t.is((await t.throwsAsync(later[0])).at, 'this.balance');
  t.is((await t.throwsAsync(newAccount().schedule()[0])).functionName, 'Account.wire');
});

test('an invariant may call the methods that it guards, and may be async', async (t) => {
  t.is(newAccount({ invariant: (account) => account.withdraw(0) >= 0 }).withdraw(1), 9);
  const account = newAccount(
    { invariant: v.is(async ({ balance }) => balance >= 0), name: 'bank' },
    { guardMethods: (type, { wire, open }, options) => guardMethods(type, { wire, open }, options) },
  );
  await t.notThrowsAsync(account.wire(5, 0));
  t.is((await t.throwsAsync(account.wire(6, 0))).at, 'this');
});

test('an invariant obeys the modes, keeps secrets and must be a rule', (t) => {
  t.is(newAccount({ mode: 'off' }).withdraw(11), -1);
  const warnings = [];
  t.is(
    newAccount({}, createGuards({ mode: 'warn', onWarning: ({ at }) => warnings.push(at) })).withdraw(11),
    -1,
  );
  t.deepEqual(warnings, ['this.balance']);

  const vault = () => ({
    pin: 'hunter2!',
    label: '',
    read() {
      return this.pin;
    },
    name(label) {
      this.label = label;
    },
  });
  const invariant = v.shape({ pin: v.text().secret(), label: v.text().maxLen(3) });
  t.notRegex(
    everythingIn(thrownBy(() => guardMethods(vault(), { read: v.returns(Number) }, { invariant }).read())),
    /hunter2/,
  );
  t.notRegex(
    everythingIn(thrownBy(() => guardMethods(vault(), { name: String }, { invariant }).name('hunter2!'))),
    /hunter2/,
  );
  t.throws(() => newAccount({ invariant: { balance: Number } }), {
    message: /needs a rule for invariant, not a bare object/,
  });
});

test('of two long states, the sentence of a change shows where they differ', (t) => {
  const summaryOf = (before, after) => {
    const states = [before, after];
    const keeping = v.args().changes(
      () => states.shift(),
      () => false,
    );
    return thrownBy(guard(keeping, () => {})).summary;
  };
  const list = Array.from({ length: 90 }, (_, id) => ({ id }));
  t.regex(summaryOf(list, list.with(70, { id: -1 })), /got { id: 70 } before and { id: -1 } after at \[70]$/);
  const text = 'a'.repeat(200);
  t.regex(summaryOf(`${text}b${text}`, `${text}c${text}`), /aba+…" before and "…a+ca/);
});
