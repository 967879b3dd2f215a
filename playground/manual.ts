// The README and docs/ as web pages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';

const ROOT = join(import.meta.dirname, '..');

/** The anchor that GitHub gives a heading, which is what the pages link to. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replaceAll(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');

const pageFor = (path: string) => path.replace('README.md', 'index.html').replace(/\.md(?=#|$)/, '.html');

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'link' && !token.href.includes('://')) token.href = pageFor(token.href);
  },
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function page(path: string, style: string): string {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const up = path.includes('/') ? '../' : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${/^# (.+)/.exec(text)![1]!}</title>
<link rel="icon" href="data:," />
<style>${style}</style>
<nav><a href="${up}index.html#manual">Manual</a> <a href="${up}../index.html">Playground</a></nav>
<main>${markdown.parse(text, { async: false })}</main>
</html>
`;
}

export function manualPages(style: string): [path: string, html: string][] {
  const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)].map((path) => [
    `manual/${pageFor(path)}`,
    page(path, style),
  ]);
}
