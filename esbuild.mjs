// Builds dist/: each entry as an ESM and a CommonJS bundle, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

/** The other entries load the main one by the package's name, and so get the copy that their user has. */
const mainEntry = {
  name: 'main-entry',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\.?\/index\.js$/ }, () => ({ path: 'validoot', external: true }));
  },
};

const shared = {
  bundle: true,
  platform: 'neutral',
  target: 'es2022',
  minifySyntax: true,
  charset: 'utf8',
  metafile: true,
  banner: { js: '/*! validoot, MIT licence. Includes parts of lodash: see LICENSE.lodash. */' },
  external: ['fast-check'],
  plugins: [mainEntry],
};
const namesIn = ({ metafile }) => Object.values(metafile.outputs)[0].exports.join(', ');

const exported = {};
for (const name of ['index', 'plain', 'dev', 'inert']) {
  const entry = { ...shared, entryPoints: [`source/${name}.ts`], ...(name !== 'index' && { banner: {} }) };
  exported[name] = namesIn(await build({ ...entry, format: 'esm', outfile: `dist/${name}.js` }));
  // Only a loader that cannot require ESM, such as Jest, gets this second copy, so it is minified.
  await build({
    ...entry,
    format: 'cjs',
    outfile: `dist/${name}.cjs`,
    minify: name === 'index',
    lineLimit: 110,
  });
}
cpSync('node_modules/lodash/LICENSE', 'dist/LICENSE.lodash');

// Where `require` cannot load ESM, `import` goes through the CommonJS bundle, so that the two share one state.
writeFileSync(
  'dist/node.js',
  `import validoot from './index.cjs';\n\nexport const { ${exported.index} } = validoot;\n`,
);

// The testing entry is shipped once. It is handed its `require`, since fast-check has a copy for each way of loading.
const testing = { ...shared, entryPoints: ['source/testing/index.ts'] };
const testingNames = namesIn(await build({ ...testing, format: 'esm', write: false }));
await build({
  ...testing,
  format: 'cjs',
  outfile: 'dist/testing-core.cjs',
  minify: true,
  lineLimit: 110,
  banner: { js: `${shared.banner.js}\n'use strict';\nmodule.exports = (require, module) => {` },
  footer: { js: 'return module.exports;\n};' },
});

// fast-check is an optional peer, and Node's own error would not say what to do about it.
const missing = `catch (cause) { throw new Error('validoot/testing needs fast-check: run npm install --save-dev fast-check', { cause }); }`;
const TESTING = {
  'testing.js': `import * as fc from 'fast-check';
import * as validoot from 'validoot';
import load from './testing-core.cjs';

export const { ${testingNames} } = load((name) => (name === 'validoot' ? validoot : fc), {});`,
  'testing-node.js': `try { await import('fast-check'); } ${missing}

export const { ${testingNames} } = await import('./testing.js');`,
  'testing.cjs': `try { require('fast-check'); } ${missing}

const { ${testingNames} } = require('./testing-core.cjs')((name) => (name === 'validoot' ? require('validoot') : require('fast-check')), {});
module.exports = { ${testingNames} };`,
};
for (const [name, code] of Object.entries(TESTING)) writeFileSync(`dist/${name}`, `${code}\n`);

// One set of declarations serves both, for the same reason. CommonJS ones can be read from either side.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
keepReachable(['index', 'plain', 'dev', 'testing/index'].map((name) => resolve(`dist/types/${name}.d.ts`)));
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
for (const name of ['index', 'plain', 'dev']) {
  writeFileSync(`dist/${name}.d.ts`, `export * from './types/${name}.js';\n`);
}

// fast-check's classes are different types under `import` and `require`, so these are needed in both forms.
cpSync('dist/types/testing', 'dist/types/testing-esm', { recursive: true });
writeFileSync('dist/types/testing-esm/package.json', '{ "type": "module" }\n');

/** Removes the declarations that these entries do not lead to. */
function keepReachable(entries) {
  const reached = new Set(entries);
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g)) {
      reached.add(resolve(dirname(file), `${path}.d.ts`));
    }
  }
  for (const name of readdirSync('dist/types', { recursive: true })) {
    const file = resolve('dist/types', name);
    if (name.endsWith('.d.ts') && !reached.has(file)) rmSync(file);
  }
}
