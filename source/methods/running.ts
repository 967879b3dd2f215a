// Tells a call that comes from outside an object from one that its own methods make, even after an `await`:
//
//   async refinance(sum) { await approval(); this.withdraw(sum); this.deposit(sum); }
//
// Here `withdraw` is inner. The same call from elsewhere, while `refinance` waits, is not.
import type { Clause } from '../clause/types.js';
import type { Contract } from '../guard/contract.js';

interface Storage {
  getStore(): Frame | undefined;
  run<T>(frame: Frame, act: () => T): T;
}

interface Host {
  process?: { getBuiltinModule?: (name: string) => { AsyncLocalStorage: new () => Storage } | undefined };
}

/** Carries a frame past an `await`, or is `null` where the runtime cannot. It slows every promise, so it is made late. */
let storage: Storage | null | undefined;

function newStorage(): Storage | null {
  const hooks = (globalThis as Host).process?.getBuiltinModule?.('async_hooks');
  return hooks ? new hooks.AsyncLocalStorage() : null;
}

/** What the running calls of one object share. It lasts until the last of them ends. */
interface Activity {
  openFrames: number;
  /** The invariant of each call so far, with a contract that has it. */
  readonly invariants: Map<Clause, Contract>;
}

const activities = new WeakMap<object, Activity>();

/** One running call. Promises keep it after it has ended, so then it holds nothing but its open callers. */
export class Frame {
  #self: object | undefined;
  #outer: Frame | undefined;

  constructor(self: object) {
    if (storage === undefined) storage = newStorage();
    this.#self = self;
    this.#outer = Frame.#nearestOpen(storage?.getStore());
    if (!activities.has(self)) activities.set(self, { openFrames: 0, invariants: new Map() });
    this.#activity.openFrames++;
  }

  static #nearestOpen(frame: Frame | undefined): Frame | undefined {
    while (frame && !frame.#self) frame = frame.#outer;
    return frame;
  }

  get #activity(): Activity {
    return activities.get(this.#self!)!;
  }

  get isOpen(): boolean {
    return this.#self !== undefined;
  }

  get invariants(): Map<Clause, Contract> {
    return this.#activity.invariants;
  }

  /** Without a storage there is no telling where a call came from, so any other running call covers for this one. */
  get isInner(): boolean {
    if (this.#activity.openFrames === 1) return false;
    let frame = this.#outer;
    while (frame && frame.#self !== this.#self) frame = frame.#outer;
    return !storage || frame !== undefined;
  }

  run<T>(act: () => T): T {
    return storage ? storage.run(this, act) : act();
  }

  close(): void {
    if (!this.#self) return;
    if (--this.#activity.openFrames === 0) activities.delete(this.#self);
    this.#self = undefined;
    this.#outer = Frame.#nearestOpen(this.#outer);
  }
}
