import { adjustable } from '../builder/adjustable.js';
import { Chain } from '../builder/chain.js';
import { warnOfDevRules } from '../builder/development.js';
import { CallChain, signatureFrom } from '../builder/signature.js';
import type { Signature } from '../builder/types/signature.js';
import { DefinitionError } from '../errors/classes.js';
import { readOptions } from '../errors/options.js';
import type { Callable } from '../values/functions.js';
import { nameOf, valueText } from '../values/preview.js';
import { Contract, contracts } from './contract.js';
import { internals } from './internals.js';
import { type Defaults, GUARD_OPTIONS, overriding, type Settings } from './modes.js';
import type { Builder, Fits, Guardable, Guarded } from './types/guard.js';
import { wrap } from './wrap.js';

interface Options extends Omit<Settings, 'onWarning'> {
  /** The errors' `functionName`; the function's own name by default. */
  readonly name?: string | undefined;
}

/**
 * Wraps a function or class so that each call is checked. One rule checks the first argument.
 * @example const greet = guard(v.args(v.text(), v.int().positive()), (name, times) => name.repeat(times));
 */
export const guard = /* @__PURE__ */ adjustable(
  (defaults?: Defaults) =>
    function guard(builder: unknown, fn: unknown, options?: unknown) {
      if (typeof fn !== 'function' || typeof options === 'function' || Array.isArray(builder)) {
        throw misuse(builder, fn, options);
      }
      warnOfDevRules([builder], defaults);
      const signature = signatureFrom(builder, 'guard', defaults);
      const { name, ...own } = readOptions('guard', options, GUARD_OPTIONS);
      const functionName = name ?? (nameOf(fn) || undefined);
      const terms = {
        ...overriding(defaults, own),
        signature,
        functionName,
        isNamed: name !== undefined,
        decorators: [],
      };
      return wrap(new Contract(fn as Callable, terms), fn as Callable);
    } as guard.Type,
);

export declare namespace guard {
  /** For the compiler only: the name by which a user's declarations refer to a `guard` from `createGuards`. */
  type Type = <const B extends Builder, F extends Guardable<B>>(
    builder: B,
    fn: F & Fits<B, F>,
    options?: Options,
  ) => Guarded<B, F>;
}

function misuse(builder: unknown, fn: unknown, options: unknown): DefinitionError {
  const several = 'write guard(v.args(a, b), fn) for several arguments';
  if (Array.isArray(builder)) {
    return new DefinitionError('rule', `guard() needs a rule or signature, not an array: ${several}`);
  }
  if (typeof fn === 'function') {
    return new DefinitionError(
      'option',
      `guard() takes options after the function, not another function: ${several}`,
    );
  }
  const isRule = Chain.holds(fn) || fn instanceof CallChain;
  const advice = typeof options === 'function' || Chain.holds(options) ? several : 'write guard(rule, fn)';
  return new DefinitionError(
    'target',
    `guard() needs a function, not ${isRule ? 'a rule' : valueText(fn)}: ${advice}`,
  );
}

/**
 * The signature of a guarded function, or `undefined` for any other.
 * @example signatureOf(greet)?.clause.args.map(describe);
 */
export const signatureOf = /* @__PURE__ */ Object.defineProperty(
  function signatureOf(fn: unknown): Signature | undefined {
    return contracts.get(fn as object)?.options.signature as Signature | undefined;
  },
  '~internals',
  { value: internals },
);
