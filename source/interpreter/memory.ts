// What a run remembers about objects under recursive rules, so that cycles end and shared values are checked once.
import type { Outcome } from './outcome.js';
import type { Node } from '../plan/node.js';
import { FAILED, MAX_DEPTH, type Run } from './context.js';

/** Being checked further up the stack. */
const OPEN = -1;
/** Open, and taken to pass by something that came back to it. */
const ASSUMED = -2;

interface Failure {
  readonly outcome: Outcome;
  readonly issues: number;
  readonly room: number;
}

/** A number of 0 or more is a pass, and says how many levels lie below the object. */
type Verdicts = Map<unknown, number | Failure>;

export interface Visit {
  readonly verdicts: Verdicts;
  readonly room: number;
  readonly deepest: number;
  readonly provisional: number;
}

export class Memory {
  readonly #byNode = new Map<Node, Verdicts>();
  /** Passes that rest on an assumption. They are forgotten if the assumed object fails. */
  readonly #provisional: [Verdicts, unknown][] = [];
  #assumed = 0;

  /** The known result (`undefined` for a pass), or a visit that `leave` must close. */
  enter(
    run: Run,
    node: Node,
    value: unknown,
    depth: number,
  ): Visit | (Outcome & { verdicts?: undefined }) | undefined {
    let verdicts = this.#byNode.get(node);
    if (!verdicts) this.#byNode.set(node, (verdicts = new Map()));
    const known = verdicts.get(value);
    if (known === OPEN) {
      verdicts.set(value, ASSUMED);
      this.#assumed++;
    }
    if (typeof known === 'number') {
      if (known < 0) return undefined;
      // An object that fitted under the limit higher up may not fit here.
      if (depth + known < MAX_DEPTH) {
        run.deepest = Math.max(run.deepest, depth + known);
        return undefined;
      }
    } else if (known && (known.issues <= known.room || run.room <= known.room)) {
      run.room -= known.issues;
      return known.outcome === FAILED ? FAILED : { ...known.outcome };
    }
    verdicts.set(value, OPEN);
    const visit = { verdicts, room: run.room, deepest: run.deepest, provisional: this.#provisional.length };
    run.deepest = depth - 1;
    return visit;
  }

  leave(run: Run, visit: Visit, value: unknown, depth: number, outcome: Outcome | undefined): void {
    const { verdicts, room } = visit;
    const failed = outcome !== undefined && !outcome.passed;
    if (verdicts.get(value) === ASSUMED) {
      this.#assumed--;
      if (failed) for (const [from, key] of this.#provisional.splice(visit.provisional)) from.delete(key);
    }
    verdicts.set(
      value,
      failed ? { outcome, room, issues: room - run.room } : Math.max(run.deepest - depth, 0),
    );
    if (!failed && this.#assumed > 0) this.#provisional.push([verdicts, value]);
    run.deepest = Math.max(run.deepest, visit.deepest);
  }
}
