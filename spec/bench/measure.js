// One library's side of speed.js. It must accept and refuse the right inputs before it is timed.
import assert from 'node:assert/strict';
import { bad, FEATURES, good, GUARDS, twoWrong, work } from './inputs.js';
import { serve } from './sampler.js';

const { default: library } = await import(`./libraries/${process.argv[2]}.js`);
library.reordered = library.object;
library.refusal = library.call;
const { call, guards, options, object, instance, wide, order, list, dictionary, union, tree } = library;
const { report, build, method, off, bare } = library;

const { predicate, last, overload, requires, ensures, awaited, bareAwaited } = library;

const CALLED = ['call', 'options', ...Object.keys(FEATURES)];
for (const name of Object.keys(good).filter((name) => library[name] && !CALLED.includes(name))) {
  for (const value of good[name]) assert.equal(library[name](value), true, `${name} refused a good value`);
  for (const value of bad[name]) assert.equal(library[name](value), false, `${name} took a bad value`);
}
for (const [fn, taken, refused] of [
  ...CALLED.map((name) => [library[name], good[name], bad[name]]),
  [method?.run.bind(method), good.call, bad.call],
  ...GUARDS.map(({ args, wrong }, i) => [guards?.[i], [args], wrong]),
]) {
  for (const args of fn ? taken : []) assert.ok(fn(...args));
  for (const args of fn ? refused : []) assert.throws(() => fn(...args));
}
for (const value of report ? twoWrong : []) {
  assert.deepEqual(
    report(value).map((message) => typeof message),
    ['string', 'string'],
  );
}
assert.equal(call(...good.call[0]), work(...good.call[0]));

let turn = 0;
function nextGuard() {
  turn = (turn + 1) % GUARDS.length;
  const { args } = GUARDS[turn];
  return guards[turn](args[0], args[1], args[2]);
}

function refusal(i) {
  try {
    call(calls[i][0], calls[i][1], 100 + i);
    return 0;
  } catch (error) {
    return error.message.length;
  }
}

// Each workload has a call site of its own, as it would in a program.
const calls = good.call;
const workloads = {
  call: (i) => call(calls[i][0], calls[i][1], calls[i][2]),
  guards: nextGuard,
  options: (i) => options(good.options[i][0], good.options[i][1]),
  predicate: (i) => predicate(good.predicate[i][0], good.predicate[i][1]),
  last: (i) => last(good.last[i][0], good.last[i][1]),
  overload: (i) => overload(good.overload[i][0], good.overload[i][1]),
  requires: (i) => requires(good.requires[i][0], good.requires[i][1]),
  ensures: (i) => ensures(good.ensures[i][0], good.ensures[i][1]),
  awaited: (i) => awaited(good.predicate[i][0], good.predicate[i][1]),
  bareAwaited: (i) => bareAwaited(good.predicate[i][0], good.predicate[i][1]),
  object: (i) => object(good.object[i]),
  reordered: (i) => object(good.reordered[i]),
  instance: (i) => instance(good.instance[i]),
  wide: (i) => wide(good.wide[i]),
  order: (i) => order(good.order[i]),
  list: (i) => list(good.list[i]),
  dictionary: (i) => dictionary(good.dictionary[i]),
  union: (i) => union(good.union[i]),
  tree: (i) => tree(good.tree[i]),
  refusal,
  report: (i) => report(twoWrong[i]).reduce((sum, message) => sum + message.length, 0),
  build: (i) => build(good.build[i]),
  method: (i) => method.run(calls[i][0], calls[i][1], calls[i][2]),
  off: (i) => off(calls[i][0], calls[i][1], calls[i][2]),
  bare: (i) => bare(calls[i][0], calls[i][1], calls[i][2]),
};
serve(new Map(Object.entries(workloads).filter(([name]) => library[name])));
