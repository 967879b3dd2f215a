import type { Clause } from '../clause/types.js';
import type { Invocation } from '../interpreter/calls.js';
import type { Callable } from '../values/functions.js';
import { isThenable, prototypeOf, sourceOf } from '../values/identity.js';
import type { Contract } from './contract.js';
import { checkedOnceResolved } from '../wrappers/promises.js';
import { originalOf } from './registry.js';

// Tells the calls of an object's methods that come from outside from those that the methods make of each other. An
// invariant must hold only after the first kind.

/** One call of a guarded method. */
interface Frame {
  readonly self: unknown;
  readonly invariant: Clause;
  /** The call that this one was made from. */
  readonly outer: Frame | undefined;
  isOpen: boolean;
}

interface Storage {
  getStore(): Frame | undefined;
  run<T>(frame: Frame, act: () => T): T;
}

interface Host {
  process?: { getBuiltinModule?: (name: string) => { AsyncLocalStorage: new () => Storage } | undefined };
}

/** The call whose code is running now, up to its first `await`. */
let running: Frame | undefined;
/** Carries the call past an `await`, where the runtime can. It slows every promise a little, so it is made on demand. */
let storage: Storage | undefined;

function storageIfAny(): Storage | undefined {
  const hooks = storage ? undefined : (globalThis as Host).process?.getBuiltinModule?.('async_hooks');
  return hooks ? (storage = new hooks.AsyncLocalStorage()) : storage;
}

/** How a method that is not `async` shows that it goes on after it has returned. */
const CONTINUES = /\bthen\b|Promise|await|async/;
const continuing = new WeakMap<object, boolean>();

function mayContinue(method: Callable): boolean {
  if (!continuing.has(method)) continuing.set(method, CONTINUES.test(sourceOf(originalOf(method))));
  return continuing.get(method)!;
}

function within<T>(frame: Frame, act: () => T): T {
  const before = running;
  running = frame;
  try {
    return act();
  } finally {
    running = before;
  }
}

function isInner({ self, invariant, outer }: Frame): boolean {
  for (let frame = outer; frame; frame = frame.outer) {
    if (frame.isOpen && frame.self === self && frame.invariant === invariant) return true;
  }
  return false;
}

/** Runs `call`, and then checks `self` unless a call that this one was made from is still going on. */
export function keepingInvariant(
  contract: Contract,
  invocation: Invocation,
  entry: object,
  call: () => unknown,
): unknown {
  const { self } = invocation;
  const invariant = contract.clause.invariant!;
  let outer = running ?? storage?.getStore();
  while (outer && !outer.isOpen) outer = outer.outer;
  const frame: Frame = { self, invariant, outer, isOpen: true };
  const close = () => void (frame.isOpen = false);

  // The frame is open during the check, which may itself call the object's methods.
  function conclude(result: unknown, from: object): unknown {
    let checking: Promise<unknown> | undefined;
    try {
      if (!isInner(frame)) {
        checking = within(frame, () =>
          contract.checkPart(invariant, self, ['this'], invocation, from, contract.isAsync),
        );
      }
      return checking ? checking.finally(close).then(() => result) : result;
    } finally {
      if (!checking) close();
    }
  }

  function run(): unknown {
    let result: unknown;
    try {
      result = within(frame, call);
    } catch (error) {
      close();
      throw error;
    }
    if (!isThenable(result)) return conclude(result, entry);
    continuing.set(contract.original, true);
    if (prototypeOf(result) === Promise.prototype) result.then(undefined, close);
    const resolved = (value: unknown): unknown => conclude(value, resolved);
    return checkedOnceResolved(result, resolved);
  }

  const carrier = mayContinue(contract.original) ? storageIfAny() : undefined;
  return carrier ? carrier.run(frame, run) : run();
}
