// `npm start [-- path]`: passes the entries of a lock file through guarded functions.
import { join, resolve } from 'node:path';
import { explain, guard, v, ValidationError } from 'validoot';
import { readEntries } from './lock-file.js';

const SHOWN = 3;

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

const packageName = v.text().lenBetween(1, 215);
const version = v.regex(/^\d+\.\d+\.\d+([-+].+)?$/).named('semantic version');
const permissive = v.in(['MIT', 'ISC', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause']).named('common licence');

const record = guard(
  v.args(packageName, v.shape({ version, dev: v.boolean().optional() })),
  (name, entry) => `${name}@${entry.version}`,
  { name: 'record' },
);

const approve = guard(
  v.args(packageName).kwargs({ license: permissive, hasInstallScript: false }, { required: ['license'] }),
  (name, { license }) => `${name} is under ${license}`,
  { name: 'approve' },
);

function tryAll(title: string, calls: [string, unknown][], fn: (name: string, entry: never) => string) {
  const accepted: string[] = [];
  const refused: [string, ValidationError][] = [];
  for (const [name, entry] of calls) {
    try {
      accepted.push(fn(name, entry as never));
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      refused.push([name, error]);
    }
  }
  console.log(`\n${title}: ${accepted.length} accepted, ${refused.length} refused`);
  for (const result of accepted.slice(0, SHOWN)) console.log(printable(`  accepted  ${result}`));
  for (const [name, error] of refused.slice(0, SHOWN)) {
    console.log(printable(`  refused   ${name}`));
    for (const issue of error.issues) console.log(`            ${issue.message}`);
  }
  return refused.map(([, error]) => error);
}

const entries = entriesOrExit();
console.log(`Read ${entries.length} entries from ${printable(given ?? 'package-lock.json')}`);
const [refusal] = [
  ...tryAll('record(name, entry) needs a version', entries, record),
  ...tryAll('approve(name, entry) needs a common licence and no install script', entries, approve),
  ...tryAll('record() with a made-up mistake', [['left-pad', { version: 1.3 }]], record),
];
if (refusal) console.log(`\nThe clause tree behind the first refusal:\n\n${explain(refusal)}`);
