import { wantsThenable, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';

// The nodes that check one form's result.

export interface ResultChecks {
  /** For the thing returned, where the rule asks for a thenable or forbids one. */
  readonly returned: Node | undefined;
  /** For the thing returned or, if it is a promise, for what it resolves to. */
  readonly resolved: Node | undefined;
  /** For a generator that is done. */
  readonly changes: Node | undefined;
}

const known = new WeakMap<Call, readonly [whole: ResultChecks, withoutConditions: ResultChecks]>();

/** Conditions are asked only where the arguments `havePassed`, since they were written for no others. */
export function resultChecksOf(form: Call, havePassed: boolean): ResultChecks {
  if (!known.has(form)) known.set(form, [checksOf(form, form.ensures), checksOf(form)]);
  return known.get(form)![havePassed ? 0 : 1];
}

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
