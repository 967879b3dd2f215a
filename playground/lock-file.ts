// Reads the entries of an npm lock file.
import { readFileSync } from 'node:fs';
import { v } from 'validoot';

const entries = v.dictOf(String, v.any());
// Version 1 of the format has only `dependencies`.
const lockFile = v.shape({
  lockfileVersion: v.int(),
  packages: entries.optional(),
  dependencies: entries.optional(),
});

/** The decoder drops a byte-order mark. Windows tools write UTF-16 with one. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** Each dependency's name and what the file says of it, unchecked. */
export function readEntries(path: string): [name: string, entry: unknown][] {
  const { packages, dependencies } = lockFile.assert(JSON.parse(decode(readFileSync(path))), 'lock');
  return Object.entries(packages ?? dependencies ?? {})
    .filter(([place]) => place !== '')
    .map(([place, entry]) => [place.split('node_modules/').at(-1)!, entry]);
}
