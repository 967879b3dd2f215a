import type { Clause, Issue, Standard } from '../../clause/types.js';
import type { Trait } from './inference.js';
import type { ChainOf } from './overlap.js';
import type { ChainSteps } from './steps.js';

// Helper types here are aliases and stay unexported, so a user's declarations can spell them out.
type CheckOptions = { readonly maxIssues?: number | undefined };

/** An AbortSignal, by what is used of it, so that these types need neither the DOM's nor Node's. */
type Signal = { readonly aborted: boolean; addEventListener(type: 'abort', listener: () => void): void };

type WaitOptions = {
  /** How many async checks may be open at once; 16 by default. `Infinity` lets a DataLoader batch them. */
  readonly concurrency?: number | undefined;
  /** An abort rejects with the signal's reason, and nothing more is asked. */
  readonly signal?: Signal | undefined;
};

type CheckResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly issues: readonly Issue[]; readonly truncated: boolean };

/** The mark keeps a failed test from narrowing the type away: a short string is still a string. */
type Checked<T> = T extends null | undefined ? T : T & { readonly '~checked': true };

type RefiningTest<T> = {
  // `unknown` has nothing to lose, and falls through to the plain form. So does `filter`, which reads the last.
  (value: {} | null | undefined): value is Checked<T> & ({} | null | undefined);
  (value: unknown): value is T;
};

// `T` and `S` stand only on the left of `extends`, which keeps `Rule` covariant. The second test fails for `unknown` alone.
type Test<T, S> = [S] extends [Exclude<Trait, 'refined'>]
  ? (value: unknown) => value is T
  : [Exclude<T, undefined>] extends [{} | null]
    ? RefiningTest<T>
    : (value: unknown) => boolean;

/**
 * An immutable chain of steps that proves the type `T`.
 * @example const tree: Rule<Tree> = v.shape({ children: v.listOf(v.lazy(() => tree)) });
 */
export interface Rule<T = unknown, S extends Trait = Trait> extends ChainSteps, ChainOf<T, S> {
  /**
   * The frozen tree behind this rule.
   * @example v.int().clause.kind; // 'int'
   */
  readonly clause: Clause;
  /**
   * Whether the value passes. A type guard that works detached.
   * @example list.filter(v.text().test);
   */
  readonly test: Test<T, S>;
  /**
   * The value, or every failing key and item up to `maxIssues` (100).
   * @example const result = rule.check(input); if (!result.ok) console.log(result.issues);
   */
  check(value: unknown, options?: CheckOptions): CheckResult<T>;
  /**
   * Returns the value, or throws a `ValidationError` whose paths start with `label`.
   * @example const port = v.int().assert(config.port, 'port');
   */
  assert(value: unknown, label?: string): T;
  /**
   * `check`, for predicates and schemas that answer with a promise.
   * @example const result = await login.checkAsync(input);
   */
  checkAsync(value: unknown, options?: CheckOptions & WaitOptions): Promise<CheckResult<T>>;
  /**
   * `assert`, for predicates and schemas that answer with a promise.
   * @example const name = await login.assertAsync(input, 'login');
   */
  assertAsync(value: unknown, label?: string, options?: WaitOptions): Promise<T>;
  /** The same as `describe`. */
  toString(): string;
  /** Standard Schema v1, with its JSON Schema extension. */
  readonly '~standard': Standard<T>;
}
