// Finds what the first field is about, and watches the calls that the second makes of it.
import { signatureOf, v, type Rule, type Signature } from 'validoot';
import type { Program } from './program.js';

type Fn = (...args: unknown[]) => unknown;

export interface Subject {
  /** A rule, or a guarded function or method. */
  readonly value: unknown;
  /** The code that stands for it, before the brackets of a call. */
  readonly name: string;
}

const isChain = (value: unknown) => typeof (value as Rule | undefined)?.checkAsync === 'function';
const isSubject = (value: unknown) => signatureOf(value) ?? isChain(value);
const isTool = (value: unknown): value is { inputSchema: Rule; execute: Fn } =>
  isChain((value as { inputSchema?: unknown } | undefined)?.inputSchema);

/** The guarded methods of a declared class or object. */
function methodsOf(
  name: string,
  owner: unknown,
): (Subject & { holder: Record<string, unknown>; key: string })[] {
  const isClass = typeof owner === 'function';
  const holder = Object(isClass ? owner.prototype : owner) as Record<string, unknown>;
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([key, { value }]) => key !== 'constructor' && signatureOf(value))
    .map(([key, { value }]) => ({ value, holder, key, name: `${isClass ? `new ${name}()` : name}.${key}` }));
}

/** What the program ends with or, failing that, the last rule, guard or guarded method that it declares. */
export function subjectOf({ result, declared }: Program): Subject {
  const all = Object.entries(declared).flatMap(([name, value]): Subject[] =>
    isSubject(value) ? [{ name, value }] : methodsOf(name, value),
  );
  const found = isSubject(result)
    ? (all.findLast(({ value }) => value === result) ?? { name: 'fn', value: result })
    : all.at(-1);
  if (!found) throw new TypeError('End with a rule, such as v.text(), or with guard(rule, fn)');
  return found;
}

/**
 * Tells `onCall` what each call of a guard or tool is checked by, and how it ends. Gives the names that the second field
 * is to see.
 */
export function watchCalls(
  { declared }: Program,
  subject: Subject,
  onCall: (rule: Rule | Signature, value: unknown, error: Promise<unknown>) => void,
): Record<string, unknown> {
  function watched(
    fn: unknown,
    rule: Rule | Signature = signatureOf(fn)!,
    valueIn = (args: unknown[]): unknown => args,
  ) {
    function tell<T>(args: unknown[], call: () => T): T {
      let error: unknown;
      try {
        const result = call();
        if (result instanceof Promise) {
          error = result.then(
            () => {},
            (thrown: unknown) => thrown,
          );
        }
        return result;
      } catch (thrown) {
        error = thrown;
        throw thrown;
      } finally {
        onCall(rule, valueIn(args), Promise.resolve(error));
      }
    }
    return new Proxy(fn as Fn, {
      apply: (target, self, args) => tell(args, () => Reflect.apply(target, self, args)),
      construct: (target, args) => tell(args, () => Reflect.construct(target, args) as object),
    });
  }

  const scope: Record<string, unknown> = {};
  for (const [name, value] of Object.entries({ fn: subject.value, ...declared })) {
    if (signatureOf(value)) scope[name] = watched(value);
    else if (isTool(value)) {
      scope[name] = {
        ...value,
        execute: watched(value.execute, value.inputSchema, ([input = {}]) => input),
      };
    }
    for (const method of methodsOf(name, value)) method.holder[method.key] = watched(method.value);
  }
  return scope;
}

/** Tells `onAsk` of each rule or signature that is asked for a verdict, until the function that it gives is called. */
export function watchVerdicts(onAsk: (rule: Rule | Signature, value: unknown) => void): () => void {
  let owner: object = v;
  while (!Object.hasOwn(owner, 'check')) owner = Object.getPrototypeOf(owner) as object;
  const members = Object.getOwnPropertyDescriptors(owner);
  // A predicate may ask a rule of its own.
  let depth = 0;
  for (const name of ['test', 'check', 'assert', 'checkAsync', 'assertAsync']) {
    const member = members[name]!;
    Object.defineProperty(owner, name, {
      get(this: Rule): Fn {
        const method = (member.get?.call(this) ?? member.value) as Fn;
        return (...args) => {
          if (depth++ === 0) onAsk(this, args[0]);
          try {
            return method.apply(this, args);
          } finally {
            depth--;
          }
        };
      },
    });
  }
  return () => void Object.defineProperties(owner, members);
}
