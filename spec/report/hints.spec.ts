// Advice is given only if it holds.
import test from 'ava';
import fc from 'fast-check';
import { v } from '#validoot/plain';
import { rulesWithValues } from '../generated.js';
import { issuesOf } from '../reading.js';

const { constantFrom: pick } = fc;

// prettier-ignore
for (const [words, written, suggestion] of [
  [['aes-256-gcm', 'aes-256-ccm'], 'aes-265-gcm', undefined],
  [['aes-256-ccm'], 'aes-256-gcm', undefined],
  [['us-west-2', 'eu-west-1'], 'us-west-1', undefined],
  [['eu-west-1'], 'us-west-1', undefined],
  [['admin', 'guest'], 'admin:read', undefined],
  [['admin:read', 'guest'], 'admin', undefined],
  [['us-west-2', 'eu-west-1'], 'us-wset-2', 'us-west-2'],
  [['utf-8', 'utf-16'], 'UTF8', 'utf-8'],
]) {
  test(`${written} among ${words} is offered ${suggestion}`, (t) => {
    t.is(issuesOf(v.in(words), written)[0].suggestion, suggestion);
  });
}

const positive = v.int().positive();

// prettier-ignore
for (const [title, rule, value] of [
  ['a longer key is no slip', v.shape({ password: String }), { passwordHash: 'a' }],
  ['an argument before another cannot be left out', v.args(positive.optional(), positive), [null, 200]],
  ['a promise may not be worth waiting for', v.args(Function), [Promise.resolve(1)]],
  ['a path makes no URL', v.inst(URL), '/api/users'],
  ['a Date that the rule refuses is not advised', v.date().above(new Date('2031-01-01')), '2030-01-01'],
  ['a constant that a predicate may refuse is not offered', v.in(['admin']).is(() => false), 'admn'],
  ['entries that would not pass are not converted', v.dictOf(String, Number), new Map([['a', 'b']])],
]) {
  test(title, (t) => {
    t.notRegex(issuesOf(rule, value)[0].message, /\?|instead|convert/);
  });
}

test('one slip gets one question', (t) => {
  const questionsOf = (rule, value) =>
    issuesOf(rule, value).filter(({ message }) => message.endsWith('?')).length;
  t.is(questionsOf(v.shape({ timeout: Number }, { strict: true }), { timout: 1 }), 1);
  t.is(questionsOf(v.shape({ userId: Number, userIds: Array }), { userID: 1 }), 1);
});

/** A copy of `value`, with `change` made to the object that holds the end of `path`. */
function changedAt(value, [key, ...rest], change) {
  const copy = Array.isArray(value) ? [...value] : { ...value };
  if (rest.length > 0) copy[key] = changedAt(value[key], rest, change);
  else change(copy, key);
  return copy;
}

function rename(holder, from, to) {
  holder[to] = holder[from];
  delete holder[from];
}

/** Each advice, and how a caller follows it. */
// prettier-ignore
const ADVICE = [
  [/is not allowed: did you mean "(.*)"\?$/, (holder, key, word) => rename(holder, key, word)],
  [/did you mean "(.*)"\?$/, (holder, key, word) => (holder[key] = word)],
  [/is "(.*)" a slip for it\?$/, (holder, key, word) => rename(holder, word, key)],
  [/leave it out instead$/, (holder, key) => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key])],
  [/is it swapped with arg\[(\d)]\?$/, (holder, key, other) => ([holder[key], holder[other]] = [holder[other], holder[key]])],
  [/convert it with new (\w+)\(\)$/, (holder, key, name) => (holder[key] = new globalThis[name](holder[key]))],
  [/convert it with Object.fromEntries$/, (holder, key) => (holder[key] = Object.fromEntries(holder[key]))],
  [/white space$/, (holder, key) => (holder[key] = holder[key].trim())],
  [/given as a string$/, (holder, key) => (holder[key] = holder[key].toJSON())],
];

const usual = pick(
  ...[
    [v.in(['alpha', 'beta']), ['alpah', 'Beta', 'alp', 'alpha']],
    [v.in(['alpha', 'beta']).minLen(5), ['betta', 'alpah']],
    [
      v
        .in(['alpha', 'beta'])
        .is((word) => word !== 'beta')
        .or(Number),
      ['betta'],
    ],
    [v.inst(URL), ['https://a.example', '/api']],
    [v.date().below(new Date('2030-01-01')), ['2029-01-01', '2031-01-01', '2029-13-01']],
    [v.emailAddress(), ['a@b.example ', ' a']],
    [v.isoDateTime(), [new Date(0), new Date(NaN)]],
    [v.dictOf(String, Number), [new Map([['a', 1]]), new Map([['a', 'b']])]],
  ].flatMap(([rule, values]) => [rule, rule.optional()].map((one) => [one, [...values, null, 1]])),
);
const mistaken = fc
  .oneof(usual, usual, rulesWithValues({ json: true }))
  .chain(([rule, values]) => fc.tuple(pick(rule), pick(...values, null)));

// prettier-ignore
const PLACES = [
  ([rule, value], [other, more]) => [v.args(rule, other), [value, more]],
  ([rule, value], [other, more]) => [v.args(rule, other), [more, value]],
  ([rule, value], [other, more], key, strict) => [v.args(v.shape({ colour: rule, other }, { strict })), [{ [key]: value, other: more }]],
];

test('following a suggestion or a hint removes that issue', (t) => {
  const followed = new Set();
  const property = fc.property(
    mistaken,
    mistaken,
    pick(...PLACES),
    pick('colour', 'colour', 'color', 'Colour'),
    fc.boolean(),
    (first, second, place, key, strict) => {
      const [signature, args] = place(first, second, key, strict);
      for (const { message, path, at, code, subject } of issuesOf(signature, args)) {
        const [pattern, follow] = ADVICE.find(([one]) => one.test(message)) ?? [];
        // In a union the sentence may be about a place further in, which the path does not lead to.
        if (!pattern || !message.startsWith(`${subject} `)) continue;
        const mended = changedAt(args, path.slice(1), (holder, last) =>
          follow(holder, last, pattern.exec(message)[1]),
        );
        const left = issuesOf(signature, mended).filter((issue) => issue.at === at && issue.code === code);
        t.deepEqual(
          left.map((issue) => issue.message),
          [],
          `${signature}: ${message}`,
        );
        followed.add(pattern);
      }
    },
  );
  fc.assert(property, {
    seed: Number(process.env.SPEC_SEED ?? 28),
    numRuns: 3000,
    endOnFailure: true,
    includeErrorInReport: true,
  });
  t.is(followed.size, ADVICE.length);
});

const on = v.args(String, Function).paramNames('event', 'handler').or(v.args(Object).paramNames('handlers'));

// prettier-ignore
for (const [rule, value, sentence] of [
  [on, ['click'], 'arguments must be (event: string, handler: function) or (handlers: plain object), got ("click")'],
  [v.args(String, Function).or(v.args(String, Object, Function)), ['a', {}], 'arguments must be (string, function) or (string, plain object, function), got ("a", an object)'],
  [v.args(String, Function).or(v.args(String, Object, Function)), ['a', 5], 'arg[1] must be a function, got 5'],
  [v.regex('\\d{5}').reason('must be five digits'), 12345, 'value must be five digits, got 12345: it must be given as a string'],
  [v.or(v.tuple(String, '=', Number), v.tuple(String, 'is null')), ['a', '='], 'value[2] is required, and must be a number'],
  [v.or(v.tuple('set', String, Number), v.tuple('del', String)), ['rm', 'a'], 'value[0] must be "set" or "del", got "rm"'],
  [v.inst(Object).not(Array), [], 'value must be an object that is not a list, got a list'],
  [v.url({ protocols: ['postgres'] }), 'app:hunter2@db.example/app', 'value must be a URL (postgres), got "app:…@db.example/app"'],
  [v.atLeast(18).reason('is too low'), '20', 'value must be a number of at least 18, got the string "20"'],
  [v.or(v.emailAddress(), v.text().is(() => false).reason('is taken')), 'ada', 'value is taken, got "ada"'],
  [v.args(v.int()).or(v.args(v.startsWith('/'))), ['80'], 'arg[0] must be an integer or a string that starts with "/", got the string "80"'],
  [v.in(['asc', 'desc']), 'dsc', 'value must be "asc" or "desc", got "dsc"'],
  [v.shape({ date: String }), { data: {} }, 'value.date is required, and must be a string'],
  [v.date(), '2001-02-30', 'value must be a valid Date, got the string "2001-02-30"'],
  [v.or('', v.emailAddress()), ' ', 'value must be an e-mail address or "", got " "'],
  [v.in(['AUD', 'EUR']), 'AED', 'value must be "AUD" or "EUR", got "AED"'],
  [v.url({ protocols: ['https'] }), 'https://a.example/a b', 'value must be a URL (https), got "https://a.example/a b": it has a space in it'],
  [v.isoDateTime(), '2030-01-05T10:00Z', 'value must be an ISO date-time (such as 2030-01-31T09:30:00Z), got "2030-01-05T10:00Z": its seconds are missing'],
  [v.int().not(v.between(0, 1024)), 80, 'value must be an integer that is not both at least 0 and below 1024, got 80'],
  [v.args(Date).requires(() => false, 'late'), [new Date(0)], 'the call must pass the check "late", got (1970-01-01T00:00:00.000Z)'],
]) {
  test(sentence, (t) => {
    t.is(issuesOf(rule, value)[0].message, sentence);
  });
}

test('a visitor is not told to write code', (t) => {
  t.notRegex(v.date()['~standard'].validate('2001-02-03').issues[0].message, /new Date/);
});
