// `npm run site [-- folder]`: writes the manual and the playground as a static site.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BASE, underAnyPath } from './any-path.js';
import { withPlaygroundLinks } from './example-links.js';
import { llmsIndex, manualPages, sidebarOf } from './manual.js';
import { playgroundPage } from './playground-page.js';

const SITE = join(import.meta.dirname, 'site');
const [SOURCES, BUILT] = [join(SITE, '.build/pages'), join(SITE, '.build/site')];
const pages = manualPages();

function writeSources(): void {
  rmSync(join(SITE, '.build'), { recursive: true, force: true });
  mkdirSync(SOURCES, { recursive: true });
  // The first page shows the README's example, which the specs run.
  const [example] = /^```js\n[^]*?^```stderr\n[^]*?^```$/m.exec(pages[0]!.text)!;
  const first = readFileSync(join(SITE, 'index.md'), 'utf8').replace('<!-- example -->', () => example);
  for (const { name, text } of [...pages, { name: 'index', text: first }]) {
    writeFileSync(join(SOURCES, `${name}.md`), withPlaygroundLinks(text));
  }
  writeFileSync(
    join(SITE, '.build/settings.json'),
    JSON.stringify({ base: BASE, sidebar: sidebarOf(pages) }),
  );
}

function build(): void {
  execFileSync(process.execPath, ['node_modules/vitepress/bin/vitepress.js', 'build'], {
    cwd: SITE,
    stdio: 'pipe',
  });
  for (const name of readdirSync(BUILT, { recursive: true, encoding: 'utf8' })) {
    const file = join(BUILT, name);
    if (/\.(?:html|js)$/.test(name)) writeFileSync(file, underAnyPath(name, readFileSync(file, 'utf8')));
  }
  const others = {
    'playground.html': playgroundPage({ hasManual: true }),
    'llms.txt': llmsIndex(pages),
    'llms-full.txt': pages.map(({ text }) => text).join('\n'),
    ...Object.fromEntries(pages.map(({ name, text }) => [`${name}.md`, text])),
  };
  for (const [name, text] of Object.entries(others)) writeFileSync(join(BUILT, name), text);
}

// npm moves to the project's folder, and keeps the caller's in INIT_CWD.
const given = process.argv[2];
const folder = given ? resolve(process.env.INIT_CWD ?? '', given) : join(import.meta.dirname, 'public');

try {
  writeSources();
  build();
  cpSync(BUILT, folder, { recursive: true });
  console.log(`Wrote the site to ${folder}. Any file server can serve it, under any path.`);
} catch (error) {
  console.error(`Cannot write the site: ${(error as Error).message}`);
  process.exitCode = 1;
}
