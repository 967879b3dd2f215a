// The written site, under a path of its own, from a server that only sends files.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { ROOT, run } from '../package/installing.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export async function serveSite(folder) {
  run(ROOT, process.execPath, '--import=tsx', 'playground/write-site.ts', join(folder, 'some/path'));
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const file = join(folder, request.url.replace(/\/$/, '/index.html'));
    response.writeHead(existsSync(file) ? 200 : 404, {
      'content-type': TYPES[extname(file)] ?? 'text/plain',
    });
    response.end(existsSync(file) ? readFileSync(file) : '');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/some/path/`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
