// Needs the registry, since npm installs the dev tools to build a git dependency. It installs the last commit.
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { newProject, ROOT, run, SHARED_STATE, useBothWays } from '../package/installing.js';

const project = newProject(test);

test('the package installs from a git URL', (t) => {
  run(project, 'npm', 'install', '--no-audit', `git+${pathToFileURL(ROOT).href}`);
  t.is(useBothWays(project), SHARED_STATE);
});
