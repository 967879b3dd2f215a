// The child's side of a race: it times one sample of a workload each time that it is asked.
import assert from 'node:assert/strict';
import { ROTATION } from './inputs.js';

const SAMPLE_MS = 10;
const WARM_ROUNDS = 4;

// This one loop is the same for every library, and its cost is in every figure.
function time(step, count) {
  let truthy = 0;
  const start = performance.now();
  for (let i = 0; i < count; i++) if (step(i % ROTATION)) truthy++;
  const elapsed = performance.now() - start;
  assert.equal(truthy, count);
  return elapsed;
}

/** `steps` maps each workload's name to a function of the input's number, which returns something truthy. */
export function serve(steps) {
  // Every workload is warmed before any is timed, as in a program with many rules.
  const counts = new Map();
  for (let round = 0; round < WARM_ROUNDS; round++) {
    for (const [name, step] of steps) {
      let count = 1;
      while (time(step, count) < SAMPLE_MS) count *= 2;
      counts.set(name, count);
    }
  }
  process.on('message', (name) =>
    process.send((time(steps.get(name), counts.get(name)) * 1e6) / counts.get(name)),
  );
  process.send([...steps.keys()]);
}
