import type { Change, Invocation } from '../interpreter/calls.js';
import { refusePromise } from '../interpreter/user-code.js';
import { isThenable } from '../values/identity.js';

// The first half of `changes`: what each probe gives before the body runs.

/** Returns a promise if a probe has given one, which is a mistake unless the call `mayWait`. */
export function probeBefore(invocation: Invocation, mayWait: boolean): Promise<unknown> | undefined {
  const { form, self, args } = invocation;
  const pending: PromiseLike<unknown>[] = [];
  for (const clause of form?.ensures ?? []) {
    if (!clause.probe) continue;
    const change: Change = { before: clause.probe.apply(self, args as unknown[]) };
    (invocation.changes ??= new Map()).set(clause, change);
    if (!mayWait) refusePromise(clause, change.before);
    if (isThenable(change.before)) {
      pending.push(Promise.resolve(change.before).then((value) => (change.before = value)));
    }
  }
  return pending.length > 0 ? Promise.all(pending) : undefined;
}
