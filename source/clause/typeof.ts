import type { Clause } from './types.js';
import { PRIMITIVE_TYPES } from '../values/identity.js';

/** Whether `clause` could take some value of this `typeof`. It errs towards yes, and runs no predicate. */
export function mayTakeType(clause: Clause, type: string): boolean {
  switch (clause.kind) {
    case 'number':
    case 'int':
      return type === 'number';
    case 'regex':
    case 'format':
      return type === 'string';
    case 'typ':
    case 'inst':
      return PRIMITIVE_TYPES.has(clause.type)
        ? type === PRIMITIVE_TYPES.get(clause.type)
        : type === 'object' || type === 'function';
    case 'listOf':
    case 'setOf':
    case 'tuple':
    case 'dictOf':
    case 'mapOf':
    case 'shape':
      return type === 'object';
    case 'and':
      return clause.clauses.every((step) => mayTakeType(step, type));
    case 'or':
      return clause.clauses.some((branch) => mayTakeType(branch, type));
    case 'optional':
    case 'nullable':
    case 'secret':
    case 'label':
      return mayTakeType(clause.clause, type);
    default:
      return true;
  }
}
