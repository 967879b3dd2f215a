// Times every library on every workload, and reports validoot's speed as a multiple of the fastest peer's.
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

const peersFor = (workload) => (workload === 'refusal' || workload === 'report' ? WORDY : PEERS);

const samples = await race('measure.js', LIBRARIES, ROUNDS);
const medians = mapValues(samples, (row) => mapValues(row, nanoseconds));
console.log(`Nanoseconds for one operation, median of ${ROUNDS} samples`);
console.table(medians);

for (const [workload, row] of Object.entries(medians)) {
  const [best] = peersFor(workload)
    .filter((peer) => peer in row)
    .sort((a, b) => row[a] - row[b]);
  if (best) console.log(`${workload}: ${ratio(samples[workload], best).toFixed(2)}× the speed of ${best}`);
}
