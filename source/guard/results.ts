import { sameValueChildrenOf } from '../clause/children.js';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { lower } from '../plan/lower.js';
import { Node } from '../plan/node.js';
import { isThenable } from '../values/identity.js';

// The nodes that check one form's result.

export interface ResultChecks {
  /** For the thing returned, where the rule asks for a thenable. */
  readonly returned: Node | undefined;
  /** For the thing returned or, if it is a promise, for what it resolves to. */
  readonly resolved: Node | undefined;
}

const known = new WeakMap<Call, readonly [whole: ResultChecks, withoutConditions: ResultChecks]>();

/** Conditions are asked only where the arguments `havePassed`, since they were written for no others. */
export function resultChecksOf(form: Call, havePassed: boolean): ResultChecks {
  if (!known.has(form)) known.set(form, [checksOf(form, form.ensures), checksOf(form)]);
  return known.get(form)![havePassed ? 0 : 1];
}

function checksOf({ returns, yields }: Call, conditions: readonly Clause[] = []): ResultChecks {
  const returned = returns && wantsThenable(returns) ? returns : undefined;
  // With a `returns` of its own, a form may give something besides an iterator.
  const type = returns && !returned ? returns : yields;
  const clauses = type ? [type, ...conditions] : conditions;
  const resolved: Clause | undefined = conditions.length > 0 ? { kind: 'and', clauses } : type;
  return { returned: returned && lower(returned), resolved: resolved && lower(resolved) };
}

/** Nothing resolves to a thenable, so a rule that asks for one is about the thing returned. */
export function wantsThenable(clause: Clause): boolean {
  if (clause.kind === 'typ' || clause.kind === 'inst') return isThenable(clause.type.prototype);
  if (clause.kind === 'not' || clause.kind === 'lazy') return false;
  const inner = sameValueChildrenOf(clause).filter((child) => !isNothing(child));
  return clause.kind === 'or' ? inner.length > 0 && inner.every(wantsThenable) : inner.some(wantsThenable);
}

const isNothing = (clause: Clause) =>
  clause.kind === 'nil' || (clause.kind === 'eq' && (clause.value ?? null) === null);
