// Values that break validators. Run with --max-old-space-size=256.
import assert from 'node:assert/strict';
import { v } from '../../dist/index.js';

const repeat = (times, wrap, seed) => Array.from({ length: times }).reduce(wrap, seed);
const self = v.lazy(() => tree);
const tree = v.or(v.int(), v.listOf(self), v.shape({ a: self, b: self }));
const cycle = [];
cycle.push(cycle);

/** Checks that there are `count` issues, the first with `code`, and returns the milliseconds taken. */
function timed(rule, value, count, code) {
  const start = performance.now();
  const { issues = [] } = rule.check(value);
  const elapsed = performance.now() - start;
  assert.deepEqual([issues.length, issues[0]?.code], [count, code]);
  return elapsed;
}

const FORMATS = [
  [v.emailAddress(), 'a@b.', ' '],
  [v.emailAddress({ rfc5321: true }), '"', '@b'],
  [v.ipAddress({ version: 'any' }), '1.1.1.', 'x'],
  [v.url(), 'http://', '/'],
  [v.url(), 'http://a.example/', ' '],
  [v.url(), 'http://', '@a.example:99999'],
  [v.url({ requireProtocol: false }), '', '<'],
  [v.uuid(), '00000000-0000-0000-0000-', 'x'],
  [v.isoDate(), '2030-01-', 'x'],
  [v.isoDateTime(), '2030-01-01T00:00:00.', 'x'],
];
const nearMisses = FORMATS.flatMap(([rule, start, end]) =>
  ['1', 'a.', ':', 'é'].map((filler) =>
    timed(rule, start + filler.repeat(1e7 / filler.length) + end, 1, 'format'),
  ),
);

for (const [title, elapsed] of Object.entries({
  'nesting 100,000 deep': timed(
    tree,
    repeat(1e5, (inner) => [inner], 1),
    1,
    'limit',
  ),
  'a cycle': timed(tree, cycle, 0),
  'a value shared 2^60 times, valid': timed(
    tree,
    repeat(60, (x) => ({ a: x, b: x }), 1),
    0,
  ),
  'a value shared 2^60 times, invalid': timed(
    tree,
    repeat(60, (x) => ({ a: x, b: x }), ''),
    100,
    'or',
  ),
  'a million wrong items': timed(v.listOf(v.int()), Array(1e6).fill('x'), 100, 'int'),
  'a 10 MB buffer for a shape': timed(v.shape({ id: v.int() }), Buffer.alloc(1e7), 1, 'missing'),
  'a 10 MB near miss, at its slowest format': Math.max(...nearMisses),
})) {
  console.log(`${title}: ${elapsed.toFixed(0)} ms`);
}
