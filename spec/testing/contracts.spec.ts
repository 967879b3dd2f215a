import test from 'ava';
import { guard, guardMethods, v } from '#validoot';
import { exercise, sample } from '#validoot/testing';

const seed = 21;
const failureOf = async (t, fn) => (await t.throwsAsync(exercise(fn, { seed }))).cause;

test('a generated callback keeps its signature, and gives the same result for the same arguments', (t) => {
  const signature = v.args(Number).returns(v.int().between(0, 5)).or(v.args(String).yields(Boolean));
  const results = sample(v.fn(signature), { seed, count: 30 }).map((callback) => {
    const guarded = guard(signature, callback);
    t.is(guarded(1), guarded(1));
    t.true([...guarded('a')].every((item) => typeof item === 'boolean'));
    return guarded(2);
  });
  t.is(new Set(results).size, 5);
});

test('exercise finds a body that misuses its callback', async (t) => {
  const sorting = v.args(v.listOf(v.int()), v.fn(v.args(Number, Number).returns(v.int())));
  await exercise(
    guard(sorting, (items, compare) => items.toSorted(compare)),
    { seed },
  );
  t.is(
    (
      await failureOf(
        t,
        guard(sorting, (items, compare) => compare(items[0], 1)),
      )
    ).at,
    'arg[1].arg[0]',
  );
});

test('a callback that cannot meet its conditions is not held against the function', async (t) => {
  const calling = (condition) =>
    guard(v.fn(v.args(Number).returns(v.int()).ensures(condition)), (next) => next(5));
  await exercise(
    calling((result, n) => result > n),
    { seed },
  );
  await t.throwsAsync(
    exercise(
      calling(() => false),
      { seed, runs: 3 },
    ),
    { message: /the conditions of their callbacks/ },
  );
});

test('exercise reads what is yielded, stops an endless generator, and calls a returned function', async (t) => {
  function* from(start) {
    for (let n = start; ; n++) yield n;
  }
  await exercise(guard(v.args(v.int().between(0, 9)).yields(v.int()), from), { seed });
  t.is((await failureOf(t, guard(v.args(0).yields(v.below(50)), from))).at, 'yield[50]');
  const halving = guard(v.returns(v.fn(v.args(v.in([1, 3])).returns(v.int()))), () => (n) => n / 2);
  t.is((await failureOf(t, halving)).at, 'return.return');
});

test('exercise checks changes, and makes this from an invariant', async (t) => {
  const growing = v.args(v.listOf(v.int()), v.int()).changes(
    (list) => list.length,
    (before, after) => after === before + 1,
  );
  await exercise(
    guard(growing, (list, item) => list.push(item)),
    { seed },
  );
  t.is(
    (
      await failureOf(
        t,
        guard(growing, (list, item) => item > 0 && list.push(item)),
      )
    ).issues[0].code,
    'ensures',
  );

  class Account {
    withdraw(sum) {
      this.balance -= sum;
    }
    take(sum) {
      this.withdraw(Math.min(sum, this.balance));
    }
  }
  const invariant = v.shape({ balance: v.safeInt().notNegative() });
  guardMethods(
    Account,
    { withdraw: v.safeInt().notNegative(), take: v.safeInt().notNegative() },
    { invariant },
  );
  await exercise(Account.prototype.take, { seed });
  t.is((await failureOf(t, Account.prototype.withdraw)).at, 'this.balance');
});

test('a condition is asked about the this that was made from the invariant', async (t) => {
  const signature = v.args(v.int().between(1, 100)).requires(function covered(sum) {
    return sum <= this.balance;
  });
  const accountWith = (withdraw, forms = signature) =>
    guardMethods(
      Object.assign(class {}.prototype, { withdraw }),
      { withdraw: forms },
      { invariant: v.shape({ balance: v.int().between(0, 1000) }) },
    ).withdraw;
  function right(sum) {
    this.balance -= sum ?? 0;
  }
  function twice(sum) {
    this.balance -= 2 * sum;
  }
  await exercise(accountWith(right), { seed });
  await exercise(accountWith(right, v.args().or(signature)), { seed });
  t.is((await failureOf(t, accountWith(twice))).at, 'this.balance');
});

test('a callback that is called wrongly fails, even if the function catches the error', async (t) => {
  const load = guard(v.args(v.fn(v.args(String))), function load(done) {
    try {
      done(1);
    } catch {
      // Listeners may not disturb it.
    }
  });
  t.regex((await failureOf(t, load)).summary, /passed to done must be a string, got 1$/);
});
