import * as z from 'zod';
import {
  bodies,
  fieldsOf,
  GUARDS,
  INSTANCE,
  isEven,
  METHODS,
  OPTIONS,
  SKU,
  SLUG,
  TAGS,
  WIDE,
  work,
  ZIP,
} from '../inputs.js';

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

const RULES = {
  name,
  integer: () => z.int(),
  score,
  text: () => z.string(),
  flag: () => z.boolean(),
  method: () => z.enum(METHODS),
  slug: () => z.string().regex(SLUG),
  date: () => z.instanceof(Date),
  callback: () => z.instanceof(Function),
  tags: () => z.array(z.string()),
};
const ruleFor = (kind) => RULES[kind]();

const order = z.object({
  id: z.int(),
  method: ruleFor('method'),
  customer: z.object({ name: name(), address: z.object({ street: z.string(), zip: z.string().regex(ZIP) }) }),
  lines: z.array(
    z.object({
      sku: z.string().regex(SKU),
      count: z.number().refine(isEven),
      price: z.number(),
      note: z.string().optional(),
    }),
  ),
  coupon: ruleFor('slug').optional(),
});
const tree = z.object({ id: z.number(), children: z.array(z.lazy(() => tree)) });
const options = ready(z.object(fieldsOf(OPTIONS, (kind) => ruleFor(kind).optional())));

export default {
  guards: GUARDS.map(({ kinds }, i) => {
    const [x, y, w] = kinds.map((kind) => ready(ruleFor(kind)));
    const body = bodies[i];
    return (a, b, c) => body(x.parse(a), y.parse(b), w.parse(c));
  }),
  options: (a, b) => bodies[0](first.parse(a), options.parse(b)),
  instance: test(z.object(fieldsOf(INSTANCE, ruleFor))),
  wide: test(z.object(fieldsOf(WIDE, ruleFor))),
  order: test(order),
  dictionary: test(z.record(z.string(), z.number())),
  tree: test(tree),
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
