// Where in a value the generator stands, and how it says that it can make nothing there.
import type { Arbitrary } from 'fast-check';
import type { Clause } from '../clause/types.js';

export interface Site {
  /** The path as text. */
  readonly at: string;
  /** How many items the collections from here down may hold, multiplied together. */
  readonly budget: number;
  /** Values for a part of this one that pass all of `clauses`. It may be one of `among` items. Throws a `Gap`. */
  part(clauses: readonly Clause[], at: string, among?: number): Arbitrary<unknown>;
}

export class Gap {
  constructor(
    /** `opaque` when values may well exist, but the tree does not say how to make them. */
    readonly kind: 'opaque' | 'depth' | 'conflict',
    readonly at: string,
    readonly problem: string,
  ) {}
}

export const conflict = (at: string) =>
  new Gap('conflict', at, 'no value was found that meets all its steps');

export function orGap<T>(make: () => T): T | Gap {
  try {
    return make();
  } catch (error) {
    if (error instanceof Gap) return error;
    throw error;
  }
}

/** What the `choices` make. If none makes anything, it throws the gap that a user can best act on. */
export function viable<T>(at: string, choices: readonly (() => T)[]): T[] {
  const all = choices.map(orGap);
  const made = all.filter((one): one is T => !(one instanceof Gap));
  if (made.length > 0) return made;
  const gaps = all as Gap[];
  const ofKind = (wanted: Gap['kind']) => gaps.find(({ kind }) => kind === wanted);
  throw ofKind('depth') ?? ofKind('opaque') ?? gaps[0] ?? conflict(at);
}
