// Runs libraries in processes of their own, which take turns, so that a slow moment falls on all of them alike.
import { fork } from 'node:child_process';
import { median } from './figures.js';

const reply = (child) =>
  new Promise((resolve, reject) => {
    child
      .removeAllListeners('exit')
      .once('exit', () => reject(new Error(`${child.spawnargs.join(' ')} failed`)));
    child.once('message', resolve);
  });

/** `libraries` maps a name to the script's arguments. Gives each workload's samples, by library. */
export async function race(script, libraries, rounds) {
  const running = [];
  for (const [name, args] of Object.entries(libraries)) {
    const child = fork(new URL(script, import.meta.url), args);
    running.push({ name, child, workloads: await reply(child) });
  }
  const samples = {};
  for (let round = 0; round < rounds; round++) {
    for (const workload of running[0].workloads) {
      for (const { name, child } of running.filter(({ workloads }) => workloads.includes(workload))) {
        child.send(workload);
        ((samples[workload] ??= {})[name] ??= []).push(await reply(child));
      }
    }
  }
  for (const { child } of running) child.removeAllListeners('exit').disconnect();
  return samples;
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export const nanoseconds = (times) => Number(median(times).toPrecision(3));

/** Our speed as a multiple of a peer's: the median of the ratios in each turn. */
export const ratio = (row, peer) => median(row[peer].map((time, round) => time / row.validoot[round]));
