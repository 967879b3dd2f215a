// `npm run playground`: builds the page and serves it on loopback. PORT picks the port.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { v } from 'validoot';
import { playgroundPage } from './playground-page.js';

const page = playgroundPage({ hasManual: false });

const server = createServer((request, response) => {
  const html = request.url!.split('?')[0] === '/' ? page : undefined;
  response.writeHead(html ? 200 : 404, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "frame-ancestors 'none'",
  });
  response.end(html ?? 'Not found');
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
