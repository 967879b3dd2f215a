import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { blocksOf, needsFramework } from './examples.js';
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

// The manual's examples are compiled too, less the calls that it shows being refused.
const compilable = (code) => code.replaceAll(/^.+;\n(?=\/\/ (?:\w+Error|summary): )/gm, '');
const recipes = readFileSync('docs/recipes.md', 'utf8').split(/^## /m);
const pages = readdirSync('docs').filter((name) => name.endsWith('.md') && name !== 'recipes.md');
const parts = [
  ...recipes,
  ...pages.map((name) => readFileSync(`docs/${name}`, 'utf8')),
  ...readFileSync('README.md', 'utf8').split('```stderr'),
];
const manual = join(project, 'manual');
mkdirSync(manual);
parts.forEach((part, i) => {
  const code = compilable(blocksOf(part, 'js|ts'));
  if (code && !needsFramework(part)) writeFileSync(join(manual, `part-${i}.ts`), code);
});
symlinkSync(join(ROOT, 'node_modules'), join(manual, 'node_modules'));
writeFileSync(
  join(project, 'branded.ts'),
  `${blocksOf(
    recipes.find((recipe) => recipe.startsWith('A branded type')),
    'ts',
  )}// @ts-expect-error\nprofileOf('text');`,
);

for (const compiler of ['typescript', 'typescript-5']) {
  test(`the manual's examples compile with ${compiler}`, (t) => {
    // A reader who pastes JavaScript adds the types of its parameters.
    const flags =
      '--strict --noImplicitAny false --noUncheckedIndexedAccess --skipLibCheck --noEmit --types node --target esnext --module nodenext';
    const files = readdirSync(manual).filter((name) => name.endsWith('.ts'));
    t.is(
      run(
        manual,
        process.execPath,
        join(ROOT, 'node_modules', compiler, 'bin/tsc'),
        ...flags.split(' '),
        ...files,
      ),
      '',
    );
  });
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
    noUncheckedIndexedAccess: true,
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
