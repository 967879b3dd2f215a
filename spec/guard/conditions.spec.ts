import test from 'ava';
import { describe, explain, guard, v, validates, walk } from '#validoot';
import { issuesOf, refusalOf, thrownBy } from '../reading.js';

const ordered = v.args(v.int(), v.int()).requires((min, max) => min < max, 'min below max');

test('requires is a condition across arguments, asked once all have passed', (t) => {
  const randomInt = guard(ordered, function randomInt(min, max) {
    return Math.min(min, max);
  });
  t.is(randomInt(1, 5), 1);
  t.deepEqual(refusalOf(randomInt, 5, 1), [
    'ArgumentError',
    'requires arguments',
    'randomInt(): the call must pass the check "min below max", got (min = 5, max = 1)',
  ]);
  t.throws(() => randomInt(5, 1), {
    message: 'Validation <min below max> failed for value [5, 1] ( arguments )',
  });
  t.is(
    refusalOf(
      guard(
        v.args(Number).requires(() => t.fail()),
        () => {},
      ),
      'a',
    )[1],
    'number arg[0]',
  );
});

test('a path puts its issue on an argument, and the first failing condition is reported', (t) => {
  const signature = v
    .args(Uint8Array, v.int(), v.int())
    .requires((buffer, offset) => offset <= buffer.length, { name: 'within the buffer', path: ['arg', 1] })
    .requires((buffer, offset, length) => offset + length <= buffer.length, {
      message: 'Past the end',
      path: ['arg', 2],
    });
  const readInto = guard(signature, function readInto(buffer, offset, length) {
    return length;
  });
  const buffer = new Uint8Array(8);
  t.is(readInto(buffer, 4, 4), 4);
  t.deepEqual(refusalOf(readInto, buffer, 4, 5), [
    'ArgumentError',
    'requires arg[2]',
    'readInto(): length: Past the end',
  ]);
  t.is(
    refusalOf(readInto, buffer, 9, 5)[2],
    'readInto(): offset must pass the check "within the buffer", got 9',
  );
  const range = v
    .args(String)
    .kwargs({ min: Number, max: Number })
    .requires((_, { min, max }) => min < max, { path: ['kwargs', 'max'] });
  t.like(issuesOf(range, ['a', { min: 2, max: 1 }]), [
    { at: 'kwargs.max', subject: 'options.max', value: 1 },
  ]);
});

test("a condition gets the call's this", (t) => {
  const affordable = v.args(v.positive()).requires(
    function (amount) {
      return amount <= this.balance;
    },
    { name: 'within the balance', path: ['arg', 0] },
  );
  class Account {
    balance = 10;

    @validates(affordable)
    withdraw(amount) {
      return (this.balance -= amount);
    }
  }
  const account = new Account();
  t.is(account.withdraw(7), 3);
  t.deepEqual(
    refusalOf(() => account.withdraw(7)),
    [
      'ArgumentError',
      'requires arg[0]',
      'withdraw(): amount must pass the check "within the balance", got 7',
    ],
  );
  t.is(account.balance, 3);
});

const clamping = v
  .args(Number, Number, Number)
  .returns(Number)
  .ensures((result, _, low, high) => low <= result && result <= high, 'between low and high');

test('ensures catches a wrong body, after returns has passed', async (t) => {
  t.is(guard(clamping, (x, low, high) => Math.min(Math.max(x, low), high))(12, 0, 10), 10);
  const wrong = guard(clamping, (x, low) => Math.max(x, low), { name: 'clamp' });
  t.deepEqual(refusalOf(wrong, 12, 0, 10), [
    'ReturnValueError',
    'ensures return',
    'clamp(): result must pass the check "between low and high", got 12',
  ]);
  t.deepEqual(refusalOf(guard(clamping, String), 1, 0, 2).slice(1), [
    'number return',
    'String(): result must be a number, got the string "1"',
  ]);
  const later = guard(clamping, (x) => Promise.resolve(x));
  t.is(await later(1, 0, 2), 1);
  await t.throwsAsync(later(3, 0, 2), { name: 'ReturnValueError' });
  const promised = v.returns(Promise).ensures((result) => result === 1);
  t.is(await guard(promised, async () => 1)(), 1);
  await t.throwsAsync(guard(promised, async () => 2)(), { name: 'ReturnValueError' });
});

test('the path of ensures leads into the result, or to an argument', (t) => {
  const failing = (path) =>
    guard(
      v.args(Array).ensures(() => false, { path }),
      (items) => ({ id: items }),
    );
  t.is(refusalOf(failing(['id']), [])[1], 'ensures return.id');
  t.is(refusalOf(failing(['return', 'id']), [])[1], 'ensures return.id');
  t.deepEqual(refusalOf(failing(['arg', 0, 1]), [7, 8]), [
    'ReturnValueError',
    'ensures arg[0][1]',
    'items[1] must pass a custom check, got 8',
  ]);
});

test('conditions obey the modes', (t) => {
  const never = v
    .args(Number)
    .requires(() => t.fail())
    .ensures(() => t.fail());
  t.is(guard(never, (n) => n, { mode: 'off' })(1), 1);
  const { warn } = console;
  const warnings = [];
  console.warn = ({ issues }) => warnings.push(issues[0].code);
  const results = [
    guard(never, (n) => n, { mode: 'warn' })('a'),
    guard(ordered, (n) => n, { mode: 'warn' })(2, 1),
  ];
  console.warn = warn;
  t.deepEqual(
    [results, warnings],
    [
      ['a', 2],
      ['number', 'requires'],
    ],
  );
});

test('conditions keep secrets', (t) => {
  const login = v.args(String, v.text().secret()).returns(v.text().secret());
  const refuse = () => false;
  for (const signature of [
    login.requires(refuse),
    login.requires(refuse, { path: ['arg', 1] }),
    login.ensures(refuse),
    login.ensures(refuse, { path: ['arg', 1] }),
  ]) {
    const error = thrownBy(() => guard(signature, (_, password) => password)('ada', 'hunter2'));
    t.notRegex(`${JSON.stringify(error)} ${explain(error)}`, /hunter2/);
    t.is(error.issues[0].value, undefined);
  }
});

test('conditions are nodes of the tree', (t) => {
  const signature = ordered.returns(Number).ensures(Number.isInteger);
  t.is(
    describe(signature),
    '<call (<integer>, <integer>) requires <min below max> returns <number> ensures <isInteger>>',
  );
  const kinds = [];
  walk(signature, ({ kind }) => kinds.push(kind));
  t.deepEqual(kinds, ['signature', 'int', 'int', 'requires', 'number', 'ensures']);
  const lastRow = (...given) =>
    explain(...given)
      .split('\n')
      .at(-1);
  t.is(lastRow(ordered, [1, 2]), 'passed         <min below max>');
  t.is(lastRow(thrownBy(() => ordered.assert([2, 1]))), 'failed         <min below max>');
  t.is(lastRow(thrownBy(() => ordered.assert(['a', 1]))), 'not reached    <min below max>');
});

test('the detail of is words that one step, and puts its issue on a part', (t) => {
  const signUp = v
    .shape({ password: v.text().minLen(8).message('Too short').secret(), confirm: v.text().secret() })
    .is(({ password, confirm }) => password === confirm, { message: 'Passwords differ', path: ['confirm'] });
  t.true(signUp.test({ password: 'long enough', confirm: 'long enough' }));
  t.like(issuesOf(signUp, { password: 'long enough', confirm: 'other' }), [
    {
      code: 'is',
      path: ['confirm'],
      message: 'Passwords differ',
      reason: 'Passwords differ',
      value: undefined,
    },
  ]);
  t.like(issuesOf(signUp, { password: 'short', confirm: 'other' }), [
    { path: ['password'], message: 'Too short' },
  ]);
  t.is(issuesOf(signUp, 1)[0].reason, 'must be an object');
});

test('a wrong condition fails at definition', (t) => {
  t.throws(() => ordered.requires('min < max'), { code: 'rule' });
  t.throws(() => ordered.requires(Boolean, { path: ['max'] }), { message: /such as \['arg', 1]/ });
  t.throws(() => ordered.ensures(Boolean, { mesage: 'a' }), { message: /did you mean "message"/ });
  t.throws(() => v.is(Boolean, { path: 'confirm' }), { message: /a list of keys/ });
  t.throws(() => guard(v.args().ensures(Boolean), class {}), { code: 'target' });
});
