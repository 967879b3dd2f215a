import ow from 'ow';
import { TAGS, work } from '../inputs.js';

const name = () => ow.string.minLength(5).maxLength(39);
const score = () => ow.number.greaterThanOrEqual(0).lessThan(100);
const record = () =>
  ow.object.partialShape({
    id: ow.number.integer,
    name: name(),
    score: score(),
    city: ow.string,
    street: ow.string,
    zip: ow.string,
  });

const test = (predicate) => (value) => ow.isValid(value, predicate);
const [first, second, third] = [name(), ow.number.integer, score()];

// It has no `report`: ow stops at a shape's first wrong field.
export default {
  call(a, b, c) {
    ow(a, 'name', first);
    ow(b, 'id', second);
    ow(c, 'score', third);
    return work(a, b, c);
  },
  object: test(
    ow.object.partialShape({
      id: ow.number,
      balance: ow.number,
      limit: ow.number,
      title: ow.string,
      body: ow.string,
      active: ow.boolean,
      owner: { name: ow.string, age: ow.number, admin: ow.boolean },
    }),
  ),
  list: test(ow.array.ofType(record())),
  union: test(
    ow.any(
      ...TAGS.map((tag) =>
        ow.object.partialShape({ type: ow.string.equals(tag), at: ow.number, target: ow.string }),
      ),
    ),
  ),
  build: (value) => ow.isValid(value, record()),
};
