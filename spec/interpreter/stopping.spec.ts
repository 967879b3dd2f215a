// Where a run stops, and what it does not do twice.
import test from 'ava';
import { v } from '#validoot';

test('a dictionary stops at a full list, whether keys or values fail', (t) => {
  const entries = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`key${i}`, i]));
  for (const side of [0, 1]) {
    let asked = 0;
    const rules = [v.any(), v.any()].with(side, () => ++asked < 0);
    t.true(v.dictOf(...rules).check(entries, { maxIssues: 2 }).truncated);
    t.is(asked, 3);
  }
});

test('a predicate that overflows the stack by itself is not asked again', (t) => {
  let asked = 0;
  const dive = () => !dive();
  t.throws(() => v.is(() => ++asked > 0 && dive()).test(1), { instanceOf: RangeError });
  t.is(asked, 1);
});

test('a union lists its branches for primitives when it refuses an object', (t) => {
  t.deepEqual(
    v
      .or(String, Number)
      .check({})
      .issues[0].branches.map(([{ code }]) => code),
    ['typ', 'number'],
  );
});

test('an object that fails in two places of a cyclic value has an issue at each', (t) => {
  const node = v.shape({ id: Number, links: v.listOf(v.lazy(() => node)) });
  const broken = { id: 'x', links: [] };
  const root = { id: 1, links: [broken, broken] };
  root.links.push(root);
  t.deepEqual(
    node.check(root).issues.map(({ at }) => at),
    ['value.links[0].id', 'value.links[1].id'],
  );
});

test('a key that reads as a value is given, though its object denies having it', (t) => {
  const anything = new Proxy({}, { get: (_, key) => (key === 'id' ? 'x' : undefined) });
  t.is(v.shape({ id: Number }).check(anything).issues[0].code, 'number');
});

test('a shape of kwargs that lists then takes a thenable', (t) => {
  const thenable = Promise.resolve();
  // oxlint-disable-next-line no-thenable
  t.true(v.kwargs(v.shape({ then: Function })).test([thenable]));
});

test('a buffer is not searched for a slip of a missing key', (t) => {
  const hintFor = (holder) =>
    t.throws(() => v.shape({ name: String }).assert(Object.assign(holder, { nmae: 'a' }))).summary;
  t.regex(hintFor(new (class Note {})()), /is "nmae" a slip/);
  t.notRegex(hintFor(new Uint8Array(2)), /slip/);
});
