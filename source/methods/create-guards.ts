import { adjustable, withDefaults } from '../builder/adjustable.js';
import { v } from '../builder/v.js';
import { readOptions } from '../errors/options.js';
import { returns, validates } from './decorators.js';
import { guard } from '../guard/guard.js';
import { guardMethods } from './methods.js';
import { type Defaults, overriding, type Settings, SETTINGS } from '../guard/modes.js';

/**
 * What `createGuards` returns.
 * @example export const guards: Guards = createGuards({ messages: 'plain' });
 */
export type Guards = {
  readonly v: typeof v;
  readonly guard: typeof guard;
  readonly guardMethods: typeof guardMethods;
  readonly validates: typeof validates;
  readonly accepts: typeof validates;
  readonly returns: typeof returns;
};

/**
 * `v`, `guard` and the decorators with settings of their own, so that a library need not touch the application's.
 * What is left out follows `configure`.
 * @example const { guard } = createGuards({ messages: 'plain', mapError: (error) => new TypeError(error.message) });
 */
export const createGuards = /* @__PURE__ */ adjustable((entry?: Defaults) => (options?: Settings): Guards => {
  const defaults = overriding(entry, readOptions('createGuards', options, SETTINGS));
  const accepts = withDefaults(validates, defaults);
  return {
    v: withDefaults(v, defaults),
    guard: withDefaults(guard, defaults),
    guardMethods: withDefaults(guardMethods, defaults),
    validates: accepts,
    accepts,
    returns: withDefaults(returns, defaults),
  };
});
