// Runs a pattern's graph one character at a time. A state is a formula of the characters that are awaited: a choice is
// `any`, and a lookahead is `all`. Equal formulas are one object, so there are only so many.
import type { Graph } from './pattern.js';

export interface State {
  readonly id: number;
  /** Whether the string may end here. */
  readonly accepts: boolean;
  readonly after: (char: string) => State;
  readonly terms?: Partial<Record<'any' | 'all', readonly State[]>>;
}

export const NEVER: State = { id: -1, accepts: false, after: () => NEVER };
const ALWAYS: State = { id: -2, accepts: true, after: () => ALWAYS };
const END: State = { id: -3, accepts: true, after: () => NEVER };

export function startOf(root: Graph): State {
  const states = new Map<string | Graph, State>();

  function stateFor(key: string | Graph, fields: Omit<State, 'id'>): State {
    if (!states.has(key)) states.set(key, { id: states.size, ...fields });
    return states.get(key)!;
  }

  function join(kind: 'any' | 'all', given: readonly State[]): State {
    const [neutral, decisive] = kind === 'any' ? [NEVER, ALWAYS] : [ALWAYS, NEVER];
    const distinct = new Set(given.flatMap((state) => state.terms?.[kind] ?? [state]));
    distinct.delete(neutral);
    if (distinct.has(decisive)) return decisive;
    const terms = [...distinct].sort((a, b) => a.id - b.id);
    if (terms.length < 2) return terms[0] ?? neutral;
    return stateFor(`${kind} ${terms.map(({ id }) => id).join()}`, {
      terms: { [kind]: terms },
      accepts: kind === 'any' ? terms.some(({ accepts }) => accepts) : terms.every(({ accepts }) => accepts),
      after(char) {
        const next = terms.map((term) => term.after(char));
        return join(kind, next);
      },
    });
  }

  function not(state: State): State {
    if (state === NEVER || state === ALWAYS) return state === NEVER ? ALWAYS : NEVER;
    return stateFor(`not ${state.id}`, { accepts: !state.accepts, after: (char) => not(state.after(char)) });
  }

  /** Follows `graph` as far as it goes without a character. `seen` ends the loops. */
  function enter(graph: Graph, atStart: boolean, seen = new Set<Graph>()): State {
    if (seen.has(graph)) return NEVER;
    seen.add(graph);
    switch (graph.kind) {
      case 'done':
        return ALWAYS;
      case 'char': {
        let next: State | undefined;
        const after = (char: string) =>
          graph.takes.test(char) ? (next ??= enter(graph.next, false)) : NEVER;
        return stateFor(graph, { accepts: false, after });
      }
      case 'fork':
        return join(
          'any',
          graph.ways.map((way) => enter(way, atStart, seen)),
        );
      case 'start':
        return atStart ? enter(graph.next, atStart, seen) : NEVER;
      case 'end':
        return join('all', [END, enter(graph.next, atStart, new Set(seen))]);
      case 'look': {
        const body = enter(graph.body, atStart);
        return join('all', [graph.negated ? not(body) : body, enter(graph.next, atStart, new Set(seen))]);
      }
    }
  }

  return enter(root, true);
}
