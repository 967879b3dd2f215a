import { guard, v, validates } from '../../../dist/index.js';
import { TAGS, work } from '../inputs.js';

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

export default {
  call: guard(signature, work),
  object: object.test,
  list: v.listOf(record()).test,
  union: v.or(...TAGS.map((type) => v.shape({ type, at: v.number(), target: v.text() }))).test,
  report: (value) => reported.check(value).issues.map((issue) => issue.message),
  build: (value) => record().test(value),
  kwargs: guard(v.args(name, v.int()).kwargs({ retries: v.int(), verbose: v.boolean() }), work),
  method: new Service(),
  off: guard(signature, work, { mode: 'off' }),
  bare: work,
};
