import { inspect } from 'node:util';
import test from 'ava';
import {
  ArgumentCountError,
  ArgumentError,
  DefinitionError,
  guard,
  ReturnValueError,
  v,
  ValidationError,
  ValidootError,
} from '#validoot';
import { issuesOf, messagesOf, placesOf, thrownBy } from '../reading.js';

const figure = v.or(
  v.shape({ kind: 'circle', radius: v.positive() }),
  v.shape({ kind: v.in(['square', 'box']), side: v.positive(), label: String }),
);

test('a union reports the one branch that got past its type', (t) => {
  t.deepEqual(placesOf(v.or(v.int(), v.listOf(v.int())), [1, 'a', 'b']), ['int value[1]', 'int value[2]']);
  t.deepEqual(placesOf(v.or(v.int(), v.text().minLen(3)), 'a'), ['lenBetween value']);
  t.deepEqual(placesOf(v.or(v.uuid(), v.positive()), -1), ['between value']);
});

test('a tagged union reports the branch of the tag', (t) => {
  t.deepEqual(placesOf(figure, { kind: 'box', side: 0 }), ['between value.side', 'missing value.label']);
  t.deepEqual(placesOf(v.or(v.tuple('a', v.int()), v.tuple('b', String)), ['b', 1]), ['typ value[1]']);
});

test('a second tag narrows a union further', (t) => {
  const rule = v.or(
    v.shape({ a: 1, b: v.or(1, 2), x: String }),
    v.shape({ a: 1, b: v.text().eq('z'), y: String }),
    v.shape({ a: v.eq(2).named('two') }),
  );
  t.deepEqual(placesOf(rule, { a: 1, b: 'z' }), ['missing value.y']);
});

test('without a closest branch there is one issue with every branch', (t) => {
  const [issue, ...more] = issuesOf(figure, { kind: 'line', radius: 1, side: 1, label: '' });
  t.deepEqual([issue.code, issue.at, more], ['or', 'value', []]);
  t.deepEqual(
    issue.branches.map((issues) => issues.map(({ code, at }) => `${code} ${at}`)),
    [['eq value.kind'], ['in value.kind']],
  );
  t.deepEqual(placesOf(v.or(v.uuid(), v.url()), 'a'), ['or value']);
});

test('an unexpected key suggests its near miss', (t) => {
  const rule = v.shape({ timeout: v.int().optional(), id: v.int().optional() }, { strict: true });
  t.deepEqual(messagesOf(rule, { timout: 1, ID: 1, colour: 1 }), [
    'Unexpected key "timout": did you mean "timeout"? ( value.timout )',
    'Unexpected key "ID": did you mean "id"? ( value.ID )',
    'Unexpected key "colour" ( value.colour )',
  ]);
});

test('a failing key is told from a failing value', (t) => {
  for (const [rule, value] of [
    [v.dictOf(v.len(1), v.int()), { ab: 'x' }],
    [v.mapOf(v.len(1), v.int()), new Map([['ab', 'x']])],
  ]) {
    t.deepEqual(
      issuesOf(rule, value).map((issue) => [issue.path, issue.value, issue.isKey]),
      [
        [['ab'], 'ab', true],
        [['ab'], 'x', undefined],
      ],
    );
  }
});

class Point {
  x = 1;
}
const loop = [1];
loop.push(loop);
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const refuse = () => {
  throw new Error("The value's own code ran");
};

const PREVIEWS = [
  [-0, '-0', 'number'],
  [12n, '12n', 'bigint'],
  [10n ** 500n, '[huge bigint]', 'bigint'],
  [Symbol('a\nb'), 'Symbol(a\\u000ab)', 'symbol'],
  ['a"\n\u001b\u2028😀', '"a\\"\\n\\u001b\\u2028😀"', 'string'],
  [null, 'null', 'null'],
  [Math.max, '[function max]', 'function'],
  [new Point(), 'Point { x: 1 }', 'Point'],
  [Object.create(null), '{}', 'Object'],
  [loop, '[1, [circular]]', 'Array'],
  [[[[[1]]]], '[[[[…]]]]', 'Array'],
  [new Date(NaN), 'Invalid Date', 'Date'],
  [/a/, '/a/', 'RegExp'],
  [Object('a'), 'String("a")', 'String'],
  [new Map([['a', new Set([1])]]), 'Map { "a" => Set { 1 } }', 'Map'],
  [Buffer.from('abc'), 'Buffer(3)', 'Buffer'],
  [new ArrayBuffer(8), 'ArrayBuffer(8)', 'ArrayBuffer'],
  [new Proxy(new Map([[1, 1]]), {}), 'Map { … }', 'Map'],
  [new TypeError('No such\nfile'), 'TypeError("No such\\nfile")', 'TypeError'],
  [Object.assign(new Error('Gone'), { code: 410 }), 'Error("Gone") { code: 410 }', 'Error'],
  [new URL('https://a.example/b@c'), 'URL("https://a.example/b@c")', 'URL'],
  [new URL('https://ada:hunter2@a.example'), 'URL("https://…@a.example/")', 'URL'],
  [new URLSearchParams({ a: '1' }), 'URLSearchParams("a=1")', 'URLSearchParams'],
  [
    {
      get a() {
        return refuse();
      },
      toJSON: refuse,
      toString: refuse,
    },
    '{ a: [getter], toJSON: [function refuse], toString: [function refuse] }',
    'Object',
  ],
  [revoked.proxy, '[unreadable]', 'Object'],
];

for (const [value, preview, received] of PREVIEWS) {
  test(`a value previews as ${preview}`, (t) => {
    const error = thrownBy(() => v.boolean().assert(value));
    t.is(error.message, `Validation <type Boolean> failed for value ${preview} ( value )`);
    t.is(JSON.parse(JSON.stringify(error)).issues[0].received, received);
  });
}

test('a preview is at most 120 characters, and splits no emoji', (t) => {
  for (const value of [
    'x'.repeat(1e6),
    '😀'.repeat(500),
    `a${'😀'.repeat(500)}`,
    '\n'.repeat(500),
    Array(1e6).fill('ab'),
    { ['k'.repeat(999)]: 1 },
  ]) {
    const [, preview] = /for value (.*) \( value \)$/.exec(messagesOf(v.nil(), value)[0]);
    t.true(preview.length <= 120 && preview.includes('…') && preview.isWellFormed());
  }
});

test('the error classes form one family', (t) => {
  const parents = [
    ArgumentError,
    ArgumentCountError,
    ReturnValueError,
    ValidationError,
    DefinitionError,
    ValidootError,
  ].map(Object.getPrototypeOf);
  t.deepEqual(parents, [
    ValidationError,
    ValidationError,
    ValidationError,
    ValidootError,
    ValidootError,
    Error,
  ]);
});

const manyWrong = () =>
  thrownBy(() =>
    guard(v.listOf(v.int()), function total() {})(Array(500).fill({ big: 1n, loop, text: 'x'.repeat(1e5) })),
  );

test('a logged error is short', (t) => {
  const lines = inspect(manyWrong()).split('\n');
  t.regex(lines[0], /^ArgumentError: Validation <integer> failed/);
  t.deepEqual(lines.slice(10, 12), ['… and 90 more', '  in a call of total']);
  t.regex(lines[12], /issues\.spec/);
});

test('an error as JSON is bounded', (t) => {
  const json = JSON.stringify(manyWrong());
  t.true(json.length < 60_000);
  t.like(JSON.parse(json), {
    name: 'ArgumentError',
    functionName: 'total',
    at: 'arg[0][0]',
    path: ['arg', 0, 0],
  });
  t.is(JSON.parse(JSON.stringify(thrownBy(() => v.or()))).code, 'rule');
});

test('an issue as JSON keeps its fields and its branches', (t) => {
  const json = JSON.parse(JSON.stringify(issuesOf(v.or(1n, null), true)[0]));
  t.like(json, {
    code: 'or',
    path: [],
    value: true,
    branches: [[{ code: 'eq', expected: '<equal to 1n>' }], [{ code: 'eq' }]],
  });
});

test('a logged error keeps its frames under a new message, and shows what was added to it', (t) => {
  const error = thrownBy(() => v.int().assert('a'));
  t.regex(error.stack, /issues\.spec/);
  error.message = `In the config: ${error.message}`;
  Object.defineProperty(error, 'cause', { value: new RangeError('Too far') });
  Object.assign(error, { status: 400, self: error });
  const logged = inspect(error, { depth: null });
  t.regex(logged, /^ValidationError: In the config: Validation <integer>.*\n +at .*issues\.spec/);
  t.regex(logged, /status: 400[^]*cause: RangeError: Too far/);
});
