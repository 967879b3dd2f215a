// The wrapper around a guarded function.
import { covered } from '../clause/signatures.js';
import type { Invocation } from '../interpreter/calls.js';
import { takes } from '../interpreter/run.js';
import { admits } from '../kinds/gate.js';
import { Flag, type Node } from '../plan/node.js';
import type { Contract } from './contract.js';
import { resembling } from './properties.js';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** `model` lends its name, length and other own properties. */
export function wrapFunction(contract: Contract, model: object): Callable {
  const { original: fn, clause, call, policy, isAsync } = contract;
  const result = contract.result.returned ?? contract.result.resolved;

  // Asking about each argument alone needs no list of them. It can only say "passes": on any doubt the whole call
  // is checked. That asks again, so it is not done past the gates where a user's predicate would run twice.
  const mayAskTwice = !(call.flags & Flag.CallsOut);
  const passes = (node: Node, value: unknown) => admits(node, value) || (mayAskTwice && takes(node, value));
  const rest = clause.rest && call.children[clause.args.length];
  const rules = rest ? call.children.slice(0, -1) : call.children;
  const [first, second, third] = rules;
  // No number of arguments is sure where they are judged together.
  const most =
    clause.last || clause.overloads || clause.requires || clause.ensures
      ? -1
      : clause.strict
        ? covered(clause)
        : Infinity;
  const hasMore = rules.length > 3 || rest !== undefined;

  function othersPass(...args: unknown[]): boolean {
    for (let i = 3; i < rules.length; i++) {
      if (!passes(rules[i]!, i < args.length ? args[i] : undefined)) return false;
    }
    for (let i = rules.length; rest && i < args.length; i++) if (!passes(rest, args[i])) return false;
    return true;
  }

  // `arguments` is only read or forwarded, so the engine never builds it, and a passing call allocates nothing.
  // oxlint-disable prefer-rest-params
  function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    const isSure =
      !new.target &&
      (policy.mode === 'off' ||
        (arguments.length <= most &&
          (first === undefined || passes(first, a)) &&
          (second === undefined || passes(second, b)) &&
          (third === undefined || passes(third, c)) &&
          (!hasMore || othersPass.apply(undefined, arguments as never))));
    // Nothing that raises is a tail call, which on Bun would drop the frame that a stack trace starts after.
    let value: unknown;
    if (new.target) value = construct.apply(new.target, arguments as never);
    else if (!isSure) value = checked.apply(this, arguments as never);
    else {
      value = fn.apply(this, arguments as never);
      if (result !== undefined && !admits(result, value)) {
        const invocation = contract.mayHoldSecret ? passed.apply(this, arguments as never) : undefined;
        value = contract.checkResult(value, entry, invocation) ?? value;
      }
    }
    return value;
  }

  /** A wrapper of its own, since catching and throwing again would slow every other guard. */
  function rejecting(this: unknown): unknown {
    if (new.target) return Reflect.construct(guarded, arguments) as unknown;
    try {
      return guarded.apply(this, arguments as never);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  const entry: Callable = isAsync ? rejecting : guarded;

  function passed(this: unknown, ...args: unknown[]): Invocation {
    return { self: this, args, form: clause };
  }

  function checked(this: unknown, ...args: unknown[]): unknown {
    return contract.invoke(this, args, entry);
  }

  function construct(this: Callable, ...args: unknown[]): unknown {
    const invocation = { self: undefined, args };
    contract.checkArguments(invocation, entry);
    // `new.target` is the function itself, unless the guard has been given a prototype of its own.
    const maker = this === guarded && guarded.prototype === firstPrototype ? fn : this;
    const made: unknown = Reflect.construct(fn, args, maker);
    return contract.checkResult(made, entry, invocation) ?? made;
  }

  resembling(entry, model, contract);
  const firstPrototype: unknown = guarded.prototype;
  return entry;
}
