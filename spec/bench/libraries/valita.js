import * as v from '@badrap/valita';
import { TAGS, work } from '../inputs.js';

const integer = () => v.number().assert(Number.isInteger, 'expected an integer');
const name = () =>
  v.string().assert((text) => text.length >= 5 && text.length < 40, 'expected 5 to 39 characters');
const score = () => v.number().assert((n) => n >= 0 && n < 100, 'expected 0 to 100');
const record = () =>
  v.object({
    id: integer(),
    name: name(),
    score: score(),
    city: v.string(),
    street: v.string(),
    zip: v.string(),
  });

// Passing other keys through spares Valita a copy.
const LOOSE = { mode: 'passthrough' };
const test = (schema) => (value) => schema.try(value, LOOSE).ok;
const [first, second, third] = [name(), integer(), score()];
const reported = record();

export default {
  call: (a, b, c) => work(first.parse(a), second.parse(b), third.parse(c)),
  object: test(
    v.object({
      id: v.number(),
      balance: v.number(),
      limit: v.number(),
      title: v.string(),
      body: v.string(),
      active: v.boolean(),
      owner: v.object({ name: v.string(), age: v.number(), admin: v.boolean() }),
    }),
  ),
  list: test(v.array(record())),
  union: test(
    v.union(...TAGS.map((tag) => v.object({ type: v.literal(tag), at: v.number(), target: v.string() }))),
  ),
  // Valita writes a message for its first issue only. Each issue has the fixed text given above.
  report: (value) => reported.try(value, LOOSE).issues.map((issue) => issue.message),
  build: (value) => record().try(value, LOOSE).ok,
};
