import * as v from 'valibot';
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

const integer = () => v.pipe(v.number(), v.integer());
const name = () => v.pipe(v.string(), v.minLength(5), v.maxLength(39));
const score = () => v.pipe(v.number(), v.minValue(0), v.ltValue(100));
const matching = (pattern) => v.pipe(v.string(), v.regex(pattern));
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

const RULES = {
  name,
  integer,
  score,
  text: () => v.string(),
  flag: () => v.boolean(),
  method: () => v.picklist(METHODS),
  slug: () => matching(SLUG),
  date: () => v.instance(Date),
  callback: () => v.function(),
  tags: () => v.array(v.string()),
};
const ruleFor = (kind) => RULES[kind]();

const order = v.object({
  id: integer(),
  method: ruleFor('method'),
  customer: v.object({ name: name(), address: v.object({ street: v.string(), zip: matching(ZIP) }) }),
  lines: v.array(
    v.object({
      sku: matching(SKU),
      count: v.pipe(v.number(), v.check(isEven)),
      price: v.number(),
      note: v.optional(v.string()),
    }),
  ),
  coupon: v.optional(matching(SLUG)),
});
const tree = v.object({ id: v.number(), children: v.array(v.lazy(() => tree)) });
const options = v.object(fieldsOf(OPTIONS, (kind) => v.optional(ruleFor(kind))));

export default {
  guards: GUARDS.map(({ kinds }, i) => {
    const [x, y, z] = kinds.map(ruleFor);
    const body = bodies[i];
    return (a, b, c) => body(v.parse(x, a), v.parse(y, b), v.parse(z, c));
  }),
  options: (a, b) => bodies[0](v.parse(first, a), v.parse(options, b)),
  instance: test(v.object(fieldsOf(INSTANCE, ruleFor))),
  wide: test(v.object(fieldsOf(WIDE, ruleFor))),
  order: test(order),
  dictionary: test(v.record(v.string(), v.number())),
  tree: test(tree),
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
