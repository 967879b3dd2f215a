import { isExactOptional } from '../clause/absence.js';
import { type Call, formsOf } from '../clause/signatures.js';
import { takesPastGate } from '../interpreter/run.js';
import { admits } from '../kinds/gate.js';
import { Op } from '../plan/node.js';
import type { Callable } from '../values/functions.js';
import type { Contract } from './contract.js';
import { countBeforeLast, layOut, type Layout, Look, lookAt, lookAtResult, NEEDS_MORE } from './layout.js';

// The wrappers that let a usual call through with no list of its arguments, no context and no outcome.
//
// Like a gate, this quick look can only say "passes". It asks predicates in the order that the interpreter does, and
// stops at its first doubt. The interpreter then decides, and is told their answers, so that none is asked twice.
//
// `arguments` is only read or forwarded, so the engine never builds it, and a passing call allocates nothing. Nothing
// that raises is a tail call, which on Bun would drop the frame that a stack trace starts after.
// oxlint-disable prefer-rest-params

/** Where a wrapper sends what it is not sure of. Each gets the call's arguments after its own. */
export interface FullChecks {
  readonly construct: (this: Callable, ...args: unknown[]) => unknown;
  readonly call: (this: unknown, heard: unknown[] | undefined, ...args: unknown[]) => unknown;
  readonly result: (
    this: unknown,
    form: Call,
    heard: unknown[] | undefined,
    result: unknown,
    ...args: unknown[]
  ) => unknown;
}

/** These terms are not done with once the arguments and the result have been seen. */
const spansTheBody = ({ yields, ensures }: Call) => yields ?? ensures?.some(({ probe }) => probe);

/** Whether a trailing `undefined` counts as an argument there is for the interpreter to say. */
const tellsUndefinedFromAbsent = ({ args, rest, last }: Call) =>
  [...args, rest, last].some((rule) => rule && isExactOptional(rule, false));

export function withQuickLook(contract: Contract, full: FullChecks): Callable {
  const layout = layOut(contract.call);
  const { op, flags, children } = contract.call;
  const isShort = op === Op.Call && children.length <= 3 && !layout.last && !layout.rest;
  const needsMore = flags & NEEDS_MORE || layout.ensures || layout.returns?.predicate;
  const forms = formsOf(contract.clause);
  if (forms.some(spansTheBody) || (layout.isCounted && forms.some(tellsUndefinedFromAbsent))) {
    return looping(contract, undefined, full);
  }
  return (isShort && !needsMore ? unrolled : looping)(contract, layout, full);
}

/** Most signatures are up to three rules that run no code of a user's. They are quicker without a loop. */
function unrolled(
  { original: fn, call, clause, policy }: Contract,
  layout: Layout,
  full: FullChecks,
): Callable {
  const [first, second, third] = call.children;
  const { most } = layout;
  const returns = layout.returns?.node;
  const { construct, call: checkCall, result: checkResult } = full;

  return function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    const isSure =
      !new.target &&
      (policy.mode === 'off' ||
        (arguments.length <= most &&
          (first === undefined || admits(first, a) || takesPastGate(first, a)) &&
          (second === undefined || admits(second, b) || takesPastGate(second, b)) &&
          (third === undefined || admits(third, c) || takesPastGate(third, c))));

    let value: unknown;
    if (new.target) value = construct.apply(new.target, arguments as never);
    else if (!isSure) value = checkCall.call(this, undefined, ...arguments);
    else {
      value = fn.apply(this, arguments as never);
      if (
        returns !== undefined &&
        !admits(returns, value) &&
        policy.mode !== 'off' &&
        lookAtResult(layout.returns, value) !== Look.Passes
      ) {
        value = checkResult.call(this, clause, undefined, value, ...arguments);
      }
    }
    return value;
  };
}

/** The loops stand in the wrapper itself, since forwarding the arguments to another function costs as much as they do. */
function looping({ original: fn, policy }: Contract, first: Layout | undefined, full: FullChecks): Callable {
  const { construct, call: checkCall, result: checkResult } = full;

  return function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    if (!new.target && policy.mode === 'off') return fn.apply(this, arguments as never);
    const given = arguments.length;
    /** The form that takes the arguments. */
    let sure: Layout | undefined;
    /** How many predicates have been asked, and what the latest said. All before it said `true`. */
    let asked = 0;
    let answer: unknown = true;

    forms: for (
      let form = new.target ? undefined : first;
      form !== undefined && sure === undefined;
      form = form.next
    ) {
      let count = given;
      if (form.isCounted === true) while (count > 0 && arguments[count - 1] === undefined) count--;
      if (form.last !== undefined) {
        count = countBeforeLast(form, count, count > 0 ? arguments[count - 1] : undefined);
      }
      if (count < 0) break;

      for (let i = 0, parameter = form.parameters; ; i++, parameter = parameter.next) {
        if (parameter === undefined && i < count) parameter = form.rest;
        if (parameter === undefined) break;
        const arg: unknown = i < count ? arguments[i] : undefined;
        const { lead, predicate } = parameter;
        if (!admits(lead, arg) || arg === undefined || arg === null) {
          const look = lookAt(parameter, arg);
          if (look === Look.Refused) continue forms;
          if (look === Look.InDoubt) break forms;
          if (look === Look.Passes) continue;
        }
        if (predicate === undefined) continue;
        asked++;
        answer = predicate(arg);
        if (answer !== true) break forms;
      }
      if (count > form.most) continue;

      for (let condition = form.requires; condition !== undefined; condition = condition.next) {
        const { predicate } = condition;
        asked++;
        answer =
          given <= 3 ? callWith(predicate, this, given, a, b, c) : predicate.apply(this, arguments as never);
        if (answer !== true) break forms;
      }
      sure = form;
    }

    let value: unknown;
    if (new.target) value = construct.apply(new.target, arguments as never);
    else if (sure === undefined) value = checkCall.call(this, heard(asked, answer), ...arguments);
    else {
      value = given <= 3 ? callWith(fn, this, given, a, b, c) : fn.apply(this, arguments as never);
      const { returns, ensures } = sure;
      if (returns === undefined && ensures === undefined) return value;

      const mayBeThenable = typeof value === 'object' || typeof value === 'function';
      const look = returns === undefined && !mayBeThenable ? Look.Passes : lookAtResult(returns, value);
      asked = 0;
      if (look === Look.UpToPredicate) {
        const { predicate } = returns!;
        asked++;
        answer = predicate!(value);
      }
      const isClear = look === Look.Passes || look === Look.UpToPredicate;
      for (
        let condition = ensures;
        condition !== undefined && isClear && answer === true;
        condition = condition.next
      ) {
        const { predicate } = condition;
        asked++;
        answer =
          given <= 3
            ? callWith(predicate, this, given + 1, value, a, b, c)
            : predicate.call(this, value, ...arguments);
      }
      if (!isClear || answer !== true) {
        value = checkResult.call(this, sure.clause, heard(asked, answer), value, ...arguments);
      }
    }
    return value;
  };
}

const heard = (asked: number, latest: unknown): unknown[] | undefined =>
  asked === 0 ? undefined : [...new Array<unknown>(asked - 1).fill(true), latest];

/** Calls with the first `count` of these. A call that is spelled out is quicker than a forwarded one. */
function callWith(
  fn: Callable,
  self: unknown,
  count: number,
  a: unknown,
  b: unknown,
  c: unknown,
  d?: unknown,
): unknown {
  if (count === 0) return fn.call(self);
  if (count === 1) return fn.call(self, a);
  if (count === 2) return fn.call(self, a, b);
  return count === 3 ? fn.call(self, a, b, c) : fn.call(self, a, b, c, d);
}
