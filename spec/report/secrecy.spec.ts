import test from 'ava';
import { z } from 'zod';
import { configure, createGuards, explain, guard, returns, v, validates } from '#validoot';
import { other } from '../copy.js';
import { everythingIn, issuesOf, messagesOf, thrownBy } from '../reading.js';

const SECRET = 'hunter2';
const password = v.text().minLen(12).secret();
const login = v.shape({ user: v.int(), password });
const account = v.shape({ id: v.int(), hash: v.text().secret() }, { strict: true });
const circular = { password: SECRET, user: {} };
circular.user.owner = circular;

// prettier-ignore
const CASES = {
  'its own failure': [password, SECRET],
  'a step before the modifier': [v.secret().int(), SECRET],
  'a later step of an enclosing chain': [v.and(v.text().secret(), v.uuid()), SECRET],
  'an earlier step of an enclosing chain': [v.and(v.uuid(), v.text().secret()), SECRET],
  'a sibling branch': [v.or(v.int(), password), SECRET],
  'a part of the secret': [v.shape({ a: v.listOf(v.int()) }).secret(), { a: [SECRET] }],
  'a key of the secret': [v.dictOf(String, v.int()).secret(), { [SECRET]: '' }],
  'an unexpected key of the secret': [v.shape({}, { strict: true }).secret(), { [SECRET]: 1 }],
  'a secret key': [v.mapOf(v.text().secret(), v.int()), new Map([[SECRET, '']])],
  'a passing secret beside a failure': [v.shape({ user: v.int(), password: v.text().secret() }), { user: '', password: SECRET }],
  'an enclosing predicate': [v.shape({ password: v.text().secret() }).is(() => false), { password: SECRET }],
  'an enclosing union': [v.or(login, v.shape({ token: String })), { password: SECRET }],
  'an enclosing not': [v.not(v.shape({ password: v.text().secret() })), { password: SECRET }],
  'a tuple of the wrong length': [v.tuple(String, password), ['ada', SECRET, 1]],
  'a tuple item': [v.tuple(v.int(), password), ['ada', SECRET]],
  'a container of the wrong type': [v.listOf(login), { password: SECRET }],
  'a misspelt key': [v.shape({ password }, { strict: true }), { pasword: SECRET }],
  'a value that leads back to it': [login, circular],
  'a constant that equals it': [v.notIn([SECRET]).secret(), SECRET],
  'a recursive rule': [v.listOf(v.lazy(() => login)).len(2), [{ user: 1, password: SECRET.repeat(2) }]],
  "another library's message": [v.and(z.string().refine(() => false, { error: (issue) => `Bad ${issue.input}` })).secret(), SECRET],
  "another copy's rule": [v.and(other.v.int().secret()), SECRET],
  "a field of another copy's rule": [v.listOf(other.v.shape({ password: other.v.int().secret() })), [{ password: SECRET }]],
  "a rule around another copy's": [v.shape({ a: other.v.lazy(() => other.v.text().secret()) }).len(0), { a: SECRET }],
  "another copy's rule around ours": [v.and(other.v.shape({ password })), { password: SECRET }],
  'a kind from a later release': [v.and({ '~standard': other.v.int()['~standard'], clause: { kind: 'later' } }), SECRET],
  'the clause of a missing key': [v.shape({ auth: v.shape({ token: v.eq(SECRET).secret() }) }), {}],
  'the clause of a null': [v.or(v.listOf(v.in([SECRET]).secret()), 1), null],
  'an object at the wrong key': [v.shape({ port: v.int(), auth: login.optional() }), { port: { password: SECRET } }],
  'a key that was omitted': [account.omit('hash'), { id: 1, hash: SECRET }],
  'a key that was not picked': [account.pick('id').partial().extend({ more: 1 }).len(0), { id: 1, hash: SECRET, more: 1 }],
  'a key that was replaced': [account.extend({ hash: v.int() }).extend({ hash: v.uuid() }), { id: 1, hash: SECRET }],
  'a key of a later shape that was replaced': [v.shape({}).and(account).extend({ hash: v.int() }), { id: 1, hash: SECRET }],
  'an omitted key that holds it': [v.shape({ auth: v.lazy(() => login) }, { strict: true }).omit('auth'), { auth: { password: SECRET } }],
  'a copy under another key': [v.shape({ password: v.text().secret(), confirm: v.uuid() }), { password: SECRET, confirm: SECRET }],
  'a text that quotes it': [v.shape({ password: v.text().secret(), dsn: v.uuid() }), { password: SECRET, dsn: `db://ada:${SECRET}@host` }],
  'a URL that quotes it': [v.shape({ password: v.text().secret(), to: String }), { password: SECRET, to: new URL(`https://a.example/?key=${SECRET}`) }],
  'a key that quotes it': [v.shape({ password: v.text().secret(), sessions: v.dictOf(String, 1) }), { password: SECRET, sessions: { [SECRET]: 2 } }],
  'a tuple in another branch': [v.or(v.tuple(v.int(), password), v.listOf(v.url())), [SECRET]],
  "another library's message about a neighbour": [v.shape({ password: v.text().secret() }).and(z.any().superRefine((value, context) => context.addIssue({ code: 'custom', path: ['user'], message: `Bad ${value.password}` }))), { password: SECRET }],
  'a message function': [v.int().message((issue) => `Bad ${issue.value}`).secret(), SECRET],
};

for (const [title, [rule, value]] of Object.entries(CASES)) {
  test(`a secret is not shown through ${title}`, (t) => {
    const errors = [
      () => rule.assert(value),
      () => guard(rule, () => {})(value),
      () => guard(v.kwargs({ key: rule }), () => {})({ key: value }),
      () => guard(v.args(1).rest(rule), () => {})(1, value),
      () => guard(v.returns(rule), () => value)(),
    ].map(thrownBy);
    for (const error of errors) t.notRegex(everythingIn(error), /hunter2/);
    t.notRegex(explain(rule, value), /hunter2/);
  });
}

test('a secret is not shown through a miscounted or misplaced argument', (t) => {
  const calls = [
    () => guard(v.args(password).strict(), () => {})(SECRET.repeat(2), SECRET),
    () => guard(v.kwargs({ password }), () => {})(SECRET),
    () => guard(v.args(v.int(), v.text().secret()), () => {})('ada', SECRET),
    () => guard(v.args(String, v.int()).kwargs({ password }), () => {})('db', { password: SECRET }),
    () => guard(v.args(String, v.int()).kwargs({ password }), () => {})('db', { pasword: SECRET }),
    () => guard(v.args(v.int()).kwargs({ password }), () => {})({ password: SECRET }, {}),
    () => guard(v.args(v.dictOf(String, Number)).kwargs({ password }), () => {})({ password: SECRET }),
    () => guard(v.args(String, v.int(), password.optional()), () => {})('db', SECRET),
    () => guard(v.args(String, String, password), () => {})('db', SECRET),
    () => guard(v.args(v.int(), password), () => {})(SECRET, 1),
    () => guard(v.args(v.text().secret(), v.int()), () => {})('db', SECRET, 1),
    () => guard(v.args(v.int()).rest(password), () => {})(SECRET),
    () => v.tuple(v.int(), password).assert([SECRET, 1]),
    () => v.args(v.int(), v.text().secret()).or(v.args(v.url())).assert([SECRET]),
    () => v.args(v.int(), v.text().secret()).or(v.args(v.uuid(), 1)).assert([SECRET, 1]),
    () => v.args(v.listOf(v.int()), v.listOf(String).secret()).assert([[SECRET]]),
    () =>
      v
        .args(v.int(), v.text().is(Boolean).secret())
        .or(v.args(1, 2, 3))
        .assert([SECRET, '']),
  ];
  for (const call of calls) t.notRegex(everythingIn(thrownBy(call)), /hunter2/);
});

test('a warning holds no secret', (t) => {
  const warnings = [];
  configure({ onWarning: (error) => warnings.push(everythingIn(error)) });
  guard(password, () => {}, { mode: 'warn' })(SECRET);
  t.deepEqual(
    warnings.map((text) => text.includes(SECRET)),
    [false],
  );
});

test('an issue keeps no secret, and still shows its neighbours', (t) => {
  const value = { user: 'ada', password: SECRET };
  t.deepEqual(
    issuesOf(login, value).map((issue) => issue.value),
    ['ada', undefined],
  );
  t.deepEqual(messagesOf(login, value), [
    'Validation <integer> failed for value "ada" ( value.user )',
    'Validation <length at least 12> failed for value [secret] ( value.password )',
  ]);
});

test('an argument that cannot be the secret is still shown', (t) => {
  const shown = (signature, ...args) => thrownBy(() => guard(signature, () => {})(...args)).issues[0].value;
  t.is(shown(v.args(v.int()).kwargs({ password }), 'ada'), 'ada');
  t.is(shown(v.args(v.int(), password.optional()), 1.5), 1.5);
  t.is(shown(v.args(v.int(), password), 'ada', SECRET.repeat(2)), 'ada');
  t.is(shown(v.args(other.v.shape({ id: Number, password: other.v.secret() })), { id: 'ada' }), 'ada');
});

test('an issue that keeps its clause from loggers still has it', (t) => {
  t.is(issuesOf(v.shape({ login }), {})[0].clause, login.clause);
});

test("another copy's signature is refused by name", (t) => {
  for (const define of [(signature) => guard(signature, () => {}), validates]) {
    t.throws(() => define(other.v.args(String)), {
      name: 'DefinitionError',
      message: /another copy of validoot/,
    });
  }
});

test('a misplaced secret stays hidden when the list of issues is full before its own place', (t) => {
  for (const secret of [password, v.is(() => false).secret()]) {
    const { issues } = v.args(v.int(), v.int(), secret).check([SECRET, 'b', 1], { maxIssues: 1 });
    t.notRegex(JSON.stringify(issues), /hunter2/);
  }
});

test("a refused result does not show an argument's secret", async (t) => {
  const signature = v.args(v.shape({ password: v.text().secret() }));
  const bodies = [
    (user) => ({ ...user }),
    (user) => [{ token: user.password }],
    (user) => `Basic ${user.password.toUpperCase()}`,
  ];
  const strictly = createGuards({ mode: 'throw' });
  for (const body of bodies) {
    const guards = [
      guard(
        signature.ensures((user) => user.id > 0),
        body,
      ),
      guard(signature.returns(Number), body),
      guard(signature.returns(Number), async (user) => body(user)),
      guard(v.args(1).or(signature.returns(Number)), body),
      guard(v.returns(Number), guard(signature, body)),
      validates(signature)(returns(Number)(body)),
      strictly.validates(signature)(returns(Number)(body)),
      strictly.returns(Number)(validates(signature)(body)),
    ];
    for (const guarded of guards) {
      t.notRegex(everythingIn(await t.throwsAsync(async () => guarded({ password: SECRET }))), /hunter2/i);
    }
  }
});

test("a result's secret key is secret in the arguments too", (t) => {
  const save = guard(v.args(v.int()).returns(account), () => {});
  t.notRegex(everythingIn(thrownBy(() => save({ id: 1, hash: SECRET }))), /hunter2/);
});

test('beside a secret, a result is named by its type', (t) => {
  const signIn = guard(v.args(String, password.optional()).returns(Number), function signIn(name) {
    return name;
  });
  const error = thrownBy(() => signIn('grace', SECRET.repeat(2)));
  t.is(error.summary, 'signIn(): result must be a number, got a string');
  t.like(error.issues[0], { value: undefined, isSecret: true, received: 'string' });
});
