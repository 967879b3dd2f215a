// The form of a function that `util.promisify` gives, which would otherwise be a way round its guard.
import { sameValueChildrenOf } from '../clause/children.js';
import { type Call, formsOf } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { reachable } from '../clause/walk.js';
import { takes } from '../interpreter/run.js';
import { isOfClass } from '../kinds/types.js';
import type { Callable } from '../values/functions.js';
import { lastOf } from '../values/lists.js';
import type { Contract } from './contract.js';

export function promisified(contract: Contract, custom: Callable): Callable {
  function guarded(this: unknown, ...args: unknown[]): unknown {
    try {
      const lists = formsOf(contract.clause).map((form) => withCallback(form, args));
      const passes = (list: readonly unknown[]) => takes(contract.call, list, { self: this, args: list });
      const isOneList = lists.every((list) => isSameList(list, lists[0]!));
      // Overloads may want the callback in different places. If none of those lists passes, the first is refused.
      if (contract.policy.mode !== 'off' && (isOneList || !lists.some(passes))) {
        const invocation = { self: this, args: lists[0]! };
        contract.check({ node: contract.call, invocation, root: undefined }, invocation.args, guarded, false);
      }
    } catch (error) {
      return Promise.reject(error);
    }
    return custom.apply(this, args);
  }
  return Object.defineProperty(guarded, 'name', { value: custom.name });
}

const callback = () => {};

const isSameList = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((arg, i) => arg === b[i]);

const asksForFunction = (rule: Clause) =>
  reachable([rule], sameValueChildrenOf).some(
    (clause) => clause.kind === 'fn' || (isOfClass(clause) && clause.type === Function),
  );

/** The signature may have a rule for the callback that the promise replaces: first, as a timer has it, or last. */
function withCallback({ args: rules, last }: Call, args: readonly unknown[]): readonly unknown[] {
  if (last) return asksForFunction(last) || last.kind === 'is' ? [...args, callback] : args;
  const final = lastOf(rules);
  if (final && (asksForFunction(final) || (final.kind === 'is' && args.length < rules.length))) {
    return Array.from(rules, (_, i) => (i < rules.length - 1 ? args[i] : callback));
  }
  return final && asksForFunction(rules[0]!) ? [callback, ...args] : args;
}
