import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import test from 'ava';
import { v } from '#validoot';
import { docComments } from '../../playground/doc-comments.js';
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

async function open(t, { viewport = { width: 1280, height: 800 }, at = url } = {}) {
  const page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => t.fail(String(error)));
  t.teardown(() => page.close());
  await page.goto(at);
  const settled = () => page.waitForSelector('body[aria-busy=false]');
  const texts = async (selector) => (await settled(), page.locator(selector).allTextContents());
  async function type(rule, value) {
    await page.getByLabel('Rule or guard').fill(rule);
    await page.getByLabel('Value or call').fill(value);
  }
  await settled();
  return { page, texts, type };
}

const RESULT = '#verdict:not(:empty), #sentences li, .error:not(:empty)';

test('every ready example gives its verdict, and samples that pass', async (t) => {
  const { page, texts } = await open(t);
  const results = [];
  for (const button of await page.locator('#examples button').all()) {
    await button.click();
    results.push((await texts(RESULT)).map((text) => text.replace(/ (must|is) .*/, '')).join(', '));
    await page.locator('#samples button').last().click();
    results.push((await texts('#verdict'))[0]);
  }
  // prettier-ignore
  t.deepEqual(results, [
    'Refused with ArgumentError, register(): age, register(): options.plan', 'Passed',
    'Passed', 'Passed',
    'Refused, value.port, value.password, value.timout', 'Passed',
    'Refused, value[1].side', 'Passed',
    'Refused, value.folders[0].name', 'Passed',
    'Refused with ArgumentError, read(): encoding', 'Passed',
    // This function breaks its own contract, whatever it is given.
    'Refused with ReturnValueError, result.email', 'Refused with ReturnValueError',
  ]);
});

test('typing shows the sentence, the marked tree, the classic message and the schema', async (t) => {
  const { texts, type } = await open(t);
  await type('v.text().minLen(3).uuid()', '"a"');
  t.regex((await texts('#sentences li'))[0], /^value must be a UUID.*, got "a"$/);
  t.deepEqual(await texts('#tree .passed'), ['passed         <type String>']);
  t.deepEqual(await texts('#tree .unreached'), ['not reached    <UUID>']);
  t.deepEqual(await texts('#messages'), ['Validation <length at least 3> failed for value "a" ( value )']);
  t.like(JSON.parse((await texts('#schema'))[0]), { type: 'string', minLength: 3, format: 'uuid' });
});

test("the README's example works as pasted", async (t) => {
  const { texts, type } = await open(t);
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'));
  await type(example, '');
  const [verdict, sentence] = await texts(RESULT);
  t.regex(verdict, /^Refused with ArgumentError, on line \d+/);
  t.true(example.includes(`// summary: ${sentence}`));
});

test('TypeScript, imports, earlier names and async checks work', async (t) => {
  const { texts, type } = await open(t);
  const rule = `import { v as check, type Rule } from 'validoot';
    enum Level { Low, High }
    const taken: string[] = ['ada'];
    export const user: Rule<object> = check.shape({ level: check.in(Level), name: async (x: string) => !taken.includes(x) });`;
  await type(rule, `{ level: Level.High, name: 'grace' as string }`);
  t.deepEqual(await texts(RESULT), ['Passed']);
  await type(rule, `{ level: Level.High, name: await Promise.resolve(taken[0]) }`);
  t.regex((await texts('#sentences'))[0], /^value\.name must pass/);
  t.regex((await texts('#samples-note'))[0], /Cannot make value\.name/);
});

test('a guard without a name is called as fn', async (t) => {
  const { texts, type } = await open(t);
  await type('guard(v.inst(Date), () => {})', 'fn(new Date())');
  t.deepEqual(await texts('#verdict'), ['Passed']);
  t.regex((await texts('#schema-note'))[0], /cannot express <instance of Date>/);
  await type('guard(String, () => {})', '"a"');
  t.regex((await texts('#value-error'))[0], /fn\(1, 2\)/);
});

test('a mistake names its field and line, which the editor marks', async (t) => {
  const { texts, type } = await open(t);
  for (const [rule, value, said, marked] of [
    ['v.text();\nv.int(]);\nv.any()', '1', 'Rule or guard, line 2: SyntaxError', 'v.int(]);'],
    ['type A = 1;\n\nv.between(9, 1)', '1', 'Rule or guard, line 3: DefinitionError', 'v.between(9, 1)'],
    ["import 'zod';", '1', "Rule or guard, line 1: Error: Only 'validoot'", "import 'zod';"],
    ['v.text()', '{\na: ]\n}', 'Value or call, line 2: SyntaxError', 'a: ]'],
    ['v.text()', '[\nabsent\n]', 'Value or call, line 2: ReferenceError', 'absent'],
  ]) {
    await type(rule, value);
    t.is((await texts(RESULT))[0].slice(0, said.length), said);
    t.is((await texts('.cm-lintRange-error')).join(''), marked);
  }
  await type('v.int()', '1');
  t.deepEqual(await texts('.error:not(:empty), .cm-lintRange-error'), []);
});

test('the editor highlights, and completes a step with its doc comment', async (t) => {
  const { page, texts, type } = await open(t);
  t.true((await texts('#rule .keyword')).includes('import'));
  await type('', '[1, 1]');
  await page.getByLabel('Rule or guard').pressSequentially('v.uniq');
  t.regex(await page.locator('.cm-completionInfo').textContent(), /^An array without repeats/);
  await page.getByRole('option', { name: 'unique' }).click();
  await page.keyboard.type('()');
  t.regex((await texts('#sentences'))[0], /must not repeat/);
});

test('every step has a doc comment to complete with', (t) => {
  const { steps, names } = docComments();
  const methods = [v, v.args()].flatMap((chain) => Object.getOwnPropertyNames(Object.getPrototypeOf(chain)));
  t.deepEqual(
    methods.filter((name) => !steps[name]),
    ['~standard'],
  );
  t.regex(names.guard, /^Wraps a function/);
});

test('endless code is stopped, and the page goes on', async (t) => {
  const { texts, type } = await open(t);
  await type('while (true);', '1');
  t.deepEqual(await texts(RESULT), ['Rule or guard: Stopped after 2 seconds']);
  await type('v.int().is((n) => { while (n !== 12345); return true; })', '12345');
  t.deepEqual(await texts('#verdict, #samples-note'), ['Passed', 'Stopped after 2 seconds']);
});

test('values are written as text', async (t) => {
  const { page, texts, type } = await open(t);
  await type('v.eq("<i>n</i>")', '"<img src=x>"');
  t.regex((await texts('#sentences'))[0], /<i>n<\/i>.*<img src=x>/);
  t.deepEqual(await texts('#samples button'), ['"<i>n</i>"']);
  t.is(await page.locator('main img, main i').count(), 0);
});

test('a reload keeps the work and runs it', async (t) => {
  const { page, texts, type } = await open(t);
  await type('v.in(["é 😀", "a&b=#%+"])', '"a&b=#%+"');
  await texts('#verdict');
  await page.reload();
  t.deepEqual(await texts('.cm-content, #verdict'), ['v.in(["é 😀", "a&b=#%+"])', '"a&b=#%+"', 'Passed']);
});

test('code from a link waits for a click, through edits and reloads', async (t) => {
  const author = await open(t);
  await author.type('v.int()', '1.5');
  await author.texts('#verdict');
  const { page, texts } = await open(t, { at: author.page.url() });
  let workers = 0;
  page.on('worker', () => workers++);
  t.deepEqual(await texts(`.cm-content, ${RESULT}`), ['v.int()', '1.5']);
  await page.getByLabel('Value or call').fill('2');
  await texts('#verdict');
  await page.reload();
  t.deepEqual([await texts(`.cm-content, ${RESULT}`), workers], [['v.int()', '2'], 0]);

  await page.getByRole('button', { name: 'Run it' }).click();
  t.deepEqual([await texts(RESULT), workers], [['Passed'], 1]);

  await page.goto(`${url}#rule=v.text()&value=1`);
  await page.getByRole('button', { name: 'Run it' }).waitFor();
  t.deepEqual([await texts(`.cm-content, ${RESULT}`), workers], [['v.text()', '1'], 1]);
});

test('typed code reaches no server', async (t) => {
  let connections = 0;
  const listener = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  listener.on('connection', () => connections++);
  await once(listener, 'listening');
  t.teardown(() => listener.close().closeAllConnections());
  const there = `http://127.0.0.1:${listener.address().port}/`;
  const { texts, type } = await open(t);
  const attempts = `await Promise.allSettled([
    fetch('${there}', { mode: 'no-cors' }),
    fetch('/style.css'),
    (async () => importScripts('${there}'))(),
    new Promise((onopen, onerror) => Object.assign(new WebSocket('${there.replace('http', 'ws')}'), { onopen, onerror })),
  ])`;
  await type(`v.listOf(v.shape({ status: 'rejected' })).len(4)`, attempts);
  t.deepEqual([await texts(RESULT), connections], [['Passed'], 0]);
});

test('it works by keyboard, and Tab leaves the editors', async (t) => {
  const { page, texts } = await open(t);
  for (const key of ['Tab', 'Tab', 'Enter', ...Array(7).fill('Tab'), 'ControlOrMeta+A']) {
    await page.keyboard.press(key);
  }
  await page.keyboard.type('1n');
  t.regex((await texts('#sentences'))[0], /got 1n$/);
  await page.keyboard.press('Tab');
  t.is(await page.locator(':focus').getAttribute('id'), 'tree');
});

test('on a phone the verdict is on the first screen, and nothing is cut', async (t) => {
  const viewport = { width: 360, height: 640 };
  const { page, texts } = await open(t, { viewport });
  for (const button of await page.locator('#examples button').all()) {
    await button.click();
    await texts('#verdict');
    const { y, height } = await page.locator('#verdict, #sentences li:first-child').last().boundingBox();
    t.true(y > 0 && y + height <= viewport.height);
    const overflow = (element) => element.scrollWidth - element.clientWidth;
    t.deepEqual(
      [await page.locator('html').evaluate(overflow), await page.locator('#tree').evaluate(overflow)],
      [0, 0],
    );
  }
  t.true((await page.locator('#value').boundingBox()).width > 300);
});
