import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { blocksOf } from '../package/examples.js';
import { projectFor } from './compile.js';

const project = projectFor('runtimes');
const readme = readFileSync('README.md', 'utf8');
const [plain, classic] = readme.split(/(?=^```js$)/m).slice(1);
const sentence = blocksOf(plain, 'stderr').split('\n')[0];
const [, message] = /^\/\/ (ArgumentError: .*)$/m.exec(classic);
writeFileSync(join(project, 'plain.js'), blocksOf(plain, 'js'));
writeFileSync(join(project, 'classic.js'), blocksOf(classic, 'js'));
writeFileSync(join(project, 'mode.js'), "import { getMode } from 'validoot'; console.log(getMode());");
cpSync(join(import.meta.dirname, 'apps/frames.js'), join(project, 'frames.js'));

const binary = (name) => join(import.meta.dirname, 'node_modules/.bin', name);
const RUNTIMES = {
  Node: [process.execPath],
  Bun: [binary('bun'), '--no-install'],
  Deno: [binary('deno'), 'run', '--node-modules-dir=manual'],
};

const env = {
  PATH: process.env.PATH,
  HOME: project,
  NO_COLOR: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  VALIDOOT_MODE: '',
};
const start = ([command, ...args], more?) =>
  spawnSync(command, args, { cwd: project, env: { ...env, ...more }, encoding: 'utf8', timeout: 60_000 });

// Bun quotes the source above the error, so the line must not be a comment.
const shows = (stderr, text) =>
  stderr.split('\n').some((line) => line.includes(text) && !line.includes('//'));

for (const [name, command] of Object.entries(RUNTIMES)) {
  test(`${name} runs the README's first example up to its error`, (t) => {
    const { status, stderr } = start([...command, 'plain.js']);
    t.is(status, 1);
    t.true(shows(stderr, sentence), stderr);
    t.regex(stderr, /at .*plain\.js:\d+/);
  });

  test(`${name} shows a classic message with its sentence`, (t) => {
    const { stderr } = start([...command, 'classic.js']);
    t.true(shows(stderr, message), stderr);
    // Deno prints the message and the frames of an uncaught error, and nothing between them.
    t.true(shows(stderr, 'recruit must be a string') || name === 'Deno', stderr);
    t.regex(stderr, /at .*classic\.js:\d+/);
  });

  test(`on ${name} a stack starts at the call that passed the bad value`, (t) => {
    const { stdout, stderr } = start([...command, 'frames.js']);
    t.deepEqual(
      stdout
        .trim()
        .split('\n')
        .map((line) => line.split(' ', 2).join(' ')),
      Array(15).fill('at culprit'),
      stderr,
    );
  });
}

test('Deno reads VALIDOOT_MODE when it may, and does not stop a terminal to ask', (t) => {
  const off = { VALIDOOT_MODE: 'off' };
  t.is(start([...RUNTIMES.Deno, '--allow-env', 'mode.js'], off).stdout.trim(), 'off');
  // `script` gives it a terminal.
  const { stdout } = start(['script', '-qec', [...RUNTIMES.Deno, 'mode.js'].join(' '), '/dev/null'], off);
  t.is(stdout.trim(), 'throw');
});
