import test from 'ava';
import { DefinitionError, explain, guard, v } from '#validoot';
import { issuesOf, placesOf, thrownBy } from '../reading.js';

const repeat = (times, wrap, seed) => Array.from({ length: times }).reduce(wrap, seed);
const nested = (levels) => repeat(levels - 1, (inner) => [inner], []);
const lists = v.listOf(v.lazy(() => lists));
const codesOf = (rule, value) => issuesOf(rule, value).map((issue) => issue.code);

test('512 levels pass and 513 get one limit issue', (t) => {
  t.true(lists.test(nested(512)));
  const [issue, ...more] = issuesOf(lists, nested(513));
  t.deepEqual([issue.code, issue.path.length, more], ['limit', 512, []]);
  t.regex(issue.message, /512 levels \( value(\[0\]){11}…(\[0\]){13} \)$/);
});

test('a value 100,000 deep is refused in every way, never with a RangeError', (t) => {
  const deep = nested(100_000);
  t.false(lists.test(deep));
  t.deepEqual(codesOf(lists, [deep, deep]), ['limit']);
  t.regex(explain(lists, deep), /nested too deeply/);
  t.is(thrownBy(() => guard(lists, () => {})(deep)).issues[0].code, 'limit');
  t.false(v.eq([[1]]).test(deep));
});

test('no not or or turns the limit into a pass', (t) => {
  for (const rule of [
    v.not(lists),
    v.or(lists, v.any()),
    v.not(v.not(lists)),
    v.or(v.shape({}), v.tuple(v.not(lists))),
  ]) {
    t.false(rule.test(nested(600)));
    t.deepEqual(codesOf(rule, nested(600)), ['limit']);
  }
});

test('the limit holds for every container', (t) => {
  const self = v.lazy(() => any);
  const any = v.or(
    1,
    v.tuple(self),
    v.setOf(self),
    v.mapOf(1, self),
    v.dictOf('key', self),
    v.shape({ a: self }),
  );
  for (const wrap of [
    (x) => [x],
    (x) => new Set([x]),
    (x) => new Map([[1, x]]),
    (key) => ({ key }),
    (a) => ({ a }),
  ]) {
    t.true(any.test(repeat(512, wrap, 1)));
    t.deepEqual(codesOf(any, repeat(513, wrap, 1)), ['limit']);
  }
});

test('the limit holds for a deep rule without lazy', (t) => {
  const check = (levels) =>
    codesOf(
      repeat(levels, (a) => v.shape({ a }), v.int()),
      repeat(levels, (a) => ({ a }), 1),
    );
  t.deepEqual([check(512), check(513), check(5000)], [[], ['limit'], ['limit']]);
});

test('many clauses to a level end in a limit issue, not an overflow', (t) => {
  const heavy = repeat(60, (rule) => v.not(v.not(rule)), v.listOf(v.lazy(() => heavy)));
  t.deepEqual(codesOf(heavy, nested(100_000)), ['limit']);
});

test('a shared value counts at its deepest place', (t) => {
  const shared = nested(300);
  t.deepEqual(codesOf(lists, [shared, repeat(300, (inner) => [inner], shared)]), ['limit']);
});

test('a shared value reaches the limit at the same level as its copy would', (t) => {
  const tall = nested(200);
  // Each holder is 201 levels high: by a part that was met before it, or by one that is not its last.
  for (const holder of [[tall], [nested(200), []]]) {
    const codesAt = (levels) =>
      codesOf(lists, [tall, holder, repeat(levels - 202, (inner) => [inner], holder)]);
    t.deepEqual([codesAt(512), codesAt(513)], [[], ['limit']]);
  }
});

const node = v.shape({ id: v.int(), next: v.lazy(() => node).optional() });

test('a cycle passes when every object in it does', (t) => {
  const [a, b] = [{ id: 1 }, { id: 2 }];
  Object.assign(a, { next: Object.assign(b, { next: a }) });
  t.true(node.test(a));
  b.id = 'two';
  t.deepEqual(placesOf(node, a), ['int value.next.id']);
});

test('a pass that rested on a failing object of the cycle is forgotten', (t) => {
  const back = v.shape({ next: v.lazy(() => back), id: v.int() });
  const [bad, good] = [{ id: 'x' }, { id: 1 }];
  Object.assign(bad, { next: Object.assign(good, { next: bad }) });
  const link = v.lazy(() => back);
  t.false(v.tuple(v.or(link, v.any()), link).test([bad, good]));
});

test('shared references take no exponential time, valid or not', (t) => {
  const self = v.lazy(() => pair);
  const pair = v.int().or(v.shape({ a: self, b: self }));
  const doubled = (leaf) => repeat(60, (x) => ({ a: x, b: x }), leaf);
  t.true(pair.test(doubled(1)));
  t.false(pair.test(doubled('x')));
  t.like(pair.check(doubled('x')), { truncated: true, issues: { length: 100 } });
  t.true(explain(pair, doubled(1)).startsWith('passed'));
  t.true(explain(pair, doubled('x')).startsWith('failed'));
});

test('recursive unions take no exponential time', (t) => {
  const self = v.lazy(() => either);
  const either = v.or(null, v.shape({ next: self, a: v.int() }), v.shape({ next: self, b: v.int() }));
  t.true(either.test(repeat(60, (next) => ({ next, b: 1 }), null)));
  const error = thrownBy(() => either.assert(repeat(60, (next) => ({ next }), null)));
  t.is(error.issues[0].code, 'or');
  t.true(JSON.stringify(error).length < 20_000);
});

test('a rule that refers to itself without descending gets a clear error', (t) => {
  const direct = v.lazy(() => direct);
  const branching = v.or(v.int(), v.not(v.lazy(() => branching)));
  for (const rule of [direct, branching]) {
    t.throws(() => rule.test('a'), { instanceOf: DefinitionError, message: /without descending/ });
  }
});

test('a million wrong items give 100 issues, and the rest are not read', (t) => {
  let reads = 0;
  const result = v.listOf(() => ++reads < 0).check(Array(1e6).fill('x'));
  t.deepEqual([result.issues.length, result.truncated, reads], [100, true, 101]);
});

test('an untagged recursive union asks a predicate a few times for each node of a doubly linked list', (t) => {
  function callsFor(length, isValid) {
    let calls = 0;
    const link = v.lazy(() => either).optional();
    const counted = () => ++calls > 0;
    const either = v.or(
      v.shape({ id: counted, next: link, previous: link, a: v.int() }),
      v.shape({ id: counted, next: link, previous: link, b: v.int() }),
    );
    const nodes = Array.from({ length }, (_, id) => ({ id, b: isValid || id < length - 1 ? 1 : 'x' }));
    nodes.forEach((each, i) => Object.assign(each, { next: nodes[i + 1], previous: nodes[i - 1] }));
    t.is(either.test(nodes[0]), isValid);
    return calls;
  }
  for (const isValid of [true, false]) {
    const [few, many] = [callsFor(40, isValid), callsFor(400, isValid)];
    t.true(many <= 11 * few && many < 20 * 400, `${few} and ${many} calls`);
  }
});
