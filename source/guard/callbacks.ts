import { CallChain } from '../builder/signature.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Call } from '../clause/signatures.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { mayTake, only, type Steps, waysOf } from '../clause/ways.js';
import { keepingFrame } from '../errors/stacks.js';
import type { Invocation } from '../interpreter/calls.js';
import { findFailureOrWait } from '../interpreter/waiting.js';
import { lowerOnce } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { signaturesAround } from '../report/secret-holders.js';
import { readField } from '../values/fields.js';
import type { Callable } from '../values/functions.js';
import { type Dictionary, isObject, ownValue } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { originals } from '../wrappers/stand-in.js';
import { bareThis, functionView, objectView } from '../wrappers/views.js';
import type { Contract } from './contract.js';
import { checkedFunction } from './functions.js';
import { comesFrom, type Handover, originOf } from './origins.js';

// Puts its own signature on each function that an `fn` rule took, as an argument, a kwarg or a result.

interface Layer<T, Held> {
  readonly view: T;
  readonly held: Held;
}

/**
 * The views that each signature has made, by what they show. One callback under one signature always gets the same
 * view, so that `on` and `off` can pair.
 */
class Layers<T extends object, Held> {
  readonly #layersOf = cached<Call, WeakMap<object, Layer<T, Held>>>(() => new WeakMap());

  /** `undefined` if `value` is already seen through this signature, however many others have been put around that. */
  of(signature: Call, value: T, make: () => Layer<T, Held>): Layer<T, Held> | undefined {
    const layers = this.#layersOf(signature);
    for (let view: object = value, inner; (inner = originals.get(view)); view = inner) {
      if (layers.get(inner)?.view === view) return undefined;
    }
    if (!layers.has(value)) layers.set(value, make());
    return layers.get(value);
  }
}

const callbacks = new Layers<Callable, Contract>();
const optionViews = new Layers<Dictionary, { latest: Omit<Handover, 'path'> }>();
const chainOf = cached((signature: Call) => new CallChain(signature, [], undefined));

function viewFor(contract: Contract): Callable {
  const callback = contract.original;
  const checked = checkedFunction(contract, apply);
  function apply(_: unknown, self: unknown, args: unknown[]): unknown {
    return keepingFrame(checked.apply(bareThis(self), args));
  }
  function construct(_: unknown, args: unknown[], target: object): object {
    const invocation = { self: undefined, args };
    const made = contract.instantiate(
      invocation,
      target === view ? callback : (target as Callable),
      construct,
    );
    return keepingFrame(contract.checkResult(made, construct, invocation) as object);
  }
  const view = functionView(callback, { apply, construct });
  return view;
}

function guardedBy(signature: Call, callback: Callable, handover: Handover): Callable {
  const { owner, invocation } = handover;
  const origin = originOf(handover);
  const layer = callbacks.of(signature, callback, () => {
    const held = owner.forCallback(callback, chainOf(signature), origin);
    return { view: viewFor(held), held };
  });
  // A view that the function passes on is still its first caller's.
  if (!layer) return callback;
  const { view, held } = layer;
  held.isNearSecret ||=
    owner.isNearSecret || [...owner.signatures, ...signaturesAround(invocation.self)].some(holdsSecret);
  // A callback may come back round through its own arguments or result, and cannot be its own owner.
  if (!comesFrom(owner.origin, held.origin)) held.origin = origin;
  return view;
}

/** A rule's ways to pass that may take a function, or none if no way has an `fn`. */
const waysForFunctions = cached((rule: Clause): readonly Steps[] => {
  const ways = waysOf(rule).filter((steps) => mayTake(steps, 'function'));
  return ways.some((steps) => only(steps, 'fn').length > 0) ? ways : [];
});

/** The `fn` steps by which `callback` has passed `rule`. */
function stepsTaking(rule: Clause, callback: unknown): readonly ClauseOf<'fn'>[] {
  // One of the ways has taken it, so the final one need not be asked.
  const way = waysForFunctions(rule).find(
    (steps, i, all) =>
      i === all.length - 1 ||
      steps.every((step) => findFailureOrWait(lowerOnce(step), callback) === undefined),
  );
  return way ? only(way, 'fn') : [];
}

/** `callback`, or its view if `rule` has a signature for it. */
export const asCallback = (rule: Clause | undefined, callback: Callable, handover: Handover): Callable =>
  (rule ? stepsTaking(rule, callback) : []).reduce(
    (inner, { signature }) => guardedBy(signature, inner, handover),
    callback,
  );

/** The arguments of a call that `form` has taken, as the body gets them. */
export function withCallbacks(owner: Contract, form: Call, { self, args, lastAt }: Invocation): unknown[] {
  // A view may outlive the call, and must not keep its arguments.
  const call = { owner, form, invocation: { self, lastAt } };
  return args.map((arg, i) => {
    if (form.kwargs && i === form.args.length && i !== lastAt) {
      return isObject(arg) ? withKwargCallbacks(arg, call) : arg;
    }
    const rule = i === lastAt ? form.last : (form.args[i] ?? form.rest);
    return typeof arg === 'function' ? asCallback(rule, arg as Callable, { ...call, path: ['arg', i] }) : arg;
  });
}

/** The caller's object is never written to. If it holds a callback, the body gets a view. */
function withKwargCallbacks(options: Dictionary, call: Omit<Handover, 'path'>): Dictionary {
  const kwargs = call.form.kwargs!;
  const shown = (member: unknown, key: PropertyKey, by: typeof call) =>
    typeof member === 'function'
      ? asCallback(ownValue(kwargs, key) as Clause, member as Callable, { ...by, path: ['kwargs', key] })
      : member;
  const holdsCallback = Object.keys(kwargs).some((key) => {
    const member = lowerOnce(kwargs[key]!).flags & Flag.HoldsCallback && readField(options, key);
    return typeof member === 'function' && shown(member, key, call) !== member;
  });
  if (!holdsCallback) return options;

  const layer = optionViews.of(call.form, options, () => {
    const held = { latest: call };
    return { view: objectView(options, (member, key) => shown(member, key, held.latest)), held };
  });
  if (layer) layer.held.latest = call;
  return layer?.view ?? options;
}
