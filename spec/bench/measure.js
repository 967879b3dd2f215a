// Times one library in a process of its own, one sample at a time, as run.js asks for them.
import assert from 'node:assert/strict';
import { bad, good, ROTATION, twoWrong, work } from './inputs.js';

const SAMPLE_MS = 10;
const WARM_ROUNDS = 5;

const { default: library } = await import(`./libraries/${process.argv[2]}.js`);
library.reordered = library.object;
const { call, object, list, union, report, build, kwargs, method, off, bare } = library;

for (const name of ['object', 'reordered', 'list', 'union', 'build'].filter((name) => library[name])) {
  for (const value of good[name]) assert.equal(library[name](value), true, `${name} refused a good value`);
  for (const value of bad[name]) assert.equal(library[name](value), false, `${name} took a bad value`);
}
for (const [fn, name] of [
  [call, 'call'],
  [kwargs, 'kwargs'],
  [method?.run.bind(method), 'call'],
]) {
  for (const args of fn ? good[name] : []) assert.equal(fn(...args), work(...args));
  for (const args of fn ? bad[name] : []) assert.throws(() => fn(...args));
}
for (const value of report ? twoWrong : []) {
  assert.deepEqual(
    report(value).map((message) => typeof message),
    ['string', 'string'],
  );
}

// Each workload has a call site of its own, as it would in a program. The one loop that calls them all is the
// same for every library, and its cost is in every figure.
const calls = good.call;
const workloads = Object.entries({
  call: (i) => call(calls[i][0], calls[i][1], calls[i][2]),
  object: (i) => object(good.object[i]),
  reordered: (i) => object(good.reordered[i]),
  list: (i) => list(good.list[i]),
  union: (i) => union(good.union[i]),
  report: (i) => report(twoWrong[i]).reduce((sum, message) => sum + message.length, 0),
  build: (i) => build(good.build[i]),
  kwargs: (i) => kwargs(good.kwargs[i][0], good.kwargs[i][1], good.kwargs[i][2]),
  method: (i) => method.run(calls[i][0], calls[i][1], calls[i][2]),
  off: (i) => off(calls[i][0], calls[i][1], calls[i][2]),
  bare: (i) => bare(calls[i][0], calls[i][1], calls[i][2]),
}).filter(([name]) => library[name]);

function time(step, count) {
  let truthy = 0;
  const start = performance.now();
  for (let i = 0; i < count; i++) if (step(i % ROTATION)) truthy++;
  const elapsed = performance.now() - start;
  assert.equal(truthy, count);
  return elapsed;
}

// Every workload is warmed before any is timed, as in a program with many rules.
const counts = new Map();
for (let round = 0; round < WARM_ROUNDS; round++) {
  for (const [name, step] of workloads) {
    let count = 1;
    while (time(step, count) < SAMPLE_MS) count *= 2;
    counts.set(name, count);
  }
}

const steps = new Map(workloads);
process.on('message', (name) =>
  process.send((time(steps.get(name), counts.get(name)) * 1e6) / counts.get(name)),
);
process.send([...steps.keys()]);
