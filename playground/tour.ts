// `npm start [-- path]`: passes the entries of a lock file through guarded functions.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ValidationError } from 'validoot';
import { readEntries } from './lock-file.js';
import { download, install, pin } from './tour-guards.js';

const SHOWN = 2;

/** The file's text must not reach the terminal as line breaks or controls. */
const printable = (text: string) => text.replaceAll(/\p{Cc}+/gu, ' ');

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

// npm moves to the project's folder, and keeps the caller's in INIT_CWD.
const given = process.argv[2];
const path = given
  ? resolve(process.env.INIT_CWD ?? '', given)
  : join(import.meta.dirname, '../package-lock.json');

function entriesOrExit() {
  try {
    return readEntries(path);
  } catch (error) {
    console.error(
      printable(`Cannot read ${given ?? 'package-lock.json'} as a lock file: ${(error as Error).message}`),
    );
    return process.exit(1);
  }
}

const [, ...code] = readFileSync(join(import.meta.dirname, 'tour-guards.ts'), 'utf8')
  .trim()
  .split(/\r?\n\r?\n/);

/** Prints the next guard's code, makes the calls, and prints some of each outcome. */
function show(title: string, calls: [label: string, call: () => string][], most = SHOWN): void {
  const accepted: string[] = [];
  const refused: string[][] = [];
  for (const [label, call] of calls) {
    try {
      accepted.push(call());
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      refused.push([label, ...error.summary.split('\n')]);
    }
  }
  console.log(`\n${title}\n\n${code.shift()!.replace('export ', '').replaceAll(/^/gm, '    ')}\n`);
  console.log(`  ${accepted.length} accepted, ${refused.length} refused`);
  for (const result of accepted.slice(0, most)) console.log(printable(`  accepted  ${result}`));
  for (const lines of refused.slice(0, most)) {
    console.log(`  refused   ${lines.map(printable).join('\n            ')}`);
  }
}

// Nothing below is checked by the compiler, as with any caller in JavaScript.
// oxlint-disable-next-line no-explicit-any
const entries: [string, any][] = entriesOrExit();
const untyped = download as (...args: unknown[]) => string;
function done() {}

console.log(`Read ${entries.length} entries from ${printable(given ?? 'package-lock.json')}`);
show(
  '1. A rule for each argument, tried on every entry',
  entries.map(([name, entry]) => [name, () => pin(name, entry?.version)]),
);
show(
  '2. An options object, whose keys may be left out',
  entries.map(([name, entry]) => [name, () => install(name, entry)]),
);
show(
  '3. A callback that comes last, and some everyday mistakes',
  [
    ['', () => untyped({ retries: 3 }, done)],
    ["download({ retries: '3' }, done)", () => untyped({ retries: '3' }, done)],
    ['download({ retrys: 3 }, done)', () => untyped({ retrys: 3 }, done)],
    ["download({ token: 'hunter2' }, done)", () => untyped({ token: 'hunter2' }, done)],
    ['download(loadOptions(), done)', () => untyped(Promise.resolve({}), done)],
  ],
  Infinity,
);
console.log(`
Try next
  npm run playground                        edit rules and calls in your browser
  npm start -- path/to/package-lock.json    this tour, on a file of your own
  docs/recipes.md                           a guard for the job that you have`);
