// A guard lets most calls through before the interpreter sees them. It must agree with `check` in everything.
import test from 'ava';
import fc from 'fast-check';
import { guard, v } from '#validoot';

let questions = [];
const asking =
  (name, judge) =>
  (...args) => {
    questions.push([name, ...args]);
    return judge(...args);
  };
const isSmall = (n) => n !== 2;

const RULES = [
  () => v.any(),
  () => v.text(),
  () => v.number(),
  () => v.eq('a'),
  () => v.typ(Function),
  () => v.typ(Object),
  () => v.shape({ n: Number }),
  (id) => v.is(asking(id, isSmall)),
  (id) => v.number().is(asking(id, isSmall)),
  (id) => v.int().positive().is(asking(id, isSmall)).named('count'),
  (id) => v.inst(Number).is(asking(id, isSmall)),
  (id) => v.is(asking(id, isSmall)).number(),
  (id) => v.is(asking(id, isSmall)).is(asking(`${id} again`, (n) => n !== 1)),
  (id) => v.text().or(v.is(asking(id, isSmall))),
  (id) => v.shape({ n: asking(id, isSmall) }),
];
const MODIFIERS = [undefined, undefined, undefined, 'optional', 'optional', 'nullable', 'exactOptional'];
const VALUES = [0, 1, 1, 2, 'a', 'b', undefined, undefined, null, { n: 1 }, { n: 2 }, {}, isSmall, Object(1)];

const rule = fc.tuple(fc.constantFrom(...RULES), fc.constantFrom(...MODIFIERS));
const maybe = (values) => fc.option(values, { freq: 2, nil: undefined });
const form = fc.record({
  args: fc.array(rule, { maxLength: 4 }),
  tail: maybe(fc.tuple(fc.constantFrom('rest', 'kwargs', 'required', 'nullish', 'strict', 'shape'), rule)),
  last: maybe(rule),
  strict: fc.boolean(),
  requires: fc.nat(2),
});

function signatureOf({ args, tail, last, strict, requires }, id) {
  const made = ([make, modifier], at) => (modifier ? make(`${id}.${at}`)[modifier]() : make(`${id}.${at}`));
  let signature = v.args(...args.map(made));
  const [kind, n] = tail ? [tail[0], made(tail[1], 'tail')] : [];
  if (kind === 'rest') signature = signature.rest(n);
  else if (kind === 'shape') signature = signature.kwargs(v.shape({ n }));
  else if (kind) {
    signature = signature.kwargs(
      { n },
      { required: kind === 'required' ? ['n'] : [], nullish: kind === 'nullish', strict: kind === 'strict' },
    );
  }
  if (last) signature = signature.last(made(last, 'last'));
  for (let i = 0; i < requires; i++) {
    signature = signature.requires(asking(`${id} requires ${i}`, (...all) => all[i] !== 0));
  }
  return (strict ? signature.strict() : signature).returns(v.eq(id));
}

function outcomeOf(act) {
  questions = [];
  try {
    act();
    return { questions: [...questions] };
  } catch (error) {
    return { questions: [...questions], name: error.name, message: error.message };
  }
}

test('a guard gives the verdict of assert, and asks the same questions once each', (t) => {
  const counts = { passed: 0, refused: 0 };
  const calls = fc.array(fc.array(fc.constantFrom(...VALUES), { maxLength: 5 }), {
    minLength: 30,
    maxLength: 30,
  });
  fc.assert(
    fc.property(fc.array(form, { minLength: 1, maxLength: 3 }), calls, (forms, lists) => {
      const each = forms.map(signatureOf);
      const signature = each.reduce((all, one) => all.or(one));
      let result;
      const guarded = guard(signature, () => result);
      for (const args of lists) {
        const expected = outcomeOf(() => signature.assert(args));
        // Only the result rule of the form that applies takes this.
        result = each.findIndex((one) => (each.length > 1 ? one.or(one) : one).test(args));
        const actual = outcomeOf(() => guarded(...args));
        if (JSON.stringify(actual) !== JSON.stringify(expected)) {
          t.deepEqual(actual, expected, String(signature));
        }
        counts[expected.name ? 'refused' : 'passed']++;
      }
    }),
    { seed: 21, numRuns: 600 },
  );
  t.true(counts.passed > 2000 && counts.refused > 2000, JSON.stringify(counts));
});

test('every short call of every short signature with a last rule gets the verdict of test', (t) => {
  const rules = [v.typ(Object), v.typ(Function), v.lazy(() => v.typ(Function).exactOptional())].flatMap(
    (rule) => [rule, rule.optional(), rule.exactOptional()],
  );
  const values = [{}, isSmall, undefined];
  const longer = (lists) => lists.flatMap((list) => values.map((value) => [...list, value]));
  const calls = [[], ...longer([[]]), ...longer(longer([[]])), ...longer(longer(longer([[]])))];
  for (const signature of rules.flatMap((first) => rules.map((last) => v.args(first).last(last)))) {
    const guarded = guard(signature, () => {});
    t.deepEqual(
      calls.map((args) => !outcomeOf(() => guarded(...args)).name),
      calls.map(signature.test),
      String(signature),
    );
  }
});

test('a result gets the same verdict and questions on the quick way and the other', (t) => {
  fc.assert(
    fc.property(rule, fc.nat(2), ([make, modifier], conditions) => {
      const returned = modifier ? make('result')[modifier]() : make('result');
      // The quick look does not follow a lazy rule, so that call goes the other way.
      const [quick, slow] = [v.any(), v.lazy(() => v.any())].map((argument) => {
        let signature = v.args(argument).returns(returned);
        for (let i = 0; i < conditions; i++) signature = signature.ensures(asking(`ensures ${i}`, isSmall));
        return guard(signature, (value) => value);
      });
      for (const value of VALUES) {
        t.deepEqual(
          outcomeOf(() => quick(value)),
          outcomeOf(() => slow(value)),
        );
      }
    }),
    { seed: 23, numRuns: 200 },
  );
});

test('ensures gets the very result, though its rule reads it unboxed', (t) => {
  const boxed = Object(1);
  const signature = v.returns(v.inst(Number).positive()).ensures((result) => result === boxed);
  t.is(guard(signature, () => boxed)(), boxed);
});

for (const count of [0, 1, 2, 3, 4, 5]) {
  test(`conditions and the body get this and exactly the ${count} arguments`, (t) => {
    const seen = [];
    function record(...all) {
      seen.push([this, ...all]);
      return true;
    }
    const [self, args] = [{}, Array.from({ length: count }, (_, i) => i)];
    guard(v.args().requires(record).ensures(record), record).apply(self, args);
    t.deepEqual(seen, [
      [self, ...args],
      [self, ...args],
      [self, true, ...args],
    ]);
  });
}

test('the checks of a result are asked once each, whichever refuses', (t) => {
  const signature = v
    .returns(v.int().is(asking('is', (n) => n > 0)))
    .ensures(asking('first', (n) => n > 1))
    .ensures(asking('second', (n) => n > 2));
  const echo = guard(signature, (n) => n);
  const results = [0.5, 0, 1, 2, 3].map((n) => outcomeOf(() => echo(n)));
  t.deepEqual(
    results.map(({ questions, name }) => [questions.map(([id]) => id).join(), name]),
    [
      ['', 'ReturnValueError'],
      ['is', 'ReturnValueError'],
      ['is,first', 'ReturnValueError'],
      ['is,first,second', 'ReturnValueError'],
      ['is,first,second', undefined],
    ],
  );
});

test('a promise that the quick look was given is awaited, and its predicate is not asked again', async (t) => {
  const signature = v.args(
    asking('now', isSmall),
    asking('later', async (n) => isSmall(n)),
  );
  const add = guard(signature, async (a, b) => a + b);
  questions = [];
  const [sum, refused] = [add(1, 3), add(1, 2)];
  const asked = questions;
  t.is(await sum, 4);
  t.is((await t.throwsAsync(refused)).at, 'arg[1]');
  t.deepEqual(asked.slice(0, 4).join(' '), 'now,1 later,3 now,1 later,2');
  t.is(asked.filter(([id]) => id === 'later').length, 2);
});

test('a shape gives the same verdict in whatever order keys have come before', (t) => {
  const entry = fc.tuple(fc.constantFrom('a', 'b', 'c', 'd', 'x', 'y'), fc.constantFrom(1, 1, 1, 1, 'text'));
  const values = fc.array(
    fc.uniqueArray(entry, { selector: ([key]) => key, minLength: 2 }).map(Object.fromEntries),
    { minLength: 20 },
  );
  fc.assert(
    fc.property(values, fc.boolean(), (objects, strict) => {
      const shape = v.shape(
        { a: Number, b: Number, c: v.int().optional(), d: v.int().optional() },
        { strict },
      );
      for (const value of objects) t.is(shape.test(value), shape.check(value).ok);
    }),
    { seed: 22, numRuns: 200 },
  );
});

test('a condition without returns is asked of what a promise resolves to', async (t) => {
  const seen = [];
  await guard(
    v.args().ensures((result) => seen.push(result) > 0),
    () => Promise.resolve(1),
  )();
  t.deepEqual(seen, [1]);
});

test('beside a constant, Promise is about what the result resolves to', async (t) => {
  await t.throwsAsync(guard(v.returns(Promise, 'none'), () => Promise.resolve(1))(), {
    name: 'ReturnValueError',
  });
});
