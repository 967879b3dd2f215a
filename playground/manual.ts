// The manual's pages, in the order of the README's table, and the same as text for a language model.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (path: string) => readFileSync(join(import.meta.dirname, '..', path), 'utf8');

/** The anchor that GitHub gives a heading, which is what the pages link to. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replaceAll(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');

export interface Page {
  readonly name: string;
  readonly title: string;
  readonly about: string;
  readonly text: string;
}

/** The README comes first. On the site all pages stand side by side. */
export function manualPages(): Page[] {
  const readme = read('README.md');
  const rows = [...readme.matchAll(/^\| \[(.+)\]\(docs\/([\w-]+)\.md\) \| (.+) \|$/gm)];
  return [
    {
      name: 'overview',
      title: 'Overview',
      about: 'What it is for, and its limits',
      text: readme.replaceAll('](docs/', ']('),
    },
    ...rows.map(([, title, name, about]) => ({
      name: name!,
      title: title!,
      about: about!,
      text: read(`docs/${name}.md`),
    })),
  ];
}

/** The page that each part of the sidebar starts with. */
const PARTS: Record<string, string> = {
  overview: 'Start',
  steps: 'Guide',
  tools: 'Language models',
  zod: 'Moving over',
  exports: 'Reference',
};

export function sidebarOf(pages: readonly Page[]) {
  const parts: { text: string; items: { text: string; link: string }[] }[] = [];
  for (const { name, title } of pages) {
    if (PARTS[name]) parts.push({ text: PARTS[name], items: [] });
    parts.at(-1)!.items.push({ text: title, link: `/${name}` });
  }
  return parts;
}

/** The index that https://llmstxt.org describes. It opens with what a writer who knows only Zod gets wrong. */
export function llmsIndex(pages: readonly Page[]): string {
  const traps = /^## Traps\n\n([^]*?)\n\n/m.exec(pages.find(({ name }) => name === 'zod')!.text)![1];
  return `# validoot

> ${(JSON.parse(read('package.json')) as { description: string }).description}.

It is not on the npm registry: [install it from a clone](getting-started.md).
Import \`guard\` and \`v\` from \`validoot/plain\`. It is not Zod, and its steps have other names:

${traps}

## Manual

- [The whole manual](llms-full.txt): every page below, in one file
${pages.map(({ name, title, about }) => `- [${title}](${name}.md): ${about}`).join('\n')}
`;
}
