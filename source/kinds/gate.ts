// A node's gate is the set of primitives that it is sure to take. The gates of a type and of the ranges after it
// fuse into one, so most fields and arguments pass with a few comparisons and no call.
import { codePoints } from '../values/text.js';

export const BOOLEAN = 1;
export const UNDEFINED = 2;
export const NULL = 4;
const STRING = 8;
/** No string is longer, and the number stays a small integer. */
const LONGEST = 2 ** 30 - 1;

/** Strings by code points, and numbers, within inclusive bounds. `types` has a bit for each type that is taken whole. */
export interface Gate {
  types: number;
  minLength: number;
  maxLength: number;
  min: number;
  max: number;
  whole: boolean;
  /** The one string that a gate without a range of lengths takes, such as a union's tag. */
  constant: string | undefined;
}

/** Kept small so that the engine inlines it into every loop. */
export function admits(gate: Gate, value: unknown): boolean {
  if (typeof value === 'string') {
    if (gate.types & STRING) return true;
    // A code point is one or two units, so most lengths need no counting.
    const units = value.length;
    if (units <= gate.maxLength && (units + 1) >> 1 >= gate.minLength) return true;
    return admitsOnCloserLook(gate, value);
  }
  if (typeof value === 'number') {
    return value >= gate.min && value <= gate.max && (!gate.whole || Number.isInteger(value));
  }
  const bit =
    value === undefined ? UNDEFINED : typeof value === 'boolean' ? BOOLEAN : value === null ? NULL : 0;
  return (gate.types & bit) !== 0;
}

export const admitsEveryString = (gate: Gate): boolean => (gate.types & STRING) !== 0;

function admitsOnCloserLook(gate: Gate, text: string): boolean {
  if (gate.maxLength < 0) return text === gate.constant;
  const units = text.length;
  if (units < gate.minLength || units >> 1 > gate.maxLength) return false;
  const points = codePoints(text);
  return points >= gate.minLength && points <= gate.maxLength;
}

export function withTypes<G extends Gate>(gate: G, types: number): G {
  gate.types |= types;
  return gate;
}

export function withStrings<G extends Gate>(gate: G, shortest = 0, longest = LONGEST): G {
  gate.minLength = Math.min(shortest, LONGEST) | 0;
  gate.maxLength = Math.min(longest, LONGEST) | 0;
  return shortest === 0 && longest >= LONGEST ? withTypes(gate, STRING) : gate;
}

export function withNumbers<G extends Gate>(gate: G, min = -Infinity, max = Infinity, whole = false): G {
  gate.min = min;
  gate.max = max;
  gate.whole = whole;
  return gate;
}

/** Leaves in `gate` what `other` admits too. */
export function narrow(gate: Gate, other: Gate): void {
  if (gate.constant !== undefined && !admits(other, gate.constant)) gate.constant = undefined;
  gate.types &= other.types;
  gate.minLength = Math.max(gate.minLength, other.minLength);
  gate.maxLength = Math.min(gate.maxLength, other.maxLength);
  withNumbers(gate, Math.max(gate.min, other.min), Math.min(gate.max, other.max), gate.whole || other.whole);
}

/** Adds what `other` admits. A gate holds one range for each type, so a second is left to the interpreter. */
export function widen<G extends Gate>(gate: G, other: Gate): G {
  if (gate.minLength > gate.maxLength) withStrings(gate, other.minLength, other.maxLength);
  if (!(gate.min <= gate.max)) withNumbers(gate, other.min, other.max, other.whole);
  gate.constant ??= other.constant;
  return withTypes(gate, other.types);
}
