// How a new clause joins the chain so far.
import type { Clause, ClauseOf } from '../clause/types.js';

/** The core of `v`. It takes anything, and gives way to the first step. */
export const BLANK: Clause = { kind: 'any' };

export const isBlank = (core: Clause): boolean =>
  core === BLANK || (core.kind === 'label' && isBlank(core.clause));

/** The clauses of an `all` stay together, since the steps around it still stop at a failure. So do those under a reason. */
const flattens = (kind: 'and' | 'or', part: Clause): part is ClauseOf<'and' | 'or'> =>
  part.kind === kind && !(part.kind === 'and' && part.reportsAll) && part.reason === undefined;

/** One clause stands for itself, and nested junctions of the same kind flatten. */
export function junction(kind: 'and' | 'or', parts: readonly Clause[]): Clause {
  if (parts.length === 1) return parts[0]!;
  const clauses = parts.some((part) => flattens(kind, part))
    ? parts.flatMap((part) => (flattens(kind, part) ? part.clauses : [part]))
    : parts;
  return { kind, clauses };
}

/** A label that opens a chain has nothing before it to label, so it takes the first step. */
export function join(kind: 'and' | 'or', core: Clause, clause: Clause): Clause {
  if (core === BLANK) return clause;
  if (core.kind === 'label' && isBlank(core)) {
    return { ...core, clause: join(kind, core.clause, clause) };
  }
  const clauses = [core, clause];
  return core.kind === kind || clause.kind === kind ? junction(kind, clauses) : { kind, clauses };
}

/** How many clauses the latest step put in a chain, where `and(a, b)` has put several. */
const lastSteps = new WeakMap<Clause, number>();

export function joinAsOneStep(core: Clause, clause: Clause): Clause {
  const chain = join('and', core, clause);
  if (flattens('and', clause)) lastSteps.set(chain, clause.clauses.length);
  return chain;
}

/** The chain with the author's words on its last step. */
export function withReason(core: Clause, reason: string): Clause {
  if (core.kind === 'label') return { ...core, clause: withReason(core.clause, reason) };
  if (!flattens('and', core)) return { ...core, reason };
  const at = core.clauses.length - (lastSteps.get(core) ?? 1);
  const step = junction('and', core.clauses.slice(at));
  return junction('and', [...core.clauses.slice(0, at), { ...step, reason }]);
}
