// An async check asks ahead of its verdict. What it asks in vain, or cannot foresee, must do no harm.
import { setImmediate } from 'node:timers/promises';
import test from 'ava';
import { v } from '#validoot';

/** A predicate that gives `answer` after so many turns of the event loop. */
const after = (turns, answer) => async () => {
  for (let i = 0; i < turns; i++) await setImmediate();
  return answer;
};

/** A predicate that passes, and counts its calls. */
function lookUps() {
  const counts = { asked: 0, open: 0, mostOpen: 0 };
  async function lookUp() {
    counts.asked++;
    counts.mostOpen = Math.max(counts.mostOpen, ++counts.open);
    await after(3)();
    counts.open--;
    return true;
  }
  return { lookUp, counts };
}

const ids = Array.from({ length: 40 }, (_, id) => id);

test('a branch that has failed starts no more look-ups while the next one waits', async (t) => {
  const { lookUp, counts } = lookUps();
  const rule = v.or(v.shape({ kind: after(1, false), ids: v.listOf(lookUp) }), after(30, true));
  t.true((await rule.checkAsync({ kind: 'a', ids }, { concurrency: 4 })).ok);
  t.is(counts.asked, 3);
});

test('an object that a failed branch had begun is finished elsewhere, without waiting for the rest', async (t) => {
  // The second place meets the object before the branch fails, or after.
  for (const reach of [(node) => node, (node) => v.is(after(8, true)).and(node)]) {
    const { lookUp, counts } = lookUps();
    const node = v.shape({
      ids: v.is(after(4, true)).and(v.listOf(lookUp)),
      next: v.lazy(() => node).optional(),
    });
    const failing = v.shape({ kind: after(1, false), node });
    async function slow() {
      await after(100)();
      t.is(counts.asked, 40);
      return true;
    }
    const rule = v.tuple(v.or(failing, v.shape({})), v.or(reach(node), v.shape({ other: String })), slow);
    const shared = { ids };
    t.true((await rule.checkAsync([{ kind: 'a', node: shared }, shared, 0], { concurrency: 8 })).ok);
    t.deepEqual(counts, { asked: 40, open: 0, mostOpen: 7 });
  }
});

test('cycles that hide many questions are not taken for a changing value', async (t) => {
  const { lookUp, counts } = lookUps();
  const link = v.lazy(() => node);
  const node = v.shape({ next: link, id: v.int() });
  // `good` seems to pass until `bad` has failed, and only then is it looked up.
  const pairs = ids.map((id) => {
    const [bad, good] = [{ id: 'x' }, { id }];
    Object.assign(bad, { next: Object.assign(good, { next: bad }) });
    return [bad, good];
  });
  const rule = v.listOf(v.tuple(v.or(link, v.shape({})), v.or(link, lookUp)));
  t.true((await rule.checkAsync(pairs)).ok);
  t.is(counts.asked, 40);
});
