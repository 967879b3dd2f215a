// The steps that forms ask for: `all`, `needs`, `extend` with a shape, and `unique` by content.
import test from 'ava';
import fc from 'fast-check';
import { describe, explain, guard, v } from '#validoot';
import { sample } from '#validoot/testing';
import { rulesWithValues } from '../generated.js';
import { everythingIn, thrownBy } from '../reading.js';

const reasonsOf = ({ issues = [] }) => issues.map(({ at, reason }) => `${at} ${reason}`);
const password = v.text().all(v.minLen(12), v.regex(/\d/), v.regex(/[A-Z]/).message('must have a capital'));

test('each rule of all that fails is an issue, with its own reason', (t) => {
  t.deepEqual(reasonsOf(password.check('abc')), [
    'value must be a string of at least 12 characters',
    'value must be a string that matches /\\d/',
    'value must have a capital',
  ]);
  t.deepEqual(reasonsOf(password.check('Abc1')), ['value must be a string of at least 12 characters']);
  t.true(password.test('Correct horse 1'));
  t.like(password.check('abc', { maxIssues: 2 }), { issues: { length: 2 }, truncated: true });
  t.is(v.or(Number, password).check('abc').issues.length, 3);
  t.notRegex(everythingIn(thrownBy(() => guard(password.secret(), () => {})('hunter'))), /hunter/);
});

test('the steps around all still stop at a failure, and no predicate sees a wrong type', (t) => {
  t.is(password.check(5).issues.length, 1);
  t.is(password.notIn(['abc']).check('abc').issues.length, 3);
  t.deepEqual(
    v
      .all(String, Number, (text) => text.length > 0)
      .check(null)
      .issues.map(({ code }) => code),
    ['typ', 'number'],
  );
  t.deepEqual(reasonsOf(v.shape({ password }).check({})), ['value.password is required']);
  t.deepEqual(v.all(String).clause, v.text().clause);
  t.throws(() => v.all(), { message: /needs at least one rule/ });
});

test('explain shows every rule of all', (t) => {
  const marks = (text) => text.match(/^(?:passed|failed|not reached)/gm).join();
  const rule = v.all(v.minLen(5), v.regex(/a/), v.regex(/b/), v.regex(/c/));
  t.is(marks(explain(rule, 'ac')), 'failed,failed,passed,failed,passed');
  t.is(marks(explain(thrownBy(() => rule.assert('ac')))), 'failed,failed,passed,failed,passed');
});

test('all has the verdict of and, and the same issues when its predicates are async', async (t) => {
  const rules = fc.array(rulesWithValues({ json: false }), { minLength: 2, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(rules, fc.constantFrom(1, 2, 100), async (made, maxIssues) => {
      const each = made.map(([rule]) => rule);
      const asking = (answer) =>
        v.listOf(v.all(...each.flatMap((rule) => [rule, v.is((x) => answer(rule.test(x)))])));
      const values = made.flatMap(([, some]) => some);
      for (const value of values) t.is(v.all(...each).check(value).ok, v.and(...each).test(value));
      t.deepEqual(
        reasonsOf(await asking(async (x) => x).checkAsync(values, { maxIssues })),
        reasonsOf(asking((x) => x).check(values, { maxIssues })),
      );
    }),
    { seed: 22, numRuns: 120 },
  );
});

const fields = v.shape({ email: v.emailAddress(), password: v.text().minLen(3), confirm: String });
const MATCH = { needs: ['password', 'confirm'], path: ['confirm'], message: 'must match' };
const isSame = ({ password, confirm }) => password.toString() === confirm.toString();
const pathsOf = ({ issues = [] }) => issues.map(({ path }) => path.join()).join(' ');

// prettier-ignore
for (const [title, rule, value, paths] of [
  ['is asked though another key has failed', fields.is(isSame, MATCH), { email: 'x', password: 'abc', confirm: 'abd' }, 'email confirm'],
  ['adds nothing when it holds', fields.is(isSame, MATCH), { email: 'x', password: 'abc', confirm: 'abc' }, 'email'],
  ['waits for a key that it needs', fields.is(isSame, MATCH), { email: 'x', password: 'a', confirm: 'b' }, 'email password'],
  ['waits for a missing key', fields.is(isSame, MATCH), { email: 'x', password: 'abc' }, 'email confirm'],
  ['waits for an object', fields.is(isSame, MATCH), null, ''],
  ['passes a predicate without needs by', fields.is(() => false).is(isSame, MATCH), { email: 'x', password: 'abc', confirm: '' }, 'email confirm'],
  ['follows another that has failed', fields.is(isSame, MATCH).named('form').is(isSame, { ...MATCH, path: ['password'] }), { email: 'x', password: 'abc', confirm: '' }, 'email confirm password'],
  ['waits for a later shape that lists its key', fields.shape({ confirm: v.minLen(9) }).doc('Form').is(isSame, MATCH), { email: 'x', password: 'abc', confirm: '' }, 'email'],
  ['waits for a union', v.or(fields, v.shape({ id: Number })).is(isSame, MATCH), { email: 'x', password: 'abc', confirm: '' }, ''],
  ['may be joined to its shape later', fields.and(v.is(isSame, MATCH)).extend({ age: Number }), { email: 'a@b.example', password: 'abc', confirm: '' }, 'age confirm'],
]) {
  test(`a predicate with needs ${title}`, (t) => {
    t.is(pathsOf(rule.check(value)), paths);
    t.false(rule.test(value));
  });
}

test('needs works with async checks and in kwargs, and names a wrong key', async (t) => {
  const rule = fields.extend({ email: v.is(async () => false) }).is(async (form) => isSame(form), MATCH);
  const form = { email: 'x', password: 'abc', confirm: '' };
  t.is(pathsOf(await rule.checkAsync(form)), 'email confirm');
  t.is(
    pathsOf(thrownBy(() => guard(v.kwargs(fields.is(isSame, MATCH)), () => {})(form))),
    'kwargs,email kwargs,confirm',
  );
  t.throws(() => fields.is(isSame, { needs: ['pasword'] }), {
    message: 'is() finds no key "pasword" in the shape: did you mean "password"?',
  });
  t.throws(() => v.text().is(isSame, MATCH), { message: /takes needs only after a shape/ });
  t.throws(() => v.args().requires(isSame, { needs: [] }), { code: 'option' });
});

test('extend takes a rule that is a shape and nothing more, and keeps its secrets', (t) => {
  const base = v.shape({ id: Number, name: Number }, { strict: true });
  t.deepEqual(base.extend(v.shape({ name: String })).clause, base.extend({ name: String }).clause);
  const visible = v.shape({ name: String, pin: v.text().secret() }).omit('pin');
  t.notRegex(
    everythingIn(thrownBy(() => base.extend(visible).assert({ id: 1, name: '', pin: 'hunter2' }))),
    /hunter2/,
  );
  for (const rule of [base.optional(), base.has('id'), v.text()]) {
    t.throws(() => base.extend(rule), { message: /a shape and nothing more/ });
  }
});

const ring = (id, length) => {
  const links = Array.from({ length }, () => ({ id, next: {} }));
  links.forEach((link, i) => (link.next = links[(i + 1) % length]));
  return links[0];
};

test('unique by content finds equal Dates, keys of two fields and rings', (t) => {
  const byContent = v.unique({ deep: true });
  t.deepEqual(
    [v.unique(), byContent].map((rule) => rule.test([new Date(1), new Date(1)])),
    [true, false],
  );
  const seats = v.unique(({ row, seat }) => [row, seat], { deep: true });
  t.is(
    pathsOf(
      seats.check([
        { row: 1, seat: 2 },
        { row: 2, seat: 1 },
        { row: 1, seat: 2, name: '' },
      ]),
    ),
    '2',
  );
  t.false(
    byContent.test([
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ]),
  );
  t.true(byContent.test([[], {}, [undefined], { 0: undefined }, 1, '1', new Date(1), new Set(), new Set()]));
  t.deepEqual(
    [
      [ring(1, 1), ring(1, 3)],
      [ring(1, 2), ring(2, 2)],
      [[ring(1, 1)], [ring(2, 1)]],
    ].map(byContent.test),
    [false, true, true],
  );
  t.is(describe(byContent), '<items unique by content>');
  t.throws(() => v.unique({ deep: 1 }), { code: 'option' });
  const pairs = v.listOf(v.tuple(Boolean, Boolean)).unique({ deep: true }).minLen(3);
  t.true(sample(pairs, { seed: 1 }).every(pairs.test));
});

test('unique by content agrees with eq, and reads each part once', (t) => {
  const values = fc.anything({
    maxDepth: 2,
    maxKeys: 2,
    key: fc.constantFrom('a', 'b'),
    values: [fc.constantFrom(0, -0, NaN, '0', undefined), fc.nat(1).map((time) => new Date(time))],
  });
  fc.assert(
    fc.property(values, values, (a, b) => v.unique({ deep: true }).test([a, b]) !== v.eq(a).test(b)),
    { seed: 22, numRuns: 3000 },
  );

  let [reads, shared] = [0, {}];
  for (let level = 0; level < 20_000; level++) {
    const below = shared;
    shared = {
      left: below,
      get right() {
        reads++;
        return below;
      },
    };
  }
  t.true(
    v.unique({ deep: true }).test([
      [shared, 1],
      [shared, 2],
    ]),
  );
  t.is(reads, 20_000);
});
