import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import test from 'ava';
import { v } from '#validoot';
import { docComments } from '../../playground/doc-comments.js';
import { newProject } from '../package/installing.js';
import { launch } from './chromium.js';
import { serveSite } from './serving.js';

const folder = newProject(test);
let browser, site, url;

test.before(async () => {
  site = await serveSite(folder);
  url = `${site.url}playground.html`;
  browser = await launch();
});

test.after.always(async () => {
  site.close();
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
    'Refused with ArgumentError, sort(): the result of compare', 'Passed',
    'Refused with ArgumentError, forecast(): days, forecast(): units', 'Passed',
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
  t.true(readFileSync('README.md', 'utf8').includes(`: ${sentence}\n`));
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

test('a rule that the second field asks itself gives the verdict', async (t) => {
  const { texts, type } = await open(t);
  const rule = `const port = v.int().positive(); const read = (text) => port.assert(Number(text));`;
  for (const [call, ...shown] of [
    ['port.test(80)', 'Passed', 'Returned true'],
    ['port.test(0)', 'Refused', 'Returned false'],
    ['port.checkAsync(80)', 'Passed', 'Returned {"ok":true,"value":80}'],
    ['read("80")', 'Passed', 'Returned 80'],
    ['port.test(0); port.test(80)', 'Refused', 'Returned true'],
  ]) {
    await type(rule, call);
    t.deepEqual(await texts('#verdict, #output li'), shown, call);
  }
  await type(`${rule} await port.checkAsync(1);`, '');
  t.regex((await texts(RESULT))[0], /cannot await outside a function/);
});

test('a refusal shows even if it is caught, only warned of, or not awaited', async (t) => {
  const { texts, type } = await open(t);
  for (const [rule, call] of [
    ['guard(v.int(), (count) => count)', 'try { fn("1") } catch {}'],
    ['guard(v.int(), (count) => count, { mode: "warn" })', 'fn("1")'],
    ['guard(v.int(), async (count) => count)', 'fn("1"); fn(1)'],
  ]) {
    await type(rule, call);
    t.deepEqual(await texts(RESULT), [
      'Refused with ArgumentError',
      'count must be an integer, got the string "1"',
    ]);
  }
});

test('a second field that ends in no value is told so, and shows what it logged', async (t) => {
  const { texts, type } = await open(t);
  await type('v.text()', 'const word = "a";');
  t.regex((await texts(RESULT))[0], /End with a value/);
  await type('const word = v.text()', 'console.log(describe(word))');
  t.deepEqual(await texts('#output li'), ['Logged <type String>']);
});

test('a guard without a name is called as fn', async (t) => {
  const { texts, type } = await open(t);
  await type('guard(v.inst(Date), () => {})', 'fn(new Date())');
  t.deepEqual(await texts('#verdict'), ['Passed']);
  t.regex((await texts('#schema-note'))[0], /cannot express <instance of Date>/);
  await type('guard(String, () => {})', '"a"');
  t.regex((await texts('#value-error'))[0], /fn\(1, 2\)/);
});

test('a call shows what it logged and returned, and a signature its schema as a tool', async (t) => {
  const { texts, type } = await open(t);
  const rule = `const greet = guard(v.args(String).kwargs({ loud: Boolean }), async (person) => (console.log('To', [person]), { person }));`;
  await type(rule, `greet('Ada')`);
  t.deepEqual(await texts('#verdict, #output li'), [
    'Passed',
    'Logged To ["Ada"]',
    'Returned {"person":"Ada"}',
  ]);
  t.deepEqual(Object.keys(JSON.parse((await texts('#schema'))[0]).properties), ['person', 'loud']);
  await type(`${rule} const tool = toTool(greet, { name: 'greet' });`, `tool.execute({ person: 'Ada' })`);
  t.is((await texts('#output li')).at(-1), 'Returned {"person":"Ada"}');
});

test('it says why decorators cannot run, and what it advises does', async (t) => {
  const { texts, type } = await open(t);
  await type('class Account {\n  @validates(Number)\n  withdraw(amount) {}\n}', '');
  t.regex((await texts(RESULT))[0], /^Rule or guard, line 2: Decorators cannot run here.*guardMethods/);
  const rule =
    'class Account { withdraw(amount) { return -amount; } }\nguardMethods(Account, { withdraw: v.args(Number) });';
  await type(rule, 'new Account().withdraw(5)');
  t.deepEqual(await texts('#verdict, #output li'), ['Passed', 'Returned -5']);
  await type(rule, 'new Account().withdraw("5")');
  t.regex((await texts('#sentences'))[0], /^Account\.withdraw\(\): amount must be a number/);
});

test('Share copies a link to the work, and the manual leads on and back', async (t) => {
  const { page, type } = await open(t);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await type('v.int()', '7');
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByText('Link copied').waitFor();
  t.is(await page.evaluate(() => navigator.clipboard.readText()), `${url}#rule=v.int%28%29&value=7`);

  await page.getByRole('link', { name: 'Manual' }).click();
  await page.getByRole('link', { name: 'Coming from Zod' }).first().click();
  await page.getByRole('heading', { name: 'Coming from Zod' }).waitFor();
  await page.getByRole('link', { name: 'Playground', exact: true }).click();
  await page.getByLabel('Rule or guard').waitFor();
  t.is(page.url().split('#')[0], url);
});

test('npm run playground serves the same page', async (t) => {
  const options = { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] };
  const served = spawn(process.execPath, ['--import=tsx', 'playground/serve.ts'], options);
  t.teardown(() => served.kill());
  const [at] = /http:\S+/.exec(String(await once(served.stdout, 'data')));
  const { texts } = await open(t, { at });
  t.deepEqual(await texts('#verdict'), ['Refused with ArgumentError']);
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
  const { empty, signature, names } = docComments();
  const lacking = (chain, comments) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(chain)).filter((name) => !comments[name]);
  t.deepEqual([lacking(v, empty), lacking(v.args(), signature)], [['~standard'], []]);
  t.regex(names.guard, /^Wraps a function/);
});

test('completion offers only what may follow the chain', async (t) => {
  const { page, type } = await open(t);
  for (const [code, offered] of [
    ['v.', ['kwargs', 'minLen']],
    ['v.int().', ['minLen']],
    ['v.args(v.int()).', ['kwargs']],
    ['v.args(v.int().', ['minLen']],
    ['const call = v.args(String); call.', ['kwargs']],
  ]) {
    await type('', '');
    await page.getByLabel('Rule or guard').pressSequentially(code);
    await page.getByRole('option').first().waitFor();
    const options = await page.getByRole('option').allTextContents();
    t.deepEqual(
      options.filter((name) => ['kwargs', 'minLen'].includes(name)),
      offered,
      code,
    );
  }
});

test('the second field completes the names of the first', async (t) => {
  const { page, type } = await open(t);
  await type('const register = guard(String, () => {});', '');
  await page.getByLabel('Value or call').pressSequentially('regi');
  t.is(await page.getByRole('option').first().textContent(), 'register');
});

test('samples are everyday values', async (t) => {
  const { texts, type } = await open(t);
  await type(
    'v.shape({ name: v.text().minLen(2), size: v.positive(), stock: v.dictOf(String, v.int()) })',
    '',
  );
  const samples = await texts('#samples button');
  t.is(samples.length, 4);
  for (const code of samples) {
    t.regex(code, /^\{"name":"[a-z ]+","size":\d\d?,"stock":\{(?:"[a-z]+":\d\d?,?)*\}\}$/);
  }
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
    fetch('${url}?fetched'),
    (async () => importScripts('${url}?imported'))(),
    import('${url}?loaded'),
    (async () => importScripts('${there}'))(),
    new Promise((onopen, onerror) => Object.assign(new WebSocket('${there.replace('http', 'ws')}'), { onopen, onerror })),
  ])`;
  await type(`v.listOf(v.shape({ status: 'rejected' })).len(6)`, attempts);
  t.deepEqual(
    [await texts(RESULT), connections, site.requests.filter((path) => path.includes('?'))],
    [['Passed'], 0, []],
  );
});

test('it works by keyboard, and Tab leaves the editors', async (t) => {
  const { page, texts } = await open(t);
  for (const key of [...Array(4).fill('Tab'), 'Enter', ...Array(9).fill('Tab'), 'ControlOrMeta+A']) {
    await page.keyboard.press(key);
  }
  await page.keyboard.type('1n');
  t.regex((await texts('#sentences'))[0], /got the bigint 1n$/);
  await page.keyboard.press('Tab');
  t.is(await page.locator(':focus').getAttribute('id'), 'tree');
});

test('on a phone the verdict is on the first screen, and nothing is cut', async (t) => {
  const viewport = { width: 360, height: 640 };
  const { page, texts } = await open(t, { viewport });
  for (const button of await page.locator('#examples button').all()) {
    const { x, width } = await button.boundingBox();
    t.true(x >= 0 && x + width <= viewport.width);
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
