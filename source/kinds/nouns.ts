// What a sentence calls a value. Each step of a chain may offer a noun, and the most telling one is used.
import { PRIMITIVE_TYPES } from '../values/built-ins.js';
import { plural } from '../values/grammar.js';
import type { Type } from '../values/identity.js';
import { clip, nameOf } from '../values/preview.js';

export const enum Rank {
  Implied,
  Type,
  Refined,
  Narrow,
  /** It says something that no other noun implies, so it is said even beside one of a higher rank. */
  Distinct,
  Named,
}

export interface Noun {
  readonly one: string;
  readonly many: string;
  readonly rank: Rank;
  /** What its length counts. */
  readonly unit: string | undefined;
  /** Follows the noun and its length. */
  readonly detail?: string;
}

export const noun = (one: string, rank: Rank, unit?: string, many = plural(one)): Noun => ({
  one,
  many,
  rank,
  unit,
});

const BINARY = /^(?:Blob|File|(?:Shared)?ArrayBuffer|DataView|Buffer|(?:Ui|I)nt8(?:Clamped)?Array)$/;

export function classNoun(type: Type): Noun {
  const primitive = type === Function ? 'function' : PRIMITIVE_TYPES.get(type);
  if (primitive) return noun(primitive, Rank.Type, 'character');
  if (type === Array) return noun('list', Rank.Refined, 'item');
  const name = clip(nameOf(type), 40);
  if (!name) return noun('instance of its class', Rank.Distinct, 'item', 'instances of their class');
  // Most readers take `a URL` for a string.
  if (name === 'URL') return noun('URL object', Rank.Distinct);
  const unit = type === Map ? 'entry' : BINARY.test(name) ? 'byte' : 'item';
  return noun(name, Rank.Distinct, unit, `${name} objects`);
}
