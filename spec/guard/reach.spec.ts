// The ways by which the sentence gets to a caller: the stack, the plain entry, and a library's own `v`.
import { spawnSync } from 'node:child_process';
import { inspect } from 'node:util';
import test from 'ava';
import * as main from '#validoot';
import * as plain from '#validoot/plain';
import { thrownBy } from '../reading.js';

const { configure, createGuards, guard, v, ValidationError } = main;
const CLASSIC = 'Validation <integer> failed for value 0.5 ( arg[0] )';
const PLAIN = 'wait(): delay must be an integer, got 0.5';

function wait(delay) {
  return delay;
}
const errorOf = (fn) => thrownBy(() => fn(0.5));
const headOf = ({ stack }) => stack.slice(0, stack.indexOf('\n    at '));

test.serial('the stack holds the sentences under the message, unless the message is them', async (t) => {
  t.is(headOf(errorOf(guard(v.int(), wait))), `ArgumentError: ${CLASSIC}\nArgumentError: ${PLAIN}`);
  t.is(headOf(errorOf(guard(v.int(), wait, { messages: 'plain' }))), `ArgumentError: ${PLAIN}`);
  const rejected = await t.throwsAsync(v.int().assertAsync('$&'));
  t.is(headOf(rejected).split('\n')[1], 'ValidationError: value must be an integer, got the string "$&"');
  t.is(headOf(new ValidationError(rejected.issues)), headOf(rejected));
});

test.serial('the plain entry has the same names, and its own default', async (t) => {
  t.deepEqual(Object.keys(plain), Object.keys(main));
  const guarded = [
    plain.guard(v.int(), wait),
    plain.accepts(v.int())(wait),
    plain.createGuards().guard(v.int(), wait),
  ];
  t.deepEqual(new Set(guarded.map((fn) => errorOf(fn).message)), new Set([PLAIN]));
  t.true(errorOf(guarded[0]) instanceof main.ArgumentError);
  t.is(errorOf(plain.returns(v.int())(wait)).message, 'wait(): result must be an integer, got 0.5');
  t.is(errorOf(guard(plain.v.int(), wait)).message, CLASSIC);
  t.is(errorOf(plain.guard(v.int(), wait, { messages: 'classic' })).message, CLASSIC);

  const rule = plain.v.shape({ n: v.int() }).optional();
  t.is(rule.check({}).issues[0].message, 'value.n is required, and must be an integer');
  t.is(rule['~standard'].validate({}).issues[0].message, 'is required');
  t.is(v.and(rule).check({}).issues[0].message, 'Missing key: expected <integer> ( value.n )');
  t.is((await plain.v.int().checkAsync(0.5)).issues[0].message, 'value must be an integer, got 0.5');
  t.deepEqual(rule.clause, v.shape({ n: v.int() }).optional().clause);
});

test.serial("createGuards' v follows its messages and mapError, and no mode", async (t) => {
  const own = createGuards({
    mode: 'off',
    messages: 'plain',
    mapError: ({ message }) => new TypeError(message),
  }).v;
  t.throws(() => own.int().assert(0.5, 'port'), {
    name: 'TypeError',
    message: 'port must be an integer, got 0.5',
  });
  const signature = own.args(v.int());
  t.throws(() => signature.assert([0.5], wait), { name: 'TypeError', message: PLAIN });
  await t.throwsAsync(own.args(v.int()).or(v.args(v.int(), 1)).assertAsync(['a'], 'f'), {
    name: 'TypeError',
    message: /^f\(\): /,
  });
  t.false(own.text().check(1).ok);
  t.throws(() => v.int().assert(0.5), { name: 'ValidationError' });
});

test.serial('a function of the issue is told the name of the function', (t) => {
  const messages = ({ subject }, { functionName }) => `${functionName}/${subject}`;
  t.is(errorOf(guard(v.int(), wait, { messages })).message, 'wait/delay');
});

test.serial("an issue's rule is the whole chain, and is in no log", (t) => {
  const rule = v.int().atLeast(1).atMost(77);
  const [issue] = v.shape({ n: rule }).check({ n: 0 }).issues;
  t.is(issue.rule, rule.clause);
  t.true(Object.isFrozen(issue.rule));
  t.notRegex(JSON.stringify(issue) + inspect(issue, { depth: null }), /rule|upper: 77/);
});

// prettier-ignore
const FLAGS: any[] = [
  [v.int(), '1', true, false], [v.int(), 1.5, false, false], [v.number(), NaN, false, false],
  [v.in(['a']), 'b', false, false], [v.in(['a']), 1, true, false], [v.or(String, v.positive()), 0, false, false],
  [v.inst(URL), new Date(), true, false], [v.date(), new Date(NaN), false, false], [v.shape({}), [], true, false],
  [v.inst(String).minLen(3), new String('a'), false, false], [v.text().optional(), null, true, false],
  [v.not(String), 'a', true, false], [v.int().not(0), 0, false, false], [v.tuple(1), [], false, false],
  [v.listOf(Number).unique(), [1, 1], false, false], [v.shape({ a: 1 }), {}, true, false],
  [v.eq('hunter2').secret(), 'a', false, true], [v.eq('hunter2').secret(), undefined, true, true],
  [v.shape({ a: v.eq('hunter2').secret() }), {}, true, true], [v.shape({ a: 1, b: v.secret() }), { a: 2 }, false, false],
  [v.args(String).or(v.args(v.positive())), [true], true, false], [v.args('a').or(v.args('b')), ['c'], false, false],
];

for (const [rule, value, isWrongType, isSecret] of FLAGS) {
  test.serial(`${inspect(value)} under ${rule}: isWrongType ${isWrongType}, isSecret ${isSecret}`, (t) => {
    t.like(rule.check(value).issues[0], { isWrongType, isSecret });
  });
}

test.serial('the line that Node quotes above an uncaught error says where to look', (t) => {
  const program = "import { guard, v } from '#validoot'; setTimeout(guard(v.int(), () => {}));";
  const { stderr } = spawnSync(
    process.execPath,
    [...process.execArgv, '--input-type=module', '--eval', program],
    { encoding: 'utf8' },
  );
  t.regex(stderr, /throw theReasonAndTheCallerAreBelow/);
});

test.serial('a refusal needs no Array.prototype.at', (t) => {
  const at = Object.getOwnPropertyDescriptor(Array.prototype, 'at');
  delete Array.prototype.at;
  const summaries = [v.args(v.or(1, 2, 3), String), v.args(v.dictOf(v.int(), 1)).last(Function)].map(
    (signature) => thrownBy(() => guard(signature, (first, ...others) => others)({ a: 1 })).summary,
  );
  Object.defineProperty(Array.prototype, 'at', at);
  t.deepEqual(
    summaries.map((summary) => summary?.split('\n').length),
    [2, 2],
  );
});

// `configure` cannot be undone, so this comes last.
test.serial("configure wins over the plain entry's default, and not over a guard's own", (t) => {
  configure({ messages: 'classic' });
  t.is(errorOf(plain.guard(v.int(), wait)).message, CLASSIC);
  t.regex(plain.v.int().check('a').issues[0].message, /^Validation/);
  t.is(errorOf(plain.createGuards({ messages: 'plain' }).guard(v.int(), wait)).message, PLAIN);
});

test("a user's text stays on its line, and forges no frame", (t) => {
  const forged = 'port\n    at forged (evil.js:1:1)';
  const errors = [
    thrownBy(() => v.int().assert('a', forged)),
    thrownBy(() => v.args(v.int()).assert(['a'], forged)),
    thrownBy(() => guard(v.int(), () => {}, { name: forged })('a')),
    thrownBy(() => v.shape({ [forged]: Number }).assert({ [forged]: forged })),
    thrownBy(() => v.int().message(forged).assert('a')),
  ];
  for (const { stack } of errors) t.notRegex(stack, /^\s*at forged/m);
});
