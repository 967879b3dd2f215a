// Builds dist/: one bundle as ESM and as CommonJS, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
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

const shared = {
  entryPoints: ['source/index.ts'],
  bundle: true,
  platform: 'neutral',
  target: 'es2022',
  minifySyntax: true,
  charset: 'utf8',
  sourcemap: true,
  metafile: true,
  banner: { js: '/*! validoot, MIT licence. Includes parts of lodash: see LICENSE.lodash. */' },
  plugins: [lodashRoot],
};

const [{ metafile }] = await Promise.all([
  build({ ...shared, format: 'esm', outfile: 'dist/index.js' }),
  build({ ...shared, format: 'cjs', outfile: 'dist/index.cjs' }),
]);
copyFileSync('node_modules/lodash/LICENSE', 'dist/LICENSE.lodash');

// Where `require` cannot load ESM, `import` goes through the CommonJS bundle, so that the two share one state.
const names = metafile.outputs['dist/index.js'].exports.join(', ');
writeFileSync(
  'dist/node.js',
  `import validoot from './index.cjs';\n\nexport const { ${names} } = validoot;\n`,
);

// One set of declarations serves both, for the same reason. CommonJS ones can be read from either side.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
