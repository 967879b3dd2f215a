// `npm run site [-- folder]`: writes the playground and the manual as a static site.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { siteFiles } from './playground-page.js';

// npm moves to the project's folder, and keeps the caller's in INIT_CWD.
const given = process.argv[2];
const folder = given ? resolve(process.env.INIT_CWD ?? '', given) : join(import.meta.dirname, 'public');
const files = siteFiles();

try {
  for (const [path, html] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), html);
  }
  console.log(`Wrote ${files.size} files to ${folder}. Any file server can serve them, under any path.`);
} catch (error) {
  console.error(`Cannot write the site: ${(error as Error).message}`);
  process.exitCode = 1;
}
