import { join } from 'node:path';
import test from 'ava';
import { copyInstalled, copyPackage, newProject, run } from './installing.js';

const [complete, bare] = [newProject(test), newProject(test)];
for (const project of [complete, bare]) copyPackage(join(project, 'node_modules/validoot'));
copyInstalled(complete, 'fast-check', 'pure-rand');

const LOADERS = { import: 'await import', require: 'require' };
const evaluate = (project, code, ...flags) =>
  run(project, process.execPath, ...flags, '--eval', `(async () => { ${code} })()`);

for (const [name, load] of Object.entries(LOADERS)) {
  test(`validoot/testing works through ${name}, with the main entry loaded either way`, (t) => {
    for (const loadMain of Object.values(LOADERS)) {
      const code = `
        const { guard, v, ValidootError } = ${loadMain}('validoot');
        const testing = ${load}('validoot/testing');
        const error = await testing.exercise(guard(v.args(v.int()).returns(v.below(9)), (n) => n)).catch((e) => e);
        const isOwn = testing.arbitrary(String) instanceof (${load}('fast-check')).Arbitrary;
        console.log(Object.keys(testing).join(), error instanceof ValidootError, error.args, isOwn);`;
      for (const flags of [[], ['--no-experimental-require-module']]) {
        t.is(evaluate(complete, code, ...flags), 'arbitrary,exercise,sample true [ 9 ] true');
      }
    }
  });

  test(`without fast-check, ${name} of validoot/testing says what to install`, (t) => {
    const code = `try { ${load}('validoot/testing'); } catch (error) { console.log(error.message); }`;
    t.is(evaluate(bare, code), 'validoot/testing needs fast-check: run npm install --save-dev fast-check');
  });
}
