import { toClause } from '../builder/shorthands.js';
import type { Signature } from '../builder/types/signature.js';
import { ANY_CALL, CallChain } from '../builder/signature.js';
import { Chain } from '../builder/chain.js';
import { nameOf, valueText } from '../values/preview.js';
import { DefinitionError } from '../errors/classes.js';
import { readOptions, TEXT } from '../errors/options.js';
import { Contract } from './contract.js';
import type { Callable } from './functions.js';
import type { Builder, Fits, Guardable, Guarded } from './types/guard.js';
import { internals } from './internals.js';
import { SETTINGS, type Settings } from './modes.js';
import { contracts } from './registry.js';
import { wrap } from './wrap.js';

interface Options extends Omit<Settings, 'onWarning'> {
  /** The errors' `functionName`; the function's own name by default. */
  readonly name?: string | undefined;
}

const OPTIONS = { mode: SETTINGS.mode, name: TEXT, messages: SETTINGS.messages, mapError: SETTINGS.mapError };

/**
 * Wraps a function or class so that each call is checked. One rule checks the first argument.
 * @example const greet = guard(v.args(v.text(), v.int().positive()), (name, times) => name.repeat(times));
 */
export function guard<const B extends Builder, F extends Guardable<B>>(
  builder: B,
  fn: F & Fits<B, F>,
  options?: Options,
): Guarded<B, F>;
export function guard(builder: unknown, fn: unknown, options?: Options): unknown {
  return guardWith({}, builder, fn, options);
}

/** What `options` leave out comes from `defaults`. */
export function guardWith(defaults: Settings, builder: unknown, fn: unknown, options: unknown): unknown {
  if (typeof fn !== 'function') {
    throw new DefinitionError(
      'target',
      `guard() needs a function, not ${valueText(fn)}: write guard(rule, fn)`,
    );
  }
  const signature =
    builder instanceof CallChain ? builder : ANY_CALL.args(new Chain(toClause(builder, 'guard'), 0));
  const {
    name,
    mode = defaults.mode,
    messages = defaults.messages,
    mapError = defaults.mapError,
  } = readOptions('guard', options, OPTIONS);
  const functionName = name ?? (nameOf(fn) || undefined);
  const terms = { ...defaults, mode, messages, mapError, signature, functionName, decorators: [] };
  return wrap(new Contract(fn as Callable, terms), fn as Callable);
}

/**
 * The signature of a guarded function, or `undefined` for any other.
 * @example signatureOf(greet)?.clause.args.map(describe);
 */
export const signatureOf = (fn: unknown): Signature | undefined =>
  contracts.get(fn as object)?.options.signature as Signature | undefined;

Object.defineProperty(signatureOf, '~internals', { value: internals });
