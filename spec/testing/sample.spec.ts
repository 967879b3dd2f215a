import test from 'ava';
import fc from 'fast-check';
import { DefinitionError, v } from '#validoot';
import { arbitrary, sample } from '#validoot/testing';
import { rulesWithValues } from '../generated.js';

const SEED = Number(process.env.SPEC_SEED ?? 1);
const many = (rule, options?) => sample(rule, { count: 200, seed: SEED, ...options });
const day = (n) => new Date(Date.UTC(2030, 0, n));
class Socket {}

const tree = v.shape({ name: v.notBlank(), children: v.listOf(v.lazy(() => tree)) });
const json = v.or(
  null,
  Boolean,
  v.finite(),
  String,
  v.listOf(v.lazy(() => json)),
  v.dictOf(
    String,
    v.lazy(() => json),
  ),
);
const linked = v.shape({ next: v.lazy(() => linked).nullable(), n: v.int() });
const behindLazies = Array.from({ length: 8 }).reduce(
  (inner) => v.shape({ a: v.lazy(() => inner) }),
  v.int(),
);

// Noise would almost never pass these.
// prettier-ignore
const NARROW = [
  v.int().between(1e9, 1e9 + 50).multipleOf(3),
  v.multipleOf(0.25).multipleOf(0.1).above(1000.1).atMost(1020),
  v.between(0.00011, 0.00012),
  v.int().atLeast(1e20),
  v.int().below(-1e300),
  v.between(10n ** 30n, 10n ** 30n + 99n).multipleOf(7n),
  v.date().between(day(1), day(2)),
  v.regex(/^[a-z]+$/).len(40),
  v.regex(/[A-Z]/).regex(/\d/).regex(/[!?]/).lenBetween(12, 14),
  v.regex(/^(?=.*\d)(?=.*[A-Z])(?!.*(?:a|\s)).{8,}$/),
  v.regex(/^#(?<hex>[\da-f]{3}){1,2}$/i),
  v.regex('\\p{Script=Greek}{3}\\u{1F600}+'),
  v.regex(/^(['"])\w+\1$/),
  v.regex(/^(a*)*(b?|c?){6}\d$/),
  v.startsWith('sk_').endsWith('.key').includes('(live)').maxLen(18),
  v.regex('[ab]{30}').not(v.includes('aa')),
  v.emailAddress().maxLen(12),
  v.emailAddress().minLen(150),
  v.emailAddress().endsWith('@corp.test').startsWith('Dr.'),
  v.url({ protocols: ['git+ssh'] }).endsWith('.git'),
  v.url().startsWith('https://').includes('?id='),
  v.url({ protocols: 'any', requireProtocol: false }),
  v.uuid({ version: 7 }).startsWith('0190'),
  v.ipAddress().startsWith('10.0.'),
  v.ipAddress({ version: 6 }),
  v.isoDate().startsWith('2032-02'),
  v.isoDateTime({ local: true }).len(16),
  v.listOf(v.in(['a', 'b', 'c', 'd', 'e'])).unique().len(5),
  v.listOf(v.shape({ id: v.int() })).unique(({ id }) => id).minLen(20),
  v.listOf(String).includes('admin').includes('root').maxLen(3),
  v.setOf(v.uuid()).len(30),
  v.mapOf(v.int(), v.tuple(Date, v.emailAddress())).nonEmpty(),
  v.dictOf(v.regex('[A-Z_]{4,}'), v.positive()).minLen(8),
  v.inst(Float32Array).each(v.between(0, 1)).len(16),
  v.inst(Buffer).len(32),
  v.shape({ a: v.int() }).shape({ a: v.between(5e6, 6e6), b: v.isoDate() }),
  v.shape({ __proto__: null, ['__proto__']: v.int() }, { strict: true }),
  v.exactlyOne(...'abcdefghijklmnop'.split('')).allOrNone(...'qrstuvwxyz'.split('')).has('id'),
  v.int().is((n) => n % 7 === 0),
  tree,
  json,
  linked,
  behindLazies,
];

for (const rule of NARROW) {
  test(`samples of ${rule} pass it, and differ`, (t) => {
    const values = many(rule, { count: 50 });
    t.deepEqual(
      values.filter((value) => !rule.test(value)),
      [],
    );
    t.true(new Set(values.map((value) => fc.stringify(value))).size > 3);
  });
}

const itself = (value) => value;
const length = (value) => value.size ?? Array.from(value).length;

// prettier-ignore
const ENDS = [
  [v.int().between(0, 1e6), itself, [0, 999_999]],
  [v.between(-2.5, 1), itself, [-2.5, 1 - 2 ** -53]],
  [v.multipleOf(0.1).above(0.3).atMost(7), itself, [0.4, 7]],
  [v.safeInt(), itself, [1 - 2 ** 53, 2 ** 53 - 1]],
  [v.above(-5n).below(10n ** 30n), itself, [-4n, 10n ** 30n - 1n]],
  [v.betweenInclusive(day(1), day(9)), Number, [+day(1), +day(9)]],
  [v.text().lenBetween(5, 2000), length, [5, 1999]],
  [v.regex('[a-z]{2,300}'), length, [2, 300]],
  [v.listOf(Boolean).lenBetween(1, 501), length, [1, 500]],
  [v.setOf(v.uuid()).maxLen(20), length, [0, 20]],
  [v.in(['a', null]).optional(), itself, ['a', null, undefined]],
];

for (const [rule, measure, ends] of ENDS) {
  test(`samples of ${rule} include its boundaries`, (t) => {
    const seen = many(rule).map(measure);
    t.deepEqual(
      ends.filter((end) => seen.includes(end)),
      ends,
    );
  });
}

const byText = (a, b) => a.localeCompare(b);
const formOf = (args) => args.map((arg) => typeof arg).join(' ');

// prettier-ignore
const CALLS = [
  [v.args(String, v.int().optional()), ['string', 'string number']],
  [v.args(String).kwargs({ retries: v.int() }), ['string', 'string object']],
  [v.args(v.text().optional()).kwargs({ host: String }, { required: ['host'] }), ['string object', 'undefined object']],
  [v.kwargs(v.shape({ a: v.int().optional(), b: v.int().optional() }).exactlyOne('a', 'b')), ['object']],
  [v.args(String, v.int().optional()).last(Function), ['string function', 'string number function', 'string undefined function']],
  [v.args(String).last(v.typ(Function).optional()), ['string', 'string function']],
  [v.args(Number, Number).requires((a, b) => a < b).or(v.args(v.shape({ x: Number }))), ['number number', 'object']],
];

for (const [signature, forms] of CALLS) {
  test(`samples of ${signature} pass it, in every form`, (t) => {
    const lists = many(signature);
    t.true(lists.every(signature.test));
    t.deepEqual([...new Set(lists.map(formOf))].toSorted(byText), forms);
  });
}

test('the rest of a call varies in number', (t) => {
  const counts = new Set(many(v.args(String).rest(Number).last(Function)).map((args) => args.length));
  t.deepEqual(
    [...counts].toSorted((a, b) => a - b),
    [2, 3, 4, 5, 6, 7],
  );
});

test('every sample of a generated rule passes it, and nearly all that have a value can be sampled', (t) => {
  const counts = { satisfiable: 0, sampled: 0 };
  const property = fc.property(rulesWithValues({ json: false }), ([rule, near]) => {
    let values = [];
    try {
      values = sample(rule, { seed: SEED });
    } catch (error) {
      if (error.code !== 'unrepresentable') throw error;
    }
    if (near.some(rule.test)) {
      counts.satisfiable++;
      counts.sampled += Number(values.length > 0);
    }
    return values.every(rule.test);
  });
  fc.assert(property, { seed: SEED, numRuns: 500, endOnFailure: true });
  t.log(counts);
  t.true(counts.satisfiable > 250 && counts.sampled > counts.satisfiable * 0.97);
});

test('a seed repeats the samples, and there are ten by default', (t) => {
  const [first, again, other] = [1, 1, 2].map((seed) => sample(tree, { seed }));
  t.deepEqual([first.length, first], [10, again]);
  t.notDeepEqual(first, other);
});

test('constants are copies, which a test may change', (t) => {
  const [one, other] = sample(v.eq({ tags: [] }));
  one.tags.push(1);
  t.deepEqual(other, { tags: [] });
});

test("hosts are under .example, so that no one's server or inbox is reached", (t) => {
  t.true(many(v.url()).every((url) => new URL(url).hostname.endsWith('.example')));
  t.true(many(v.emailAddress()).every((address) => address.endsWith('.example')));
});

test('an arbitrary shrinks to the least value that still passes its rule', (t) => {
  const rule = v.shape({
    tags: v.listOf(v.regex('[a-z]{2,}')).nonEmpty(),
    size: v.int().atLeast(3),
    note: v.text().optional(),
  });
  const { counterexample } = fc.check(
    fc.property(arbitrary(rule), ({ size }) => size < 1234),
    { seed: SEED },
  );
  t.deepEqual(counterexample, [{ tags: ['aa'], size: 1234 }]);
});

const endless = v.shape({ next: v.lazy(() => endless) });
const isFree = async () => true;

// prettier-ignore
const GAPS = [
  [v.shape({ pool: v.listOf(Socket) }), 'value.pool[]: it is an instance of Socket'],
  [v.args(String).kwargs({ socket: Socket }, { required: ['socket'] }), 'kwargs.socket: it is an instance of Socket'],
  [v.args(v.text().is((text) => text === 'open sesame', 'password')), 'arg[0]: almost nothing passes the check "password"'],
  [v.args(String).requires(() => false), 'the arguments: almost nothing passes its predicate'],
  [v.tuple(v.int().between(0.2, 0.8)), 'value[0]: no value was found that meets all its steps'],
  [v.uuid().maxLen(35), 'value: no value was found that meets all its steps'],
  [v.shape({ login: v.text().is(isFree) }), 'value.login: its check answers with a promise'],
  [v.regex('(?:a{999}){999}'), 'value: its pattern is too intricate'],
  [v.minLen(1e9), 'value: it is too long'],
  [endless, 'its recursion never ends'],
];

for (const [rule, problem] of GAPS) {
  test(`it cannot make ${problem}`, (t) => {
    t.throws(() => arbitrary(rule), {
      instanceOf: DefinitionError,
      message: (text) => text.includes(problem),
    });
  });
}

test('a branch or an optional key that cannot be made is left out', (t) => {
  const values = many(v.shape({ target: v.or(Socket, 'stdout'), via: v.inst(Socket).optional() }));
  t.true(values.every((value) => JSON.stringify(value) === '{"target":"stdout"}'));
});

test('an override serves its rule wherever it stands, and is held to the further steps', (t) => {
  const login = v.text().is(isFree);
  const id = v.int().positive();
  const overrides = new Map([
    [Socket, fc.constant(new Socket())],
    [login, fc.constant('ada')],
    [id, fc.constantFrom(1, 2, 3)],
  ]);
  const values = many(v.shape({ via: v.inst(Socket), login: login.secret(), id: id.atMost(2) }), {
    overrides,
  });
  t.true(values.every(({ via, login }) => via instanceof Socket && login === 'ada'));
  t.deepEqual(
    [1, 2, 3].filter((n) => values.some((value) => value.id === n)),
    [1, 2],
  );
  t.throws(() => sample(id.above(9), { overrides }), { message: /almost nothing from its override passes/ });
});

test('a predicate that stops passing ends in an error', (t) => {
  let isOpen = true;
  const values = arbitrary(v.boolean().is(() => isOpen));
  isOpen = false;
  t.throws(() => fc.sample(values), { instanceOf: DefinitionError });
});

test('mistakes say what to write', (t) => {
  t.throws(() => sample({ a: String }), { message: /write v\.shape/ });
  t.throws(() => sample(String, { count: -1 }), { code: 'option' });
  t.throws(() => sample(String, { sead: 1 }), { message: /did you mean "seed"/ });
  t.throws(() => arbitrary(String, { overrides: new Map([[String, 'a']]) }), { code: 'option' });
});

test('what a pattern cannot be followed through does not turn strict under a negation', (t) => {
  for (const rule of [
    v.regex(/^(?!.*(.)\1\1).{8,}$/),
    v.regex(/^(?!.*\Ba)[a ]{3}$/),
    v.regex(/^(?!.*(?<=b)a)a{3}$/),
    v.text().len(4).not(v.regex(/(.)\1/)),
  ]) {
    t.true(sample(rule, { seed: SEED }).every(rule.test));
  }
});
