import type { Callable } from '../values/functions.js';
import { isNative, isObject, isThenable, type Dictionary } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';
import { forwarding } from './promises.js';
import { standIn } from './stand-in.js';

// Checks each value of an iterator as it is given, and keeps everything else about the iterator.

/** Checks one value, or throws. `entry` is the function that the user called. It gives a promise only if it `mayWait`. */
export type CheckYield = (
  value: unknown,
  index: number,
  entry: object,
  mayWait: boolean,
) => Promise<unknown> | undefined;

/** Each of these may give a value: a generator can yield from a `catch` or a `finally`. */
const RESUMING: readonly PropertyKey[] = ['next', 'return', 'throw'];

export function checkedAsItYields(source: Dictionary, check: CheckYield): object {
  let count = 0;
  let isRefused = false;

  /** As when a loop's body throws, the refusal wins over any error from closing. */
  function close(): unknown {
    isRefused = true;
    return ifReadable(() => (source.return as Callable | undefined)?.call(source));
  }

  const hasValue = (step: unknown): step is Dictionary => isObject(step) && !step.done;

  function checkedNow(step: unknown, entry: object): unknown {
    try {
      if (hasValue(step)) void check(step.value, count++, entry, false);
    } catch (error) {
      close();
      throw error;
    }
    return step;
  }

  /** Steps are concluded in turn, and any that was asked for before a refusal finds the iterator done. */
  let previous: Promise<unknown> = Promise.resolve();
  function checkedLater(pending: PromiseLike<unknown>): Promise<unknown> {
    async function conclude([answer]: [PromiseSettledResult<unknown>, unknown]): Promise<unknown> {
      if (isRefused) return { value: undefined, done: true };
      if (answer.status === 'rejected') throw answer.reason;
      try {
        if (hasValue(answer.value)) await check(answer.value.value, count++, conclude, true);
      } catch (error) {
        await Promise.allSettled([close()]);
        throw error;
      }
      return answer.value;
    }
    const answered = Promise.allSettled([pending, previous]);
    // The caller gets a promise of its own, so that a rejection which it ignores is still reported.
    return (previous = answered.then(conclude)).then();
  }

  const resuming = new WeakMap<object, unknown>();
  function resumingBy(method: Callable): unknown {
    function resume(...args: unknown[]): unknown {
      let step = method.apply(source, args);
      if (isThenable(step)) step = checkedLater(step);
      else step = isRefused ? { value: undefined, done: true } : checkedNow(step, resume);
      return step;
    }
    if (!resuming.has(method)) resuming.set(method, resume);
    return resuming.get(method);
  }

  const forward = forwarding(source, () => checked);
  const checked: object = standIn<object>(source, (member, key) => {
    if (typeof member !== 'function' || key === 'constructor') return member;
    if (RESUMING.includes(key)) return resumingBy(member as Callable);
    // Built-in helpers such as `map` and `take` work on any iterator, and so read through the checks.
    return isNative(member) ? member : forward(member);
  });
  return checked;
}
