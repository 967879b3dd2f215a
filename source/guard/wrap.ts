// Puts a signature on a function or class, for `guard` and the decorators alike.
import { checksResult, covered, formsOf } from '../clause/signatures.js';
import { DefinitionError } from '../errors/classes.js';
import { type Callable, isAsyncFunction, isConstructor } from '../values/functions.js';
import { sourceOf } from '../values/identity.js';
import type { Fate } from '../wrappers/classes.js';
import { copyMetadata, resembling } from '../wrappers/properties.js';
import { originalOf, originals } from '../wrappers/stand-in.js';
import { type Contract, contracts } from './contract.js';
import { checkedClass, checkedFunction } from './functions.js';
import { promisified } from './promisify.js';

interface Wrapping {
  /** For a class. */
  readonly fate?: Fate | undefined;
  /** For a function: makes the wrapper, which is then given the function's properties. */
  readonly make?: (contract: Contract) => Callable;
}

/** `given` is the function as the user handed it over, which may be a guard that this one replaces. */
export function wrap(
  contract: Contract,
  given: Callable,
  { fate = 'lives on', make = checkedFunction }: Wrapping = {},
): Callable {
  const { clause, original } = contract;
  const { functionName, decorators } = contract.options;
  const [decoratorName] = decorators;
  const details = { functionName, ...(decoratorName && { decoratorName }) };
  const name = details.functionName ?? 'the function';
  const most = Math.max(...formsOf(clause).map((form) => (form.strict ? covered(form) : Infinity)));
  if (original.length > most) {
    throw new DefinitionError(
      'arity',
      `The strict signature covers ${most} of the ${original.length} parameters of ${name}: give each a rule, or null`,
      { ...details, expectedCount: original.length, passedCount: most },
    );
  }
  if (checksResult(clause) && isConstructor(original) && sourceOf(originalOf(original)).startsWith('class')) {
    throw new DefinitionError('target', `A class has no result to check: take returns off ${name}`, details);
  }
  if (isAsyncFunction(original) && formsOf(clause).some((form) => form.sync)) {
    throw new DefinitionError(
      'async',
      `An async function always gives a promise: take sync() off ${name}`,
      details,
    );
  }

  const wrapper = isConstructor(original)
    ? checkedClass(contract, fate)
    : resembling(make(contract), given, (custom) => promisified(contract, custom));
  copyMetadata(given, wrapper);
  contracts.set(wrapper, contract);
  originals.set(wrapper, original);
  return wrapper;
}
