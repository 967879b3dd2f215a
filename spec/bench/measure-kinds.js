// One library's side of sweep.js.
import assert from 'node:assert/strict';
import * as t from '@badrap/valita';
import { v } from '../../dist/index.js';
import { KINDS } from './kinds.js';
import { serve } from './sampler.js';

const isOurs = process.argv[2] === 'validoot';
const LOOSE = { mode: 'passthrough' };
const testOf = (rule) => (isOurs ? rule.test : (value) => rule.try(value, LOOSE).ok);
const inShape = (field) =>
  isOurs ? v.shape({ id: v.number(), field }) : t.object({ id: t.number(), field });

const steps = new Map();
for (const [kind, [ours, theirs, good, ...bad]] of Object.entries(KINDS)) {
  const rule = isOurs ? ours : theirs;
  if (!rule) continue;
  for (const [where, test, held] of [
    ['alone', testOf(rule), (value) => value],
    ['field', testOf(inShape(rule)), (field) => ({ id: 1, field })],
  ]) {
    for (const value of bad) assert.equal(test(held(value)), false, `${kind} took a bad value`);
    const value = held(good);
    steps.set(`${kind}, ${where}`, () => test(value));
  }
}
serve(steps);
