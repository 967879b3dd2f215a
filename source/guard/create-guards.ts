import { readOptions } from '../errors/options.js';
import { returnsWith, validatesWith, type returns, type validates } from './decorators.js';
import { guardWith, type guard } from './guard.js';
import { SETTINGS, type Settings } from './modes.js';

/**
 * `guard` and the decorators with settings of their own, so that a library need not touch the application's.
 * What is left out follows `configure`.
 * @example const { guard } = createGuards({ messages: 'plain', mapError: (error) => new TypeError(error.message) });
 */
export function createGuards(options?: Settings): {
  readonly guard: typeof guard;
  readonly validates: typeof validates;
  readonly accepts: typeof validates;
  readonly returns: typeof returns;
} {
  const defaults = readOptions('createGuards', options, SETTINGS);
  const accepts = ((...rules: unknown[]) => validatesWith(defaults, rules)) as typeof validates;
  return {
    guard: ((builder: unknown, fn: unknown, own: unknown) =>
      guardWith(defaults, builder, fn, own)) as typeof guard,
    validates: accepts,
    accepts,
    returns: ((...rules: unknown[]) => returnsWith(defaults, rules)) as typeof returns,
  };
}
