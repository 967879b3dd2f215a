import { getEventListeners } from 'node:events';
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
        issues.map(({ code, at }) => `${code} ${at}`),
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
        const actual = await outcomeOf(() => rule.checkAsync(value, { maxIssues }));
        // With a full list of issues it asks no more, and so may be truncated where a synchronous check looks on.
        const isFull = actual[0] === true && actual[2].length === maxIssues;
        if (!isFull) t.deepEqual(actual, expected);
        else if (Array.isArray(expected)) t.deepEqual(actual[2], expected[2]);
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

test('the work is linear in the value, whatever its form', async (t) => {
  let reads = 0;
  const node = v.shape({ kids: v.listOf(v.lazy(() => node)) }).is(async () => true);
  const holding = (kids) => ({
    get kids() {
      reads++;
      return kids;
    },
  });
  const chain = (depth) => range(depth).reduce((kid) => holding([kid]), holding([]));
  const leaves = () => range(2000).map(() => holding([]));
  const forms = [
    [leaves(), 2000],
    [[chain(200), ...leaves()], 2200],
    [[...leaves(), chain(200)], 2200],
    [range(10).map(() => chain(200)), 2000],
  ];
  for (const [kids, size] of forms) {
    reads = 0;
    t.true((await node.checkAsync(holding(kids))).ok);
    t.true(reads < size * 16, `${reads} reads of ${size} objects`);
  }
});

test('an object that is shared many times over is asked about once, and only after its parts have passed', async (t) => {
  const [predicate, seen] = counting(({ id }) => id !== 'bad');
  const node = v.shape({ a: v.lazy(() => node).optional(), b: v.lazy(() => node).optional() }).is(predicate);
  const doubled = (leaf) => range(60).reduce((part) => ({ a: part, b: part }), leaf);
  t.deepEqual([(await node.checkAsync(doubled({}))).ok, seen.asked.length], [true, 61]);
  t.deepEqual([(await node.checkAsync(doubled({ id: 'bad' }))).ok, seen.asked.length], [false, 62]);
});

test('on graphs with cycles and unions, it agrees with a synchronous check', async (t) => {
  const ruleWith = (judge) => {
    const next = v.listOf(v.lazy(() => node));
    const node = v.or(
      v.shape({ id: judge((id) => id % 3 > 0), next }).is(judge(({ id }) => id !== 4)),
      v.shape({ next: next.maxLen(1), id: judge((id) => id % 2 === 0) }),
    );
    return node;
  };
  const [now, later] = [ruleWith((judge) => judge), ruleWith((judge) => async (value) => judge(value))];
  const graphs = fc.array(fc.tuple(fc.nat(20), fc.array(fc.nat(29), { maxLength: 3 })), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  });
  const verdicts = new Set();
  const property = fc.asyncProperty(graphs, async (graph) => {
    const nodes = graph.map(([id]) => ({ id, next: [] }));
    for (const [i, [, next]] of graph.entries()) nodes[i].next = next.map((to) => nodes[to % nodes.length]);
    const [expected, actual] = [now.check(nodes[0]), await later.checkAsync(nodes[0])];
    verdicts.add(actual.ok);
    t.deepEqual(
      actual.issues?.map(({ code, at }) => code + at),
      expected.issues?.map(({ code, at }) => code + at),
    );
  });
  await fc.assert(property, { seed: Number(process.env.SPEC_SEED ?? 1), numRuns: 300, endOnFailure: true });
  t.is(verdicts.size, 2);
});

test('a predicate is asked no more often than in a synchronous check', async (t) => {
  const tokens = new Set();
  const token = v
    .text()
    .is((text) => tokens.delete(text))
    .is(async () => true);
  tokens.add('a');
  t.true((await token.checkAsync('a')).ok);
  tokens.add('a').add('b');
  t.like(await v.listOf(token).checkAsync(['a', 'b', 'a']), { issues: [{ at: 'value[2]' }] });

  const [predicate, seen] = counting();
  const fresh = {
    get part() {
      return {};
    },
  };
  await v.shape({ part: predicate }).checkAsync(fresh);
  await v.each(predicate).checkAsync(new Map([[1, 2]]));
  t.is(seen.asked.length, 2);
});

test('a full list of issues starts no look-up', async (t) => {
  const [predicate, seen] = counting();
  const check = (lookUp) => v.listOf(v.int().is(lookUp)).checkAsync(['x', ...range(200)], { maxIssues: 1 });
  t.like(await check(predicate), { truncated: true, issues: [{ at: 'value[0]' }] });
  t.is(seen.asked.length, 0);
  // A plain function shows that it is a look-up only by making one.
  t.like(await check((n) => predicate(n)), { truncated: true, issues: [{ at: 'value[0]' }] });
  t.is(seen.asked.length, 1);
});

test('refusals behind a slow item keep later look-ups from starting', async (t) => {
  const [predicate, seen] = counting(() => false);
  const rule = v.listOf((n) => (n === 0 ? setTimeout(20, true) : predicate(n)));
  t.is((await rule.checkAsync(range(1000), { maxIssues: 2 })).issues[0].at, 'value[1]');
  t.true(seen.asked.length <= 17);
});

test('slow items do not hold up the free slots', async (t) => {
  const releases = [];
  let asked = 0;
  function lookUp(n) {
    if (++asked === 64) for (const release of releases) release(true);
    return n % 16 > 0 ? setImmediate(true) : new Promise((release) => releases.push(release));
  }
  t.true((await v.listOf(lookUp).checkAsync(range(64))).ok);
  t.is(releases.length, 4);
});

test('concurrency says how many look-ups are open at once', async (t) => {
  for (const [concurrency, most] of [
    [1, 1],
    [3, 3],
    [Infinity, 1000],
  ]) {
    for (const run of [
      (rule) => rule.checkAsync(range(1000), { concurrency }),
      (rule) => rule.assertAsync(range(1000), 'ids', { concurrency }),
      (rule) => v.args(rule).checkAsync([range(1000)], { concurrency }),
      (rule) => v.args(rule).assertAsync([range(1000)], undefined, { concurrency }),
    ]) {
      const [predicate, seen] = counting();
      await run(v.listOf(predicate));
      t.deepEqual([seen.most, seen.asked.length], [most, 1000]);
    }
  }
  await t.throwsAsync(v.any().checkAsync(1, { concurrency: 0 }), { code: 'option' });
  await t.throwsAsync(v.any().assertAsync(1, 'one', { signal: true }), { code: 'option' });
});

test('without a limit, every look-up starts before the call returns, so a loader can batch them', async (t) => {
  const [predicate, seen] = counting();
  const checking = v.listOf(v.shape({ id: predicate })).checkAsync(
    range(1000).map((id) => ({ id })),
    { concurrency: Infinity },
  );
  t.is(seen.asked.length, 1000);
  t.true((await checking).ok);
});

test("an abort rejects with the signal's reason, and nothing more is asked", async (t) => {
  const reason = new Error('Stop');
  const [predicate, seen] = counting();
  const rule = v.listOf(predicate);
  await t.throwsAsync(rule.checkAsync([1], { signal: AbortSignal.abort(reason) }), { is: reason });
  t.is(seen.asked.length, 0);

  const controller = new AbortController();
  const checks = [
    rule.assertAsync(range(100), 'ids', { signal: controller.signal }),
    v.is(never).checkAsync(1, { signal: controller.signal }),
  ];
  controller.abort(reason);
  await Promise.all(checks.map((check) => t.throwsAsync(check, { is: reason })));
  await setTimeout(5);
  t.is(seen.asked.length, 16);
});

test('a check leaves no listener on its signal', async (t) => {
  const { signal } = new AbortController();
  await v.is(async () => true).checkAsync(1, { signal });
  t.deepEqual(getEventListeners(signal, 'abort'), []);
});

test('an iterable is read once, only as far as needed, and closed', async (t) => {
  let isClosed = false;
  const endless = {
    *[Symbol.iterator]() {
      try {
        for (let n = 0; ; n++) yield n;
      } finally {
        isClosed = true;
      }
    },
  };
  const { issues } = await v.each(async (n) => n < 10_000).checkAsync(endless, { maxIssues: 1 });
  t.deepEqual([issues[0].at, isClosed], ['value[10000]', true]);

  const cursor = [1, 2, 'x'].values();
  const shared = { [Symbol.iterator]: () => ({ next: () => cursor.next() }) };
  t.false((await v.each(async (n) => n !== 'x').checkAsync(shared)).ok);
});

test("a branch's keys are looked up side by side, unless concurrency is 1", async (t) => {
  const asked = [];
  const judge = (key) => async () => asked.push(key) < 0;
  const rule = v.or(v.shape({ a: judge('a'), b: judge('b') }), v.any());
  await rule.assertAsync({ a: 1, b: 2 });
  t.deepEqual(asked.splice(0), ['a', 'b']);
  await rule.assertAsync({ a: 1, b: 2 }, undefined, { concurrency: 1 });
  t.deepEqual(asked, ['a']);
});
