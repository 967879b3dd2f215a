import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import test from 'ava';

const ORDER = [
  'values',
  'formats',
  'kinds',
  'clause',
  'errors',
  'plan',
  'interpreter',
  'words',
  'report',
  'interop',
  'builder',
  'wrappers',
  'guard',
  'methods',
  'tools',
  'index',
  'plain',
  'dev',
  'inert',
  'testing',
];

test('a folder of the source imports only from the folders before it', (t) => {
  t.deepEqual(
    readdirSync('source')
      .map((name) => basename(name, '.ts'))
      .toSorted(),
    ORDER.toSorted(),
  );
  for (const [rank, folder] of ORDER.entries()) {
    if (existsSync(`source/${folder}.ts`)) continue;
    const files = readdirSync(`source/${folder}`, { recursive: true }).filter((name) => name.endsWith('.ts'));
    const imported = files
      .flatMap((name) => importsOf(join('source', folder, name), true))
      .map((file) => basename(file.split('/')[1], '.ts'))
      .filter((other) => other !== folder);
    t.deepEqual(
      imported.filter((other) => !ORDER.slice(0, rank).includes(other)),
      [],
      folder,
    );
  }
});

/** The files that `file` needs at run time or, `withTypes`, at all. */
function importsOf(file, withTypes = false) {
  const found = readFileSync(file, 'utf8').matchAll(
    /^(?:import|export) (type )?[^;]*?from '(\.[^']+)\.js'/gm,
  );
  return [...found]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , path]) => join(dirname(file), `${path}.ts`));
}

test('no files import each other in a circle, but for types', (t) => {
  const done = new Set();
  const circles = [];
  function visit(file, above) {
    if (above.includes(file)) circles.push([...above.slice(above.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...above, file]);
    done.add(file);
  }
  const files = readdirSync('source', { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of files) visit(join('source', name), []);
  t.deepEqual(circles, []);
  t.true(importsOf('source/index.ts').length > 3);
});

test('guard/ has at most 14 files that run', (t) => {
  t.true(readdirSync('source/guard').filter((name) => name.endsWith('.ts')).length <= 14);
});

test('the page on architecture lists the folders in their order, and names only files that exist', (t) => {
  const page = readFileSync('docs/architecture.md', 'utf8');
  t.deepEqual(
    [...page.matchAll(/^\| `(\w+)\/`/gm)].map(([, folder]) => folder),
    ORDER.filter((name) => !existsSync(`source/${name}.ts`)),
  );
  const named = [...page.matchAll(/`(\w+\/[\w/-]+\.ts)`/g)].map(([, file]) => file);
  t.deepEqual(
    named.filter((file) => !existsSync(file) && !existsSync(`source/${file}`)),
    [],
  );
});
