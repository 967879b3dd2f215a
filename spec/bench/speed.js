// Times every library on every workload, and holds validoot to its ratios.
import { fork } from 'node:child_process';
import { median, verdict } from './figures.js';

const ROUNDS = 41;

const EVAL_FREE = {
  Valita: ['valita'],
  Valibot: ['valibot'],
  'ArkType jitless': ['arktype', 'jitless'],
  'Zod jitless': ['zod', 'jitless'],
  ow: ['ow'],
};
const LIBRARIES = {
  validoot: ['validoot'],
  ...EVAL_FREE,
  ArkType: ['arktype'],
  'Zod compiled': ['zod'],
  ifs: ['ifs'],
};

const PEERS = Object.keys(EVAL_FREE);
/** A workload, the least speed relative to the fastest of some peers, and those peers. */
const TARGETS = [
  ['call', 1.5, PEERS],
  ['call', 0.7, ['ArkType']],
  ['object', 1.5, PEERS],
  ['reordered', 1, PEERS],
  ['list', 1.5, PEERS],
  ['union', 1.5, PEERS],
  // Valita hands back fixed texts here, without the value or the path.
  ['report', 1, PEERS.filter((peer) => peer !== 'Valita')],
  ['build', 1, PEERS],
];

const reply = (child) =>
  new Promise((resolve, reject) => {
    child
      .removeAllListeners('exit')
      .once('exit', () => reject(new Error(`${child.spawnargs.join(' ')} failed`)));
    child.once('message', resolve);
  });

const running = [];
for (const [name, args] of Object.entries(LIBRARIES)) {
  const child = fork(new URL('measure.js', import.meta.url), args);
  running.push({ name, child, workloads: await reply(child) });
}

// The processes take turns, so that a slow moment of the machine falls on all of them alike.
const samples = {};
for (let round = 0; round < ROUNDS; round++) {
  for (const workload of running[0].workloads) {
    for (const { name, child } of running.filter(({ workloads }) => workloads.includes(workload))) {
      child.send(workload);
      ((samples[workload] ??= {})[name] ??= []).push(await reply(child));
    }
  }
}
for (const { child } of running) child.removeAllListeners('exit').disconnect();

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const medians = mapValues(samples, (row) => mapValues(row, (times) => Number(median(times).toPrecision(3))));
console.log(`Nanoseconds for one operation, median of ${ROUNDS} samples`);
console.table(medians);

for (const [workload, least, peers] of TARGETS) {
  const row = medians[workload];
  const [best] = peers.filter((peer) => peer in row).sort((a, b) => row[a] - row[b]);
  const ratio = median(
    samples[workload][best].map((time, round) => time / samples[workload].validoot[round]),
  );
  verdict(ratio >= least, `${workload}: ${ratio.toFixed(2)}× the speed of ${best} (at least ${least}×)`);
}
