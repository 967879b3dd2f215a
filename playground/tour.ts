// `npm start [-- path]`: shows one guard, and then passes the entries of a lock file through others.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { explain, ValidationError } from 'validoot';
import { readEntries } from './lock-file.js';
import { download, install, pin } from './tour-guards.js';
import { enlist } from './tour-opening.js';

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

/** The paragraphs of a file of guards, without its imports. */
const paragraphsOf = (name: string) =>
  readFileSync(join(import.meta.dirname, name), 'utf8')
    .trim()
    .split(/\r?\n\r?\n/)
    .slice(1);
const code = [...paragraphsOf('tour-opening.ts'), ...paragraphsOf('tour-guards.ts')];

const indented = (text: string, width: number) => text.replaceAll(/^/gm, ' '.repeat(width));

function showNextGuard(title: string): void {
  console.log(`\n${title}\n\n${indented(code.shift()!.replace('export ', ''), 4)}\n`);
}

function errorOf(call: () => unknown): ValidationError {
  try {
    call();
  } catch (error) {
    if (error instanceof ValidationError) return error;
    throw error;
  }
  throw new Error('This call was meant to be refused');
}

function showOpening(): void {
  showNextGuard('1. A chain of steps, in a guard');
  console.log(`  enlist('Red', 2, 'Wedge Antilles')\n    returns  ${enlist('Red', 2, 'Wedge Antilles')}`);
  const refusals = {
    "enlist('Red', 2, 'Luke')": errorOf(() => enlist('Red', 2, 'Luke')),
    "enlist('Red', 2, 1138, { something: 'R2' })": errorOf(() => enlist('Red', 2, 1138, { something: 'R2' })),
  };
  for (const [call, { message, summary }] of Object.entries(refusals)) {
    console.log(`  ${call}\n    message  ${message}\n    summary  ${summary}`);
  }
  console.log(`\n  explain(error) shows the clause tree behind the first refusal:\n`);
  console.log(indented(explain(Object.values(refusals)[0]!), 4));
}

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
  showNextGuard(title);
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

showOpening();
console.log(
  `\nNow on real data. Read ${entries.length} entries from ${printable(given ?? 'package-lock.json')}`,
);
show(
  '2. A rule for each argument, tried on every entry',
  entries.map(([name, entry]) => [name, () => pin(name, entry?.version)]),
);
show(
  '3. An options object, whose keys may be left out',
  entries.map(([name, entry]) => [name, () => install(name, entry)]),
);
show(
  '4. A callback that comes last, and some everyday mistakes',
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
