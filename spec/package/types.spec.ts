import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { blocksOf } from './examples.js';
import { copyInstalled, copyPackage, newProject, ROOT, run } from './installing.js';

const project = newProject(test);
copyPackage(join(project, 'node_modules/validoot'));
copyInstalled(project, '@standard-schema', 'fast-check', 'pure-rand');
cpSync(join(import.meta.dirname, 'fixtures'), project, { recursive: true });

const each = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('');
writeFileSync(
  join(project, 'large.ts'),
  `import { guard, v } from 'validoot';
   export const wide = v.shape({ ${each(200, (i) => `key${i}: v.int()${i % 2 ? '.optional()' : ''},`)} });
   export const last: number = guard(wide, (value) => value.key198)(wide.assert({}));
   export const deep = guard(v.shape({})${each(40, (i) => `.extend({ key${i}: v.int() })`)}, (value) => value.key0 + value.key39);
   export const long: string | number = v.text()${each(15, (i) => `.minLen(${i}).or('a${i}')`)}.or(1).assert(1);`,
);
writeFileSync(
  join(project, 'required.cts'),
  `import validoot = require('validoot');
   export const text: string = validoot.v.text().assert('a');`,
);

// These examples are about types, so they are compiled too.
const branding = readFileSync('docs/recipes.md', 'utf8')
  .split(/^## /m)
  .find((recipe) => recipe.startsWith('A branded type'));
writeFileSync(
  join(project, 'branded.ts'),
  `${blocksOf(branding, 'ts')}// @ts-expect-error\nprofileOf('text');`,
);
for (const name of ['typescript', 'zod']) {
  writeFileSync(join(project, `${name}-page.ts`), blocksOf(readFileSync(`docs/${name}.md`, 'utf8'), 'ts'));
}

const CONFIGS = {
  nodenext: { module: 'nodenext' },
  bundler: {
    module: 'preserve',
    moduleResolution: 'bundler',
    experimentalDecorators: true,
    exactOptionalPropertyTypes: true,
  },
};

for (const [name, options] of Object.entries(CONFIGS)) {
  // Declarations are written too, since a user's exported rule must have a type that can be named.
  const common = {
    strict: true,
    skipLibCheck: false,
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    declaration: true,
  };
  writeFileSync(
    join(project, `${name}.json`),
    JSON.stringify({ compilerOptions: { ...common, ...options }, include: ['*.ts', '*.cts'] }),
  );
  for (const compiler of ['typescript', 'typescript-5']) {
    test(`the fixtures compile with ${compiler} and ${name} resolution`, (t) => {
      const tsc = join(ROOT, 'node_modules', compiler, 'bin/tsc');
      const out = join(project, 'out', compiler, name);
      t.is(run(project, process.execPath, tsc, '-p', `${name}.json`, '--outDir', out), '');
      t.regex(readFileSync(join(out, 'reuse.d.ts'), 'utf8'), /find: \(name: string, id\?: number/);
    });
  }
}
