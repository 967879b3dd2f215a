// Builds dist/: one bundle as ESM and as CommonJS, with lodash's part inlined, and the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

/**
 * Stand-ins for lodash's inner modules. Its own carry polyfills and a `Function('return this')`, which edge
 * bundlers reject on sight, and they sort out kinds of object that interpreter/equality.ts never hands over.
 */
const STAND_INS = {
  _baseIsEqualDeep: `import arrays from './_equalArrays'; import objects from './_equalObjects';
    export default (a, b, flags, customizer, equal, seen = new Map()) =>
      (Array.isArray(a) ? arrays : objects)(a, b, flags, customizer, equal, seen);`,
  _baseGetTag: 'export default (value) => Object.prototype.toString.call(value);',
  _getPrototype: 'export default Object.getPrototypeOf;',
  _getAllKeys: `export default (value) =>
    Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));`,
  // Only an unordered comparison uses these.
  _SetCache: 'export default null;',
  _arraySome: 'export default null;',
  _cacheHas: 'export default null;',
};

/** Properties that no user sees, so their names can be short. `npm run test:built` shows a wrong entry. */
const PRIVATE = `branchIssuesLeft byTag checkArguments checkResult children choice clauseOf coreOf count cut
  decorators deepest detail enter fault gate gates given grown halted hidden holder holds isSecret known leave
  level mark mayHoldSecret memory most negated nodeOf note op original others outcome part parts passed policy
  prefix preview provisional result returning room root shapes slot slots standing steps traced verdicts view
  viewer whole`;

/** Reads lodash's modules as ES modules, which bundle without wrappers and shed what is unused. */
const slimLodash = {
  name: 'slim-lodash',
  setup(plugin) {
    plugin.onLoad({ filter: /node_modules[\\/]lodash[\\/]/ }, ({ path }) => {
      const standIn = STAND_INS[basename(path, '.js')];
      if (standIn) return { contents: standIn };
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
  mangleProps: new RegExp(`^(${PRIVATE.split(/\s+/).join('|')})$`),
  charset: 'utf8',
  metafile: true,
  banner: { js: '/*! validoot, MIT licence. Includes parts of lodash: see LICENSE.lodash. */' },
  plugins: [slimLodash],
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
