// Runs the examples of each page as one program, and each recipe as its own, against the built package.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { blocksOf, examplesHold, needsFramework } from './examples.js';
import { ROOT } from './installing.js';

for (const path of [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]) {
  const page = readFileSync(path, 'utf8');
  const links = [...page.matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => join(dirname(path), match[1]));

  for (const part of path === 'docs/recipes.md' ? page.split(/^## /m) : [page]) {
    if (!blocksOf(part, 'js|ts') || needsFramework(part)) continue;
    test(`the examples in ${path} do what they say: ${part.split('\n')[0]}`, examplesHold, ROOT, part);
  }

  if (links.length > 0) {
    test(`the links in ${path} lead somewhere`, (t) => {
      t.deepEqual(
        links.filter((link) => !existsSync(link)),
        [],
      );
    });
  }
}
