// The `validoot/plain` entry: the main one, with the plain sentence as the default `message`.
import { withDefaults } from './builder/adjustable.js';
import * as main from './index.js';

export type * from './index.js';
export {
  ArgumentCountError,
  ArgumentError,
  configure,
  DefinitionError,
  describe,
  explain,
  getMode,
  ReturnValueError,
  signatureOf,
  toJsonSchema,
  toTool,
  ValidationError,
  ValidootError,
  walk,
} from './index.js';

const PLAIN = { entryMessages: 'plain' };

/**
 * The empty chain. Every rule and signature starts here.
 * @example const name = v.text().lenBetween(5, 40);
 */
export const v: typeof main.v = /* @__PURE__ */ withDefaults(main.v, PLAIN);

/**
 * Wraps a function or class so that each call is checked. One rule checks the first argument.
 * @example const greet = guard(v.args(v.text(), v.int().positive()), (name, times) => name.repeat(times));
 */
export const guard: typeof main.guard = /* @__PURE__ */ withDefaults(main.guard, PLAIN);

/**
 * Guards methods of a class or object in place, with no decorator syntax, and returns `target` itself.
 * @example guardMethods(Queue, { add: v.args(Function), concurrency: v.int().positive() });
 */
export const guardMethods: typeof main.guardMethods = /* @__PURE__ */ withDefaults(main.guardMethods, PLAIN);

/**
 * Checks the arguments of a method, setter, `accessor` field, class or function.
 * @example class Account { \@validates(v.text().minLen(3)) rename(login: string) {} }
 */
export const validates: typeof main.validates = /* @__PURE__ */ withDefaults(main.validates, PLAIN);

/**
 * A second name for `validates`.
 * @example const add = accepts(Number, Number)((a, b) => a + b);
 */
export const accepts: typeof main.validates = validates;

/**
 * Checks that the result of a method, getter or function is one of these.
 * @example class Store { \@returns(null, Object) async find(id: number) {} }
 */
export const returns: typeof main.returns = /* @__PURE__ */ withDefaults(main.returns, PLAIN);

/**
 * `v`, `guard` and the decorators with settings of their own, so that a library need not touch the application's.
 * @example const { guard } = createGuards({ mapError: (error) => new TypeError(error.message) });
 */
export const createGuards: typeof main.createGuards = /* @__PURE__ */ withDefaults(main.createGuards, PLAIN);
