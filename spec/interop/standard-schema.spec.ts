import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import test from 'ava';
import { Hono } from 'hono';
import * as valibot from 'valibot';
import { z } from 'zod';
import { DefinitionError, guard, v } from '#validoot';
import { issuesOf, placesOf, thrownBy } from '../reading.js';

const user = v.shape({ name: v.text().minLen(2), age: v.int().optional() });

test('a rule is a Standard Schema', (t) => {
  const { version, vendor, validate, jsonSchema } = user['~standard'];
  const value = { name: 'Ada' };
  t.deepEqual([version, vendor, validate(value)], [1, 'validoot', { value }]);
  t.like(validate({}).issues[0], { path: ['name'], code: 'missing' });
  t.deepEqual(jsonSchema.input({ target: 'draft-07' }).required, ['name']);
  t.throws(() => jsonSchema.output({ target: 'draft-04' }), { instanceOf: DefinitionError });
  t.deepEqual(
    Object.keys(
      v
        .inst(Date)
        ['~standard'].jsonSchema.input({ target: 'draft-07', libraryOptions: { unrepresentable: 'any' } }),
    ),
    ['$schema'],
  );
});

test('a Hono route validates its body with a rule', async (t) => {
  const app = new Hono().post('/', sValidator('json', user), (c) => c.text(c.req.valid('json').name));
  const post = (body) =>
    app.request('/', {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    });
  t.is(await (await post({ name: 'Ada' })).text(), 'Ada');
  const refused = await post({ name: 'A' });
  t.is(refused.status, 400);
  t.like((await refused.json()).error[0], {
    path: ['name'],
    message: 'Validation <length at least 2> failed for value "A" ( value.name )',
  });
});

test('a tRPC procedure validates its input and output with rules', async (t) => {
  const { router, procedure } = initTRPC.create();
  const caller = router({
    age: procedure
      .input(user)
      .output(v.int())
      .query(({ input }) => input.age),
  }).createCaller({});
  t.is(await caller.age({ name: 'Ada', age: 36 }), 36);
  await t.throwsAsync(caller.age({ name: 1 }), { code: 'BAD_REQUEST', message: /value\.name/ });
  await t.throwsAsync(caller.age({ name: 'Ada' }), { code: 'INTERNAL_SERVER_ERROR' });
});

const OTHERS = {
  zod: [
    z.object({ user: z.object({ email: z.email() }) }),
    z.string().transform(Number),
    z.string().refine(async () => true),
  ],
  valibot: [
    valibot.object({ user: valibot.object({ email: valibot.pipe(valibot.string(), valibot.email()) }) }),
    valibot.pipe(valibot.string(), valibot.transform(Number)),
    valibot.pipeAsync(
      valibot.string(),
      valibot.checkAsync(async () => true),
    ),
  ],
};

for (const [vendor, [nested, transforming, asynchronous]] of Object.entries(OTHERS)) {
  test(`a ${vendor} schema's paths join ours`, (t) => {
    const [issue] = thrownBy(() => guard(v.args(nested), () => {})({ user: { email: 'a' } })).issues;
    t.like(issue, { code: 'schema', at: 'arg[0].user.email', path: ['arg', 0, 'user', 'email'], value: 'a' });
    t.true(issue.expected.startsWith(`<${vendor}: Invalid email`));
  });

  test(`a ${vendor} schema judges and does not transform`, (t) => {
    t.is(guard(v.and(transforming).len(1), (x) => x)('1'), '1');
    t.is(String(v.listOf(transforming)), `<list of <${vendor} schema>>`);
  });

  test(`an asynchronous ${vendor} schema is an error, never a pass`, (t) => {
    t.throws(() => v.or(asynchronous, v.any()).test('a'), { instanceOf: DefinitionError, code: 'async' });
  });
}

test('a schema that is a function is a schema, not a predicate', (t) => {
  const schema = Object.assign(() => true, {
    '~standard': { version: 1, vendor: 'own', validate: () => ({ issues: [] }) },
  });
  t.deepEqual(placesOf(v.and(schema), 1), ['schema value']);
});

test("another library's issues obey maxIssues, and follow Maps and Sets", (t) => {
  t.is(issuesOf(v.and(z.array(z.string())), [1, 2, 3], { maxIssues: 2 }).length, 2);
  t.like(issuesOf(v.and(z.map(z.string(), z.string())), new Map([['a', 1]]))[0], { at: 'value.a', value: 1 });
  t.deepEqual(placesOf(v.and(valibot.set(valibot.string())), new Set([1])), ['schema value']);
});

test("a client is not sent an object's contents, or a header that no rule names", async (t) => {
  for (const [rule, message] of [
    [
      v.or(v.shape({ authorization: String }), v.shape({ 'x-api-key': String })),
      /failed for value Object \( value \)$/,
    ],
    [v.or(v.listOf(String), v.int()), /failed for value Object/],
    [v.shape({}, { strict: true }), /^Unexpected key "cookie"/],
  ]) {
    const app = new Hono().get('/', sValidator('header', rule), (c) => c.text('in'));
    const body = await (await app.request('/', { headers: { cookie: 'session=hunter2' } })).text();
    t.notRegex(body, /hunter2/);
    t.regex(JSON.parse(body).error[0].message, message);
  }
  t.regex(issuesOf(v.int(), { a: 1 })[0].message, /for value { a: 1 }/);
});
