/** What each guard, callback wrapper and view of an object stands for. That may be a stand-in again. */
export const originals = new WeakMap<object, object>();

/** The value behind every stand-in. */
export function originalOf<T>(value: T): T {
  const inner = originals.get(value as object) as T | undefined;
  return inner ? originalOf(inner) : value;
}
