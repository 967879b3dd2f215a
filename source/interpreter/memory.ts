// What a run remembers about objects under recursive rules, so that cycles end and shared objects are checked once.
//
// An object that is met again while it is still being checked is assumed to pass. Whatever passes by that assumption is
// provisional. If the object then fails, only those passes are checked again, which keeps the whole linear.
import { Flag, type Node } from '../plan/node.js';
import { isObject } from '../values/identity.js';
import { Table } from '../values/maps.js';
import type { Context, Watcher } from './evaluate.js';
import { MAX_DEPTH } from './limits.js';
import { attempt } from './logic.js';
import { copyOf, FAILED, isUndecided, passes, type Result } from './outcome.js';

/** One check of one object against one container. */
interface Visit {
  readonly node: Node;
  readonly value: unknown;
  readonly depth: number;
  /** The visit that was open when this one began, and the context's counts at that time. */
  readonly outer: Visit | undefined;
  readonly wanted: number;
  readonly deepest: number;
  /** Set when the visit ends. `height` is how many levels lie below the object. */
  end?: { readonly failure: Result; readonly failures: number; readonly height: number };
  isProvisional?: boolean;
  /** The visits that passed by assuming that this one does. */
  dependents?: Visit[];
}

const REMEMBERED = Flag.Container | Flag.Recurs;
export const isRemembered = (node: Node, value: unknown): boolean =>
  (node.flags & REMEMBERED) === REMEMBERED && isObject(value);

export class Memory implements Watcher {
  readonly #visits = new Table<Visit>();
  #open: Visit | undefined;
  /** Provisional passes whose assumption has since failed. */
  readonly #doubted: Visit[] = [];
  #isRechecking = false;

  get depth(): number {
    return this.#open?.depth ?? 0;
  }

  enter(context: Context, node: Node, value: unknown, depth: number): Result | null {
    if (!isRemembered(node, value)) return null;
    if (this.#visits.get(node, value)?.isProvisional) this.#recheckDoubted(context);
    if (context.halted) return FAILED;
    const known = this.#visits.get(node, value);
    const recalled = known ? this.#recall(context, known, depth) : null;
    if (recalled !== null) return recalled;
    const { wanted, deepest } = context;
    this.#open = this.#visits.set(node, value, { node, value, depth, outer: this.#open, wanted, deepest });
    context.deepest = depth - 1;
    return null;
  }

  /** The result of an earlier visit, or `null` if it cannot serve here. */
  #recall(context: Context, known: Visit, depth: number): Result | null {
    const { end } = known;
    if (end?.failure) {
      const wasCutShort = end.failures >= known.wanted;
      if (wasCutShort && context.wanted > known.wanted) return null;
      context.wanted -= end.failures;
      return copyOf(end.failure);
    }
    // Met deeper than before, it may now reach the limit.
    if (end && depth + end.height >= MAX_DEPTH) return null;
    if (end) context.deepest = Math.max(context.deepest, depth + end.height);
    if (!end || known.isProvisional) this.#assume(known);
    return undefined;
  }

  leave(context: Context, node: Node, value: unknown, result: Result): void {
    if (!isRemembered(node, value)) return;
    const visit = this.#open!;
    const failure = passes(result) ? undefined : result;
    const height = Math.max(context.deepest - visit.depth, 0);
    visit.end = { failure, failures: visit.wanted - context.wanted, height };
    this.#open = visit.outer;
    context.deepest = Math.max(context.deepest, visit.deepest);
    if (failure) {
      if (isUndecided(context, failure)) this.#visits.delete(node, value);
      for (const dependent of visit.dependents ?? []) this.#doubted.push(dependent);
    } else if (visit.isProvisional) this.#assume(visit);
  }

  /** The open visit goes on as if `visit` passes. */
  #assume(visit: Visit): void {
    if (!this.#open) return;
    this.#open.isProvisional = true;
    (visit.dependents ??= []).push(this.#open);
  }

  /** This goes aside from the run's own way, and so leaves the run as it found it. */
  #recheckDoubted(context: Context): void {
    if (this.#isRechecking) return;
    const [open, { deepest, wanted }] = [this.#open, context];
    this.#isRechecking = true;
    this.#open = undefined;
    for (let visit; (visit = this.#doubted.pop());) {
      this.#recheck(context, visit);
      if (context.answers?.awaited) break;
      // A limit is reported only on a way that the run itself takes.
      Object.assign(context, { halted: false, wanted });
    }
    this.#isRechecking = false;
    this.#open = open;
    context.deepest = deepest;
  }

  /** If the visit still passes, its dependents rest on the new one. If not, they are in doubt too. */
  #recheck(context: Context, visit: Visit): void {
    const { node, value, depth, dependents = [] } = visit;
    if (visit.end?.failure || this.#visits.get(node, value) !== visit) return;
    this.#visits.delete(node, value);
    const stillPasses = passes(attempt(context, node, value, depth));
    const list = stillPasses ? (this.#visits.get(node, value)!.dependents ??= []) : this.#doubted;
    for (const dependent of dependents) list.push(dependent);
  }
}
