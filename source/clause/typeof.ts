import { PRIMITIVE_TYPES } from '../values/identity.js';
import type { Clause } from './types.js';

/** Whether `clause` could take some value of this `typeof`. It errs towards yes, and runs no predicate. */
export function mayTakeType(clause: Clause, type: string): boolean {
  switch (clause.kind) {
    case 'number':
    case 'int':
    case 'safeInt':
      return type === 'number';
    case 'numeric':
    case 'finite':
    case 'multipleOf':
      return type === 'number' || type === 'bigint';
    case 'between':
      if (typeof (clause.lower ?? clause.upper) === 'object') return type === 'object';
      return type === 'number' || type === 'bigint';
    case 'regex':
    case 'format':
    case 'startsWith':
    case 'endsWith':
    case 'notBlank':
      return type === 'string';
    case 'lenBetween':
    case 'includes':
      return type === 'string' || type === 'object';
    case 'eq':
      return typeof clause.value === type;
    case 'in':
      return clause.values.some((value) => typeof value === type);
    case 'typ':
    case 'inst':
      return PRIMITIVE_TYPES.has(clause.type)
        ? type === PRIMITIVE_TYPES.get(clause.type)
        : type === 'object' || type === 'function';
    case 'has':
      return type === 'object' || type === 'function';
    case 'date':
    case 'unique':
    case 'each':
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
    case 'listOf':
    case 'setOf':
    case 'tuple':
    case 'dictOf':
    case 'mapOf':
    case 'shape':
    case 'signature':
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
