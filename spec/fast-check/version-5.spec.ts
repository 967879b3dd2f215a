// validoot/testing beside fast-check 5, which needs Node 22. On an older one, NODE_22 is the path of a newer `node`.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { copyPackage, newProject, ROOT, run } from '../package/installing.js';

const node = process.env.NODE_22 ?? process.execPath;
const project = newProject(test);
cpSync(join(import.meta.dirname, 'node_modules'), join(project, 'node_modules'), { recursive: true });
cpSync(join(import.meta.dirname, 'package.json'), join(project, 'package.json'));
const source = copyPackage(join(project, 'packed'));
run(source, 'npm', 'pkg', 'delete', 'scripts');
run(
  project,
  'npm',
  'install',
  '--offline',
  '--no-audit',
  join(source, run(source, 'npm', 'pack', '--silent')),
);

test('npm installs validoot beside it', (t) => {
  t.regex(run(project, 'npm', 'ls', 'fast-check'), /fast-check@5/);
});

const PROGRAM = `
  const user = v.shape({ id: v.int().positive(), email: v.emailAddress(), tags: v.setOf(v.regex('[a-z]{2}')), at: v.date().optional() });
  const users = sample(user, { seed: 1, count: 50 });
  await fc.assert(fc.property(arbitrary(user), user.test));
  const error = await exercise(guard(v.args(v.int()).returns(v.below(9)), (n) => n)).catch((error) => error);
  const allowed = await exercise(guard(v.is(async (n) => n > 0).int(), async () => {}));
  console.log(users.length, users.every(user.test), error.args, error.cause.name, allowed);`;

for (const [name, load] of Object.entries({ import: 'await import', require: 'require' })) {
  test(`sample stays synchronous, and arbitrary and exercise work, through ${name}`, (t) => {
    const code = `(async () => {
      const fc = ${load}('fast-check');
      const { guard, v } = ${load}('validoot');
      const { arbitrary, exercise, sample } = ${load}('validoot/testing');
      ${PROGRAM} })()`;
    t.is(
      run(project, node, '--input-type=commonjs', '--eval', code),
      '50 true [ 9 ] ReturnValueError undefined',
    );
  });
}

test('the types compile against it', (t) => {
  const code = `import type * as fc from 'fast-check';
    import { v } from 'validoot';
    import { arbitrary } from 'validoot/testing';
    export const texts: fc.Arbitrary<string> = arbitrary(v.text());`;
  writeFileSync(join(project, 'use.ts'), code);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  t.is(
    run(
      project,
      process.execPath,
      tsc,
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--lib',
      'esnext,dom',
      'use.ts',
    ),
    '',
  );
});
