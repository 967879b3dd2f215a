// Times every library on every workload, and holds validoot to its ratios.
import { verdict } from './figures.js';
import { mapValues, nanoseconds, race, ratio } from './race.js';

const ROUNDS = 31;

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
// Valita hands back fixed texts, without the value, and so is no peer where a message is read.
const WORDY = PEERS.filter((peer) => peer !== 'Valita');

/** A workload, the least speed relative to the fastest of some peers, and those peers. */
const TARGETS = [
  ['call', 3],
  ['guards', 1.8],
  ['options', 2],
  ['object', 2],
  ['reordered', 1.3],
  ['instance', 2.5],
  ['wide', 3],
  ['order', 1.8],
  ['list', 2],
  ['dictionary', 2],
  ['union', 1.3],
  ['tree', 1.3],
  ['refusal', 0.5, ['Valibot']],
  ['report', 0, WORDY],
  ['build', 0],
];

const samples = await race('measure.js', LIBRARIES, ROUNDS);
const medians = mapValues(samples, (row) => mapValues(row, nanoseconds));
console.log(`Nanoseconds for one operation, median of ${ROUNDS} samples`);
console.table(medians);

for (const [workload, least, peers = PEERS] of TARGETS) {
  const row = medians[workload];
  const [best] = peers.filter((peer) => peer in row).sort((a, b) => row[a] - row[b]);
  const times = ratio(samples[workload], best);
  const text = `${workload}: ${times.toFixed(2)}× the speed of ${best}`;
  if (least > 0) verdict(times >= least, `${text} (at least ${least}×)`);
  else console.log(`       ${text}`);
}
