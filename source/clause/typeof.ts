// Which types of value a clause may take. It errs towards more, and runs no predicate.
import { isLeaf, kindOf } from '../kinds/leaves.js';
import {
  EVERY_TYPE,
  NON_ARRAYS,
  OBJECTS,
  typeofFor,
  valueTypeOf,
  type ValueType,
} from '../values/value-types.js';
import { isWrapper } from './children.js';
import type { Clause, Kind } from './types.js';

/** What a container or a call takes. Any other clause with children takes what they do. */
const CONTAINERS: Partial<Record<Kind, readonly ValueType[]>> = {
  listOf: ['array'],
  tuple: ['array'],
  unique: ['array'],
  setOf: ['set'],
  mapOf: ['map'],
  dictOf: ['plain'],
  each: OBJECTS,
  fn: ['function'],
  yields: ['plain', 'instance'],
  shape: NON_ARRAYS,
  signature: NON_ARRAYS,
};

export function typesOf(clause: Clause): readonly ValueType[] {
  if (isLeaf(clause)) return kindOf(clause).types(clause);
  if (isWrapper(clause)) return typesOf(clause.clause);
  if (!('clauses' in clause)) return CONTAINERS[clause.kind] ?? EVERY_TYPE;
  const lists = clause.clauses.map(typesOf);
  const quantifier = clause.kind === 'and' ? 'every' : 'some';
  return EVERY_TYPE.filter((type) => lists[quantifier]((types) => types.includes(type)));
}

const typeofs = new WeakMap<Clause, readonly string[]>();

/** The same by `typeof`. Every sentence asks, so the answer is kept. */
export function mayTakeType(clause: Clause, type: string): boolean {
  if (!typeofs.has(clause)) typeofs.set(clause, typesOf(clause).map(typeofFor));
  return typeofs.get(clause)!.includes(type);
}

/** Whether a leaf that refused `value` did so for what it holds, and not for its type. */
export const refinesTypeOf = (clause: Clause, value: unknown): boolean =>
  isLeaf(clause) && kindOf(clause).refines(clause).includes(valueTypeOf(value));
