// `npm run bench`: each part runs in a process of its own. A part fails only if a library gives a wrong answer.
import { spawnSync } from 'node:child_process';

for (const args of [
  ['speed.js'],
  ['sweep.js'],
  ['types.js'],
  ['sizes.js'],
  ['--expose-gc', 'growth.js'],
  ['--max-old-space-size=256', 'hostile.js'],
]) {
  if (spawnSync(process.execPath, args, { cwd: import.meta.dirname, stdio: 'inherit' }).status !== 0) {
    process.exitCode = 1;
  }
}
