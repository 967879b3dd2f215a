// What there is to say about each kind of clause that is no leaf: one that has children, or runs a user's code.
import { isLeaf, type Leaf } from '../kinds/leaves.js';
import { classNoun, type Noun, noun, Rank } from '../kinds/nouns.js';
import { EVERY_TYPE, NON_ARRAYS, OBJECTS, type ValueType } from '../values/value-types.js';
import type { Clause, ClauseOf, Fields } from './types.js';

type Compound = Exclude<Clause, Leaf>;

type Family =
  /** Checks each item of a collection by its `item`. */
  | 'items'
  /** Checks each entry by its `key` and its `value`. */
  | 'entries'
  /** A modifier or label: any object that passes it has passed its one child. */
  | 'wrapper'
  /** Combines the verdicts of its children on the same value. */
  | 'logic'
  | 'predicate'
  | 'other';

interface CompoundKind<C> {
  readonly family: Family;
  /** In the order they are checked. */
  readonly children: (clause: C) => readonly Clause[];
  /** The types that it takes, and what a sentence calls them. A wrapper or a junction has those of its children. */
  readonly types: readonly ValueType[];
  readonly noun: Noun | undefined;
}

const noChildren = () => [];
const item = ({ item }: { item: Clause }) => [item];
const keyAndValue = ({ key, value }: { key: Clause; value: Clause }) => [key, value];
const inner = ({ clause }: { clause: Clause }) => [clause];
const terms = ({ clauses }: { clauses: readonly Clause[] }) => clauses;

const A_LIST = { types: ['array'], noun: classNoun(Array) } as const;
const AN_OBJECT = { types: NON_ARRAYS, noun: noun('object', Rank.Type, 'key') };
const ANY_VALUE = { types: EVERY_TYPE, noun: undefined };
const WRAPPER = { ...ANY_VALUE, family: 'wrapper', children: inner } as const;
const PREDICATE = { ...ANY_VALUE, family: 'predicate', children: noChildren } as const;

const COMPOUNDS = {
  listOf: { ...A_LIST, family: 'items', children: item },
  setOf: { family: 'items', children: item, types: ['set'], noun: classNoun(Set) },
  each: { family: 'items', children: item, types: OBJECTS, noun: noun('iterable', Rank.Implied, 'item') },
  yields: {
    family: 'items',
    children: item,
    types: ['plain', 'instance'],
    noun: noun('iterator', Rank.Distinct),
  },
  dictOf: {
    family: 'entries',
    children: keyAndValue,
    types: ['plain'],
    noun: noun('plain object', Rank.Narrow, 'key'),
  },
  mapOf: { family: 'entries', children: keyAndValue, types: ['map'], noun: classNoun(Map) },
  tuple: { ...A_LIST, family: 'other', children: ({ items }) => items },
  unique: { ...A_LIST, family: 'other', children: noChildren },
  shape: { ...AN_OBJECT, family: 'other', children: ({ fields }) => Object.values(fields) },
  signature: { ...AN_OBJECT, family: 'other', children: partsOfCall },
  fn: {
    family: 'other',
    children: ({ signature }) => [signature],
    types: ['function'],
    noun: classNoun(Function),
  },
  schema: { ...ANY_VALUE, family: 'other', children: noChildren },
  and: { ...ANY_VALUE, family: 'logic', children: terms },
  or: { ...ANY_VALUE, family: 'logic', children: terms },
  not: { ...ANY_VALUE, family: 'logic', children: inner },
  lazy: { ...ANY_VALUE, family: 'logic', children: ({ resolve }) => [resolve()] },
  optional: WRAPPER,
  exactOptional: WRAPPER,
  nullable: WRAPPER,
  secret: WRAPPER,
  label: WRAPPER,
  is: PREDICATE,
  requires: PREDICATE,
  ensures: PREDICATE,
} as const satisfies { [K in Compound['kind']]: CompoundKind<ClauseOf<K>> };

function partsOfCall(call: ClauseOf<'signature'>): readonly Clause[] {
  const { args, rest, kwargs = {}, kwargsRule, last, requires = [], returns, ensures = [] } = call;
  const options = kwargsRule ? [kwargsRule] : Object.values(kwargs);
  const all = [
    ...args,
    rest,
    ...options,
    last,
    ...requires,
    returns,
    ...ensures,
    call.yields,
    call.invariant,
  ];
  return call.overloads ?? all.filter((child) => child !== undefined);
}

const BY_KIND = new Map<string, unknown>(Object.entries(COMPOUNDS));

/** `undefined` for a leaf, and for a kind from a later release. */
export const compoundOf = ({ kind }: Clause) => BY_KIND.get(kind) as CompoundKind<Clause> | undefined;

export const isKnown = (clause: Clause): boolean => isLeaf(clause) || BY_KIND.has(clause.kind);

/** The clauses directly under `clause`. It resolves a `lazy`. */
export const childrenOf = (clause: Clause): readonly Clause[] => compoundOf(clause)?.children(clause) ?? [];

type KindsOf<F> = {
  [K in Compound['kind']]: (typeof COMPOUNDS)[K]['family'] extends F ? K : never;
}[Compound['kind']];

const ofFamily =
  <F extends Family>(family: F) =>
  (clause: Clause): clause is ClauseOf<KindsOf<F>> =>
    compoundOf(clause)?.family === family;

export const hasItems = ofFamily('items');
export const hasEntries = ofFamily('entries');
export const isWrapper = ofFamily('wrapper');
export const isPredicate = ofFamily('predicate');
const isLogic = ofFamily('logic');

/** Whether its children judge the same value as it does, rather than a part of it. */
export const hasSameValueChildren = (clause: Clause): boolean => isWrapper(clause) || isLogic(clause);

export const sameValueChildrenOf = (clause: Clause): readonly Clause[] =>
  hasSameValueChildren(clause) ? childrenOf(clause) : [];

/** The rules of a shape's keys, or of a signature's kwargs. */
export const listedFields = (clause: Clause): Fields | undefined =>
  clause.kind === 'shape' ? clause.fields : clause.kind === 'signature' ? clause.kwargs : undefined;

export const formerFieldsOf = (clause: Clause): Fields =>
  (clause.kind === 'shape' && clause.formerFields) || {};

/** Its children, and the former fields that it holds but does not check. */
export const heldClausesOf = (clause: Clause): Clause[] => [
  ...childrenOf(clause),
  ...Object.values(formerFieldsOf(clause)),
];
