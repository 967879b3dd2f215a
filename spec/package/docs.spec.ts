// Runs the examples of each page as one program, and each recipe as its own, against the built package.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import ts from 'typescript-5';
import { anchorOf, manualPages } from '../../playground/manual.js';
import { blocksOf, examplesHold, needsFramework } from './examples.js';
import { copyPackage, newProject, ROOT } from './installing.js';

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const anchorsIn = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.+)/gm)].map(([, heading]) => anchorOf(heading));

for (const path of PAGES) {
  const page = readFileSync(path, 'utf8');
  const links = [...page.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => [
    file ? join(dirname(path), file) : path,
    anchor,
  ]);

  // The README's first example ends the process, and is run below.
  const parts =
    path === 'README.md'
      ? page.split('```stderr').slice(1)
      : path === 'docs/recipes.md'
        ? page.split(/^## /m)
        : [page];
  for (const part of parts) {
    if (!blocksOf(part, 'js|ts') || needsFramework(part)) continue;
    test(`the examples in ${path} do what they say: ${part.split('\n')[0]}`, examplesHold, ROOT, part);
  }

  if (links.length > 0) {
    test(`the links in ${path} lead to a page of the package, and a heading there`, (t) => {
      t.deepEqual(
        links.filter(
          ([file, anchor]) => !PAGES.includes(file) || (anchor && !anchorsIn(file).includes(anchor)),
        ),
        [],
      );
    });
  }
}

const project = newProject(test);
copyPackage(join(project, 'node_modules/validoot'));

test("the README's example prints what the README shows", (t) => {
  const page = readFileSync('README.md', 'utf8');
  writeFileSync(join(project, 'try.mjs'), blocksOf(page.split('```stderr')[0], 'js'));
  const { stderr } = spawnSync(process.execPath, ['try.mjs'], { cwd: project, encoding: 'utf8' });
  t.true(stderr.replaceAll(/file:\S+\/try/g, 'file:///…/try').includes(blocksOf(page, 'stderr')), stderr);
});

const byName = (a, b) => a.localeCompare(b);

test('the page of exports names every export of every entry, and no other', (t) => {
  const sections = readFileSync('docs/exports.md', 'utf8').split(/^## /m).slice(1);
  const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
    ([, { types }]) => types,
  );
  t.deepEqual(
    sections.map((section) => section.split('\n')[0]),
    entries.map(([path]) => join('validoot', path)),
  );

  const program = ts.createProgram(
    entries.map(([, { types }]) => types.default),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  entries.forEach(([path, { types }], i) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types.default));
    // A name stands first in a row, or in a list below the tables.
    const text = sections[path === './plain' ? 0 : i].replaceAll(/^(\| `\w+`).*/gm, '$1');
    const listed = [...text.matchAll(/`(\w+)`/g)].map(([, name]) => name);
    const exported = checker.getExportsOfModule(module).map(({ name }) => name);
    t.deepEqual(listed.toSorted(byName), exported.toSorted(byName), path);
  });
});

test("the README's table lists every page", (t) => {
  const listed = manualPages()
    .slice(1)
    .map(({ name }) => `${name}.md`);
  t.deepEqual(listed.toSorted(byName), readdirSync('docs').toSorted(byName));
});
