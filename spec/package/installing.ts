// Puts the package into a new project outside the checkout, as a user would.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** What npm and the coverage tool set for this checkout must not reach another project. */
const OWN = /^(npm_(config_local_prefix|package_|lifecycle_|command)|NODE_V8_COVERAGE|NODE_OPTIONS)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN.test(name)));

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

export function newProject(test) {
  const folder = mkdtempSync(join(tmpdir(), 'validoot-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  test.after.always(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Copies what is built. `npm pack` in the checkout would build again, under the feet of other specs. */
export function copyPackage(to) {
  mkdirSync(to, { recursive: true });
  for (const name of ['package.json', 'LICENSE', 'README.md', 'docs', 'dist']) {
    cpSync(join(ROOT, name), join(to, name), { recursive: true });
  }
  return to;
}

/** Copies packages from the checkout's own `node_modules`. */
export function copyInstalled(project, ...names) {
  for (const name of names) {
    cpSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), { recursive: true });
  }
}

const BOTH_WAYS = `
  import { createRequire } from 'node:module';
  import * as imported from 'validoot';
  const required = createRequire(import.meta.url)('validoot');
  const double = required.guard(imported.v.int(), (n) => n * 2);
  try {
    double('a');
  } catch (error) {
    imported.configure({ mode: 'off' });
    console.log(error instanceof imported.ArgumentError, error.at, required.getMode(), double('2'));
  }`;

/** Uses the installed package through `import` and `require` at once. Prints `SHARED_STATE` if they are one. */
export const useBothWays = (project, ...flags) =>
  run(project, process.execPath, ...flags, '--input-type=module', '--eval', BOTH_WAYS);
export const SHARED_STATE = 'true arg[0] off 4';
