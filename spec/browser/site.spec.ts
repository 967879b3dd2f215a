import test from 'ava';
import { manualPages } from '../../playground/manual.js';
import { newProject } from '../package/installing.js';
import { launch } from './chromium.js';
import { serveSite } from './serving.js';

const folder = newProject(test);
const PAGES = ['index', ...manualPages().map(({ name }) => name)];
let browser, site;

test.before(async () => {
  site = await serveSite(folder);
  browser = await launch();
});

test.after.always(async () => {
  site.close();
  await browser?.close();
});

/** Fails on an error in the page, a file that is not found, and a request for anything outside the site. */
async function open(t, path, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => t.fail(String(error)));
  page.on('response', (response) => response.status() === 404 && t.fail(`Not found: ${response.url()}`));
  await page.route(
    ({ href, protocol }) => protocol.startsWith('http') && !href.startsWith(site.url),
    (route) => route.abort().then(() => t.fail(`Outside the site: ${route.request().url()}`)),
  );
  t.teardown(() => page.close());
  await page.goto(site.url + path, { waitUntil: 'networkidle' });
  return page;
}

test('the first page says what it is for, shows an error, and leads to the guide', async (t) => {
  const page = await open(t, '');
  t.regex(await page.locator('h1').textContent(), /Guard a function in one line/);
  t.regex(await page.locator('.vp-doc').textContent(), /register\(\): age must be an integer/);
  await page.getByRole('link', { name: 'Get started' }).click();
  await page.getByRole('link', { name: /Next page\s*Recipes/ }).click();
  await page.getByRole('heading', { name: /^Recipes/ }).waitFor();
  t.is(page.url(), `${site.url}recipes.html`);
});

test('a search leads to a heading, and its example into the playground', async (t) => {
  const page = await open(t, 'steps.html');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByPlaceholder('Search').fill('overloads');
  await page.locator('.result.selected', { hasText: 'Overloads' }).waitFor();
  await page.keyboard.press('Enter');
  await page.waitForURL(`${site.url}signatures.html#overloads`);
  await page.locator('#overloads ~ .try a').first().click();
  await page.getByRole('button', { name: 'Run it' }).click();
  t.regex(await page.locator('#sentences li').textContent(), /^resize\(\): height must be/);
});

/** Each page's anchors, and every link of all of them. */
async function crawl(t) {
  const page = await open(t, '');
  const [anchors, links] = [new Map(), new Set<string>()];
  for (const name of PAGES) {
    await page.goto(`${site.url}${name}.html`);
    anchors.set(page.url(), await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => id)));
    for (const href of await page.locator('a[href]').evaluateAll((all) => all.map(({ href }) => href))) {
      links.add(href);
    }
  }
  return { page, anchors, links: [...links].filter((href) => href.startsWith(new URL(site.url).origin)) };
}

test('no link is dead, in the pages or in llms.txt', async (t) => {
  const { anchors, links } = await crawl(t);
  const index = await (await fetch(`${site.url}llms.txt`)).text();
  const listed = [...index.matchAll(/\]\(([^)#]+)/g)].map(([, path]) => site.url + path);
  t.true(links.length > 100 && listed.length >= PAGES.length);
  const dead = [];
  for (const link of [...links, ...listed]) {
    const [file, anchor] = link.split('#');
    const isThere = anchors.has(file)
      ? !anchor || anchors.get(file).includes(anchor)
      : (await fetch(file)).ok;
    if (!isThere) dead.push(link);
  }
  t.deepEqual(dead, []);
});

test('every example that has a link gives a verdict in the playground', async (t) => {
  const { page, links } = await crawl(t);
  const examples = links.filter((link) => link.includes('#rule='));
  t.true(examples.length > 20);
  for (const link of examples) {
    await page.goto(link);
    await page.getByRole('button', { name: 'Run it' }).click();
    await page.waitForSelector('body[aria-busy=false]');
    t.regex(
      await page.locator('#verdict').textContent(),
      /^(?:Passed|Refused(?: with \w+)?)$/,
      decodeURIComponent(link),
    );
  }
});

test("a shared link to the site's root still opens the playground", async (t) => {
  const page = await open(t, '#rule=v.int()&value=1');
  await page.getByRole('button', { name: 'Run it' }).waitFor();
  t.true(page.url().startsWith(`${site.url}playground.html#`));
});

test('on a phone no page is wider than the screen', async (t) => {
  const page = await open(t, '', { width: 360, height: 640 });
  for (const name of PAGES) {
    await page.goto(`${site.url}${name}.html`);
    t.is(await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth), 0, name);
  }
});
