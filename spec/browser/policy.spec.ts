import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import test from 'ava';
import { launch } from './chromium.js';

const SCRIPT = `
  import { guard, v } from './validoot.js';
  const said = [];
  addEventListener('securitypolicyviolation', (event) => {
    said.push(new URL(event.sourceFile).pathname);
    if (event.sourceFile === import.meta.url) document.body.textContent = JSON.stringify(said);
  });
  try { guard(v.args(v.eq({ a: [1] }), v.url()), () => {})({ a: [1] }, 'nowhere'); } catch (error) { said.push(error.message); }
  try { new Function(''); } catch (error) { said.push(error.name); }`;

test('the library runs under a policy without unsafe-eval, and breaks it nowhere', async (t) => {
  const scripts = { '/main.js': SCRIPT, '/validoot.js': readFileSync('dist/index.js') };
  const server = createServer(({ url }, response) => {
    const type = url in scripts ? 'text/javascript' : 'text/html';
    response.writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "script-src 'self'",
    });
    response.end(scripts[url] ?? '<script type="module" src="/main.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launch();
  t.teardown(() => browser.close().then(() => server.close()));

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  // The script's own attempt shows that the policy is in force, and is the only one reported.
  t.deepEqual(JSON.parse(await page.locator('body:not(:empty)').textContent()), [
    'Validation <URL (http, https, ftp)> failed for value "nowhere" ( arg[1] )',
    'EvalError',
    '/main.js',
  ]);
});
