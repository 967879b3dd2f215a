import { isExactOptional } from '../clause/absence.js';
import { type Call, formsOf } from '../clause/signatures.js';
import { keepingFrame } from '../errors/stacks.js';
import { takesPastGate } from '../interpreter/run.js';
import { admits } from '../kinds/gate.js';
import { type Node, Op } from '../plan/node.js';
import type { Callable } from '../values/functions.js';
import { countBeforeLast, layOut, type Layout, Look, lookAt, lookAtResult, NEEDS_MORE } from './layout.js';
import type { Mode } from './modes.js';

// The interpreter needs a list of the arguments and a context, and making those costs more than most checks do. So a
// guard first takes a quick look at its arguments where they stand.
//
// Under v.args(String, v.int().is(isEven)), the call ('a', 2) passes two gates and the predicate, and the body runs. For
// ('a', 3) the look ends at the predicate's `false`. It never refuses: the interpreter decides and writes the error,
// and is handed that answer so that `isEven` is not asked twice.
//
// `arguments` is only read or forwarded, so the engine never builds it, and a passing call allocates nothing.
// oxlint-disable prefer-rest-params

/** What the predicates have said, in the order that the interpreter asks them. */
type Answers = unknown[];

/** What the quick look needs of a contract. */
interface Guarded {
  readonly original: Callable;
  readonly call: Node;
  readonly clause: Call;
  readonly policy: { readonly mode: Mode };
}

/** Where a wrapper sends what it is not sure of. Each gets the call's arguments after its own. */
export interface FullChecks {
  readonly construct: (this: Callable, ...args: unknown[]) => unknown;
  readonly call: (this: unknown, answers: Answers, ...args: unknown[]) => unknown;
  readonly result: (
    this: unknown,
    form: Call,
    answers: Answers,
    result: unknown,
    ...args: unknown[]
  ) => unknown;
}

/** These terms are not done with once the arguments and the result have been seen. */
const spansTheBody = ({ yields, ensures }: Call) => yields ?? ensures?.some(({ probe }) => probe);

/** Whether a trailing `undefined` counts as an argument there is for the interpreter to say. */
const tellsUndefinedFromAbsent = ({ args, rest, last }: Call) =>
  [...args, rest, last].some((rule) => rule && isExactOptional(rule, false));

export function withQuickLook(contract: Guarded, full: FullChecks): Callable {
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
  { original: fn, call, clause, policy }: Guarded,
  layout: Layout,
  full: FullChecks,
): Callable {
  const [first, second, third] = call.children;
  const { most } = layout;
  const returns = layout.returns?.node;
  const { construct, call: checkCall, result: checkResult } = full;

  return function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    if (new.target) return keepingFrame(construct.apply(new.target, arguments as never));
    const isSure =
      policy.mode === 'off' ||
      (arguments.length <= most &&
        (first === undefined || admits(first, a) || takesPastGate(first, a)) &&
        (second === undefined || admits(second, b) || takesPastGate(second, b)) &&
        (third === undefined || admits(third, c) || takesPastGate(third, c)));
    if (!isSure) return keepingFrame(checkCall.call(this, [], ...arguments));

    const value = fn.apply(this, arguments as never);
    const isResultSure =
      returns === undefined ||
      admits(returns, value) ||
      policy.mode === 'off' ||
      lookAtResult(layout.returns, value) === Look.Passes;
    return isResultSure ? value : keepingFrame(checkResult.call(this, clause, [], value, ...arguments));
  };
}

/** It is one function, since handing `arguments` to another would cost a call a sixth more. */
function looping({ original: fn, policy }: Guarded, first: Layout | undefined, full: FullChecks): Callable {
  const { construct, call: checkCall, result: checkResult } = full;

  return function guarded(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    if (new.target) return keepingFrame(construct.apply(new.target, arguments as never));
    if (policy.mode === 'off') return fn.apply(this, arguments as never);
    const given = arguments.length;
    // How many predicates have been asked, and what the latest said. All before it said `true`.
    let asked = 0;
    let answer: unknown = true;

    // 1. Go through the forms, for as long as each is sure to refuse the arguments.
    let form = first;
    let look = Look.InDoubt;
    for (; form !== undefined; form = form.next) {
      let count = given;
      if (form.isCounted === true) while (count > 0 && arguments[count - 1] === undefined) count--;
      if (form.last !== undefined) {
        count = countBeforeLast(form, count, count > 0 ? arguments[count - 1] : undefined);
      }

      look = count < 0 ? Look.InDoubt : Look.Passes;
      for (let i = 0, parameter = form.parameters; look === Look.Passes; i++, parameter = parameter.next) {
        if (parameter === undefined && i < count) parameter = form.rest;
        if (parameter === undefined) break;
        const arg: unknown = i < count ? arguments[i] : undefined;
        const { lead, predicate } = parameter;
        if (!admits(lead, arg) || arg === undefined || arg === null) look = lookAt(parameter, arg);
        else if (predicate === undefined) continue;
        else look = Look.UpToPredicate;
        if (look !== Look.UpToPredicate) continue;
        asked++;
        answer = predicate!(arg);
        look = answer === true ? Look.Passes : Look.InDoubt;
      }
      if (look === Look.Passes && count > form.most) look = Look.Refused;
      if (look !== Look.Refused) break;
    }
    if (look !== Look.Passes) {
      return keepingFrame(checkCall.call(this, answersOf(asked, answer), ...arguments));
    }

    // 2. Ask the conditions of the form that takes them, and call the function.
    for (let link = form!.requires; link !== undefined; link = link.next) {
      const { predicate } = link;
      asked++;
      answer =
        given <= 3 ? callWith(predicate, this, given, a, b, c) : predicate.apply(this, arguments as never);
      if (answer !== true) return keepingFrame(checkCall.call(this, answersOf(asked, answer), ...arguments));
    }
    const value = given <= 3 ? callWith(fn, this, given, a, b, c) : fn.apply(this, arguments as never);
    const { returns, ensures } = form!;
    if (returns === undefined && ensures === undefined) return value;

    // 3. Look at the result in the same way.
    if (returns !== undefined || typeof value === 'object' || typeof value === 'function') {
      look = lookAtResult(returns, value);
    }
    asked = 0;
    if (look === Look.UpToPredicate) {
      const { predicate } = returns!;
      asked++;
      answer = predicate!(value);
      look = answer === true ? Look.Passes : Look.InDoubt;
    }
    for (let link = ensures; link !== undefined && look === Look.Passes; link = link.next) {
      const { predicate } = link;
      asked++;
      answer =
        given <= 3
          ? callWith(predicate, this, given + 1, value, a, b, c)
          : predicate.call(this, value, ...arguments);
      if (answer !== true) look = Look.InDoubt;
    }
    return look === Look.Passes
      ? value
      : keepingFrame(checkResult.call(this, form!.clause, answersOf(asked, answer), value, ...arguments));
  };
}

const answersOf = (asked: number, latest: unknown): Answers =>
  Array.from({ length: asked }, (_, i) => i < asked - 1 || latest);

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
