import { type Call, wantsThenable } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import type { Change, Invocation } from '../interpreter/calls.js';
import { refusePromise } from '../interpreter/user-code.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import { type Dictionary, isThenable } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { resumedThrough } from '../wrappers/iterators.js';

// The nodes that check one form's result.

export interface ResultChecks {
  /** For the thing returned, where the rule asks for a thenable or forbids one. */
  readonly returned: Node | undefined;
  /** For the thing returned or, if it is a promise, for what it resolves to. */
  readonly resolved: Node | undefined;
  /** For a generator that is done. */
  readonly changes: Node | undefined;
}

const bothChecksOf = cached((form: Call) => [checksOf(form, form.ensures), checksOf(form)] as const);

/** Conditions are asked only where the arguments `havePassed`, since they were written for no others. */
export const resultChecksOf = (form: Call, havePassed: boolean): ResultChecks =>
  bothChecksOf(form)[havePassed ? 0 : 1];

const allOf = (rules: readonly (Clause | undefined)[]): Node | undefined => {
  const clauses = rules.filter((rule) => rule !== undefined);
  const isOneRule = clauses.length === 1 && clauses[0]!.kind !== 'ensures';
  return clauses[0] && lower(isOneRule ? clauses[0] : { kind: 'and', clauses });
};

function checksOf({ returns, yields, sync }: Call, conditions: Call['ensures'] = []): ResultChecks {
  const returned = returns && wantsThenable(returns) ? returns : undefined;
  // With a `returns` of its own, a form may give something besides an iterator.
  const type = returns && !returned ? returns : yields;
  return {
    returned: allOf([sync && { kind: 'sync' }, returned]),
    resolved: allOf([type, ...conditions]),
    changes: allOf(conditions.filter(({ probe }) => probe)),
  };
}

// When the probes of `changes` look at the state. The interpreter takes the second look, and asks the predicate.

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

/** A generator's changes are those from its first step to its end. One that throws, or is left early, has none. */
export function withChangesChecked(
  invocation: Invocation,
  generator: Dictionary,
  check: (node: Node, entry: object, mayWait: boolean, next: () => unknown) => unknown,
): Dictionary {
  const { changes: node } = resultChecksOf(invocation.form!, true);
  if (!node) return generator;
  let state: 'new' | 'running' | 'over' = 'new';

  function conclude(step: unknown, entry: object, mayWait: boolean): unknown {
    if (state !== 'running' || !(step as Dictionary).done) return step;
    state = 'over';
    return check(node!, entry, mayWait, () => step);
  }

  function abandon(error: unknown): never {
    state = 'over';
    throw error;
  }

  return resumedThrough(generator, (resume, key, entry) => {
    try {
      if (key === 'return') state = 'over';
      if (state === 'new') {
        void probeBefore(invocation, false);
        state = 'running';
      }
      const step = resume();
      const later = (settled: unknown): unknown => conclude(settled, later, true);
      return isThenable(step) ? step.then(later, abandon) : conclude(step, entry, false);
    } catch (error) {
      return abandon(error);
    }
  });
}
