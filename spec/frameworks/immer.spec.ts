import test from 'ava';
import { enableMapSet, produce } from 'immer';
import { v } from '../../dist/index.js';
import { messagesOf, placesOf } from '../reading.js';

enableMapSet();

test('a draft is read as its recipe sees it, and stays unchanged', (t) => {
  const base = { map: new Map([['a', 'oops']]), set: new Set(['oops']), list: [1], plain: { a: 1 } };
  const next = produce(base, (draft) => {
    t.deepEqual(placesOf(v.mapOf(String, Number), draft.map), ['number value.a']);
    t.deepEqual(placesOf(v.setOf(Number), draft.set), ['number value[0]']);
    t.deepEqual(messagesOf(v.maxLen(0), draft.map), [
      'Validation <length at most 0> failed for value DraftMap { … } ( value )',
    ]);
    t.true(
      v.shape({ map: v.len(1), set: v.len(1), list: v.eq([1]), plain: v.dictOf(String, 1) }).test(draft),
    );
  });
  t.is(next, base);
});
