import { inspect } from 'node:util';
import test from 'ava';
import { DefinitionError, v, ValidationError, walk } from '#validoot';
import { issuesOf, messagesOf, placesOf, thrownBy } from '../reading.js';

const nameRule = () => v.inst(String).lenBetween(5, 40).or(v.typ(Number));

test('a name is a string of 5 to 39 characters, or a number', (t) => {
  const values = ['Darth Vader', 7, 'abc', 'x'.repeat(40), true];
  t.deepEqual(values.map(nameRule().test), [true, true, false, false, false]);
});

test('the tree is plain data', (t) => {
  const length = { kind: 'lenBetween', lower: 5, upper: 40, lowerInc: true, upperInc: false };
  t.deepEqual(nameRule().clause, {
    kind: 'or',
    clauses: [
      { kind: 'and', clauses: [{ kind: 'inst', type: String }, length] },
      { kind: 'typ', type: Number },
    ],
  });
});

const everyPart = () =>
  v
    .shape({ a: nameRule().optional(), b: v.tuple(v.url(), v.in([[1]])), c: v.lazy(() => v.listOf(1)) })
    .named('all');

function unfrozen(node, found = []) {
  if (typeof node !== 'object' || node === null) return found;
  if (!Object.isFrozen(node)) found.push(node);
  for (const part of Object.values(node)) unfrozen(node.resolve === part && part ? part() : part, found);
  return found;
}

test('every node is frozen, however it is reached', (t) => {
  t.deepEqual(unfrozen(everyPart().clause), []);
  t.deepEqual(
    unfrozen(
      v
        .args(everyPart())
        .kwargs({ a: everyPart() }, { required: ['a'] })
        .returns(1, 2).clause,
    ),
    [],
  );
  t.deepEqual(unfrozen(issuesOf(everyPart(), 1)[0].clause), []);
  walk(everyPart(), (clause) => t.true(Object.isFrozen(clause)));
});

test("freezing stops at a user's objects", (t) => {
  class Own {
    id = 1;
  }
  const [instance, list, predicate] = [new Own(), [1], () => true];
  walk(v.or(Own, v.eq(instance), v.in(list), predicate), () => {});
  t.deepEqual([Own, instance, list, predicate].filter(Object.isFrozen), []);
});

test('two chains grown from one base stay independent', (t) => {
  const base = v.text();
  const [short, long] = [base.maxLen(2), base.minLen(3).optional()];
  t.deepEqual(
    [base, short, long].map((rule) => ['a', 'abc', undefined].map(rule.test)),
    [
      [true, true, false],
      [true, false, false],
      [false, true, true],
    ],
  );
});

test('the rules that everyone shares cannot be written to', (t) => {
  t.true(Object.isFrozen(v) && Object.isFrozen(v.text()));
});

test('changing what was passed in never changes a rule', (t) => {
  const [values, constant, fields, options, from] = [
    ['a'],
    { n: [1] },
    { a: String },
    { protocols: ['http'] },
    new Date(5),
  ];
  const rules = [v.in(values), v.eq(constant), v.shape(fields), v.url(options), v.atLeast(from)];
  values[0] = 'b';
  constant.n[0] = 2;
  fields.a = Number;
  options.protocols[0] = 'ws';
  from.setTime(9);
  const passing = ['a', { n: [1] }, { a: '' }, 'http://a.example', new Date(5)];
  t.deepEqual(
    rules.filter((rule, i) => !rule.test(passing[i])),
    [],
  );
});

test('setting a Date in the tree does not move a rule that is in use', (t) => {
  const rule = v.between(new Date(5), new Date(7));
  t.true(rule.test(new Date(6)));
  rule.clause.lower.setTime(100);
  rule.clause.upper.setTime(200);
  t.deepEqual([new Date(6), new Date(150)].map(rule.test), [true, false]);
});

test('nested ands flatten, as do ors', (t) => {
  t.is(v.int().and(v.and(1, 2), 3).positive().clause.clauses.length, 5);
  t.is(v.or(1, v.or(2, 3)).or(4).clause.clauses.length, 4);
});

test('an issue has every field', (t) => {
  const zip = v.len(5);
  const [issue] = issuesOf(v.shape({ address: v.shape({ zip }) }), { address: { zip: '1' } });
  t.is(issue.clause, zip.clause);
  t.deepEqual(
    { ...issue },
    {
      code: 'lenBetween',
      path: ['address', 'zip'],
      at: 'value.address.zip',
      clause: zip.clause,
      value: '1',
      expected: '<length exactly 5>',
      received: 'string',
      subject: 'value.address.zip',
      reason: 'must have a length of 5',
      message: 'Validation <length exactly 5> failed for value "1" ( value.address.zip )',
    },
  );
});

test('check stops at maxIssues and says so', (t) => {
  const read = (count, options?) => {
    const { issues, truncated } = v.listOf(String).check(Array(count).fill(1), options);
    return [issues.length, truncated];
  };
  t.deepEqual(read(100), [100, false]);
  t.deepEqual(read(101), [100, true]);
  t.deepEqual(read(2, { maxIssues: 1 }), [1, true]);
  t.deepEqual(read(150, { maxIssues: Infinity }), [150, false]);
});

test('assert throws a ValidationError under its label', (t) => {
  const error = t.throws(() => v.shape({ port: v.int() }).assert({ port: '80' }, 'config'), {
    instanceOf: ValidationError,
  });
  t.like(error, {
    message: 'Validation <integer> failed for value "80" ( config.port )',
    path: ['port'],
    at: 'config.port',
  });
  t.regex(error.stack.split('\n')[2], /chain\.spec/);
});

test('the innermost label wins', (t) => {
  const rule = v
    .text()
    .message('Text, please')
    .minLen(3)
    .named('login')
    .message((issue) => `${issue.at}: ${issue.expected}`);
  t.deepEqual(messagesOf(rule, 1), ['Text, please']);
  t.deepEqual(messagesOf(rule, 'a'), ['value: <login>']);
  t.deepEqual(messagesOf(v.int().named('id').named('outer'), 'a'), [
    'Validation <id> failed for value "a" ( value )',
  ]);
});

test('a label does not cover the steps after it', (t) => {
  t.deepEqual(messagesOf(v.int().message('Whole').positive(), 0), [
    'Validation <above 0> failed for value 0 ( value )',
  ]);
});

test('a missing key takes the message of its first step', (t) => {
  t.deepEqual(messagesOf(v.shape({ a: v.text().message('Give a').minLen(2).nullable() }), {}), ['Give a']);
});

test('a shape tells a missing key from an undefined one', (t) => {
  const rule = v.shape({ a: v.int() });
  t.deepEqual(messagesOf(rule, {}), ['Missing key: expected <integer> ( value.a )']);
  t.deepEqual(placesOf(rule, { a: undefined }), ['int value.a']);
});

test('what a predicate throws propagates unchanged', (t) => {
  const error = new Error('mine');
  const rule = v.not(
    v.is(() => {
      throw error;
    }),
  );
  t.is(
    thrownBy(() => rule.test(1)),
    error,
  );
});

test('a promise from a predicate is a DefinitionError', (t) => {
  const rule = v.is(() => Promise.reject(new Error('late')));
  t.throws(() => rule.check(1), { instanceOf: DefinitionError, code: 'async' });
});

test('a rule prints as its description', (t) => {
  t.is(String(v.int()), '<integer>');
  t.is(inspect(v.int()), '<integer>');
  t.is(inspect(v.args(v.int())), '<call (<integer>)>');
});

function Old() {}
Old.prototype.greet = () => 'hi';
function isOdd(n) {
  return n % 2 === 1;
}
class Empty {}

const SHORTHANDS = [
  ['String', String, { kind: 'typ', type: String }],
  ['Number', Number, { kind: 'number' }],
  ...[Boolean, BigInt, Symbol, Object].map((type) => [type.name, type, { kind: 'typ', type }]),
  ...[Date, Array, Function, Buffer, URL, Old, Empty].map((type) => [
    type.name,
    type,
    { kind: 'inst', type },
  ]),
  ...[isOdd, Array.isArray].map((predicate) => [
    predicate.name,
    predicate,
    { kind: 'is', predicate, name: predicate.name },
  ]),
  ...['a', 0, false, 1n, null].map((value) => [inspect(value), value, { kind: 'eq', value }]),
];

for (const [title, shorthand, clause] of SHORTHANDS) {
  test(`${title} is short for ${clause.kind}`, (t) => {
    t.deepEqual(v.listOf(shorthand).clause.item, clause);
  });
}

test('null among positional arguments leaves one unchecked', (t) => {
  t.deepEqual(v.args(null).returns(null).clause.args, [{ kind: 'any' }]);
  t.deepEqual(v.args(null).returns(null).clause.returns, { kind: 'eq', value: null });
});
