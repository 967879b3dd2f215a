// Puts a signature on a function or class, for `guard` and the decorators alike.
import { isConstructor, sourceOf } from '../values/identity.js';
import { DefinitionError } from '../errors/classes.js';
import { wrapClass, type Standing } from './classes.js';
import { Contract, covered } from './contract.js';
import { wrapFunction, type Callable } from './functions.js';
import { copyMetadata } from './metadata.js';
import type { Mode } from './modes.js';
import { guardings, originalOf, type Guarding } from './registry.js';

export interface Site {
  /** The function as the user handed it over, which may be a guard that this one replaces. */
  readonly given: Callable;
  readonly standing: Standing;
  readonly functionName: string | undefined;
  readonly decoratorName?: string;
  readonly mode?: Mode | undefined;
}

export function wrap(guarding: Guarding, { given, standing, mode, ...details }: Site): Callable {
  const { signature, original } = guarding;
  const { clause } = signature;
  const name = details.functionName ?? 'the function';
  if (clause.strict && original.length > covered(clause)) {
    throw new DefinitionError(
      'arity',
      `The strict signature covers ${covered(clause)} of the ${original.length} parameters of ${name}: give each a rule, or null`,
      { ...details, expectedCount: original.length, passedCount: covered(clause) },
    );
  }
  if (clause.returns && isConstructor(original) && sourceOf(originalOf(original)).startsWith('class')) {
    throw new DefinitionError('target', `A class has no result to check: take returns off ${name}`, details);
  }
  const contract = new Contract(clause, details.functionName, mode);
  const wrapper = isConstructor(original)
    ? wrapClass(contract, original, standing)
    : wrapFunction(contract, original, given);
  copyMetadata(given, wrapper);
  guardings.set(wrapper, guarding);
  return wrapper;
}
