// `validoot/dev` warns once, so each case has a process of its own.
import test from 'ava';
import { ROOT, run } from './installing.js';

const warningsOf = (program) =>
  run(
    ROOT,
    process.execPath,
    '--input-type=module',
    '--eval',
    `import * as dev from 'validoot/dev';
     import * as plain from 'validoot/plain';
     console.warn = ({ message }) => console.log(message);
     const rule = dev.v.int();
     for (const turn of [1, 2]) { ${program} }`,
  );

for (const program of [
  'plain.v.shape({ rule })',
  'plain.v.text().or(rule)',
  'plain.v.args(String).kwargs({ rule })',
  'plain.v.fn(dev.v.args(Number))',
  'plain.guard(rule, Math.abs)',
  'plain.guard(dev.v.args(Number), Math.abs)',
  'plain.guardMethods({ abs: Math.abs }, { abs: rule })',
  'plain.validates(dev.v.args(Number))',
  'plain.toTool(dev.guard(rule, function abs(number) {}))',
  'plain.toJsonSchema(rule)',
  'dev.v.args(rule).assert([1])',
  'dev.createGuards().v.int().test(1)',
]) {
  test(`${program} warns once`, (t) => {
    t.regex(warningsOf(program), /^This use of validoot\/dev will throw in a production build[^\n]*$/);
  });
}

test('what also works in production gives no warning', (t) => {
  const program = `
    const signature = dev.v.args(dev.v.shape({ rule, text: plain.v.text() }), dev.v.fn(rule)).returns(rule);
    dev.guard(signature, (_, next) => next(1))({ rule: 1, text: '' }, Math.abs);
    dev.guardMethods({ abs: Math.abs }, { abs: rule }).abs(1);
    dev.validates(rule)(Math.abs)(1);
    plain.v.listOf(plain.v.int()).assert([1]);
    await (await import('validoot/testing')).exercise(dev.guard(rule, Math.abs));`;
  t.is(warningsOf(program), '');
});
