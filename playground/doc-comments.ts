// Reads the doc comments that the editor shows beside its completions, from the built declarations.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as validoot from 'validoot';

const TYPES = join(import.meta.dirname, '../dist/types');
const COMMENTED = /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:export declare \w+ |readonly )?(\w+)/g;

/** The first comment of each name in these files that `isWanted`. */
function commentsIn(files: readonly string[], isWanted: (name: string) => boolean): Record<string, string> {
  const text = files.map((file) => readFileSync(join(TYPES, file), 'utf8')).join('\n');
  const found: Record<string, string> = {};
  for (const [, comment, name] of text.matchAll(COMMENTED)) {
    if (!isWanted(name!) || Object.hasOwn(found, name!)) continue;
    found[name!] = comment!
      .replaceAll(/\s*\n\s*\*?\s*/g, ' ')
      .replace(' @example ', '\n\n')
      .replaceAll(/[`\\]/g, '')
      .trim();
  }
  return found;
}

export function docComments() {
  const typesOf = (...names: string[]) => names.map((name) => `builder/types/${name}.d.ts`);
  const all = readdirSync(TYPES, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.d.ts'),
  );
  const rule = commentsIn(typesOf('steps', 'containers', 'rule'), (name) => name in validoot.v);
  const signature = commentsIn(typesOf('signature'), (name) => name in validoot.v.args());
  const opening = Object.entries(signature).filter(([name]) => name in validoot.v && !(name in rule));
  return {
    empty: { ...rule, ...Object.fromEntries(opening) },
    rule,
    signature,
    names: commentsIn(all, (name) => name in validoot),
  };
}
