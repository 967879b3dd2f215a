import { configure } from 'arktype/config';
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

// The setting is read when the library loads.
configure({ jitless: process.argv.includes('jitless') });
const { type } = await import('arktype');

const [NAME, INTEGER, SCORE] = ['5 <= string < 40', 'number.integer', '0 <= number < 100'];
const record = () =>
  type({ id: INTEGER, name: NAME, score: SCORE, city: 'string', street: 'string', zip: 'string' });

const [first, second, third] = [type(NAME), type(INTEGER), type(SCORE)];
const reported = record();

const RULES = {
  name: NAME,
  integer: INTEGER,
  score: SCORE,
  text: 'string',
  flag: 'boolean',
  method: type.enumerated(...METHODS),
  slug: SLUG,
  date: 'Date',
  callback: 'Function',
  tags: 'string[]',
};
const ruleFor = (kind) => type(RULES[kind]);

const order = type({
  id: INTEGER,
  method: RULES.method,
  customer: { name: NAME, address: { street: 'string', zip: ZIP } },
  lines: type({ sku: SKU, count: type('number').narrow(isEven), price: 'number', 'note?': 'string' }).array(),
  'coupon?': SLUG,
});
const { tree } = type.module({ tree: { id: 'number', children: 'tree[]' } });
const options = type(fieldsOf(OPTIONS, ruleFor)).partial();

export default {
  guards: GUARDS.map(({ kinds }, i) => {
    const [x, y, z] = kinds.map(ruleFor);
    const body = bodies[i];
    return (a, b, c) => body(x.assert(a), y.assert(b), z.assert(c));
  }),
  options: (a, b) => bodies[0](first.assert(a), options.assert(b)),
  instance: type(fieldsOf(INSTANCE, ruleFor)).allows,
  wide: type(fieldsOf(WIDE, ruleFor)).allows,
  order: order.allows,
  dictionary: type({ '[string]': 'number' }).allows,
  tree: tree.allows,
  call: (a, b, c) => work(first.assert(a), second.assert(b), third.assert(c)),
  object: type({
    id: 'number',
    balance: 'number',
    limit: 'number',
    title: 'string',
    body: 'string',
    active: 'boolean',
    owner: { name: 'string', age: 'number', admin: 'boolean' },
  }).allows,
  list: record().array().allows,
  union: type.or(...TAGS.map((tag) => ({ type: `'${tag}'`, at: 'number', target: 'string' }))).allows,
  report: (value) => reported(value).issues.map((issue) => issue.message),
  build: (value) => record().allows(value),
};
