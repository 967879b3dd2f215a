// The names that errors give to a function, a member or a mistaken call.
import 'reflect-metadata';
import test from 'ava';
import { createGuards, guard, v, validates } from '#validoot';
import { thrownBy } from '../reading.js';

test('a mistake names the function that it was made in', (t) => {
  t.throws(() => createGuards({ mode: 'loud' }), { message: /^createGuards\(\) needs mode/ });
  t.like(
    thrownBy(() => validates()),
    { code: 'signature', decoratorName: 'validates' },
  );
});

test('a member whose name is a symbol is called by it', (t) => {
  const method = validates(Number)(() => {}, { kind: 'method', name: Symbol('load') });
  t.is(thrownBy(() => method('x')).functionName, 'Symbol(load)');
});

test('a guard around a guard that was renamed says the new name', (t) => {
  const inner = Object.defineProperty(
    guard(v.args(), function first() {}),
    'name',
    { value: 'second' },
  );
  t.regex(thrownBy(() => guard(Number, inner)('x')).summary, /^second\(\): /);
});

test('a guarded class keeps the metadata that it holds for an inherited member', (t) => {
  class Base {
    load() {}
  }
  class Store extends Base {}
  Reflect.defineMetadata('route', '/load', Store, 'load');
  t.is(Reflect.getOwnMetadata('route', guard(v.args(), Store), 'load'), '/load');
});
