// The playground as one HTML file.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { docComments } from './doc-comments.js';

const at = (name: string) => join(import.meta.dirname, 'web', name);
const read = (name: string) => readFileSync(at(name), 'utf8');

function bundle(name: string, constants: Record<string, unknown> = {}): string {
  const define = Object.fromEntries(
    Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]),
  );
  return buildSync({ entryPoints: [at(name)], bundle: true, minify: true, define, write: false })
    .outputFiles[0]!.text;
}

/**
 * A plain file server sends no policy, so the page carries its own, and the worker inherits it by starting from a
 * blob. It allows no URL at all, not even the site's: that is why the script is inline and known by its hash.
 * Typed code is evaluated in the worker, and the editor writes its own style sheet.
 */
const policyFor = (script: string) =>
  `default-src 'none'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'unsafe-eval'; ` +
  "worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

export function playgroundPage({ hasManual }: { hasManual: boolean }): string {
  // In an inline script, `<!--` would change how the rest of the page is read.
  const script = bundle('page.ts', { DOCS: docComments(), WORKER: bundle('worker.ts') }).replaceAll(
    '<!--',
    '\\x3C!--',
  );
  const parts: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
    style: `<style>${read('style.css')}</style>`,
    script: `<script>${script}</script>`,
    manual: hasManual ? '<a href="getting-started.html">Manual</a>' : '',
  };
  return read('index.html').replaceAll(/<!-- (\w+) -->/g, (_, name: string) => parts[name]!);
}
