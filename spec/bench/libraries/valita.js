import * as v from '@badrap/valita';
import {
  add,
  bodies,
  fieldsOf,
  GUARDS,
  INSTANCE,
  isEven,
  isNoLess,
  isOrdered,
  METHODS,
  OPTIONS,
  SKU,
  SLUG,
  TAGS,
  WIDE,
  work,
  ZIP,
} from '../inputs.js';

const integer = () => v.number().assert(Number.isInteger, 'expected an integer');
const name = () =>
  v.string().assert((text) => text.length >= 5 && text.length < 40, 'expected 5 to 39 characters');
const score = () => v.number().assert((n) => n >= 0 && n < 100, 'expected 0 to 100');
const matching = (pattern) => v.string().assert((text) => pattern.test(text));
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

const RULES = {
  name,
  integer,
  score,
  text: () => v.string(),
  flag: () => v.boolean(),
  method: () => v.union(...METHODS.map((method) => v.literal(method))),
  slug: () => matching(SLUG),
  date: () => v.unknown().assert((value) => value instanceof Date),
  callback: () => v.unknown().assert((value) => typeof value === 'function'),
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
      count: v.number().assert(isEven),
      price: v.number(),
      note: v.string().optional(),
    }),
  ),
  coupon: matching(SLUG).optional(),
});
const tree = v.lazy(() => v.object({ id: v.number(), children: v.array(tree) }));
const options = v.object(fieldsOf(OPTIONS, (kind) => ruleFor(kind).optional()));

const [text, number] = [v.string(), v.number()];
const even = v.number().assert(isEven);
const maybeFlag = v.union(v.boolean(), v.undefined());

export default {
  // Valita has no signatures, so the dispatch and the conditions are written by hand.
  predicate: (a, b) => work(text.parse(a), even.parse(b)),
  last(...args) {
    text.parse(args[0]);
    maybeFlag.parse(args.length > 2 ? args[1] : undefined);
    number.parse(args[args.length - 1]);
    return work(...args);
  },
  overload: (a, b) => bodies[0]((typeof a === 'string' ? text : number).parse(a), number.parse(b)),
  requires(a, b) {
    if (!isOrdered(number.parse(a), number.parse(b))) throw new RangeError('expected a <= b');
    return add(a, b);
  },
  ensures(a, b) {
    const sum = add(number.parse(a), number.parse(b));
    if (!isNoLess(sum, a, b)) throw new RangeError('expected a sum of a or more');
    return sum;
  },
  guards: GUARDS.map(({ kinds }, i) => {
    const [x, y, z] = kinds.map(ruleFor);
    const body = bodies[i];
    return (a, b, c) => body(x.parse(a), y.parse(b), z.parse(c));
  }),
  options: (a, b) => bodies[0](first.parse(a), options.parse(b, LOOSE)),
  instance: test(v.object(fieldsOf(INSTANCE, ruleFor))),
  wide: test(v.object(fieldsOf(WIDE, ruleFor))),
  order: test(order),
  dictionary: test(v.record(v.number())),
  tree: test(tree),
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
