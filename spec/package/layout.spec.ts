import { readdirSync, readFileSync } from 'node:fs';
import test from 'ava';

const ORDER = ['clause', 'formats', 'report', 'interpreter', 'interop', 'builder', 'guard'];

test('a folder of the source imports only from the folders before it', (t) => {
  t.deepEqual(readdirSync('source').toSorted(), [...ORDER, 'index.ts'].toSorted());
  for (const [rank, folder] of ORDER.entries()) {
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
