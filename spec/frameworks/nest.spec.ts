import test from 'ava';
import { loadApp } from './compile.js';
import { serve } from './nest.js';

const { Accounts, Service } = await loadApp('accounts');
const accounts = { controllers: [Accounts], providers: [Service] };

test('a guarded controller gets its dependencies and its route parameters', async (t) => {
  const { request } = await serve(t, accounts);
  t.deepEqual(await request('/a/7'), [200, 'Hello, 7']);
  t.throws(() => new Accounts({}), { name: 'ArgumentError' });
});

test("a guard on a class leaves class-validator's checks on", async (t) => {
  const { request } = await serve(t, accounts);
  for (const [path, bodyOf] of [
    ['/a/contact', (email) => ({ email })],
    ['/a/member', (email) => ({ email })],
    ['/a/order', (email) => ({ buyer: { email } })],
  ]) {
    t.deepEqual(await request(path, bodyOf('ada@example.com')), [201, 'ada@example.com']);
    const [status, body] = await request(path, bodyOf('bad'));
    t.is(status, 400);
    t.regex(body, /email must be an email/);
  }
});

test('a controller made with createGuards answers 400 for a bad argument and 500 for a bad result', async (t) => {
  const { request } = await serve(t, { controllers: [(await loadApp('statuses')).Users] });
  t.deepEqual(await request('/users/1'), [200, '{"name":"Ada"}']);
  const [status, body] = await request('/users/x');
  t.deepEqual(
    [status, JSON.parse(body).message],
    [400, 'one(): id must be a string that matches /^[0-9]+$/, got "x"'],
  );
  t.deepEqual(await request('/users/2'), [500, '{"statusCode":500,"message":"Internal server error"}']);
});
