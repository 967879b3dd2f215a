// What one guard of two arguments adds to a bundle, with each library.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const PROGRAMS = {
  validoot: `import { guard, v } from '../../dist/index.js';
    export default guard(v.args(v.text(), v.number().atMost(99)), () => 1);`,
  ow: `import ow from 'ow';
    export default (a, b) => { ow(a, ow.string); ow(b, ow.number.lessThanOrEqual(99)); };`,
  Zod: `import * as z from 'zod';
    export default z.function({ input: [z.string(), z.number().max(99)] }).implement(() => 1);`,
  Valibot: `import * as v from 'valibot';
    export default v.parse(v.pipe(v.function(), v.args(v.tuple([v.string(), v.pipe(v.number(), v.maxValue(99))]))), () => 1);`,
  ArkType: `import { type } from 'arktype';
    export default type.fn('string', 'number <= 99')(() => 1);`,
};

for (const [name, contents] of Object.entries(PROGRAMS)) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  console.log(`one guard with ${name}: ${(gzipSync(text, { level: 9 }).length / 1000).toFixed(1)} KB`);
}
