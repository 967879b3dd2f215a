// What a caller really reads in each tool.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import express from 'express';
import fastify from 'fastify';
import { guard, v } from '../../dist/plain.js';
import { projectFor } from './compile.js';

const SENTENCE = 'register(): age must be an integer, got the string "8"';
const CALL = "guard(v.args(String, v.int()), function register(name, age) {})('Ada', '8')";

// prettier-ignore
const RUNNERS = {
  Jest: ['a.test.cjs', "const { guard, v } = require('validoot');", 'jest', '--config={"transform":{},"testMatch":["**/*.test.cjs"]}'],
  Mocha: ['a.test.js', "import { guard, v } from 'validoot';", 'mocha', '--no-config', 'a.test.js'],
  Vitest: ['a.test.js', "import { guard, v } from 'validoot/plain';", 'vitest', 'run', '--globals'],
};

for (const [name, [file, importing, command, ...args]] of Object.entries(RUNNERS)) {
  test(`${name} prints the sentence of a failed test`, (t) => {
    const project = projectFor(`sentence-in-${command}`);
    writeFileSync(join(project, file), `${importing}\nit('registers', () => { ${CALL}; });`);
    const { stdout, stderr, status } = spawnSync(
      join(import.meta.dirname, 'node_modules/.bin', command),
      args,
      {
        cwd: project,
        env: { PATH: process.env.PATH, NO_COLOR: '1', CI: '1' },
        encoding: 'utf8',
      },
    );
    t.is(status, 1);
    t.true((stdout + stderr).includes(SENTENCE), stdout + stderr);
  });
}

const register = guard(v.args(String, v.int()), function register(name, age) {
  return { name, age };
});

test("Express's error page has the sentence, as text", async (t) => {
  // In `test` it logs nothing.
  const app = express().set('env', 'test');
  const server = app
    .get('/', ({ query }, response) => response.json(register('Ada', query.age)))
    .listen(0, '127.0.0.1');
  t.teardown(() => server.close());
  await once(server, 'listening');
  const page = await (await fetch(`http://127.0.0.1:${server.address().port}/?age=8`)).text();
  t.true(page.includes(`ArgumentError: ${SENTENCE.replaceAll('"', '&quot;')}`), page);
});

test("Fastify's error reply has the sentence", async (t) => {
  const app = fastify().get('/', ({ query }) => register('Ada', query.age));
  t.is((await app.inject('/?age=8')).json().message, SENTENCE);
});
