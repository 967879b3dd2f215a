// Strings that several patterns all take, at a length within bounds. The states that each length can reach are found
// first. A string is then written backwards from one that accepts, so no attempt is wasted.
import * as fc from 'fast-check';
import { lastOf } from '../values/lists.js';
import { NEVER, startOf, type State } from './automaton.js';
import { counts } from './edges.js';
import { DONE, type Graph, readPattern } from './pattern.js';

export interface TextPattern {
  readonly source: string;
  readonly flags: string;
  readonly negated?: boolean;
}

interface Move {
  readonly from: State;
  readonly to: State;
  readonly chars: readonly string[];
}

/** Strings shrink towards the first. */
const USUAL = Array.from(
  'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~é😀\n',
);
/** Without an upper bound, strings grow this far past the shortest. */
const GROWTH = 24;
const SHORTEST_SOUGHT = 5000;
const MOST_STATES_AT_A_LENGTH = 300;
const MOST_STATES = 20_000;

/** The characters to write with, in groups that no atom tells apart. */
function alphabetOf(atoms: readonly RegExp[]): string[][] {
  const chars = [...USUAL];
  for (const atom of atoms) {
    let wanted = chars.some((char) => atom.test(char)) ? 0 : 8;
    for (let point = 0; wanted > 0 && point < 0x30000; point++) {
      if (!atom.test(String.fromCodePoint(point))) continue;
      chars.push(String.fromCodePoint(point));
      wanted--;
    }
  }
  const groups = new Map<string, string[]>();
  for (const char of chars) {
    const key = atoms.map((atom) => Number(atom.test(char))).join('');
    groups.set(key, [...(groups.get(key) ?? []), char]);
  }
  return [...groups.values()];
}

/** `undefined` when there is no such string. Throws for a pattern that cannot be read. */
export function matching(
  patterns: readonly TextPattern[],
  min: number,
  max: number,
): fc.Arbitrary<string> | undefined {
  const read = patterns.map(({ source, flags, negated = false }) => ({
    negated,
    ...readPattern(source, flags, negated),
  }));
  const all = read.reduce<Graph>(
    (next, { graph, negated }) => ({ kind: 'look', body: graph, negated, next }),
    DONE,
  );
  const alphabet = alphabetOf(read.flatMap(({ atoms }) => atoms));

  const leaving = new Map<State, Move[]>();
  const arriving = new Map<State, Move[]>();
  function movesFrom(from: State): Move[] {
    if (!leaving.has(from) && leaving.size < MOST_STATES) {
      const moves = alphabet
        .map((chars) => ({ from, to: from.after(chars[0]!), chars }))
        .filter(({ to }) => to !== NEVER);
      leaving.set(from, moves);
      for (const move of moves) (arriving.get(move.to) ?? arriving.set(move.to, []).get(move.to)!).push(move);
    }
    return leaving.get(from) ?? [];
  }

  const reached: Set<State>[] = [];
  let lengths: number[] = [];
  let states = [startOf(all)];
  const usual = () => (lengths[0] ?? min + SHORTEST_SOUGHT) + GROWTH;
  // While new states appear, the patterns may be counting towards a bound of their own.
  const goesOn = () =>
    max < Infinity
      ? reached.length <= max
      : reached.length <= usual() || states.some((state) => !leaving.has(state));
  while (states.length > 0 && goesOn()) {
    if (reached.length >= min && states.some(({ accepts }) => accepts)) lengths.push(reached.length);
    reached.push(new Set(states));
    states = [...new Set(states.flatMap(movesFrom).map(({ to }) => to))].slice(0, MOST_STATES_AT_A_LENGTH);
  }
  if (max === Infinity && states.length > 0) lengths = lengths.filter((length) => length <= usual());
  if (lengths.length === 0) return undefined;

  function write(length: number, choices: readonly number[]): string {
    const choice = (turn: number) => choices[turn % choices.length]!;
    const ends = [...reached[length]!].filter(({ accepts }) => accepts);
    let state = ends[choice(length) % ends.length]!;
    let text = '';
    for (let i = length - 1; i >= 0; i--) {
      const moves = arriving.get(state)!.filter(({ from }) => reached[i]!.has(from));
      let rank = choice(i) % moves.reduce((sum, { chars }) => sum + chars.length, 0);
      const { from, chars } = moves.find((move) => (rank -= move.chars.length) < 0)!;
      text = chars[chars.length + rank]! + text;
      state = from;
    }
    return text;
  }

  const size = Math.min(lastOf(lengths)! + 1, 40);
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: size, maxLength: size });
  return fc
    .tuple(counts(0, lengths.length - 1), choices)
    .map(([index, picks]) => write(lengths[index]!, picks));
}
