// Builds dist/: each entry as an ESM and a CommonJS bundle, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

/** lodash finds the global object with `Function('return this')`, which edge bundlers reject on sight. */
const lodashRoot = {
  name: 'lodash-root',
  setup(plugin) {
    plugin.onLoad({ filter: /lodash[\\/]_root\.js$/ }, () => ({ contents: 'module.exports = globalThis;' }));
  },
};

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
  plugins: [lodashRoot, mainEntry],
};
const main = { ...shared, entryPoints: ['source/index.ts'] };
const plain = { ...shared, entryPoints: ['source/plain.ts'], banner: {} };
const testing = { ...shared, entryPoints: ['source/testing/index.ts'] };

// fast-check is an optional peer, and Node's own error would not say what to do about it.
const missing = `catch (cause) { throw new Error('validoot/testing needs fast-check: run npm install --save-dev fast-check', { cause }); }`;
const requiring = { js: `${shared.banner.js}\n'use strict';\ntry { require('fast-check'); } ${missing}` };

const [mainNames, testingNames] = await Promise.all(
  [
    { ...main, format: 'esm', outfile: 'dist/index.js' },
    { ...testing, format: 'esm', outfile: 'dist/testing.js' },
    { ...plain, format: 'esm', outfile: 'dist/plain.js' },
    { ...plain, format: 'cjs', outfile: 'dist/plain.cjs' },
    { ...main, format: 'cjs', outfile: 'dist/index.cjs' },
    { ...testing, format: 'cjs', outfile: 'dist/testing.cjs', banner: requiring },
  ].map(async (options) => (await build(options)).metafile.outputs[options.outfile].exports.join(', ')),
);
cpSync('node_modules/lodash/LICENSE', 'dist/LICENSE.lodash');

// Where `require` cannot load ESM, `import` goes through the CommonJS bundle, so that the two share one state.
for (const [name, bundle] of [
  ['node', 'index'],
  ['plain-node', 'plain'],
]) {
  writeFileSync(
    `dist/${name}.js`,
    `import validoot from './${bundle}.cjs';\n\nexport const { ${mainNames} } = validoot;\n`,
  );
}
writeFileSync(
  'dist/testing-node.js',
  `try { await import('fast-check'); } ${missing}\n\nexport const { ${testingNames} } = await import('./testing.js');\n`,
);

// One set of declarations serves both, for the same reason. CommonJS ones can be read from either side.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
for (const name of ['index', 'plain']) {
  writeFileSync(`dist/${name}.d.ts`, `export * from './types/${name}.js';\n`);
}

// fast-check's classes are different types under `import` and `require`, so these are needed in both forms.
cpSync('dist/types/testing', 'dist/types/testing-esm', { recursive: true });
writeFileSync('dist/types/testing-esm/package.json', '{ "type": "module" }\n');
