// Builds dist/: one bundle as ESM and as CommonJS, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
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
  _Stack: 'Map',
  _getTag: TAG,
  _baseGetTag: TAG,
  _getPrototype: 'Object.getPrototypeOf',
  _getAllKeys:
    '(value) => Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))',
  _SetCache: UNUSED,
  _arraySome: UNUSED,
  _cacheHas: UNUSED,
  _equalByTag: UNUSED,
  isBuffer: UNUSED,
  isTypedArray: UNUSED,
};

/** Reads lodash's modules as ES modules, which bundle without wrappers and shed what is unused. */
const slimLodash = {
  name: 'slim-lodash',
  setup(plugin) {
    plugin.onLoad({ filter: /node_modules[\\/]lodash[\\/]/ }, ({ path }) => {
      const standIn = STAND_INS[basename(path, '.js')];
      if (standIn) return { contents: `export default ${standIn};` };
      const contents = readFileSync(path, 'utf8')
        .replaceAll(/(?:var )?(\w+) = require\(('.+?')\)[,;]/g, 'import $1 from $2;')
        .replace('module.exports =', 'export default');
      return { contents };
    });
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
  plugins: [slimLodash],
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
