// Runs the examples of a page as one program, against the built package.
import { transformSync } from 'esbuild';
import { run } from './installing.js';

export const blocksOf = (page, languages) =>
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

/** These are installed only for the frameworks' specs, which run the recipes that import them. */
export const needsFramework = (page) => /from '(?:express|fastify|@modelcontextprotocol\/server)'/.test(page);

export function examplesHold(t, folder, page) {
  const examples = withAssertions(blocksOf(page, 'js|ts'));
  t.notRegex(examples, /\/\/ (→|\w+Error:|summary:)/);
  const { code } = transformSync(`import assert from 'node:assert/strict';\n${examples}`, {
    loader: 'ts',
    target: 'es2022',
    keepNames: true,
  });
  t.is(run(folder, process.execPath, '--input-type=module', '--eval', code), blocksOf(page, 'text').trim());
}
