// `validoot/dev` in real builds.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import webpack from 'webpack';
import { run } from '../package/installing.js';
import { projectFor } from './compile.js';

const PROGRAM = `import { guard, guardMethods, v, validates } from 'validoot/dev';
  const outcome = (call) => { try { return call(); } catch (error) { return error.message; } };
  const count = v.int().positive();
  const twice = guard(v.args(count).paramNames('count'), (n) => n * 2, { name: 'twice' });
  const counter = guardMethods({ add: (n) => n }, { add: count });
  const calls = [() => twice(-1), () => counter.add(-1), () => validates(count)((n) => n)(-1), () => count.test(-1)];
  console.log(JSON.stringify(calls.map(outcome)));`;

const BUNDLERS = {
  Vite(project, mode) {
    const build = {
      outDir: 'out',
      rolldownOptions: { input: 'main.js', output: { entryFileNames: 'main.js' } },
    };
    // Vite picks the condition by NODE_ENV, which a mode sets in its env file.
    writeFileSync(join(project, '.env.development'), 'NODE_ENV=development');
    writeFileSync(join(project, 'vite.config.js'), `export default ${JSON.stringify({ build })};`);
    run(
      project,
      'env',
      '-u',
      'NODE_ENV',
      join(import.meta.dirname, 'node_modules/.bin/vite'),
      'build',
      '--mode',
      mode,
    );
  },
  async webpack(project, mode) {
    const output = { path: join(project, 'out'), filename: 'main.js' };
    const stats = await promisify(webpack)({
      mode,
      context: project,
      entry: './main.js',
      output,
      devtool: false,
    });
    if (stats.hasErrors()) throw new Error(stats.toString());
  },
};

async function built(name, mode) {
  const project = projectFor(`${name}-${mode}`);
  writeFileSync(join(project, 'main.js'), PROGRAM);
  await BUNDLERS[name](project, mode);
  return {
    outcomes: JSON.parse(run(project, process.execPath, 'out/main.js')),
    size: gzipSync(readFileSync(join(project, 'out/main.js'))).length,
  };
}

for (const name of Object.keys(BUNDLERS)) {
  test(`${name} keeps the checks in a development build`, async (t) => {
    const { outcomes } = await built(name, 'development');
    t.is(outcomes[0], 'twice(): count must be a positive integer, got -1');
    for (const message of outcomes.slice(1, 3)) t.regex(message, /must be a positive integer/);
    t.false(outcomes[3]);
  });

  test(`${name} leaves them out of a production build`, async (t) => {
    const { outcomes, size } = await built(name, 'production');
    t.deepEqual(outcomes.slice(0, 3), [-2, -1, -1]);
    t.regex(outcomes[3], /gives no verdict in a production build/);
    t.log({ size });
    t.true(size < 1000);
  });
}

for (const [title, ssr, outcome] of [
  ['keeps the checks', {}, 'twice(): count must be a positive integer, got -1'],
  ['leaves them out under noExternal', { noExternal: ['validoot'] }, -2],
]) {
  test(`Vite's server build ${title}`, (t) => {
    const project = projectFor(`ssr-${Object.keys(ssr).length}`);
    writeFileSync(join(project, 'main.js'), PROGRAM);
    writeFileSync(join(project, 'vite.config.js'), `export default ${JSON.stringify({ ssr })};`);
    const vite = join(import.meta.dirname, 'node_modules/.bin/vite');
    run(project, 'env', '-u', 'NODE_ENV', vite, 'build', '--ssr', 'main.js', '--outDir', 'out');
    t.is(JSON.parse(run(project, 'env', 'NODE_ENV=production', process.execPath, 'out/main.js'))[0], outcome);
  });
}
