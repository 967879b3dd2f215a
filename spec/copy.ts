import { buildSync } from 'esbuild';

const { text: bundle } = buildSync({
  entryPoints: ['source/index.ts'],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles[0];

/** A second installed copy of validoot. */
export const other = await import(`data:text/javascript,${encodeURIComponent(bundle)}`);
