// Runs the examples of each page as one program, and each recipe as its own, against the built package.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { transformSync } from 'esbuild';
import { ROOT, run } from './installing.js';

const blocksOf = (page, languages) =>
  [...page.matchAll(new RegExp(`^\`\`\`(?:${languages})\n([^]*?)^\`\`\``, 'gm'))]
    .map((match) => match[1])
    .join('');

/** Turns the comments that state a result or an error into assertions. */
const withAssertions = (code) =>
  code
    .replaceAll(/^(.+); \/\/ → (.+)$/gm, (_, actual, expected) => `assert.deepEqual(${actual}, ${expected});`)
    .replaceAll(/^(.+;)\n(\/\/ (?:\w+Error|summary): .+(?:\n\/\/ .+)*)/gm, (_, statement, comment) => {
      const [head, summary] = comment.replaceAll(/^\/\/ /gm, '').split(/\n?summary: /);
      const [, name, message] = /^(\w+): ([^]+)/.exec(head) ?? [];
      return `assert.throws(() => { ${statement} }, ${JSON.stringify({ name, message, summary })});`;
    });

for (const path of [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]) {
  const page = readFileSync(path, 'utf8');
  const links = [...page.matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => join(dirname(path), match[1]));

  for (const part of path === 'docs/recipes.md' ? page.split(/^## /m) : [page]) {
    const examples = withAssertions(blocksOf(part, 'js|ts'));
    if (!examples) continue;
    test(`the examples in ${path} do what they say: ${part.split('\n')[0]}`, (t) => {
      t.notRegex(examples, /\/\/ (→|\w+Error:|summary:)/);
      const { code } = transformSync(`import assert from 'node:assert/strict';\n${examples}`, {
        loader: 'ts',
        target: 'es2022',
        keepNames: true,
      });
      t.is(run(ROOT, process.execPath, '--input-type=module', '--eval', code), blocksOf(part, 'text').trim());
    });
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
