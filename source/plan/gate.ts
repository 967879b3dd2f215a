// A gate is a set of primitives that a clause is sure to take. Gates of a type and of the ranges after it
// fuse into one, so most fields and arguments pass through `admits` without a call into the interpreter.
import type { Range } from '../clause/types.js';

export const BOOLEAN = 1;
export const UNDEFINED = 2;
export const NULL = 4;
const STRING = 8;
/** No string is longer, and the number stays a small integer. */
const LONGEST = 2 ** 30 - 1;

export class Gate {
  // `declare` keeps these fields from starting as `undefined`, which would cost them their numeric layout.
  declare readonly minLength: number;
  declare readonly maxLength: number;
  declare readonly min: number;
  declare readonly max: number;
  declare readonly whole: boolean;
  declare readonly others: number;

  /** Strings by code points, and numbers, within inclusive bounds; `others` has a bit for each type that is taken whole. */
  constructor(
    minLength: number,
    maxLength: number,
    min: number,
    max: number,
    whole: boolean,
    others: number,
  ) {
    this.minLength = minLength;
    this.maxLength = maxLength;
    this.min = min;
    this.max = max;
    this.whole = whole;
    this.others = others;
  }
}

export const numbers = (min: number, max: number, whole = false) => new Gate(0, -1, min, max, whole, 0);
export const strings = (min: number, max: number) => new Gate(min, max, Infinity, -Infinity, false, 0);
export const others = (bits: number) => new Gate(0, -1, Infinity, -Infinity, false, bits);

export const CLOSED = others(0);
export const STRINGS = new Gate(0, LONGEST, Infinity, -Infinity, false, STRING);
export const NUMBERS = numbers(-Infinity, Infinity);
export const PRIMITIVES = new Gate(
  0,
  LONGEST,
  -Infinity,
  Infinity,
  false,
  BOOLEAN | UNDEFINED | NULL | STRING,
);

/** Kept small so that the engine inlines it into every loop. */
export function admits(gate: Gate, value: unknown): boolean {
  if (typeof value === 'string') {
    if (gate.others & STRING) return true;
    // A code point is one or two units, so most lengths need no counting.
    const units = value.length;
    return (units <= gate.maxLength && (units + 1) >> 1 >= gate.minLength) || admitsCounted(gate, value);
  }
  if (typeof value === 'number') {
    return value >= gate.min && value <= gate.max && (!gate.whole || Number.isInteger(value));
  }
  const bit =
    typeof value === 'boolean' ? BOOLEAN : value === undefined ? UNDEFINED : value === null ? NULL : 0;
  return (gate.others & bit) !== 0;
}

function admitsCounted(gate: Gate, text: string): boolean {
  const units = text.length;
  if (units < gate.minLength || units >> 1 > gate.maxLength || gate.maxLength < 0) return false;
  let points = units;
  for (let i = 1; i < units; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xdc00 && (text.charCodeAt(i - 1) & 0xfc00) === 0xd800) points--;
  }
  return points >= gate.minLength && points <= gate.maxLength;
}

export function both(a: Gate, b: Gate): Gate {
  // A type and then a range of it, the usual chain, is just that range.
  if (b.others === 0 && (a === STRINGS ? b.min > b.max : a === NUMBERS && b.maxLength < 0)) return b;
  return new Gate(
    Math.max(a.minLength, b.minLength),
    Math.min(a.maxLength, b.maxLength),
    Math.max(a.min, b.min),
    Math.min(a.max, b.max),
    a.whole || b.whole,
    a.others & b.others,
  );
}

/** A gate holds one range for each type, so where both have one, `b`'s is left to the interpreter. */
export function either(a: Gate, b: Gate): Gate {
  const text = a.minLength <= a.maxLength ? a : b;
  const number = a.min <= a.max ? a : b;
  return new Gate(text.minLength, text.maxLength, number.min, number.max, number.whole, a.others | b.others);
}

const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The least number above `bound`, which turns an exclusive bound into an inclusive one. */
function justAbove(bound: number): number {
  if (bound === 0) return Number.MIN_VALUE;
  if (bound === Infinity) return NaN;
  float[0] = bound;
  bits[0]! += bound > 0 ? 1n : -1n;
  return float[0];
}

export function numbersIn({ lower, upper, lowerInc, upperInc }: Range<number>): Gate {
  return numbers(
    lower === undefined ? -Infinity : lowerInc ? lower : justAbove(lower),
    upper === undefined ? Infinity : upperInc ? upper : -justAbove(-upper),
  );
}

/** The least and greatest length in a range of whole numbers. */
export const shortest = ({ lower, lowerInc }: Range<number>) =>
  lower === undefined ? 0 : lowerInc ? lower : lower + 1;
export const longest = ({ upper, upperInc }: Range<number>) =>
  upper === undefined ? Infinity : upperInc ? upper : upper - 1;

export const stringsIn = (range: Range<number>): Gate =>
  strings(Math.min(shortest(range), LONGEST) | 0, Math.min(longest(range), LONGEST) | 0);
