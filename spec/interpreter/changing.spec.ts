// A value that changes while an async check waits.
import { setImmediate } from 'node:timers/promises';
import test from 'ava';
import { guard, v } from '#validoot';

/** A predicate that passes, and makes `change` while it waits for the first time. */
function meanwhile(change) {
  let hasChanged = false;
  return async () => {
    await setImmediate();
    if (!hasChanged) change();
    hasChanged = true;
    return true;
  };
}

class User {
  name = 'ada';
}

const isAda = async ({ name }) => name === 'ada';
const isSmall = async (n) => n < 5;

// prettier-ignore
const CASES = {
  'a key takes another type': [() => ({ name: 'ada' }), (wait) => v.shape({ name: v.text().is(async () => true).is(wait) }), (user) => (user.name = 42), 'typ'],
  'a key takes another text': [() => ({ name: 'ada' }), (wait) => v.shape({ name: v.is(async (name) => name === 'ada').is(wait) }), (user) => (user.name = 'bob'), 'is'],
  'an object that has passed changes': [() => ({ name: 'ada' }), (wait) => v.is(isAda).is(wait), (user) => (user.name = 'bob'), 'is'],
  'an object changes under a synchronous predicate': [() => ({ list: [1] }), (wait) => v.is(({ list }) => list.length < 2).is(wait), ({ list }) => list.push(2), 'is'],
  "an instance's listed key changes": [() => new User(), (wait) => v.shape({ name: String }).is(isAda).is(wait), (user) => (user.name = 'bob'), 'is'],
  'a list grows': [() => [1], (wait) => v.listOf(isSmall).is(wait), (list) => list.push(9), 'is'],
  'a Set grows': [() => new Set([1]), (wait) => v.setOf(isSmall).is(wait), (set) => set.add(9), 'is'],
  'a Map changes': [() => new Map([['a', 1]]), (wait) => v.tuple(v.mapOf(String, Number), wait), (map) => map.set('a', 'x'), 'number', (map) => [map, 1]],
  'a Date is set': [() => new Date(1), (wait) => v.is(async (date) => +date === 1).is(wait), (date) => date.setTime(2), 'is'],
  'a byte changes': [() => Uint8Array.of(1), (wait) => v.is(async ([byte]) => byte === 1).is(wait), (bytes) => bytes.fill(2), 'is'],
};

for (const [title, [make, ruleWith, change, code, holding = (value) => value]] of Object.entries(CASES)) {
  test(`the body does not run if ${title} during the check`, async (t) => {
    const value = make();
    const guarded = guard(ruleWith(meanwhile(() => change(value))), async () => t.fail());
    t.like(await t.throwsAsync(guarded(holding(value))), { name: 'ArgumentError', issues: [{ code }] });
  });
}

test('a change that still passes is let through', async (t) => {
  const user = { name: 'ada' };
  const rule = v.shape({ name: String }).is(meanwhile(() => (user.name = 'bob')));
  t.is(await guard(rule, async ({ name }) => name)(user), 'bob');
});

test('a condition is asked again if its arguments change', async (t) => {
  const range = { min: 1, max: 2 };
  const signature = v
    .args(Object)
    .requires(({ min, max }) => min < max)
    .requires(meanwhile(() => (range.min = 3)));
  t.like(await t.throwsAsync(guard(signature, async () => {})(range)), { issues: [{ code: 'requires' }] });
});

test('nothing runs between the last look at a value and the body', async (t) => {
  for (let ticks = 0; ticks < 30; ticks++) {
    const user = { name: 'ada' };
    const call = guard(
      v.shape({ name: v.text().is(async () => true) }),
      async ({ name }) => name,
    )(user).catch(() => 'refused');
    for (let i = 0; i < ticks; i++) await Promise.resolve();
    user.name = 42;
    t.not(await call, 42);
  }
});

test("a predicate may change an instance's other fields, as a pool's do", async (t) => {
  const pool = Object.assign(new User(), { uses: 0 });
  t.true(
    (
      await v
        .shape({ name: String })
        .is(async (it) => ++it.uses > 0)
        .checkAsync(pool)
    ).ok,
  );
  t.is(pool.uses, 1);
});

test('a value that keeps changing ends in a limit issue', async (t) => {
  let count = 0;
  const list = [0];
  const cases = [
    [v.listOf(async () => list.push(++count, ++count) > 0), list],
    [
      v.shape({ id: async () => true }),
      {
        get id() {
          return ++count;
        },
      },
    ],
    [v.not(async (it) => (await setImmediate(0)) > ++it.calls), { calls: 0 }],
  ];
  for (const [rule, value] of cases) {
    for (const concurrency of [1, 16]) {
      list.length = 1;
      t.like(await rule.checkAsync(value, { concurrency }), {
        truncated: false,
        issues: [{ code: 'limit', message: 'Value keeps changing while it is checked ( value )' }],
      });
    }
  }
});
