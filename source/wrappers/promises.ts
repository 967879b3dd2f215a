// Checks what a promise or other thenable resolves to, and keeps everything else about it.
// oxlint-disable unbound-method -- methods are compared, or called on the object that they came from
import { isInstance, isPrototypeFor, prototypeOf } from '../values/identity.js';
import { forwarding, standIn } from './stand-in.js';

type Check = (value: unknown) => unknown;
type Follow = (promise: Promise<unknown>) => Promise<unknown>;

/** `check` gets what `pending` resolves to, and gives what the caller gets. `onRejected` must throw its error on. */
export function checkedOnceResolved(
  pending: PromiseLike<unknown>,
  check: Check,
  onRejected?: (error: unknown) => never,
): PromiseLike<unknown> {
  const follow: Follow = (promise) => promise.then(check, onRejected);
  const members: PropertyKey[] = [];
  for (let link: object | null = pending; link !== null; link = prototypeOf(link)) {
    if (link !== pending && isPrototypeFor(Promise, link)) {
      return following(pending as Promise<unknown>, members, follow);
    }
    if (Object.hasOwn(link, 'then')) break;
    members.push(...Reflect.ownKeys(link));
  }
  return waiting(pending, follow);
}

/** A promise with the built-in `then` is already running, so a real promise can follow it at once. */
function following(
  promise: Promise<unknown>,
  members: readonly PropertyKey[],
  follow: Follow,
): Promise<unknown> {
  const checked = follow(promise);
  if (members.length === 0) return checked;
  // A caller who uses a method such as `json()` handles the original's rejection, and may never see this one.
  const forward = forwarding(
    promise,
    () => checked,
    () => void checked.catch(() => {}),
  );
  for (const key of members) {
    // A symbol that both have is the runtime's own note on each promise.
    if (key === 'constructor' || (typeof key === 'symbol' && Object.hasOwn(checked, key))) continue;
    if (key === 'catch' || key === 'finally') continue;
    Reflect.defineProperty(checked, key, {
      get: () => forward(Reflect.get(promise, key)),
      set(value) {
        Reflect.set(promise, key, value);
      },
      enumerable: Object.prototype.propertyIsEnumerable.call(promise, key),
      configurable: true,
    });
  }
  return checked;
}

/** Any other `then` may start the work, as a query builder's does, so it is called only when the caller awaits. */
function waiting(thenable: PromiseLike<unknown>, follow: Follow): PromiseLike<unknown> {
  // A promise's own `then` keeps its class. Any other thenable's may return nothing.
  const start = () =>
    follow(isInstance(thenable, Promise) ? (thenable as Promise<unknown>) : Promise.resolve(thenable));
  const own = new Map<PropertyKey, unknown>([
    ['then', (onResolved?: Check, onRejected?: Check) => start().then(onResolved, onRejected)],
    ['catch', (onRejected?: Check) => start().catch(onRejected)],
    ['finally', (onSettled?: () => void) => start().finally(onSettled)],
  ]);
  const forward = forwarding(thenable, () => result);
  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    Reflect.apply(thenable as never, self, args);
  const result: PromiseLike<unknown> = standIn<PromiseLike<unknown>>(
    thenable,
    (member, key) => own.get(key) ?? (key === 'constructor' ? member : forward(member)),
    { apply },
  );
  return result;
}
