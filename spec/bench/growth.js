// What grows with use: memory, time by size, and start-up. Run with --expose-gc.
import { execFileSync } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { guard, guardMethods, v } from '../../dist/index.js';
import { median } from './figures.js';
import { good, ROTATION } from './inputs.js';

const { gc } = globalThis;
const heapUsed = () => getHeapStatistics().used_heap_size;
const times = (count, measure) => Array.from({ length: count }, measure);

// The heap is read with no collection after the calls, so garbage would count too. The smallest object takes
// 16 bytes: less than one is the cost of reading the heap.
const CALLS = 100_000;
function bytesPerCall(call, inputs) {
  function callMany() {
    for (let i = 0; i < CALLS; i++) {
      const args = inputs[i % ROTATION];
      call(args[0], args[1], args[2]);
    }
  }
  function reading() {
    gc();
    const before = heapUsed();
    callMany();
    return (heapUsed() - before) / CALLS;
  }
  times(50, callMany);
  // The first readings carry a start-up cost of their own, even with no call between them.
  times(9, reading);
  return Math.max(median(times(9, reading)), 0);
}
const name = v.text().lenBetween(5, 40);
for (const [title, signature, inputs] of [
  ['primitives', v.args(name, v.int(), v.between(0, 100)), good.call],
  [
    'a pattern, a list and kwargs',
    v.args(v.regex(/^[A-Z]/), v.listOf(String)).kwargs({ retries: v.int(), at: Date }),
    good.call.map(([text, retries]) => [text, [text], { retries, at: new Date(0) }]),
  ],
  ['a predicate', v.args(name.is((text) => text !== '')), good.call],
  ['last', v.args(name, v.int().optional()).last(Number), good.call],
  ['overloads', v.args(Number).or(v.args(name, Number, Number)), good.call],
  [
    'conditions',
    v
      .args(name)
      .requires((text) => text !== '')
      .ensures((length) => length > 0),
    good.call,
  ],
]) {
  const bytes = bytesPerCall(
    guard(signature, (text) => text.length),
    inputs,
  );
  console.log(`a passing call with ${title} allocates ${bytes.toFixed(2)} bytes`);
}

const list = v.listOf(v.shape({ id: v.int(), name: v.text().lenBetween(5, 40) }));
const [few, many] = [1e4, 1e6].map((count) =>
  JSON.parse(JSON.stringify(times(count, (_, id) => ({ id, name: 'Ada Lovelace' })))),
);
function timeFor(items, repeats) {
  const start = performance.now();
  for (let i = 0; i < repeats; i++) list.assert(items);
  return performance.now() - start;
}
const slowdown = median(times(15, () => timeFor(many, 1) / timeFor(few, 100)));
console.log(`an item among 1,000,000 takes ${slowdown.toFixed(2)}× the time of one among 10,000`);

const tree = v.shape({ kids: v.listOf(v.lazy(() => tree)) }).is(async () => true);
const leaves = (count) => times(count, () => ({ kids: [] }));
const chain = (depth) => times(depth - 1, () => 0).reduce((kid) => ({ kids: [kid] }), { kids: [] });
// A value may nest only 512 levels deep, so the deep one has the same 50 chains at both sizes.
const FORMS = {
  wide: (scale) => leaves(2000 * scale),
  deep: (scale) => times(50, () => chain(24 * scale)),
  mixed: (scale) => [chain(20 * scale), ...leaves(2000 * scale)],
};
async function asyncTimeFor(kids, repeats) {
  const start = performance.now();
  for (let i = 0; i < repeats; i++) await tree.assertAsync({ kids });
  return (performance.now() - start) / repeats;
}
for (const [form, kidsAt] of Object.entries(FORMS)) {
  const [small, large] = [kidsAt(1), kidsAt(10)];
  const growths = [];
  for (let i = 0; i < 11; i++) growths.push((await asyncTimeFor(large, 1)) / (await asyncTimeFor(small, 10)));
  const growth = median(growths);
  console.log(`an async check of a ${form} value ten times the size takes ${growth.toFixed(1)}× the time`);
}

// Each gives a function that makes a chain of calls so long, and then gives what is left of it.
const CHAINS = {
  'a callback that two guards hand back and forth'() {
    const [ping, pong] = times(2, () => guard(v.fn(Number), (callback) => callback));
    return (length) => {
      let callback = (n) => n;
      for (let i = 0; i < length; i++) callback = pong(ping(callback));
      return callback;
    };
  },
  'a function that returns the next'() {
    const stepping = v.args(Number).returns(v.lazy(() => v.fn(stepping)));
    const from = (total) => (n) => from(total + n);
    return (length) => {
      let step = guard(stepping, from(0));
      for (let i = 0; i < length; i++) step = step(1);
      return step;
    };
  },
  'an async method that calls itself under an invariant'() {
    class Clock {
      async tick(left, done) {
        await Promise.resolve();
        if (left > 0) void this.tick(left - 1, done);
        // The promise carries whatever the last call's context holds.
        else done([Promise.resolve()]);
      }
    }
    guardMethods(Clock, { tick: Number }, { invariant: Clock });
    return (length) => new Promise((done) => void new Clock().tick(length, done));
  },
};
async function costOf(run, length) {
  gc();
  const [heap, began] = [heapUsed(), performance.now()];
  const left = [await run(length)];
  const time = performance.now() - began;
  await setImmediate();
  gc();
  return { time, bytes: heapUsed() - heap, left };
}
for (const [title, prepare] of Object.entries(CHAINS)) {
  const run = prepare();
  await run(100_000);
  const pairs = [];
  for (let i = 0; i < 5; i++) pairs.push([await costOf(run, 10_000), await costOf(run, 100_000)]);
  const growth = median(pairs.map(([short, long]) => long.time / short.time));
  const bytes = median(pairs.map(([short, long]) => (long.bytes - short.bytes) / 90_000));
  console.log(
    `${title}: ten times the length takes ${growth.toFixed(1)}× the time, and keeps ${Math.max(bytes, 0).toFixed(1)} more bytes a link`,
  );
}

const RULES = 10_000;
const dropped = times(RULES, (_, i) => {
  const rule = v.shape({ id: v.atLeast(i), items: v.listOf(v.lazy(() => rule)) });
  guard(rule, () => {})({ id: i, items: [] });
  rule.check({ id: -1, items: [1] });
  return new WeakRef(rule.clause);
});
await setImmediate();
gc();
const kept = dropped.filter((reference) => reference.deref()).length;
console.log(`${kept} of ${RULES} dropped rules outlive a collection`);

function importTime(specifier) {
  const script = `const start = performance.now(); await import('${import.meta.resolve(specifier)}'); console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script]));
}
const start = median(times(31, () => importTime('../../dist/index.js') / importTime('valibot')));
console.log(`importing takes ${start.toFixed(2)}× Valibot's time`);
