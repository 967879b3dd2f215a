import { cpSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { run } from '../package/installing.js';
import { projectFor } from './compile.js';

test("guards work inside Jest's sandbox", (t) => {
  const project = projectFor('jest');
  cpSync(join(import.meta.dirname, 'apps/in-jest.cjs'), join(project, 'guards.test.cjs'));
  const config = JSON.stringify({ transform: {}, testMatch: ['**/*.test.cjs'] });
  const jest = join(import.meta.dirname, 'node_modules/jest/bin/jest.js');
  t.like(JSON.parse(run(project, process.execPath, jest, '--json', '--config', config)), {
    numPassedTests: 4,
    numFailedTests: 0,
  });
});
