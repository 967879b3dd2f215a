import test from 'ava';
import { buildSync } from 'esbuild';
import { launch } from './chromium.js';

const SENTENCE = 'register(): age must be an integer, got the string "8"';

// It prints the message and the frames, and nothing between them, so it needs the plain entry.
test(`Chromium's console has the sentence of an uncaught and a logged error from validoot/plain`, async (t) => {
  const contents = `import { guard, v } from 'validoot/plain';
      const guarded = guard(v.args(String, v.int()), function register(name, age) {});
      try { guarded('Ada', '8'); } catch (error) { console.error(error); }
      guarded('Ada', '8');`;
  const [script] = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
  }).outputFiles;
  const browser = await launch();
  t.teardown(() => browser.close());
  const page = await browser.newPage();

  // The console prints the `description` that the protocol gives for an error.
  const devtools = await page.context().newCDPSession(page);
  const printed = Promise.all([
    new Promise((resolve) => devtools.on('Runtime.consoleAPICalled', ({ args }) => resolve(args[0]))),
    new Promise((resolve) =>
      devtools.on('Runtime.exceptionThrown', ({ exceptionDetails }) => resolve(exceptionDetails.exception)),
    ),
  ]);
  await devtools.send('Runtime.enable');
  await page.addScriptTag({ content: script.text });
  for (const { description } of await printed) t.true(description.includes(SENTENCE), description);
});
