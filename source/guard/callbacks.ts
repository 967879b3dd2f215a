import { CallChain } from '../builder/signature.js';
import { mayTake, only, type Steps } from '../clause/alternatives.js';
import type { Path } from '../clause/issue-types.js';
import type { Call } from '../clause/signatures.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { waysOf } from '../clause/wrong-type.js';
import type { Invocation } from '../interpreter/calls.js';
import { findFailureOrWait } from '../interpreter/waiting.js';
import { lowerOnce } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { hasField, readField } from '../values/fields.js';
import type { Callable } from '../values/functions.js';
import { isObject, prototypeOf, type Dictionary } from '../values/identity.js';
import type { Contract } from './contract.js';
import { wrapFunction } from './functions.js';

// Puts its own signature on each function that an `fn` rule took, as an argument, a kwarg or a result.

/** Where a callback was last handed over. Its errors are that guard's, and follow its settings. */
export interface Origin {
  owner: Contract;
  form: Call;
  /** From the owner's call: `['arg', 1]`, `['kwargs', 'filename']` or `['return']`. */
  path: Path;
  isLast: boolean;
}

interface Guarded {
  readonly wrapper: Callable;
  readonly contract: Contract;
}

/** One callback under one signature always gets the same wrapper, so that `on` and `off` can pair. */
const known = new WeakMap<
  Call,
  { readonly chain: CallChain; readonly callbacks: WeakMap<object, Guarded> }
>();

function guardedBy(signature: Call, callback: Callable, origin: Origin): Callable {
  if (!known.has(signature)) {
    known.set(signature, { chain: new CallChain(signature, [], undefined), callbacks: new WeakMap() });
  }
  const { chain, callbacks } = known.get(signature)!;
  let guarded = callbacks.get(callback);
  if (!guarded) {
    const contract = origin.owner.forCallback(callback, chain, origin);
    guarded = { contract, wrapper: wrapFunction(contract, callback) };
    callbacks.set(callback, guarded).set(guarded.wrapper, guarded);
  }
  // A wrapper that the function passes on is still its first caller's.
  if (callback !== guarded.wrapper) guarded.contract.handOver(origin);
  return guarded.wrapper;
}

/** A rule's ways to pass that may take a function, or none if no way has an `fn`. */
const waysForFunctions = new WeakMap<Clause, readonly Steps[]>();

/** The `fn` steps by which `callback` has passed `rule`. */
function stepsTaking(rule: Clause, callback: unknown): readonly ClauseOf<'fn'>[] {
  if (!waysForFunctions.has(rule)) {
    const ways = waysOf(rule).filter((steps) => mayTake(steps, 'function'));
    waysForFunctions.set(rule, ways.some((steps) => only(steps, 'fn').length > 0) ? ways : []);
  }
  // One of the ways has taken it, so the final one need not be asked.
  const way = waysForFunctions
    .get(rule)!
    .find(
      (steps, i, all) =>
        i === all.length - 1 ||
        steps.every((step) => findFailureOrWait(lowerOnce(step), callback) === undefined),
    );
  return way ? only(way, 'fn') : [];
}

/** `value`, or its wrapper if it is a function that `rule` has a signature for. */
export const asCallback = (rule: Clause | undefined, value: unknown, origin: Origin): unknown =>
  rule && typeof value === 'function'
    ? stepsTaking(rule, value).reduce(
        (inner, { signature }) => guardedBy(signature, inner, origin),
        value as Callable,
      )
    : value;

/** The arguments of a call that `form` has taken, as the body gets them. */
export function withCallbacks(owner: Contract, form: Call, { args, lastAt }: Invocation): unknown[] {
  return args.map((arg, i) => {
    const isLast = i === lastAt;
    if (form.kwargs && i === form.args.length && !isLast) {
      return isObject(arg) ? withKwargCallbacks(owner, form, arg) : arg;
    }
    const rule = isLast ? form.last : (form.args[i] ?? form.rest);
    return typeof arg === 'function' ? asCallback(rule, arg, { owner, form, path: ['arg', i], isLast }) : arg;
  });
}

/** The caller's object is never written to. If it holds a callback, the body gets a copy. */
function withKwargCallbacks(owner: Contract, form: Call, options: Dictionary): Dictionary {
  const wrappers = new Map<string, unknown>();
  for (const [key, rule] of Object.entries(form.kwargs!)) {
    if (!(lowerOnce(rule).flags & Flag.HoldsCallback)) continue;
    const value = readField(options, key);
    const wrapper = asCallback(rule, value, { owner, form, path: ['kwargs', key], isLast: false });
    if (wrapper !== value && typeof value === 'function') wrappers.set(key, wrapper);
  }
  if (wrappers.size === 0) return options;

  // An instance's getters may need its private fields, so the listed keys are read from the original.
  const unspread = Object.keys(form.kwargs!).filter(
    (key) => !Object.prototype.propertyIsEnumerable.call(options, key) && hasField(options, key),
  );
  const listed = Object.fromEntries([...unspread.map((key) => [key, options[key]] as const), ...wrappers]);
  return Object.setPrototypeOf({ ...options, ...listed }, prototypeOf(options)) as Dictionary;
}
