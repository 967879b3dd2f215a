// Builds dist/: one bundle as ESM and as CommonJS, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

/** lodash's own modules that have a stand-in here. */
const STAND_INS = {
  // It finds the global object by compiling a string, which edge bundlers reject on sight.
  './_root': 'globalThis',
  // It loads Node's `util` for a faster test of typed arrays, which are never handed to lodash.
  './_nodeUtil': 'undefined',
};

const lodashStandIns = {
  name: 'lodash-stand-ins',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/_/ }, ({ path }) =>
      path in STAND_INS ? { path, namespace: 'lodash' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'lodash' }, ({ path }) => ({
      contents: `module.exports = ${STAND_INS[path]};`,
    }));
  },
};

const shared = {
  entryPoints: ['source/index.ts'],
  bundle: true,
  platform: 'neutral',
  target: 'es2022',
  minifySyntax: true,
  metafile: true,
  banner: { js: '/*! validoot, MIT licence. Includes parts of lodash: see LICENSE.lodash. */' },
  plugins: [lodashStandIns],
};

const [{ metafile }] = await Promise.all([
  build({ ...shared, format: 'esm', outfile: 'dist/index.js' }),
  build({ ...shared, format: 'cjs', outfile: 'dist/index.cjs' }),
]);
copyFileSync('node_modules/lodash/LICENSE', 'dist/LICENSE.lodash');

// In Node, `import` goes through the CommonJS bundle, so that it shares its mode and error classes with `require`.
const names = metafile.outputs['dist/index.js'].exports.join(', ');
writeFileSync(
  'dist/node.js',
  `import validoot from './index.cjs';\n\nexport const { ${names} } = validoot;\n`,
);

// One set of declarations serves both, for the same reason. CommonJS ones can be read from either side.
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
