// Builds dist/: one bundle as ESM and as CommonJS, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

const TAG = '(value) => Object.prototype.toString.call(value)';
const UNUSED = '() => false';

/**
 * Stand-ins for lodash's inner modules. Its own carry polyfills and a `Function('return this')`, which edge
 * bundlers reject on sight, and they compare kinds of object that interpreter/equality.ts never hands over.
 */
const STAND_INS = {
  './_Stack': 'Map',
  './_getTag': TAG,
  './_baseGetTag': TAG,
  './_getPrototype': 'Object.getPrototypeOf',
  './_getAllKeys':
    '(value) => Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))',
  './_SetCache': UNUSED,
  './_arraySome': UNUSED,
  './_cacheHas': UNUSED,
  './_equalByTag': UNUSED,
  './isBuffer': UNUSED,
  './isTypedArray': UNUSED,
};

const lodashStandIns = {
  name: 'lodash-stand-ins',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/\w+$/ }, ({ path }) =>
      path in STAND_INS ? { path: STAND_INS[path], namespace: 'stand-in' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: `module.exports = ${path};`,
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
