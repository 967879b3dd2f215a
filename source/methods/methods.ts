import { adjustable } from '../builder/adjustable.js';
import { warnOfDevRules } from '../builder/development.js';
import { toClause } from '../builder/shorthands.js';
import { CallChain, signatureFrom } from '../builder/signature.js';
import type { RuleLike } from '../builder/types/inference.js';
import { ANY_VALUE, readOptions } from '../errors/options.js';
import { Contract } from '../guard/contract.js';
import { type Defaults, GUARD_OPTIONS, overriding, type Settings } from '../guard/modes.js';
import { wrap } from '../guard/wrap.js';
import { noteMethodOf } from '../report/secret-holders.js';
import type { Callable } from '../values/functions.js';
import { isPlainObject, isPrimitive, ownValue, type Type } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { pathText } from '../words/paths.js';
import { originalOf } from '../wrappers/stand-in.js';
import { listedMethod, noteInvariantOn } from './invariants.js';
import { memberOf, refuseTarget } from './members.js';
import type { FittingMethods, MethodRules } from './types/methods.js';

// `guardMethods`, which guards methods where they stand.

interface Options extends Omit<Settings, 'onWarning'> {
  /** What errors call the owner of the methods; the name of its class by default. */
  readonly name?: string | undefined;
  /** A rule for `this`, which must hold after each of these methods, but not while one of them calls another. */
  readonly invariant?: RuleLike | undefined;
}

export declare namespace guardMethods {
  /** For the compiler only: the name by which a user's declarations refer to a `guardMethods` from `createGuards`. */
  type Type = <T extends object, const M extends MethodRules<T>>(
    target: T,
    methods: M & NoInfer<FittingMethods<T, M>>,
    options?: Options,
  ) => T;
}

/**
 * Guards methods of a class or object in place, with no decorator syntax, and returns `target` itself.
 * @example guardMethods(Queue, { add: v.args(Function), concurrency: v.int().positive() });
 */
export const guardMethods = /* @__PURE__ */ adjustable(
  (defaults?: Defaults) =>
    function guardMethods(target: object, methods: unknown, options?: unknown) {
      if (isPrimitive(target)) throw refuseTarget(`needs a class or object, not ${valueText(target)}`);
      if (!isPlainObject(methods)) {
        throw refuseTarget(
          `needs a rule or signature for each name, such as { add: v.args(Function) }, not ${valueText(methods)}`,
        );
      }
      const {
        name: owner = nameOfOwner(target),
        invariant: given,
        ...own
      } = readOptions('guardMethods', options, { ...GUARD_OPTIONS, invariant: ANY_VALUE });
      warnOfDevRules([methods, given], defaults);
      const invariant = given === undefined ? given : toClause(given, 'guardMethods', 'invariant');

      // Every guard is made before any is put in place, so that a mistake changes nothing.
      const guarded = Reflect.ownKeys(methods).map((key) => {
        const { holder, descriptor, side } = memberOf(target, key);
        const method = descriptor[side] as Callable;
        const signature = signatureFrom(methods[key], 'guardMethods', defaults);
        const isStatic =
          holder === target && typeof target === 'function' && Object.hasOwn(target, 'prototype');
        const contract = new Contract(method, {
          ...overriding(defaults, own),
          signature:
            invariant && !isStatic ? CallChain.withTerm(signature, 'invariant', invariant) : signature,
          holder,
          key,
          self: isPrototype(holder) ? undefined : holder,
          functionName: pathText(owner, [key]),
          isNamed: true,
          isAccessor: side === 'set',
          decorators: [],
        });
        const wrapper = wrap(contract, method, { make: listedMethod });
        return { holder, key, contract, descriptor: { ...descriptor, [side]: wrapper } };
      });
      const holders = new Set(guarded.map(({ holder }) => holder));
      for (const { holder, key, contract, descriptor } of guarded) {
        Object.defineProperty(holder, key, descriptor);
        if (contract.clause.invariant) noteInvariantOn(holder);
        for (const other of holders) noteMethodOf(other, contract.clause);
      }
      return target;
    } as guardMethods.Type,
);

const isPrototype = (holder: object) =>
  (ownValue(holder, 'constructor') as Type | undefined)?.prototype === holder;

function nameOfOwner(target: object): string {
  const type = typeof target === 'function' || isPlainObject(target) ? target : target.constructor;
  return (typeof type === 'function' && namesOfFunction(originalOf(type as Callable)).spokenName) || '';
}
