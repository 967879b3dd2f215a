import * as v from 'valibot';
import { TAGS, work } from '../inputs.js';

const integer = () => v.pipe(v.number(), v.integer());
const name = () => v.pipe(v.string(), v.minLength(5), v.maxLength(39));
const score = () => v.pipe(v.number(), v.minValue(0), v.ltValue(100));
const record = () =>
  v.object({
    id: integer(),
    name: name(),
    score: score(),
    city: v.string(),
    street: v.string(),
    zip: v.string(),
  });

const test = (schema) => (value) => v.is(schema, value);
const [first, second, third] = [name(), integer(), score()];
const reported = record();

export default {
  call: (a, b, c) => work(v.parse(first, a), v.parse(second, b), v.parse(third, c)),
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
    v.variant(
      'type',
      TAGS.map((tag) => v.object({ type: v.literal(tag), at: v.number(), target: v.string() })),
    ),
  ),
  report: (value) => v.safeParse(reported, value).issues.map((issue) => issue.message),
  build: (value) => v.is(record(), value),
};
