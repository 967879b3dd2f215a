// A view shows a caller's function or object as it is now, and writes through to it. A copy would go stale: after
// `task.timeout = 10`, the body that holds a view of `task` reads 10.
import { type Callable, isConstructor } from '../values/functions.js';
import { type Dictionary, isNative, isObject, sourceOf } from '../values/identity.js';
import { forwarding, originalOf, originals, type Replace, standIn } from './stand-in.js';

/** The `this` that a bare call would have had, where the body has called a member of a view. */
export const bareThis = (self: unknown): unknown => (isObject(self) ? originalOf(self) : self);

/** `fn`, with its calls going to `calls`. */
export function functionView(fn: Callable, calls: ProxyHandler<Callable>): Callable {
  const view: Callable = new Proxy(fn, {
    ...calls,
    get(_, key, receiver) {
      const member: unknown = Reflect.get(fn, key, receiver === view ? fn : receiver);
      // A Proxy has no source of its own to show.
      // oxlint-disable-next-line unbound-method -- it is only compared
      return member === Function.prototype.toString ? () => sourceOf(originalOf(fn)) : member;
    },
    set: (_, key, value, receiver) => Reflect.set(fn, key, value, receiver === view ? fn : receiver),
  });
  originals.set(view, fn);
  return view;
}

const CLASS_OR_ARROW = /^(?:class\b|(?:async\s*)?(?:\(|[\w$]+\s*=>))/;

/** Whether a member could tell a view from its object. One that cannot is shown as the very function that it is. */
function readsThis(member: Callable, isOwn: boolean): boolean {
  if (isNative(member)) return !isOwn;
  const source = sourceOf(member);
  return /\b(?:this|super)\b/.test(source) && !CLASS_OR_ARROW.test(source) && !isConstructor(member);
}

/** `object`, with the functions that `replace` chooses in place of its own. Its other methods run on `object` itself. */
export function objectView(object: Dictionary, replace: Replace): Dictionary {
  const forward = forwarding(object, () => view);
  const view: Dictionary = standIn(object, (member, key) => {
    if (typeof member !== 'function' || key === 'constructor') return member;
    const replaced = replace(member, key);
    if (replaced !== member) return replaced;
    return readsThis(member as Callable, Object.hasOwn(object, key)) ? forward(member) : member;
  });
  originals.set(view, object);
  return view;
}
