// A library that checks its arguments with validoot, as its own users meet it: as written, and minified.
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import test from 'ava';
import { buildSync } from 'esbuild';
import { thrownBy } from '../reading.js';
import * as written from './library/store.js';

const FILE = 'spec/package/library/store.js';
const [{ text }] = buildSync({
  entryPoints: [FILE],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
}).outputFiles;
const minified = await import(`data:text/javascript,${encodeURIComponent(text)}`);

const summed = ({ name, code, message }) => `${name} ${code} ${message}`;

for (const [form, { Store, sign }] of Object.entries({ written, minified })) {
  test(`${form}, the class keeps its identity and takes null for absent`, (t) => {
    class Cache extends Store {}
    t.is(new Store(null).constructor, Store);
    t.true(new Cache({ capacity: null, lifetime: null, eviction: 'NONE' }).put('a', new ArrayBuffer(1)));
  });

  test(`${form}, it throws Node-style errors that name function and parameter`, (t) => {
    const calls = [
      () => new Store({ capacity: '1' }),
      () => new Store({ capacity: 1.5 }),
      () => new Store({ lifetime: undefined }),
      () => new Store({ maxAge: 60 }),
      () => new Store({ capacty: 1 }),
      () => new Store().put(' ', new ArrayBuffer(1)),
      () => (new Store().capacity = 0),
    ];
    t.deepEqual(calls.map(thrownBy).map(summed), [
      'TypeError ERR_INVALID_ARG_TYPE Store(): options.capacity must be a positive integer, got the string "1"',
      'RangeError ERR_OUT_OF_RANGE Store(): options.capacity must be a positive integer, got 1.5',
      'TypeError ERR_INVALID_ARG_TYPE Store(): options.lifetime must be a positive integer, got undefined: leave it out instead',
      'TypeError ERR_INVALID_ARG_TYPE Store(): options.maxAge is removed: use lifetime, got 60',
      'TypeError ERR_INVALID_ARG_TYPE Store(): options.capacty is not allowed: did you mean "capacity"?',
      'RangeError ERR_OUT_OF_RANGE Store.put(): key must be a string that is not blank, got " "',
      'RangeError ERR_OUT_OF_RANGE Store.capacity must be a positive integer, got 0',
    ]);
  });

  test(`${form}, the callback gets the error, without the secret`, async (t) => {
    t.is(await promisify(sign)(new ArrayBuffer(1), 'long enough'), 12);
    const error = await new Promise((resolve) => sign(new ArrayBuffer(1), 'hunter2', resolve));
    t.is(summed(error), 'RangeError ERR_OUT_OF_RANGE sign(): key must be a string of at least 8 characters');
  });
}

test('the recipe is cut from it', (t) => {
  const words = (code) => code.replaceAll(/\s|,(?=\s*[)}\]])/g, '');
  const [, recipe] = /^## A library\n([^]*?)^## /m.exec(readFileSync('docs/recipes.md', 'utf8'));
  const blocks = [...recipe.matchAll(/```js\n([^]*?)```/g)]
    .map(([, code]) => code)
    .filter((code) => !code.includes('// →'));
  t.is(words(blocks.join('')), words(readFileSync(FILE, 'utf8').replace(/.*/, '')));
});
