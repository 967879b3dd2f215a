import * as z from 'zod';
import { TAGS, work } from '../inputs.js';

const jitless = process.argv.includes('jitless');
z.config({ jitless });
const ready = jitless ? (schema) => schema : z.compile;

const name = () => z.string().min(5).max(39);
const score = () => z.number().gte(0).lt(100);
const record = () =>
  z.object({
    id: z.int(),
    name: name(),
    score: score(),
    city: z.string(),
    street: z.string(),
    zip: z.string(),
  });

function test(schema) {
  const readied = ready(schema);
  return (value) => readied.validate(value);
}
const [first, second, third, reported] = [name(), z.int(), score(), record()].map((schema) => ready(schema));

export default {
  call: (a, b, c) => work(first.parse(a), second.parse(b), third.parse(c)),
  object: test(
    z.object({
      id: z.number(),
      balance: z.number(),
      limit: z.number(),
      title: z.string(),
      body: z.string(),
      active: z.boolean(),
      owner: z.object({ name: z.string(), age: z.number(), admin: z.boolean() }),
    }),
  ),
  list: test(z.array(record())),
  union: test(
    z.discriminatedUnion(
      'type',
      TAGS.map((tag) => z.object({ type: z.literal(tag), at: z.number(), target: z.string() })),
    ),
  ),
  report: (value) => reported.safeParse(value).error.issues.map((issue) => issue.message),
  build: (value) => test(record())(value),
};
