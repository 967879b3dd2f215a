// Stand-ins for an iterator, which see each of its steps and keep everything else about it.
import { keepingFrame } from '../errors/stacks.js';
import type { Callable } from '../values/functions.js';
import { isNative, isObject, isThenable, type Dictionary } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';
import { forwarding, standIn } from './stand-in.js';

/** Each of these may give a value: a generator can yield from a `catch` or a `finally`. */
const RESUMING: readonly PropertyKey[] = ['next', 'return', 'throw'];

/** Takes one step, by calling `resume`. `key` is the method, and `entry` the function that the user called. */
type Through = (resume: () => unknown, key: PropertyKey, entry: object) => unknown;

/** A stand-in's methods in the form that another one around it calls, so that a stack starts outside them both. */
const withEntry = new WeakMap<object, (args: unknown[], entry: object) => unknown>();

export function resumedThrough(source: Dictionary, through: Through): Dictionary {
  const methods = new Map<PropertyKey, readonly [method: Callable, resume: Callable]>();

  function resumingBy(method: Callable, key: PropertyKey): Callable {
    const inner = withEntry.get(method) ?? ((args) => method.apply(source, args));
    const take = (args: unknown[], entry: object) => through(() => inner(args, entry), key, entry);
    function resume(...args: unknown[]): unknown {
      return keepingFrame(take(args, resume));
    }
    withEntry.set(resume, take);
    return resume;
  }

  const forward = forwarding(source, () => iterator);
  const iterator: Dictionary = standIn(source, (member, key) => {
    if (typeof member !== 'function' || key === 'constructor') return member;
    // Built-in helpers such as `map` and `take` work on any iterator, and so go through `next`.
    if (!RESUMING.includes(key)) return isNative(member) ? member : forward(member);
    if (methods.get(key)?.[0] !== member) {
      methods.set(key, [member as Callable, resumingBy(member as Callable, key)]);
    }
    return methods.get(key)![1];
  });
  return iterator;
}

/** Closes `source` and throws `error`. As when a loop's body throws, that wins over any error from closing. */
export function closeAndThrow(source: Dictionary, error: unknown): never {
  close(source);
  throw error;
}

export async function closeAndReject(source: Dictionary, error: unknown): Promise<never> {
  await Promise.allSettled([close(source)]);
  throw error;
}

const close = (source: Dictionary) => ifReadable(() => (source.return as Callable | undefined)?.call(source));

/** Checks one value, or throws. It gives a promise only if it `mayWait`. */
type CheckYield = (value: unknown, index: number, entry: object, mayWait: boolean) => unknown;

export function checkedAsItYields(source: Dictionary, check: CheckYield): Dictionary {
  let count = 0;
  let isRefused = false;

  /** After a refusal the iterator is done, even for a step that was asked for before it. */
  function checked(step: unknown, entry: object, mayWait: boolean): unknown {
    if (isRefused) return { value: undefined, done: true };
    if (!isObject(step) || step.done) return step;
    function refuse(error: unknown): unknown {
      isRefused = true;
      return (mayWait ? closeAndReject : closeAndThrow)(source, error);
    }
    try {
      const waiting = check(step.value, count++, entry, mayWait);
      return isThenable(waiting) ? waiting.then(() => step, refuse) : step;
    } catch (error) {
      return refuse(error);
    }
  }

  /** Steps are checked in the order that they arrive. So `return()` does not wait for a `next()` that is still open. */
  let earlier: Promise<void> | undefined;
  async function checkedLater(pending: PromiseLike<unknown>): Promise<unknown> {
    const [answer] = await Promise.allSettled([pending]);
    const before = earlier;
    let letNextGo!: () => void;
    earlier = new Promise((resolve) => (letNextGo = resolve));
    try {
      await before;
      if (answer.status === 'rejected' && !isRefused) throw answer.reason;
      // Awaited, so that the stack goes on at the caller's `await`.
      return await checked((answer as PromiseFulfilledResult<unknown>).value, checkedLater, true);
    } finally {
      letNextGo();
    }
  }

  return resumedThrough(source, (resume, _, entry) => {
    const step = resume();
    return isThenable(step) ? checkedLater(step) : checked(step, entry, false);
  });
}
