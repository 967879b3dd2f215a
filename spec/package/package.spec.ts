import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { buildSync } from 'esbuild';
import { copyPackage, newProject, ROOT, run, SHARED_STATE, useBothWays } from './installing.js';

const project = newProject(test);
const source = copyPackage(join(project, 'packed'));
run(source, 'npm', 'pkg', 'delete', 'scripts');
const tarball = join(source, run(source, 'npm', 'pack', '--silent'));
run(project, 'npm', 'install', '--offline', '--no-audit', tarball);
const dist = join(project, 'node_modules/validoot/dist');

test('import and require share one state', (t) => {
  t.is(useBothWays(project), SHARED_STATE);
  t.is(useBothWays(project, '--no-experimental-require-module'), SHARED_STATE);
});

test('it runs where code generation is forbidden', (t) => {
  t.is(useBothWays(project, '--disallow-code-generation-from-strings'), SHARED_STATE);
});

test('it exports the public names and no others', async (t) => {
  t.is(
    Object.keys(await import(join(dist, 'index.js'))).join(' '),
    'ArgumentCountError ArgumentError DefinitionError ReturnValueError ValidationError ValidootError accepts configure createGuards describe explain getMode guard guardMethods returns signatureOf toJsonSchema toTool v validates walk',
  );
});

test("the bundles compile no string, load nothing, and carry lodash's notice", (t) => {
  for (const name of ['index.js', 'index.cjs']) {
    t.notRegex(
      readFileSync(join(dist, name), 'utf8'),
      /(?<![\w.])(Function|eval|require|import)\s*\(|^import |["']node:/m,
    );
  }
  t.regex(readFileSync(join(dist, 'LICENSE.lodash'), 'utf8'), /Permission is hereby granted/);
  t.deepEqual(
    readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['validoot'],
  );
});

test('publint finds nothing', (t) => {
  t.regex(run(project, join(ROOT, 'node_modules/.bin/publint'), '--strict', tarball), /All good!/);
});

test('arethetypeswrong finds nothing', (t) => {
  t.regex(
    run(project, join(ROOT, 'node_modules/.bin/attw'), '--no-definitely-typed', tarball),
    /No problems found/,
  );
});

const bundled = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles[0].text;

test('a minified bundle keeps its error names and explanations', (t) => {
  const code = bundled(`import { explain, guard, v } from 'validoot';
    try { guard(v.int(), () => {})('a'); } catch (error) { console.log(explain(error)); }`);
  writeFileSync(join(project, 'minified.js'), code);
  t.is(
    run(project, process.execPath, 'minified.js'),
    'ArgumentError\nfailed       call\nfailed         <integer>  arg[0] = "a"',
  );
});

test('what is not imported is dropped from a bundle', (t) => {
  const marks = {
    guardMethods: 'finds no method or setter',
    toTool: 'which JSON cannot give',
    validates: 'repeats a check',
    explain: 'not reached',
  };
  const least = bundled("export { guard, v } from 'validoot/plain';");
  for (const [name, mark] of Object.entries(marks)) {
    t.false(least.includes(mark), name);
    t.true(bundled(`export { ${name} } from 'validoot/plain';`).includes(mark), name);
  }
});

test('installed, it takes at most 900 KB, and has no source map', (t) => {
  const folder = join(project, 'node_modules/validoot');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
  const bytes = files.reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0);
  t.log({ bytes, files: files.length });
  t.true(bytes <= 900_000);
  t.false(files.some(({ name }) => name.endsWith('.map')));
});

test('the bundle does not grow unnoticed', (t) => {
  const sizeOf = (names) => gzipSync(bundled(`export ${names} from 'validoot';`), { level: 9 }).length;
  const [guarding, whole] = [sizeOf('{ guard, v }'), sizeOf('*')];
  t.log({ guarding, whole });
  // Just above today's sizes, so that a new feature must displace something.
  t.true(guarding <= 65_500);
  t.true(whole <= 78_000);
});
