// `validoot/dev` in a production build.
import test from 'ava';
import { guard as realGuard, v as real } from '#validoot';
import * as dev from '../../source/dev.js';
import * as inert from '../../source/inert.js';

const { v, guard, guardMethods, validates, returns, createGuards, configure } = inert;
const CAUSE = { message: /validoot\/dev gives no verdict in a production build/ };

test('it has the same names in both builds', (t) => {
  t.deepEqual(Object.keys(inert).toSorted(), Object.keys(dev).toSorted());
  t.deepEqual(Object.keys(createGuards()).toSorted(), Object.keys(dev.createGuards()).toSorted());
  t.notThrows(() => configure({ mode: 'warn' }));
});

test('every target is left as it is', (t) => {
  const rule = v.shape({ id: v.int() }).optional();
  const [target, descriptor] = [{ run: Math.abs }, { value: Math.abs }];
  t.is(guard(v.args(rule).returns(rule), Math.abs), Math.abs);
  t.is(guardMethods(target, { run: rule }), target);
  t.is(validates(rule)(Math.abs), Math.abs);
  t.is(returns(rule)(target, 'run', descriptor), descriptor);

  @validates(rule)
  class Account {
    @validates(rule) accessor credit = 1;
    @returns(rule) read() {
      return this.credit;
    }
  }
  t.is(new Account().read(), 1);
});

test('a rule never passes a value, however it is asked', async (t) => {
  const rule = await v.any();
  for (const ask of [
    rule.test,
    rule.check,
    rule.assert,
    rule['~standard'].validate,
    real.listOf(rule).test,
  ]) {
    t.throws(() => ask([1]), CAUSE);
  }
  t.throws(() => realGuard(rule, Math.abs)(1), CAUSE);
  await t.throwsAsync(rule.checkAsync(1), CAUSE);
  await t.throwsAsync(rule.assertAsync(1), CAUSE);
  t.is(String(rule), '<inert rule>');
});
