import { setImmediate, setTimeout } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import { v } from '#validoot';
import { rulesWithValues } from '../generated.js';
import { withBranches } from '../reading.js';

const range = (length) => Array.from({ length }, (_, i) => i);
const never = () => new Promise(() => {});

test('making any predicates async changes no verdict, issue or rejection', async (t) => {
  let delayOf = () => undefined;
  let [waits, throws] = [0, 0];
  function predicate(judge) {
    const answer = (value) => {
      if (value !== 2.5) return judge(value);
      throw new Error(`${judge} threw`);
    };
    return (value) => {
      const ticks = delayOf();
      if (ticks === undefined) return answer(value);
      waits++;
      return range(ticks)
        .reduce((before) => before.then(), Promise.resolve())
        .then(() => answer(value));
    };
  }
  async function outcomeOf(check) {
    try {
      const { issues = [], truncated } = await check();
      return [
        truncated,
        withBranches(issues).map((issue) => [issue.clause, issue.value, JSON.stringify(issue)]),
      ];
    } catch (error) {
      throws++;
      return error.message;
    }
  }
  const delays = fc.array(fc.option(fc.nat(9), { nil: undefined, freq: 3 }), { minLength: 1 });
  const property = fc.asyncProperty(
    rulesWithValues({ json: false, predicate }),
    delays,
    fc.constantFrom(1, 2, 100),
    async ([item, values], ticks, maxIssues) => {
      const cases = [
        ...values.map((value) => [item, value]),
        [v.listOf(item), [...values, ...values].flat()],
      ];
      for (const [rule, value] of cases) {
        delayOf = () => undefined;
        const expected = await outcomeOf(() => rule.check(value, { maxIssues }));
        let turn = 0;
        delayOf = () => ticks[turn++ % ticks.length];
        t.deepEqual(await outcomeOf(() => rule.checkAsync(value, { maxIssues })), expected);
      }
    },
  );
  await fc.assert(property, { seed: Number(process.env.SPEC_SEED ?? 1), numRuns: 600, endOnFailure: true });
  t.log({ waits, throws });
  t.true(waits > 2000 && throws > 50);
});

function counting(judge: Function = () => true) {
  const seen = { asked: [], running: 0, most: 0 };
  async function predicate(value) {
    seen.asked.push(value);
    seen.most = Math.max(seen.most, ++seen.running);
    await setImmediate();
    seen.running--;
    return judge(value);
  }
  return [predicate, seen];
}

test('siblings overlap, 16 at a time at any depth, and each value is asked about once', async (t) => {
  const [predicate, seen] = counting();
  const rule = v.listOf(v.shape({ ids: v.setOf(predicate), owner: v.is(predicate) }));
  const value = range(50).map((i) => ({ ids: new Set(range(20).map((j) => i * 20 + j)), owner: 0 }));
  t.is(await rule.assertAsync(value), value);
  t.deepEqual([seen.most, seen.asked], [16, range(1000)]);
});

test("a chain's steps and a union's branches wait their turn", async (t) => {
  const [[first, seen], [second, later]] = [counting((n) => n === 1), counting()];
  await v.listOf(v.is(first).is(second)).checkAsync([0, 1]);
  await v.listOf(v.or(first, second)).checkAsync([0, 1]);
  t.deepEqual(
    [seen.asked, later.asked],
    [
      [0, 1, 0, 1],
      [1, 0],
    ],
  );
});

test('a check that is settled asks little more, and waits for nothing more', async (t) => {
  const [predicate, seen] = counting(() => false);
  const { issues, truncated } = await v.listOf(predicate).checkAsync(range(10_000), { maxIssues: 3 });
  t.deepEqual([issues.length, truncated], [3, true]);
  t.true(seen.asked.length <= 20);
  t.true((await v.or(v.tuple(predicate, never), Array).checkAsync([1, 2])).ok);
  await t.throwsAsync(v.tuple(() => Promise.reject(new Error('first')), never).checkAsync([1, 2]), {
    message: 'first',
  });
});

test('the rejection that comes first in order wins, and the others are handled', async (t) => {
  const rejects = async (delay) => {
    throw new Error(`after ${await setTimeout(delay, delay)}`);
  };
  const throws = () => JSON.parse('{');
  await t.throwsAsync(v.tuple(rejects, rejects, rejects, throws).checkAsync([10, 1, 20, 0]), {
    message: 'after 10',
  });
  await setTimeout(30);
});

test('it ends on getters and iterators that give a new value each time', async (t) => {
  const [predicate] = counting();
  const fresh = (holder, key) => Object.defineProperty(holder, key, { get: () => ({}), enumerable: true });
  class Fresh extends Set {
    *[Symbol.iterator]() {
      yield {};
    }
  }
  const rule = v.tuple(
    v.shape({ a: predicate }),
    v.dictOf(String, predicate),
    v.listOf(predicate),
    v.setOf(predicate),
  );
  t.true((await rule.checkAsync([fresh({}, 'a'), fresh({}, 'a'), fresh([], 0), new Fresh()])).ok);
});

test('it ends on cycles, and meets the depth limit', async (t) => {
  const [predicate, seen] = counting(({ id }) => id !== 7);
  const node = v.is(predicate).shape({ next: v.lazy(() => node).optional() });
  const ring = range(5).map((id) => ({ id, next: undefined }));
  for (const [i, link] of ring.entries()) link.next = ring[(i + 1) % 5];
  t.deepEqual([(await node.checkAsync(ring[0])).ok, seen.asked.length], [true, 5]);
  ring[3].id = 7;
  t.is((await node.checkAsync(ring[0])).issues[0].at, 'value.next.next.next');
  const deep = range(600).reduce((next) => ({ next }), undefined);
  t.is((await node.checkAsync(deep)).issues[0].code, 'limit');
});

test('zero and minus zero are two values', async (t) => {
  const { issues } = await v.listOf(async (n) => Object.is(n, 0)).checkAsync([0, -0]);
  t.deepEqual(
    issues.map(({ at }) => at),
    ['value[1]'],
  );
});
