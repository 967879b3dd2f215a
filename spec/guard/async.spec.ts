import { setTimeout } from 'node:timers/promises';
import { sValidator } from '@hono/standard-validator';
import test from 'ava';
import { Hono } from 'hono';
import { z } from 'zod';
import { createGuards, guard, v, validates } from '#validoot';

function accounts() {
  const log = [];
  async function isFree(login) {
    log.push(`look-up ${login}`);
    await setTimeout(1);
    if (login === 'broken') throw new Error('No database');
    return login !== 'taken';
  }
  const login = v.text().minLen(3).is(isFree, { message: 'That login is taken' });
  const signUp = guard(login, async function signUp(name) {
    log.push(`body ${name}`);
    return name;
  });
  return { log, login, signUp };
}

test('an async function runs after its look-up, and not for a taken or malformed login', async (t) => {
  const { log, signUp } = accounts();
  t.is(await signUp('ada'), 'ada');
  t.like(await t.throwsAsync(signUp('taken')), {
    name: 'ArgumentError',
    at: 'arg[0]',
    summary: 'signUp(): name: That login is taken',
  });
  t.is((await t.throwsAsync(signUp('a'))).issues[0].code, 'lenBetween');
  await t.throwsAsync(signUp('broken'), { message: 'No database' });
  t.deepEqual(log, ['look-up ada', 'body ada', 'look-up taken', 'look-up broken']);
});

test('if no promise comes, the body starts at once', async (t) => {
  let hasStarted = false;
  const running = guard(
    v.int().is((n) => n > 0),
    async () => (hasStarted = true),
  )(1);
  t.true(hasStarted);
  await running;
});

test('a late refusal has the awaiting caller in its stack', async (t) => {
  const { login, signUp } = accounts();
  for (const check of [signUp, (name) => login.assertAsync(name)]) {
    const { stack } = await t.throwsAsync(async function culprit() {
      await check('taken');
    });
    t.regex(stack, /at async culprit /);
    t.notRegex(stack, /\/(source|dist)\//);
  }
});

test('the same rule works in a Hono route', async (t) => {
  const { login } = accounts();
  const app = new Hono().get('/:login', sValidator('param', v.shape({ login })), (c) => c.text('Free'));
  t.is((await app.request('/ada')).status, 200);
  const response = await app.request('/taken');
  t.deepEqual([response.status, (await response.json()).error[0].message], [400, 'That login is taken']);
  t.deepEqual(Object.keys(login['~standard'].validate('a')), ['issues']);
});

test('a Zod schema with an async refinement works as a rule', async (t) => {
  const user = z.object({ login: z.string().refine(async (login) => login !== 'taken', 'Taken') });
  const add = guard(user, async ({ login }) => login);
  t.is(await add({ login: 'ada' }), 'ada');
  await t.throwsAsync(add({ login: 'taken' }), {
    message: 'Validation <zod: Taken> failed for value "taken" ( arg[0].login )',
  });
});

test('a Zod check that throws rejects, and the synchronous error says that it may be the cause', async (t) => {
  const rule = v.and(z.string().refine((text) => JSON.parse(text)));
  await t.throwsAsync(rule.checkAsync('{'), { instanceOf: SyntaxError });
  t.throws(() => rule.check('{'), { code: 'async', message: /one of its own checks may have thrown/ });
});

test('conditions, results, last and overloads may be async too', async (t) => {
  const isSmall = async (n) => n < 10;
  const signature = v
    .args(v.int())
    .last(v.int().is(isSmall))
    .requires(async (first, second) => first < second)
    .returns(v.int().is(isSmall))
    .ensures(async (sum) => sum !== 7)
    .or(v.args(v.text()));
  class Sums {
    @validates(signature)
    async add(first, second) {
      return first + second;
    }
  }
  const codeOf = (...args) =>
    new Sums().add(...args).catch(({ issues }) => `${issues[0].code} ${issues[0].at}`);
  t.deepEqual(
    await Promise.all([codeOf(1, 2), codeOf('a'), codeOf(1, 20), codeOf(2, 1), codeOf(5, 6), codeOf(3, 4)]),
    [3, 'aundefined', 'is arg[1]', 'requires arguments', 'is return', 'ensures return'],
  );
  t.true((await signature.checkAsync([1, 2])).ok);
  await t.throwsAsync(signature.assertAsync([2, 1]), { name: 'ArgumentError' });
});

test('the settings hold after a wait', async (t) => {
  const { login, log } = accounts();
  const body = async (name) => name;
  t.is(await guard(login, body, { mode: 'off' })('taken'), 'taken');
  t.is(
    await createGuards({ mode: 'warn', onWarning: ({ at }) => log.push(at) }).guard(login, body)('taken'),
    'taken',
  );
  t.deepEqual(log, ['look-up taken', 'arg[0]']);
  await t.throwsAsync(guard(login, body, { mapError: () => new RangeError() })('taken'), {
    instanceOf: RangeError,
  });
});

test('where nothing can wait, a promise is a DefinitionError', (t) => {
  const { login } = accounts();
  for (const use of [
    login.test,
    (name) => login.assert(name),
    guard(login, (name) => Promise.resolve(name)),
  ]) {
    t.throws(() => use('broken'), {
      code: 'async',
      message: /use checkAsync, assertAsync or a guard on an async function$/,
    });
  }
});
