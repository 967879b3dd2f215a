// Every leaf kind, from every family.
import { CONSTANT_KINDS, type ConstantClause } from './constants.js';
import { FORMAT_KINDS, type Format } from './formats.js';
import { KEY_KINDS, type KeyClause } from './keys.js';
import type { LeafKind, LeafKinds } from './kind.js';
import { LENGTH_KINDS, type LengthClause } from './lengths.js';
import { NUMBER_KINDS, type NumberClause } from './numbers.js';
import { TEXT_KINDS, type TextClause } from './text.js';
import { TYPE_KINDS, type TypeClause } from './types.js';

export type Leaf =
  TypeClause | NumberClause | LengthClause | ConstantClause | TextClause | Format | KeyClause;

const LEAVES: LeafKinds<Leaf> = {
  ...TYPE_KINDS,
  ...NUMBER_KINDS,
  ...LENGTH_KINDS,
  ...CONSTANT_KINDS,
  ...TEXT_KINDS,
  ...FORMAT_KINDS,
  ...KEY_KINDS,
};

/** A Map finds a kind faster than an object does, and defining a rule asks for each of its steps. */
const BY_KIND = new Map<string, unknown>(Object.entries(LEAVES));

export const isLeaf = (clause: { readonly kind: string }): clause is Leaf => BY_KIND.has(clause.kind);

export const kindOf = (leaf: Leaf) => BY_KIND.get(leaf.kind) as LeafKind<Leaf>;
