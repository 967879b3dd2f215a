import test from 'ava';
import { explain, guard, v } from '#validoot';
import { placesOf, refusalOf, thrownBy } from '../reading.js';

const signature = v.args(String, v.int().optional());

test('a signature judges an array or arguments without a call', (t) => {
  const given = (function () {
    return arguments;
  })('a', 1);
  t.deepEqual([given, ['a'], [1], []].map(signature.test), [true, true, false, false]);
  t.is(signature.check(given).value, given);
  t.is(signature.assert(given), given);
  t.deepEqual(placesOf(signature, [1, 'b']), ['typ arg[0]', 'int arg[1]']);
  t.true(signature.check([1, 'b'], { maxIssues: 1 }).truncated);
  t.throws(() => signature.test('a'), { name: 'DefinitionError', message: /an array of arguments/ });
});

test('its assert throws what a guard would, from the caller', (t) => {
  for (const args of [[1], []]) {
    t.deepEqual(
      refusalOf(() => signature.assert(args)),
      refusalOf(
        guard(signature, () => {}),
        ...args,
      ),
    );
  }
  const { stack } = thrownBy(function culprit() {
    signature.assert([]);
  });
  t.regex(stack, /\n +at culprit /);
});

const range = v
  .shape({ min: Number, max: v.number().optional() })
  .is(({ min, max = min }) => min <= max, { name: 'at least min', path: ['max'] });

test('kwargs takes a shape, with its required keys and later steps', (t) => {
  const ranged = v.args(String).kwargs(range);
  t.true(ranged.test(['a', { min: 1, other: 2 }]));
  t.deepEqual(placesOf(ranged, ['a']), ['missing kwargs.min']);
  t.deepEqual(placesOf(ranged, ['a', { min: 2, max: 1 }]), ['is kwargs.max']);
  t.deepEqual(placesOf(ranged, ['a', 1]), ['signature kwargs']);
  t.deepEqual([Object.keys(ranged.clause.kwargs), ranged.clause.required], [['min', 'max'], ['min']]);
  t.true(v.kwargs(range.optional()).test([]));
  t.regex(explain(v.kwargs(range.optional()), []), /^passed/);
});

test("a shape's strictness carries over, and a strict signature makes it strict", (t) => {
  const strict = v.kwargs(v.shape({ min: Number }, { strict: true }));
  t.deepEqual(placesOf(strict, [{ min: 1, mim: 1 }, 'extra']), ['unexpected kwargs.mim']);
  for (const closed of [v.kwargs(range).strict(), v.args().strict().kwargs(range)]) {
    t.deepEqual(placesOf(closed, [{ min: 1, other: 2 }]), ['unexpected kwargs.other']);
  }
});

test('a guard refuses a promise for such kwargs, and keeps their secrets', (t) => {
  const loose = guard(v.kwargs(v.shape({ limit: v.int().optional() })), () => 1);
  t.deepEqual([loose(), loose({})], [1, 1]);
  t.is(refusalOf(loose, Promise.resolve({}))[2], 'options must be an object, got a promise');
  const error = thrownBy(() => v.kwargs(range.secret()).assert([{ min: 'hunter2' }]));
  t.notRegex(JSON.stringify(error) + explain(error), /hunter2/);
});

test('kwargs refuses any other rule', (t) => {
  t.throws(() => v.kwargs(v.dictOf(String, String)), { code: 'signature', message: /opens with shape/ });
  t.throws(() => v.kwargs(range, { required: ['max'] }), { code: 'signature' });
});
