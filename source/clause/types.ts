import type { Type } from '../values/identity.js';
import type { Issue, Path } from './issue-types.js';

export type { Type };
export type Bound = number | bigint | Date;
export type Fields = Readonly<Record<string, Clause>>;
export type Message = string | ((issue: Issue) => string);

export interface Range<B> {
  /** `undefined` when the range is open below. */
  readonly lower: B | undefined;
  /** `undefined` when the range is open above. */
  readonly upper: B | undefined;
  readonly lowerInc: boolean;
  readonly upperInc: boolean;
}

export interface FormatOptions {
  emailAddress: { readonly rfc5321: boolean };
  ipAddress: { readonly version: 4 | 6 | 'any' };
  /** No `protocols` means any. */
  url: { readonly protocols: readonly string[]; readonly requireProtocol: boolean };
  uuid: { readonly version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 };
  isoDate: object;
  isoDateTime: { readonly local?: boolean };
}

export type Format<Name extends keyof FormatOptions = keyof FormatOptions> = {
  [N in Name]: { readonly kind: 'format'; readonly name: N; readonly options: FormatOptions[N] };
}[Name];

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

export type KeyCount = 'atMostOne' | 'atLeastOne' | 'exactlyOne' | 'allOrNone';

/** One node type for each of several kinds that have the same fields. */
type Each<K, Own> = K extends unknown ? { readonly kind: K } & Own : never;

interface Widened {
  /** Set when an earlier step settles the type, so that numbers and bigints are both taken. */
  readonly numeric?: true;
}

/**
 * A node of the tree behind a rule or signature: plain frozen data, tagged by `kind`.
 * @example if (issue.clause.kind === 'between') console.log(issue.clause.lower);
 */
export type Clause =
  | { readonly kind: 'any' }
  | { readonly kind: 'nil' }
  | { readonly kind: 'number' }
  | { readonly kind: 'int' }
  | { readonly kind: 'safeInt' }
  | { readonly kind: 'numeric' }
  | { readonly kind: 'date' }
  | ({ readonly kind: 'finite' } & Widened)
  | { readonly kind: 'iterable' }
  | { readonly kind: 'typ'; readonly type: Type }
  | { readonly kind: 'inst'; readonly type: Type }
  | ({ readonly kind: 'between' } & Range<Bound> & Widened)
  | ({ readonly kind: 'lenBetween' } & Range<number>)
  | ({ readonly kind: 'multipleOf'; readonly divisor: number | bigint } & Widened)
  | { readonly kind: 'eq'; readonly value: unknown }
  | { readonly kind: 'in'; readonly values: readonly unknown[] }
  | { readonly kind: 'regex'; readonly source: string; readonly flags: string }
  | Format
  | Each<'startsWith' | 'endsWith', { readonly text: string }>
  | { readonly kind: 'includes'; readonly part: unknown }
  | { readonly kind: 'notBlank' }
  | { readonly kind: 'unique'; readonly by: ((item: unknown) => unknown) | undefined }
  | { readonly kind: 'has'; readonly keys: readonly (string | symbol)[] }
  | Each<KeyCount, { readonly keys: readonly string[] }>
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
      /** Rules that were dropped or replaced, and may hold a secret. They check nothing, and keep their keys secret. */
      readonly formerFields?: Fields;
    }
  | { readonly kind: 'and'; readonly clauses: readonly Clause[] }
  | { readonly kind: 'or'; readonly clauses: readonly Clause[] }
  | { readonly kind: 'not'; readonly clause: Clause }
  | { readonly kind: 'optional'; readonly clause: Clause }
  | { readonly kind: 'nullable'; readonly clause: Clause }
  | { readonly kind: 'secret'; readonly clause: Clause }
  | {
      readonly kind: 'label';
      readonly clause: Clause;
      readonly name: string | undefined;
      readonly message: Message | undefined;
      readonly doc?: string;
    }
  | ({ readonly kind: 'is'; readonly predicate: (value: unknown) => unknown } & PredicateDetail)
  | Condition<'requires'>
  | Condition<'ensures'>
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
      readonly paramNames?: readonly string[];
      /** The whole rule, when `kwargs` was given a shape. */
      readonly kwargsRule?: Clause;
      readonly last?: Clause;
      readonly requires?: readonly Condition<'requires'>[];
      readonly ensures?: readonly Condition<'ensures'>[];
      /** Every form, in order. The other fields repeat those of the first. */
      readonly overloads?: readonly ClauseOf<'signature'>[];
    };

export type Kind = Clause['kind'];
export type ClauseOf<K extends Kind> = Extract<Clause, { readonly kind: K }>;
