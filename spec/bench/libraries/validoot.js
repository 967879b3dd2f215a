import { guard, v, validates } from '../../../dist/index.js';
import {
  add,
  bodies,
  fieldsOf,
  GUARDS,
  INSTANCE,
  isEven,
  isNoLess,
  isOrdered,
  later,
  METHODS,
  OPTIONS,
  SKU,
  SLUG,
  TAGS,
  WIDE,
  work,
  ZIP,
} from '../inputs.js';

const record = () =>
  v.shape({
    id: v.int(),
    name: v.text().lenBetween(5, 40),
    score: v.number().between(0, 100),
    city: v.text(),
    street: v.text(),
    zip: v.text(),
  });

const object = v.shape({
  id: v.number(),
  balance: v.number(),
  limit: v.number(),
  title: v.text(),
  body: v.text(),
  active: v.boolean(),
  owner: v.shape({ name: v.text(), age: v.number(), admin: v.boolean() }),
});

const name = v.text().lenBetween(5, 40);
const signature = v.args(name, v.int(), v.between(0, 100));
const reported = record();

// Node 20 has no decorator syntax, so this is the call that a compiler would write.
class Service {
  offset = 0;
  run(text, id) {
    return text.length + id + this.offset;
  }
}
Service.prototype.run = validates(signature)(Service.prototype.run, { kind: 'method', name: 'run' });

const RULES = {
  name: () => name,
  integer: () => v.int(),
  score: () => v.number().between(0, 100),
  text: () => v.text(),
  flag: () => v.boolean(),
  method: () => v.in(METHODS),
  slug: () => v.regex(SLUG),
  date: () => v.inst(Date),
  callback: () => v.typ(Function),
  tags: () => v.listOf(v.text()),
};
const ruleFor = (kind) => RULES[kind]();

const order = v.shape({
  id: v.int(),
  method: v.in(METHODS),
  customer: v.shape({ name, address: v.shape({ street: v.text(), zip: v.regex(ZIP) }) }),
  lines: v.listOf(
    v.shape({
      sku: v.regex(SKU),
      count: v.number().is(isEven),
      price: v.number(),
      note: v.text().optional(),
    }),
  ),
  coupon: v.regex(SLUG).optional(),
});
const tree = v.shape({ id: v.number(), children: v.listOf(v.lazy(() => tree)) });

const withPredicate = v.args(v.text(), v.number().is(isEven));
const numbers = v.args(v.number(), v.number());

export default {
  guards: GUARDS.map(({ kinds }, i) => guard(v.args(...kinds.map(ruleFor)), bodies[i])),
  options: guard(v.args(name).kwargs(fieldsOf(OPTIONS, ruleFor)), bodies[0]),
  instance: v.shape(fieldsOf(INSTANCE, ruleFor)).test,
  wide: v.shape(fieldsOf(WIDE, ruleFor)).test,
  order: order.test,
  dictionary: v.dictOf(v.text(), v.number()).test,
  tree: tree.test,
  call: guard(signature, work),
  predicate: guard(withPredicate, work),
  last: guard(v.args(v.text(), v.boolean().optional()).last(v.number()), work),
  overload: guard(v.args(v.text(), v.number()).or(numbers), bodies[0]),
  requires: guard(numbers.requires(isOrdered), add),
  ensures: guard(numbers.ensures(isNoLess), add),
  awaited: guard(withPredicate, later),
  bareAwaited: later,
  object: object.test,
  list: v.listOf(record()).test,
  union: v.or(...TAGS.map((type) => v.shape({ type, at: v.number(), target: v.text() }))).test,
  report: (value) => reported.check(value).issues.map((issue) => issue.message),
  build: (value) => record().test(value),
  method: new Service(),
  off: guard(signature, work, { mode: 'off' }),
  bare: work,
};
