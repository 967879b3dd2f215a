// `validates` and `returns`, as standard decorators, as legacy ones, and as plain wrappers.
import { adjustable } from '../builder/adjustable.js';
import { warnOfDevRules } from '../builder/development.js';
import { anyCall, CallChain } from '../builder/signature.js';
import type { OpenArguments } from '../builder/types/calls.js';
import type { Infer, RuleLike } from '../builder/types/inference.js';
import type { TypedCall } from '../builder/types/signature.js';
import { childrenOf } from '../clause/children.js';
import { formsOf } from '../clause/signatures.js';
import { DefinitionError } from '../errors/classes.js';
import { Contract, type ContractOptions, contracts, type Decorator } from '../guard/contract.js';
import type { Defaults } from '../guard/modes.js';
import type { ArgsOf, ResultOf } from '../guard/types/guard.js';
import { wrap } from '../guard/wrap.js';
import { lower } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { noteMethodOf } from '../report/secret-holders.js';
import type { Callable } from '../values/functions.js';
import { isObject, isPrimitive, prototypeOf } from '../values/identity.js';
import { nameOf, valueText } from '../values/preview.js';
import type { Fate } from '../wrappers/classes.js';
import type { Decorates } from './types/decorators.js';

function refuse(code: 'target' | 'stacked', { decorators, functionName }: ContractOptions, problem: string) {
  const decoratorName = decorators[0]!;
  const where = functionName === undefined ? '' : ` on ${functionName}`;
  return new DefinitionError(code, `@${decoratorName}${where} ${problem}`, {
    decoratorName,
    functionName,
  });
}

const ADVICE: Readonly<Record<string, string>> = {
  field: 'declare it with `accessor`',
  parameter: 'put it on the method or class',
  getter: 'use @returns',
  setter: 'use @validates',
  class: 'use @validates',
};

const cannotCheck = (options: ContractOptions, kind: string) =>
  refuse('target', options, `cannot check a ${kind}: ${ADVICE[kind] ?? 'put it on a method'}`);

const SETTING_NAMES = ['mode', 'messages', 'onWarning', 'mapError', 'entryMessages'] as const;

/** Stacked decorators merge into one guard, so the order does not matter and a call is wrapped once. */
function decorate(options: ContractOptions, given: Callable, fate: Fate = 'is replaced'): Callable {
  const below = contracts.get(given);
  if (!below?.options.decorators.length) return wrap(new Contract(given, options), given, { fate });
  const [call, result] =
    options.decorators[0] === 'returns' ? [below.options, options] : [options, below.options];
  if (
    below.options.decorators.includes(options.decorators[0]!) ||
    formsOf(call.signature.clause).some((form) => form.returns)
  ) {
    throw refuse('stacked', options, 'repeats a check that is already there: put all the rules in one');
  }
  const signature = CallChain.withTerm(call.signature, 'returns', result.signature.clause.returns!);
  // Decorators of two sets of guards keep their own settings, and so a wrapper each.
  if (SETTING_NAMES.some((name) => options[name] !== below.options[name])) {
    below.signatures.push(options.signature.clause);
    return wrap(new Contract(given, options), given, { fate });
  }
  const decorators = [...options.decorators, ...below.options.decorators];
  return wrap(new Contract(below.original, { ...options, signature, decorators }), given, { fate });
}

type Accessors = Partial<Record<'get' | 'set', Callable>>;

/** `validates` takes the setter and `returns` the getter. */
function decorateAccessors(options: ContractOptions, accessors: Accessors): Accessors {
  const side = options.decorators[0] === 'returns' ? 'get' : 'set';
  const accessor = accessors[side];
  if (!accessor) throw cannotCheck(options, side === 'get' ? 'setter' : 'getter');
  return { [side]: decorate({ ...options, isAccessor: true }, accessor) };
}

function standard(options: ContractOptions, value: unknown, kind: unknown): unknown {
  switch (kind) {
    case 'method':
      return decorate(options, value as Callable);
    case 'class':
      return decorate(options, value as Callable, 'is being defined');
    case 'getter':
      return decorateAccessors(options, { get: value as Callable }).get;
    case 'setter':
      return decorateAccessors(options, { set: value as Callable }).set;
    case 'accessor': {
      const contract = new Contract((value as Accessors).set!, { ...options, isAccessor: true });
      const init = function (this: unknown, initial: unknown) {
        // A field without an initializer starts as `undefined`, and is checked when it is first set.
        return initial === undefined ? initial : contract.admit({ self: this, args: [initial] }, init)[0];
      };
      return { ...decorateAccessors(options, value as Accessors), init };
    }
    default:
      throw cannotCheck(options, String(kind));
  }
}

function legacy(options: ContractOptions, descriptor: unknown): unknown {
  if (typeof descriptor === 'number') throw cannotCheck(options, 'parameter');
  if (!isObject(descriptor)) throw cannotCheck(options, 'field');
  // The descriptor is changed in place, since decorators that are composed by hand may drop the result.
  if (descriptor.get || descriptor.set) {
    return Object.assign(descriptor, decorateAccessors(options, descriptor));
  }
  if (typeof descriptor.value !== 'function') throw cannotCheck(options, 'field');
  return Object.assign(descriptor, { value: decorate(options, descriptor.value as Callable) });
}

/** A standard decorator learns of its class only from an instance. That has a cost, so it is asked only beside a secret. */
function noteOnceKnown(context: Partial<ClassMemberDecoratorContext>, { clause }: CallChain): void {
  if (!childrenOf(clause).some((rule) => lower(rule).flags & Flag.HoldsSecret)) return;
  context.addInitializer?.(function (this: unknown) {
    noteMethodOf(context.static ? (this as object) : prototypeOf(this)!, clause);
  });
}

function decorator(defaults: Defaults | undefined, decoratorName: Decorator, signature: CallChain): unknown {
  warnOfDevRules([signature], defaults);
  const named = (name: unknown, isNamed = true): ContractOptions => ({
    ...defaults,
    decorators: [decoratorName],
    signature,
    isNamed,
    functionName:
      typeof name === 'string' || typeof name === 'symbol' ? String(name) || undefined : undefined,
  });
  return (target: unknown, key?: unknown, descriptor?: unknown) => {
    if (isObject(key)) {
      if (key.kind !== 'class') noteOnceKnown(key, signature);
      return standard(named(key.name), target, key.kind);
    }
    // `functions.map(validates(…))` passes an index and the array.
    if ((key ?? descriptor) !== undefined && !Array.isArray(descriptor)) {
      if (!isPrimitive(target)) noteMethodOf(target as object, signature.clause);
      return legacy(named(key), descriptor);
    }
    if (typeof target === 'function') return decorate(named(nameOf(target), false), target as Callable);
    throw refuse('target', named(undefined), `needs a function or class, not ${valueText(target)}`);
  };
}

type Rules = readonly RuleLike[] | readonly [signature: TypedCall<unknown, unknown, unknown>];

type Validates<R extends Rules> = R extends readonly [TypedCall<unknown, unknown, unknown>]
  ? validates.Decorator<ArgsOf<R[0]>, ResultOf<R[0]>>
  : validates.Decorator<OpenArguments<R>, unknown>;

export declare namespace validates {
  /** For the compiler only: the name by which a user's declarations refer to an exported decorator. */
  interface Decorator<Args extends unknown[], Result> extends Decorates<Args, Result> {}
  /** The same for a `validates` from `createGuards`. */
  type Type = <const R extends Rules>(...rules: R) => Validates<R>;
}

export declare namespace returns {
  /** For the compiler only: the name by which a user's declarations refer to a `returns` from `createGuards`. */
  type Type = <const R extends readonly RuleLike[]>(...rules: R) => validates.Decorator<[], Infer<R[number]>>;
}

/**
 * Checks the arguments of a method, setter, `accessor` field, class or function.
 * @example class Account { \@validates(v.text().minLen(3)) rename(login: string) {} }
 */
export const validates = /* @__PURE__ */ adjustable(
  (defaults?: Defaults): validates.Type =>
    (...rules) =>
      decorator(defaults, 'validates', argumentsFrom(rules, defaults)) as never,
);

function argumentsFrom(rules: readonly unknown[], defaults: Defaults | undefined): CallChain {
  const first: unknown = rules[0];
  if (rules.length === 0) {
    throw new DefinitionError('signature', 'validates() needs a rule for each argument, or a signature', {
      decoratorName: 'validates',
    });
  }
  return rules.length === 1 && first instanceof CallChain ? first : anyCall(defaults).args(...rules);
}

/**
 * A second name for `validates`.
 * @example const add = accepts(Number, Number)((a, b) => a + b);
 */
export const accepts = validates;

/**
 * Checks that the result of a method, getter or function is one of these.
 * @example class Store { \@returns(null, Object) async find(id: number) {} }
 */
export const returns = /* @__PURE__ */ adjustable(
  (defaults?: Defaults): returns.Type =>
    (...rules) =>
      decorator(defaults, 'returns', anyCall(defaults).returns(...rules)) as never,
);
