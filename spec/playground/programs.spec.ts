import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { newProject } from '../package/installing.js';

const start = (file, ...args) =>
  spawnSync(process.execPath, ['--import=tsx', `playground/${file}.ts`, ...args], { encoding: 'utf8' });

const EXAMPLES = {
  calculator: [
    '10',
    'ArgumentError: Validation <<integer> or <equal to 2.5>> failed for value 3.14 ( arg[1] )',
    'ArgumentCountError: Missing argument: expected <number> ( arg[2] )',
    'ReturnValueError: Validation <number> failed for value "No such operator: %" ( return )',
  ],
  database: [
    'app@localhost:5432/',
    'ArgumentError: Missing key: expected <type String> ( kwargs.user )',
    'ArgumentError: Validation <type String> failed for value [secret] ( kwargs.password )',
    '{ id: 1 }',
    'null',
    'ArgumentError: Validation <length at least 1> failed for value "" ( arg[0] )',
    'ReturnValueError: Validation <<equal to null> or <type Object>> failed for value [secret] ( return )',
  ],
  account: [
    'second',
    'ArgumentError: Validation <free login> failed for value [secret] ( arg[0] )',
    'true',
    'ArgumentError: Validation <type String> failed for value 7 ( arg[0] )',
    'ArgumentError: Validation <free login> failed for value "second" ( arg[0] )',
    'ArgumentError: Validation <8 characters with a digit> failed for value [secret] ( arg[0] )',
    'Still first, with the old password: true',
    'third',
  ],
  modes: [
    'throw',
    'ArgumentError: Validation <integer> failed for value 0.5 ( arg[0] )',
    'warn',
    'Warning at arg[0]',
    '0.25',
    'off',
    '0.25',
    'ArgumentError: Validation <integer> failed for value 0.5 ( arg[0] )',
  ],
};

for (const [name, lines] of Object.entries(EXAMPLES)) {
  test(`the ${name} example prints what it should`, (t) => {
    const { stdout, stderr } = start(`examples/${name}`);
    t.deepEqual([stdout.trimEnd().split('\n'), stderr], [lines, '']);
  });
}

const folder = newProject(test);
function tourOf(name, content) {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return start('tour', join(folder, name));
}

test("the tour reads the project's lock file by default", (t) => {
  const count = Object.keys(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages).length - 1;
  const { stdout } = start('tour');
  const [, accepted, refused] = /(\d+) accepted, (\d+) refused/.exec(stdout);
  t.true(stdout.includes(`Read ${count} entries`) && Number(accepted) + Number(refused) === count);
  t.regex(stdout, /did you mean "retries"[^]*got a promise[^]*\nTry next\n/);
});

test('the tour opens with the chain, both texts of two refusals, and the clause tree', (t) => {
  const [opening] = start('tour').stdout.split('Now on real data');
  t.true(opening.includes('v.inst(String).lenBetween(5, 40).or(v.typ(Number))'));
  t.regex(opening, /message .* \( arg\[2] \)\n +summary +enlist\(\): recruit must/);
  t.regex(opening, /message .* \( kwargs\.something \)\n +summary +enlist\(\): options\.something must/);
  t.regex(opening, /failed +or +arg\[2] = "Luke"\n +failed +and/);
});

test('the tour shows a guard above what it accepted and refused, past a byte-order mark', (t) => {
  const packages = { 'node_modules/a': { version: '1.0.0' }, 'node_modules/b': { version: 'next' } };
  const text = `\uFEFF${JSON.stringify({ lockfileVersion: 3, packages })}`;
  for (const encoding of ['utf8', 'utf16le']) {
    const { stdout, status } = tourOf(encoding, Buffer.from(text, encoding));
    t.is(status, 0);
    t.regex(stdout, /const pin = guard\([^]*accepted {2}a@1\.0\.0\n {2}refused {3}b\n +pin\(\): version/);
  }
});

for (const [name, content] of [
  ['missing', undefined],
  ['empty', ''],
  ['broken', '{\n"a": x\n}'],
  ['not UTF-8', Buffer.from('{ "lockfileVersion": 3, "packages": { "é": {} } }', 'latin1')],
  ['other', '{ "packages": [] }'],
]) {
  test(`the tour refuses a file that is ${name} in one line`, (t) => {
    const { stdout, stderr, status } = tourOf(name, content);
    t.deepEqual([stdout, status], ['', 1]);
    t.regex(stderr, /^Cannot read .* as a lock file: .+\n$/);
  });
}
