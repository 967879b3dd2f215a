// A rule from a second copy of validoot does what one of this copy does.
import test from 'ava';
import { guard, v } from '#validoot';
import { other } from '../copy.js';
import { placesOf, thrownBy } from '../reading.js';

// prettier-ignore
const RULES = {
  exactOptional: (v) => v.int().exactOptional(),
  optional: (v) => v.int().optional(),
  'a lazy exactOptional': (v) => v.lazy(() => v.int().exactOptional()),
  'a boxed string': (v) => v.inst(String).minLen(2),
  'a strict shape': (v) => v.shape({ n: v.int().exactOptional() }, { strict: true }),
  'a union': (v) => v.or(v.listOf(String), v.nil()),
  'a predicate': (v) => v.is((value) => value === 1),
};
const FIELDS = [1, 'a', Object('ab'), undefined, null, [1], { n: undefined }, { m: 1 }];

for (const [title, ruleOf] of Object.entries(RULES)) {
  test(`${title} from another copy gives the same issues, as a key, a kwarg and an argument`, (t) => {
    const [own, foreign] = [v, other.v]
      .map(ruleOf)
      .map((key) =>
        [{}, ...FIELDS.map((field) => ({ key: field }))].map((value) => [
          placesOf(v.shape({ key }), value),
          placesOf(v.kwargs({ key }), [value]),
          placesOf(v.args(key), Object.values(value)),
        ]),
      );
    t.deepEqual(foreign, own);
  });
}

test("another copy's fn checks its callback, and its shape serves as kwargs or in extend", (t) => {
  const call = guard(other.v.fn(other.v.returns(Number)), (callback) => callback());
  t.is(thrownBy(() => call(() => 'a')).at, 'arg[0].return');
  const shape = other.v.shape({ n: Number });
  t.deepEqual(placesOf(v.kwargs(shape), [{}]), ['missing kwargs.n']);
  t.deepEqual(placesOf(v.shape({}).extend(shape), {}), ['missing value.n']);
});
