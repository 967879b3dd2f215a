// What a run remembers about objects under recursive rules, so that cycles end and shared values are checked once.
// An object that is met again while it is being checked is taken to pass. If it then fails, only the passes that
// rested on it are checked again, and so on outwards, which keeps the whole linear.
import { Flag, type Node } from '../plan/node.js';
import { isObject } from '../values/identity.js';
import type { Context, Watcher } from './evaluate.js';
import { MAX_DEPTH } from './limits.js';
import { attempt } from './logic.js';
import { copyOf, FAILED, isUndecided, passes, type Result } from './outcome.js';

/** One check of one object against one container. */
interface Visit {
  readonly node: Node;
  readonly value: unknown;
  readonly depth: number;
  /** The visit that was open, and the context's `wanted` and `deepest`, when this one began. */
  readonly outer: Visit | undefined;
  readonly wanted: number;
  readonly deepest: number;
  /** How many levels lie below the object; `undefined` while it is being checked. */
  height?: number;
  failure?: Result;
  issues?: number;
  /** Whether its pass rests on an object that was only taken to pass. */
  isProvisional?: boolean;
  /** The visits that rest on this one's pass. */
  dependents?: Visit[];
}

const REMEMBERED = Flag.Container | Flag.Recurs;
export const isRemembered = (node: Node, value: unknown): boolean =>
  (node.flags & REMEMBERED) === REMEMBERED && isObject(value);

export class Memory implements Watcher {
  readonly #visits = new Map<Node, Map<unknown, Visit>>();
  #open: Visit | undefined;
  /** Passes that rested on an object which has since failed. */
  readonly #doubted: Visit[] = [];
  #isRechecking = false;

  get depth(): number {
    return this.#open?.depth ?? 0;
  }

  enter(context: Context, node: Node, value: unknown, depth: number): Result | null {
    if (!isRemembered(node, value)) return null;
    let visits = this.#visits.get(node);
    if (!visits) this.#visits.set(node, (visits = new Map<unknown, Visit>()));
    if (visits.get(value)?.isProvisional) this.#recheck(context);
    if (context.halted) return FAILED;
    const known = visits.get(value);
    if (known?.failure) {
      // A failure that was cut short serves only a run that has no more wanted than it had.
      if (known.issues! < known.wanted || context.wanted <= known.wanted) {
        context.wanted -= known.issues!;
        return copyOf(known.failure);
      }
    } else if (known && (known.height === undefined || depth + known.height < MAX_DEPTH)) {
      if (known.height !== undefined) context.deepest = Math.max(context.deepest, depth + known.height);
      if (known.height === undefined || known.isProvisional) this.#restOn(known);
      return undefined;
    }
    this.#open = { node, value, depth, outer: this.#open, wanted: context.wanted, deepest: context.deepest };
    visits.set(value, this.#open);
    context.deepest = depth - 1;
    return null;
  }

  leave(context: Context, node: Node, value: unknown, result: Result): void {
    if (!isRemembered(node, value)) return;
    const visit = this.#open!;
    this.#open = visit.outer;
    visit.height = Math.max(context.deepest - visit.depth, 0);
    context.deepest = Math.max(context.deepest, visit.deepest);
    if (!passes(result)) {
      if (isUndecided(context, result)) this.#visits.get(node)!.delete(value);
      visit.failure = result;
      visit.issues = visit.wanted - context.wanted;
      for (const dependent of visit.dependents ?? []) this.#doubted.push(dependent);
    } else if (visit.isProvisional) this.#restOn(visit);
  }

  #restOn(visit: Visit): void {
    if (!this.#open) return;
    this.#open.isProvisional = true;
    (visit.dependents ??= []).push(this.#open);
  }

  #recheck(context: Context): void {
    if (this.#isRechecking) return;
    const [open, { deepest, wanted }] = [this.#open, context];
    this.#isRechecking = true;
    this.#open = undefined;
    for (let visit; !context.isAbandoned && (visit = this.#doubted.pop());) {
      const { node, value, depth, dependents = [] } = visit;
      const visits = this.#visits.get(node)!;
      if (visit.failure || visits.get(value) !== visit) continue;
      visits.delete(value);
      const holds = passes(attempt(context, node, value, depth));
      if (context.answers?.awaited) break;
      for (const dependent of dependents) {
        (holds ? (visits.get(value)!.dependents ??= []) : this.#doubted).push(dependent);
      }
      // A limit is reported only on a way that the run itself takes.
      if (!context.isAbandoned) Object.assign(context, { halted: false, wanted });
    }
    this.#isRechecking = false;
    this.#open = open;
    context.deepest = deepest;
  }
}
