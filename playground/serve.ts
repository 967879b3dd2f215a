// `npm run playground`: builds the page and serves it on loopback. PORT picks the port.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { v } from 'validoot';
import { docComments } from './doc-comments.js';

const at = (name: string) => join(import.meta.dirname, 'web', name);
const define = { DOCS: JSON.stringify(docComments()) };
const bundle = (name: string) =>
  buildSync({ entryPoints: [at(name)], bundle: true, define, write: false }).outputFiles[0]!.text;

// The editor writes its own style sheet into the page.
const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'";
// Typed code is evaluated in the worker alone, and cannot reach the network from there.
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

const files = new Map([
  ['/', ['text/html', PAGE_POLICY, readFileSync(at('index.html'), 'utf8')]],
  ['/style.css', ['text/css', PAGE_POLICY, readFileSync(at('style.css'), 'utf8')]],
  ['/page.js', ['text/javascript', PAGE_POLICY, bundle('page.ts')]],
  ['/worker.js', ['text/javascript', WORKER_POLICY, bundle('worker.ts')]],
]);

const server = createServer((request, response) => {
  const file = files.get(request.url!.split('?')[0]!);
  const [type, policy, body] = file ?? ['text/plain', PAGE_POLICY, 'Not found'];
  response.writeHead(file ? 200 : 404, {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': policy,
  });
  response.end(body);
});

function stop(reason: string) {
  console.error(`Cannot serve the playground: ${reason}. Set PORT to a free port.`);
  process.exit(1);
}

const port = Number(process.env.PORT || 4173);
if (!v.int().between(0, 65536).test(port)) stop(`${JSON.stringify(process.env.PORT)} is not a port`);
server.on('error', (error) => stop(error.message));
server.listen(port, '127.0.0.1', () => {
  console.log(`The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
