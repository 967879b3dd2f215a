import { spawnSync } from 'node:child_process';
import test from 'ava';
import { ArgumentError, configure, getMode, guard, v, ValidationError } from '#validoot';

test.afterEach.always(() => configure({ mode: 'throw', onWarning: undefined }));

test.serial('warn hands over each error and carries on', async (t) => {
  const warnings = [];
  const fn = guard(v.args(v.int()).returns(v.int()), async (x) => x);
  configure({ onWarning: (error) => warnings.push(error.name) });
  configure({ mode: 'warn' });
  t.deepEqual([getMode(), await fn('a'), warnings], ['warn', 'a', ['ArgumentError', 'ReturnValueError']]);
});

test.serial('warn uses console.warn by default', (t) => {
  const { warn } = console;
  const warnings = [];
  t.teardown(() => void (console.warn = warn));
  console.warn = (error) => warnings.push(error.at);
  guard(v.int(), () => {}, { mode: 'warn' })('a');
  t.deepEqual(warnings, ['arg[0]']);
});

test.serial('off runs no predicate', (t) => {
  const never = () => t.fail();
  const fn = guard(v.args(never).returns(never), (x) => x);
  const Guarded = guard(
    never,
    class {
      id = 1;
    },
  );
  configure({ mode: 'off' });
  t.deepEqual([fn(1), new Guarded().id], [1, 1]);
});

test.serial("a guard's own mode wins, and no mode touches a rule", (t) => {
  t.is(guard(v.int(), (x) => x, { mode: 'off' })('a'), 'a');
  const pinned = guard(v.int(), () => {}, { mode: 'throw' });
  configure({ mode: 'off' });
  t.throws(() => pinned('a'), { instanceOf: ArgumentError });
  t.throws(() => v.int().assert('a'), { instanceOf: ValidationError });
  t.false(v.int().test('a') || v.int().check('a').ok);
});

function start(VALIDOOT_MODE, before = '') {
  const script = `${before}; const { getMode } = await import('#validoot'); getMode(); console.log(getMode());`;
  const args = [...process.execArgv, '--input-type=module', '--eval', script];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    env: { ...process.env, VALIDOOT_MODE },
    encoding: 'utf8',
  });
  return [stdout.trim(), stderr.trim()];
}

test.serial('VALIDOOT_MODE sets the first mode, in any letter case', (t) => {
  t.deepEqual(start('WaRn'), ['warn', '']);
  t.deepEqual(start(''), ['throw', '']);
});

test.serial('an unknown VALIDOOT_MODE warns once and means throw', (t) => {
  t.deepEqual(start('quiet'), [
    'throw',
    'validoot: VALIDOOT_MODE must be one of "throw", "warn", "off", not "quiet". Using "throw".',
  ]);
});

test.serial('an environment that cannot be read means throw', (t) => {
  const deny = "process.env = { ...process.env, get VALIDOOT_MODE() { throw new Error('denied'); } }";
  t.deepEqual(start('off', deny), ['throw', '']);
});
