import test from 'ava';
import fc from 'fast-check';
import { v } from '#validoot';

const SEED = Number(process.env.SPEC_SEED ?? 1);

// Three recursive unions, each of shapes with two links and a mark, over a graph of a few objects.
const branch = fc.record({
  left: fc.nat(2),
  right: fc.nat(2),
  marks: fc.subarray([0, 1, 2], { minLength: 1 }),
});
const grammar = fc.array(fc.array(branch, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 3 });
const graph = fc.array(fc.record({ left: fc.nat(7), right: fc.nat(7), mark: fc.nat(2) }), {
  minLength: 1,
  maxLength: 7,
});

/** Takes every object to pass every rule, then strikes out what cannot until nothing changes. */
function greatestFixpoint(unions, nodes) {
  let passing = unions.map(() => nodes.map(() => true));
  for (let round = 0; round <= unions.length * nodes.length; round++) {
    const holds = (rule, at) => passing[rule][at] ?? true;
    passing = unions.map((branches) =>
      nodes.map((node) =>
        branches.some(
          ({ left, right, marks }) =>
            marks.includes(node.mark) && holds(left, node.left) && holds(right, node.right),
        ),
      ),
    );
  }
  return passing;
}

test('a cyclic value passes exactly when the greatest fixpoint says so', (t) => {
  const counts = [0, 0];
  const property = fc.property(grammar, graph, (unions, nodes) => {
    const link = (i) => v.lazy(() => rules[i]).optional();
    // The mark is a predicate and comes last, so that no tag rules a branch out early.
    const rules = unions.map((branches) =>
      v.or(
        ...branches.map(({ left, right, marks }) =>
          v.shape({ left: link(left), right: link(right), mark: (n) => marks.includes(n) }),
        ),
      ),
    );
    const objects = nodes.map(({ mark }) => ({ mark }));
    nodes.forEach(({ left, right }, i) =>
      Object.assign(objects[i], { left: objects[left], right: objects[right] }),
    );
    const expected = greatestFixpoint(unions, nodes);
    return rules.every((rule, i) => {
      counts[Number(expected[i][0])]++;
      return rule.test(objects[0]) === expected[i][0] && rule.check(objects[0]).ok === expected[i][0];
    });
  });
  fc.assert(property, { seed: SEED, numRuns: 400, endOnFailure: true });
  t.true(Math.min(...counts) > 200);
});
