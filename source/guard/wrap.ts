// Puts a signature on a function or class, for `guard` and the decorators alike.
import { checksResult, covered, formsOf } from '../clause/signatures.js';
import { DefinitionError } from '../errors/classes.js';
import { type Callable, isConstructor } from '../values/functions.js';
import { sourceOf } from '../values/identity.js';
import { wrapClass } from './classes.js';
import type { Contract } from './contract.js';
import { wrapFunction } from './functions.js';
import { copyMetadata } from '../wrappers/metadata.js';
import { contracts, originalOf } from './registry.js';

/**
 * `given` is the function as the user handed it over, which may be a guard that this one replaces.
 * A class `isBeingDefined` under a standard decorator.
 */
export function wrap(contract: Contract, given: Callable, isBeingDefined = false): Callable {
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
  const wrapper = isConstructor(original)
    ? wrapClass(contract, isBeingDefined)
    : wrapFunction(contract, given);
  copyMetadata(given, wrapper);
  contracts.set(wrapper, contract);
  return wrapper;
}
