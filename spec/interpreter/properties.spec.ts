import { inspect } from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import { explain, guard, v, ValidationError } from '#validoot';
import { rulesWithValues } from '../generated.js';
import { issuesOf, withBranches } from '../reading.js';
import { passes } from './naive.js';

const SEED = Number(process.env.SPEC_SEED ?? 1);

/** Asserts that `holds` for every generated rule and value, and that a fair share passed and failed. */
function always(t, holds) {
  const counts = [0, 0];
  const property = fc.property(rulesWithValues({ json: false }), ([rule, values]) =>
    values.every((value) => {
      counts[Number(rule.test(value))]++;
      return holds(rule, value);
    }),
  );
  fc.assert(property, { seed: SEED, numRuns: 1000, endOnFailure: true });
  t.true(Math.min(...counts) > 1000);
}

function succeeds(fn) {
  try {
    fn();
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}

test('test, check, assert, guard and explain agree with the naive evaluator', (t) => {
  always(t, (rule, value) =>
    [
      rule.test(value),
      rule.check(value).ok,
      rule.check(value, { maxIssues: 1 }).ok,
      succeeds(() => rule.assert(value)),
      succeeds(() => guard(rule, () => {})(value)),
      succeeds(() => guard(v.returns(rule), () => value)()),
      explain(rule, value).startsWith('passed'),
    ].every((verdict) => verdict === passes(rule.clause, value)),
  );
});

/** Where a path may lead. A shape reads a Map's properties, `mapOf` its values, and `each` its entries. */
function follow(holder, [step, ...rest], isKey) {
  if (step === undefined) return [holder];
  if (isKey && rest.length === 0) return [step];
  if (holder === undefined || holder === null) return [];
  const parts = [step in Object.prototype && !Object.hasOwn(holder, step) ? undefined : holder[step]];
  if (holder instanceof Map) parts.push(holder.get(step));
  if (holder instanceof Set || holder instanceof Map) parts.push([...holder][step]);
  return parts.flatMap((part) => follow(part, rest, isKey));
}

/** A Map makes a new pair for an entry each time. */
const isSame = (a, b) =>
  Object.is(a, b) ||
  (Array.isArray(a) && a.length === 2 && b?.length === 2 && a.every((part, i) => Object.is(part, b[i])));

/** An issue about a secret keeps no value, and keeps its clause from loggers. */
const showsItsValue = (issue) => Object.keys(issue).includes('clause');

test("each issue's path leads to its value, which its clause refuses", (t) => {
  always(t, (rule, value) =>
    withBranches(issuesOf(rule, value))
      .filter(showsItsValue)
      .every(
        (issue) =>
          follow(value, issue.path, issue.isKey).some((found) => isSame(found, issue.value)) &&
          (issue.code === 'unexpected' ||
            !passes(issue.clause, issue.code === 'missing' ? undefined : issue.value)),
      ),
  );
});

test('a refusal has issues, and fewer of them are the first of the same', (t) => {
  always(t, (rule, value) => {
    const all = issuesOf(rule, value).map((issue) => issue.at);
    const { issues = [], truncated = false } = rule.check(value, { maxIssues: 2 });
    const isPrefix = issues.map((issue) => issue.at).join() === all.slice(0, 2).join();
    return all.length > 0 !== rule.test(value) && isPrefix && truncated === all.length > 2;
  });
});

test('the input is never changed, and every report can be written out', (t) => {
  const print = (value) => inspect(value, { depth: null, showHidden: true });
  always(t, (rule, value) => {
    const before = print(value);
    JSON.stringify(issuesOf(rule, value));
    const fits = explain(rule, value)
      .split('\n')
      .every((line) => line.length <= 80);
    return fits && print(value) === before;
  });
});
