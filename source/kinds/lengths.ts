// The kind behind every length step.
import { sizeOf } from '../values/contents.js';
import { withStrings } from './gate.js';
import { anyOfType, nothing } from './json.js';
import { none, refining, type Each, type LeafKinds } from './kind.js';
import { classicRange, isWithin, type Range, lengthBounds } from './ranges.js';

export type LengthClause = Each<'lenBetween', Range<number>>;

const hasSizeIn = (value: unknown, range: Range<number>) => isWithin(range, sizeOf(value));

const COUNTED = { string: 'Length', array: 'Items', object: 'Properties' };

export const LENGTH_KINDS: LeafKinds<LengthClause> = {
  lenBetween: {
    ...refining('string', 'array', 'set', 'map', 'plain', 'binary'),
    hasConstants: false,
    // Only the gate counts a string.
    gate(gate, range) {
      const [shortest, longest] = lengthBounds(range);
      withStrings(gate, shortest, longest);
    },
    test: () => hasSizeIn,
    classic: (range) => `length ${classicRange(range)}`,
    noun: none,
    // A chain's lengths are said together, in words/bounds.ts.
    condition: none,
    json(range, known) {
      const [shortest, longest] = lengthBounds(range);
      const schemas = Object.entries(COUNTED).map(([type, counted]) => ({
        type,
        ...(shortest > 0 && { [`min${counted}`]: shortest }),
        ...(longest < Infinity && { [`max${counted}`]: longest }),
      }));
      return shortest > longest ? nothing() : anyOfType(known, schemas);
    },
  },
};
