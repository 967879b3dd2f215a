import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import test from 'ava';

const ORDER = [
  'values',
  'formats',
  'clause',
  'errors',
  'plan',
  'interpreter',
  'report',
  'interop',
  'builder',
  'guard',
  'index',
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
    if (folder === 'index') continue;
    const code = readdirSync(`source/${folder}`).map((name) =>
      readFileSync(`source/${folder}/${name}`, 'utf8'),
    );
    const imported = [...code.join('\n').matchAll(/from '\.\.\/(\w+)/g)].map((match) => match[1]);
    t.deepEqual(
      imported.filter((other) => !ORDER.slice(0, rank).includes(other)),
      [],
      folder,
    );
  }
});

/** The files that `file` needs at run time. */
function importsOf(file) {
  const found = readFileSync(file, 'utf8').matchAll(
    /^(?:import|export) (?!type )[^;]*?from '(\.[^']+)\.js'/gm,
  );
  return [...found].map(([, path]) => join(dirname(file), `${path}.ts`));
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
