// An invariant must hold whenever an object's methods hand control back to the outside. So each listed method runs in
// a frame, and when the outermost frame of an object ends, the invariants of all the calls in it are checked.
import { keepingFrame } from '../errors/stacks.js';
import { construction, type Contract } from '../guard/contract.js';
import { checkedFunction } from '../guard/functions.js';
import type { Invocation } from '../interpreter/calls.js';
import { lowerOnce } from '../plan/lower.js';
import type { Callable } from '../values/functions.js';
import { isPrimitive, isThenable, prototypeOf, type Dictionary } from '../values/identity.js';
import { closeAndReject, closeAndThrow, resumedThrough } from '../wrappers/iterators.js';
import { checkedOnceResolved } from '../wrappers/promises.js';
import { Frame } from './running.js';

/** The classes' prototypes and the objects that have an invariant. */
let holders: WeakSet<object> | undefined;

export function noteInvariantOn(holder: object): void {
  (holders ??= new WeakSet()).add(holder);
  construction.run = constructing;
}

const hasInvariant = (self: unknown): boolean =>
  !isPrimitive(self) && (holders!.has(self as object) || hasInvariant(prototypeOf(self)));

/** The call that is blamed for a broken invariant. */
interface Caller {
  readonly called: Contract;
  readonly invocation: Invocation;
}

/** The wrapper of a listed method. Even one that has no invariant covers for the calls that it makes. */
export function listedMethod(called: Contract): Callable {
  const { policy, clause, isGenerator, options } = called;
  const checked = checkedFunction(called, method);

  // An object's method that was passed on as a callback has lost its `this`, and still works on that object.
  const ownerFor = (self: unknown) =>
    options.self && (isPrimitive(self) || !(options.key! in (self as object))) ? options.self : self;
  const isWatched = (self: unknown) => {
    const owner = ownerFor(self);
    return (
      holders && policy.mode !== 'off' && !isPrimitive(owner) && (clause.invariant || hasInvariant(owner))
    );
  };

  called.enclose = ({ self, args }, call, entry) => {
    if (!isWatched(self)) return call();
    const caller = { called, invocation: { self: ownerFor(self), args } };
    return isGenerator
      ? resumedInFrames(caller, call() as Dictionary)
      : inFrame(newFrame(caller), caller, call, entry);
  };

  // oxlint-disable prefer-rest-params -- forwarding `arguments` allocates nothing
  function method(this: unknown): unknown {
    if (new.target) return keepingFrame(Reflect.construct(checked, arguments, new.target) as unknown);
    return keepingFrame((isWatched(this) ? enclosed : checked).apply(this, arguments as never));
  }

  function enclosed(this: unknown, ...args: unknown[]): unknown {
    return called.enclose({ self: this, args }, () => checked.apply(this, args), method);
  }

  return method;
}

function newFrame({ called, invocation: { self } }: Caller): Frame {
  const frame = new Frame(self as object);
  if (called.clause.invariant) frame.invariants.set(called.clause.invariant, called);
  return frame;
}

/** Runs `act`, and ends the frame once its result is in. An `act` that `isLast` gives `false` for leaves it open. */
function inFrame(
  frame: Frame,
  caller: Caller,
  act: () => unknown,
  entry: object,
  isLast = () => true,
): unknown {
  function fail(error: unknown): never {
    if (isLast()) frame.close();
    throw error;
  }
  function succeed(result: unknown, from: object, mayWait: boolean): unknown {
    const waiting = isLast() && end(frame, caller, from, mayWait);
    return waiting ? waiting.then(() => result) : result;
  }

  let result: unknown;
  try {
    result = frame.run(act);
  } catch (error) {
    fail(error);
  }
  // A query builder is a thenable whose methods give itself back, and those have ended.
  if (!isThenable(result) || result === caller.invocation.self) return succeed(result, entry, false);
  const resolved = (value: unknown): unknown => succeed(value, resolved, true);
  return checkedOnceResolved(result, resolved, fail);
}

/** A generator runs while it is resumed. The steps of an async one may be asked for ahead, and then share a frame. */
function resumedInFrames(caller: Caller, generator: Dictionary): Dictionary {
  let frame: Frame;
  let openSteps = 0;
  return resumedThrough(generator, (resume, _, entry) => {
    if (openSteps++ === 0) frame = newFrame(caller);
    try {
      const step = inFrame(frame, caller, resume, entry, () => --openSteps === 0);
      return isThenable(step) ? step.then(undefined, (error) => closeAndReject(generator, error)) : step;
    } catch (error) {
      return closeAndThrow(generator, error);
    }
  });
}

/** Checks the invariants, unless an outer call will. The frame stays open meanwhile, as they may call methods too. */
function end(frame: Frame, caller: Caller, entry: object, mayWait: boolean): Promise<unknown> | undefined {
  const { self } = caller.invocation;
  function checkEach([first, ...others]: readonly Contract[]): unknown {
    const check = first && { ...caller, node: lowerOnce(first.clause.invariant!), root: ['this'] };
    return first?.check(check!, self, entry, mayWait, () => checkEach(others));
  }

  let waiting: Promise<unknown> | undefined;
  try {
    if (!frame.isOpen || frame.isInner || isLeftToConstructor(self, frame)) return undefined;
    waiting = frame.run(() => checkEach([...frame.invariants.values()])) as typeof waiting;
    return waiting?.finally(() => frame.close());
  } finally {
    if (!waiting) frame.close();
  }
}

/** A guarded constructor that is running. Its `this` cannot be seen from outside, so it is known by its prototype. */
interface Construction {
  readonly prototype: unknown;
  readonly invariantsOf: Map<object, Contract[]>;
  readonly outer: Construction | undefined;
}

let running: Construction | undefined;

function isLeftToConstructor(self: unknown, frame: Frame): boolean {
  let maker = running;
  while (maker && maker.prototype !== prototypeOf(self)) maker = maker.outer;
  const earlier = maker?.invariantsOf.get(self as object) ?? [];
  maker?.invariantsOf.set(self as object, [...new Set([...earlier, ...frame.invariants.values()])]);
  return maker !== undefined;
}

function constructing(make: () => object, maker: Callable, called: Contract, entry: object): object {
  const outer = running;
  const { invariantsOf } = (running = {
    prototype: maker.prototype as unknown,
    invariantsOf: new Map<object, Contract[]>(),
    outer,
  });
  let made: object;
  try {
    made = make();
  } finally {
    running = outer;
  }
  for (const [self, contracts] of invariantsOf) {
    const frame = new Frame(self);
    for (const contract of contracts) frame.invariants.set(contract.clause.invariant!, contract);
    void end(frame, { called, invocation: { self, args: [] } }, entry, false);
  }
  return made;
}
