import type { JsonSchema } from '../kinds/json.js';
import type { Leaf } from '../kinds/leaves.js';

export type Fields = Readonly<Record<string, Clause>>;
export type Message = string | ((issue: Issue) => string);

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** The part of Standard Schema v1 that is needed to let another library judge a value. */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

export type Converter = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => JsonSchema;

/** What a rule offers as a Standard Schema, with the JSON Schema extension. */
export interface Standard<T> {
  readonly version: 1;
  readonly vendor: 'validoot';
  readonly validate: (
    value: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
  /** For the compiler only. */
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}

/** JSON Schema's annotations of these names. They are never applied. */
export interface Annotations<T = unknown> {
  /** What the function uses when the value is left out. */
  readonly default?: T | undefined;
  readonly examples?: readonly T[] | undefined;
  readonly deprecated?: boolean | undefined;
}

/** What a predicate's issue is called, what it says, and which part of the value it is put on. */
export interface PredicateDetail {
  readonly name: string | undefined;
  readonly message?: Message;
  readonly path?: Path;
}

type Condition<K> = {
  readonly kind: K;
  readonly predicate: (...args: unknown[]) => unknown;
} & PredicateDetail;

type Ensures = Condition<'ensures'> & {
  /** Only from `changes`. The predicate then gets what this gave before the body and after it, ahead of the result. */
  readonly probe?: (...args: unknown[]) => unknown;
};

/**
 * A node of the tree behind a rule or signature: plain frozen data, tagged by `kind`.
 * @example if (issue.clause.kind === 'between') console.log(issue.clause.lower);
 */
export type Clause = Worded & Bare;

/** What `reason` puts on the step before it. */
type Worded = { readonly reason?: string };

type Bare =
  | Leaf
  | { readonly kind: 'unique'; readonly by: ((item: unknown) => unknown) | undefined; readonly deep?: true }
  | { readonly kind: 'each'; readonly item: Clause }
  | { readonly kind: 'listOf'; readonly item: Clause }
  | { readonly kind: 'setOf'; readonly item: Clause }
  | { readonly kind: 'tuple'; readonly items: readonly Clause[] }
  | { readonly kind: 'dictOf'; readonly key: Clause; readonly value: Clause }
  | { readonly kind: 'mapOf'; readonly key: Clause; readonly value: Clause }
  | {
      readonly kind: 'shape';
      readonly fields: Fields;
      readonly strict: boolean;
      /** Whether `null` counts as absent, for each key. */
      readonly nullish?: true;
      /** Rules that were dropped or replaced, and may hold a secret. They check nothing, and keep their keys secret. */
      readonly formerFields?: Fields;
    }
  | {
      readonly kind: 'and';
      readonly clauses: readonly Clause[];
      /** Only from `all`: each clause that fails is an issue. */
      readonly reportsAll?: true;
    }
  | { readonly kind: 'or'; readonly clauses: readonly Clause[] }
  | { readonly kind: 'not'; readonly clause: Clause }
  | { readonly kind: 'optional'; readonly clause: Clause }
  | { readonly kind: 'exactOptional'; readonly clause: Clause }
  | { readonly kind: 'nullable'; readonly clause: Clause }
  | { readonly kind: 'secret'; readonly clause: Clause }
  | {
      readonly kind: 'label';
      readonly clause: Clause;
      readonly name: string | undefined;
      readonly message: Message | undefined;
      readonly doc?: string;
      readonly annotations?: Annotations;
    }
  | ({
      readonly kind: 'is';
      readonly predicate: (value: unknown) => unknown;
      readonly needs?: readonly string[];
    } & PredicateDetail)
  | Condition<'requires'>
  | Ensures
  | { readonly kind: 'fn'; readonly signature: ClauseOf<'signature'> }
  | { readonly kind: 'yields'; readonly item: Clause }
  | { readonly kind: 'lazy'; readonly resolve: () => Clause }
  | { readonly kind: 'schema'; readonly schema: StandardSchema }
  | {
      readonly kind: 'signature';
      readonly args: readonly Clause[];
      readonly rest: Clause | undefined;
      readonly kwargs: Fields | undefined;
      readonly required: readonly string[];
      readonly returns: Clause | undefined;
      readonly strict: boolean;
      readonly doc?: string;
      readonly paramNames?: readonly string[];
      /** The whole rule, when `kwargs` was given a shape. */
      readonly kwargsRule?: Clause;
      /** Whether `null` counts as absent, for the kwargs and for each of their keys. */
      readonly nullish?: true;
      /** Whether unlisted kwargs are refused, even if `strict` is not set. */
      readonly strictKwargs?: true;
      readonly last?: Clause;
      /** Whether the result may not be a thenable. */
      readonly sync?: true;
      readonly requires?: readonly Condition<'requires'>[];
      readonly ensures?: readonly Ensures[];
      readonly yields?: ClauseOf<'yields'>;
      /** The rule for `this` after the call, from `guardMethods`. */
      readonly invariant?: Clause;
      /** Every form, in order. The other fields repeat those of the first. */
      readonly overloads?: readonly ClauseOf<'signature'>[];
    };

export type Kind = Clause['kind'];
export type ClauseOf<K extends Kind> = Extract<Clause, { readonly kind: K }>;

// Issues are made in report/. Their type lives here because a label's `message` function takes one.

export type Path = readonly PropertyKey[];

/**
 * One reason why a value was refused.
 * @example const [{ at, expected, received }] = error.issues;
 */
export interface Issue {
  /** The failing clause's `kind`, or `missing`, `unexpected` or `limit`. */
  readonly code: Kind | 'missing' | 'unexpected' | 'limit';
  /** Keys from the root, such as `['address', 'zip']` or `['arg', 2]`. */
  readonly path: Path;
  /** The path as text, such as `value.address.zip` or `arg[2]`. */
  readonly at: string;
  /** The node of the tree that failed. */
  readonly clause: Clause;
  /** The value's whole chain, of which `clause` may be one step. It is kept out of JSON and logs. */
  readonly rule: Clause;
  /** Whether the value, and the rule's constants, must not be shown. */
  readonly isSecret: boolean;
  /** Whether the value's type is at fault, not what it holds: a `TypeError`, not a `RangeError`. */
  readonly isWrongType: boolean;
  /** The refused value; `undefined` when it is or holds a secret. */
  readonly value: unknown;
  /** The clause's description, or the name that the chain was given. */
  readonly expected: string;
  /** The value's type name, such as `string`, `null` or `Array`. */
  readonly received: string;
  readonly message: string;
  /** The place in the caller's words, such as `age`, `user.tags[3]` or `options.retries`. */
  readonly subject: string;
  /** What the value's rule asks, such as `must be an integer from 1 to 100`, or `is required`. */
  readonly reason: string;
  /** The `doc` of the value's chain, if it has one. */
  readonly doc?: string;
  /** Present when the key or text looks like a slip for this one. */
  readonly suggestion?: string;
  /** Present when a dictionary's or Map's key failed rather than its value. */
  readonly isKey?: true;
  /** On an `or` issue: the issues of each branch. */
  readonly branches?: readonly (readonly Issue[])[];
}
