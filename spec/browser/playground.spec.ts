import { spawn } from 'node:child_process';
import { once } from 'node:events';
import test from 'ava';
import { launch } from './chromium.js';

let server, browser, url;

test.before(async () => {
  const options = { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] };
  server = spawn(process.execPath, ['--import=tsx', 'playground/serve.ts'], options);
  [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  browser = await launch();
});

test.after.always(async () => {
  server.kill();
  await browser?.close();
});

async function open(t, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => t.fail(String(error)));
  t.teardown(() => page.close());
  await page.goto(url);
  const settled = () => page.waitForSelector('body[aria-busy=false]');
  const texts = async (selector) => (await settled(), page.locator(selector).allTextContents());
  async function type(rule, value) {
    await page.getByLabel('Chain or guard').fill(rule);
    await page.getByLabel('Value or call').fill(value);
  }
  await settled();
  return { page, texts, type };
}

test('every ready example gives its verdict and its paths', async (t) => {
  const { page, texts } = await open(t);
  const results = [];
  for (const button of await page.getByRole('button').all()) {
    await button.click();
    results.push((await texts('#verdict, #issues strong, .error:not(:empty)')).join(' '));
  }
  t.deepEqual(results, [
    'Refused with ArgumentError arg[2] kwargs.newsletter',
    'Passed',
    'Refused value.port value.password value.timout',
    'Refused value[1].side',
    'Refused value.folders[0].name',
    'Refused with ReturnValueError return.email',
  ]);
});

test('typing shows the marked tree, the issues and the schema', async (t) => {
  const { texts, type } = await open(t);
  await type('v.text().minLen(3).uuid()', '"a"');
  t.deepEqual(await texts('#tree .passed'), ['passed         <type String>']);
  t.deepEqual(await texts('#tree .unreached'), ['not reached    <UUID>']);
  t.is((await texts('#tree .failed')).length, 2);
  t.deepEqual(await texts('#issues li'), [
    'valueValidation <length at least 3> failed for value "a" ( value )',
  ]);
  t.like(JSON.parse((await texts('#schema'))[0]), { type: 'string', minLength: 3, format: 'uuid' });
});

test('a guard without a name is called as fn', async (t) => {
  const { texts, type } = await open(t);
  await type('guard(v.inst(Date), () => {})', 'fn(new Date())');
  t.deepEqual(await texts('#verdict'), ['Passed']);
  t.regex((await texts('#schema-note'))[0], /cannot express <instance of Date>/);
  await type('guard(String, () => {})', '"a"');
  t.regex((await texts('#value-error'))[0], /fn\(1, 2\)/);
});

test('a mistake shows under the field that has it', async (t) => {
  const { texts, type } = await open(t);
  const errors = async (...sources) => (
    await type(...sources),
    (await texts('.error')).map((text) => text.split(':')[0])
  );
  t.deepEqual(await errors('v.text(', '1'), ['SyntaxError', '']);
  t.deepEqual(await errors('v.text()', '{ a: '), ['', 'SyntaxError']);
  t.deepEqual(await errors('v.between(9, 1)', '1'), ['DefinitionError', '']);
  t.deepEqual(await errors('v.int()', '1'), ['', '']);
});

test('endless code is stopped, and the page goes on', async (t) => {
  const { texts, type } = await open(t);
  await type('while (true);', '1');
  t.deepEqual(await texts('#rule-error'), ['Stopped after 2 seconds']);
  await type('v.int()', '1');
  t.deepEqual(await texts('#verdict'), ['Passed']);
});

test('values are written as text', async (t) => {
  const { page, texts, type } = await open(t);
  await type('v.int().named("<i>n</i>")', '"<img src=x>"');
  t.regex((await texts('#issues'))[0], /<i>n<\/i>.*<img src=x>/);
  t.is(await page.locator('main img, main i').count(), 0);
});

test('it works by keyboard', async (t) => {
  const { page, texts } = await open(t);
  for (const key of ['Tab', 'Tab', 'Enter', ...Array(6).fill('Tab'), 'ControlOrMeta+A']) {
    await page.keyboard.press(key);
  }
  await page.keyboard.type('true');
  t.regex((await texts('#issues'))[0], /<type Number>> failed for value true/);
  await page.keyboard.press('Tab');
  t.is(await page.locator(':focus').getAttribute('id'), 'tree');
});

test('it fits a phone', async (t) => {
  const { page } = await open(t, { width: 360, height: 740 });
  t.is(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  t.true((await page.getByLabel('Value or call').boundingBox()).width > 300);
});
