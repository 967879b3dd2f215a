// Reads a regular expression into a graph. What one character may be is left to the engine, so only the structure is
// parsed here. Word boundaries, lookbehinds and back-references cannot be followed, so they are read in the way that
// lets more strings through, and the rule itself has the last word. Under a negation, that is as matching nothing.
import { lastOf } from '../values/lists.js';

export type Graph =
  | { readonly kind: 'char'; readonly takes: RegExp; readonly next: Graph }
  | { readonly kind: 'fork'; readonly ways: Graph[] }
  | { readonly kind: 'look'; readonly body: Graph; readonly negated: boolean; readonly next: Graph }
  | { readonly kind: 'start' | 'end'; readonly next: Graph }
  | { readonly kind: 'done' };

/** A piece of a pattern, which is given what follows it. */
type Piece = (next: Graph) => Graph;

export const DONE: Graph = { kind: 'done' };

const GROUP = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const ATOM = /\\(?:[pu]\{[^}]*\}|u[\da-f]{4}|x[\da-f]{2}|c[a-z]|[^])|\[(?:\\[^]|[^\]\\])*\]|[^]/iuy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/y;
const MOST_OPTIONAL = 1000;
const MOST_CHARACTERS = 50_000;

const skipped: Piece = (next) => next;
const nothing: Piece = () => ({ kind: 'fork', ways: [] });

function repeated(piece: Piece, min: number, max: number): Piece {
  return (next) => {
    let rest = next;
    if (max === Infinity) {
      const ways = [next];
      rest = { kind: 'fork', ways };
      ways.push(piece(rest));
    } else {
      for (let i = Math.min(max - min, MOST_OPTIONAL); i > 0; i--) {
        rest = { kind: 'fork', ways: [next, piece(rest)] };
      }
    }
    for (let i = 0; i < min; i++) rest = piece(rest);
    return rest;
  };
}

/** The graph of the strings that `test` takes, and its tests of one character. Throws if it cannot read them. */
export function readPattern(
  source: string,
  flags: string,
  isNegated: boolean,
): { graph: Graph; atoms: RegExp[] } {
  const atoms: RegExp[] = [];
  const groups = new Map<string, Piece>();
  let [position, groupCount, size] = [0, 0, 0];

  const loosely = (piece: Piece) => (isNegated ? nothing : piece);

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = position;
    const match = token.exec(source);
    if (match) position = token.lastIndex;
    return match;
  }

  function character(atom: string): Piece {
    const takes = new RegExp(`^(?:${atom})$`, flags.replace(/[dgmy]/g, ''));
    atoms.push(takes);
    return (next) => {
      if (++size > MOST_CHARACTERS) throw new RangeError('The pattern repeats too much');
      return { kind: 'char', takes, next };
    };
  }

  function group(opening: string): Piece {
    const name = /^\(\?<(.+)>$/.exec(opening)?.[1];
    const number = opening === '(' || name ? String(++groupCount) : undefined;
    const negated = opening.endsWith('!');
    if (negated) isNegated = !isNegated;
    const body = choice();
    if (negated) isNegated = !isNegated;
    position++;
    for (const key of [name, number]) if (key) groups.set(key, body);
    if (!/[=!]$/.test(opening)) return body;
    return opening.includes('<')
      ? loosely(skipped)
      : (next) => ({ kind: 'look', body: body(DONE), negated, next });
  }

  function single(): Piece {
    const opening = take(GROUP);
    if (opening) return group(opening[0]);
    const reference = take(REFERENCE);
    if (reference) return loosely(groups.get(reference[1] ?? reference[2]!) ?? skipped);
    const [atom] = take(ATOM)!;
    if (atom === '^' || atom === '$') return (next) => ({ kind: atom === '^' ? 'start' : 'end', next });
    return atom === '\\b' || atom === '\\B' ? loosely(skipped) : character(atom);
  }

  function quantified(): Piece {
    const piece = single();
    const [whole, sign, min, comma, max] = take(QUANTIFIER) ?? [];
    if (!whole) return piece;
    if (sign) return repeated(piece, sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity);
    return repeated(piece, Number(min), Number(comma ? max || Infinity : min));
  }

  function choice(): Piece {
    const ways: Piece[][] = [[]];
    while (position < source.length && source[position] !== ')') {
      if (take(/\|/y)) ways.push([]);
      else lastOf(ways)!.push(quantified());
    }
    return (next) => ({
      kind: 'fork',
      ways: ways.map((pieces) => pieces.reduceRight((rest, piece) => piece(rest), next)),
    });
  }

  const graph = choice()(DONE);
  const isAnchored =
    flags.includes('y') || (graph.kind === 'fork' && graph.ways.every(({ kind }) => kind === 'start'));
  return { graph: isAnchored ? graph : repeated(character('[^]'), 0, Infinity)(graph), atoms };
}
