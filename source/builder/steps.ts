// Every step of a chain. A step checks its arguments and makes a clause; what the clause means is in interpreter/.
import { sealed } from '../clause/seal.js';
import type { Call } from '../clause/signatures.js';
import type { Annotations, Clause, ClauseOf, Message } from '../clause/types.js';
import { among, ANY_VALUE, FLAG, isListOf, listOf, type Option, readOptions } from '../errors/options.js';
import type { Format, FormatOptions } from '../kinds/formats.js';
import type { Leaf } from '../kinds/leaves.js';
import { exactly, from, upTo } from '../kinds/ranges.js';
import { patternOf } from '../values/built-ins.js';
import { isAsyncFunction } from '../values/functions.js';
import { isPlainObject, isPrimitive, type Type } from '../values/identity.js';
import { cached } from '../values/maps.js';
import { Chain, type MODIFIERS } from './chain.js';
import { inClause, snapshot, snapshots } from './constants.js';
import { isBlank, join, joinAsOneStep, junction, withReason } from './joining.js';
import { mistake, needs } from './mistakes.js';
import { regexClause } from './patterns.js';
import { predicateStep } from './predicates.js';
import { between, bound, boundedSpan, lenBetween, length, multipleOf, span, upperLength } from './ranges.js';
import { extend, keyStep, omit, partial, pick, required } from './shapes.js';
import { STEP_NAMES, toClause, toClauses, toFields, toSomeClauses } from './shorthands.js';
import { type CallChain, signatureFrom } from './signature.js';
import type { ChainSteps } from './types/steps.js';

/** `core` is the chain so far. The parameters after it are the step's, and their number is the most it takes. */
export type Step = (core: Clause, a: unknown, b: unknown, c: unknown) => Clause;
/** Takes all its arguments as one list. */
export type ListStep = (core: Clause, all: readonly unknown[]) => Clause;

/** These make a clause that joins the chain with *and*. */
export const CHECKS = {
  typ: (_, type) => ({ kind: 'typ', type: typeFor('typ', type) }),
  inst: (_, type) => ({ kind: 'inst', type: typeFor('inst', type) }),
  any: () => ({ kind: 'any' }),
  never: () => ({ kind: 'never' }),
  nil: () => ({ kind: 'nil' }),
  text: () => ({ kind: 'typ', type: String }),
  boolean: () => ({ kind: 'typ', type: Boolean }),
  iterable: () => ({ kind: 'iterable' }),
  bufferSource: () => ({ kind: 'bufferSource' }),
  number: () => ({ kind: 'number' }),
  int: () => ({ kind: 'int' }),
  safeInt: () => ({ kind: 'safeInt' }),
  date: () => ({ kind: 'date' }),
  numeric: () => ({ kind: 'numeric' }),
  finite: (core) => (isBlank(core) ? { kind: 'finite' } : { kind: 'finite', numeric: true }),

  between: (core, lower, upper, options) => between(core, boundedSpan('between', lower, upper, options)),
  betweenInclusive: (core, lower, upper) =>
    between(core, boundedSpan('betweenInclusive', lower, upper, { upperInc: true })),
  atLeast: (core, n) => between(core, from(bound('atLeast', n))),
  atMost: (core, n) => between(core, upTo(bound('atMost', n))),
  above: (core, n) => between(core, from(bound('above', n), false)),
  below: (core, n) => between(core, upTo(bound('below', n), false)),
  positive: (core) => between(core, from(0, false)),
  negative: (core) => between(core, upTo(0, false)),
  notNegative: (core) => between(core, from(0)),
  multipleOf,

  lenBetween: (_, lower, upper, options) =>
    lenBetween(span('lenBetween', length('lenBetween', lower), upperLength('lenBetween', upper), options)),
  len: (_, n) => lenBetween(exactly(length('len', n))),
  minLen: (_, n) => lenBetween(from(length('minLen', n))),
  maxLen: (_, n) => lenBetween(upTo(upperLength('maxLen', n))),
  nonEmpty: () => lenBetween(from(1)),

  eq: (_, value) => ({ kind: 'eq', value: snapshot('eq', value) }),
  in: (_, values, options) => inClause(values, options),
  notIn: (_, values) => ({ kind: 'not', clause: { kind: 'in', values: snapshots('notIn', values) } }),

  regex: (_, pattern) => regexClause(pattern),
  startsWith: (_, text) => ({ kind: 'startsWith', text: textFor('startsWith', text) }),
  endsWith: (_, text) => ({ kind: 'endsWith', text: textFor('endsWith', text) }),
  includes: (_, part) => ({ kind: 'includes', part: constantPart(part) }),
  notBlank: () => ({ kind: 'notBlank' }),
  emailAddress(_, options) {
    const { rfc5321 = false } = readOptions('emailAddress', options, { rfc5321: FLAG });
    return format('emailAddress', { rfc5321 });
  },
  ipAddress(_, options) {
    const { version = 4 } = readOptions('ipAddress', options, { version: among<4 | 6 | 'any'>(4, 6, 'any') });
    return format('ipAddress', { version });
  },
  url(_, options) {
    const given = readOptions('url', options, { protocols: PROTOCOLS, requireProtocol: FLAG });
    const { protocols = ['http', 'https', 'ftp'], requireProtocol = true } = given;
    return format('url', {
      protocols: Object.freeze(protocols === 'any' ? [] : protocols.map((name) => name.toLowerCase())),
      requireProtocol,
    });
  },
  uuid(_, options) {
    const { version } = readOptions('uuid', options, { version: among(1, 2, 3, 4, 5, 6, 7, 8) });
    return format('uuid', version ? { version } : {});
  },
  isoDate: () => format('isoDate', {}),
  isoDateTime(_, options) {
    const { local } = readOptions('isoDateTime', options, { local: FLAG });
    return format('isoDateTime', local ? { local } : {});
  },

  listOf: (_, item) => ({ kind: 'listOf', item: toClause(item, 'listOf') }),
  setOf: (_, item) => ({ kind: 'setOf', item: toClause(item, 'setOf') }),
  each: (_, item) => ({ kind: 'each', item: toClause(item, 'each') }),
  unique: (_, first, second) =>
    isPlainObject(first) && second === undefined
      ? uniqueClause(undefined, first)
      : uniqueClause(first, second),
  dictOf: (_, key, value) => pairs('dictOf', key, value),
  mapOf: (_, key, value) => pairs('mapOf', key, value),
  shape(_, fields, options) {
    const { strict = false, nullish } = readOptions('shape', options, SHAPE_OPTIONS);
    const shape = { kind: 'shape', fields: toFields(fields, 'shape'), strict } as const;
    return nullish ? { ...shape, nullish } : shape;
  },

  not: (_, rule) => ({ kind: 'not', clause: toClause(rule, 'not') }),
  is: (core, predicate, detail) => predicateStep(core, predicate, detail),
  fn: (_, signature) => ({ kind: 'fn', signature: callbackSignature(signature) }),
  lazy: (_, thunk) => lazyClause(thunk),
} satisfies Record<string, Step>;

/** These return the whole new chain. */
export const REWRITES = {
  extend,
  named: (core, name) => label(core, { name: textFor('named', name) }),
  doc(core, text, options) {
    const doc = textFor('doc', text);
    if (options === undefined) return label(core, { doc });
    const annotations = snapshot('doc', readOptions('doc', options, ANNOTATIONS)) as Annotations;
    return label(core, { doc, annotations });
  },
  reason(core, text) {
    if (isBlank(core)) {
      throw mistake('reason', "words the step before it: write v.regex('[0-7]+').reason(text)");
    }
    if (typeof text !== 'string' || text === '') {
      throw needs('reason', "a text, such as 'must be octal'", text);
    }
    return withReason(core, text);
  },
  message(core, message) {
    if (typeof message !== 'string' && typeof message !== 'function') {
      throw needs('message', 'a string, or a function of the issue', message);
    }
    return label(core, { message: message as Message });
  },
} satisfies Record<string, Step>;

/** So do these. */
export const LISTS = {
  tuple: (core, rules) => join('and', core, { kind: 'tuple', items: toClauses(rules, 'tuple') }),
  and: (core, rules) => joinAsOneStep(core, junction('and', toSomeClauses(rules, 'and'))),
  or: (core, rules) => join('or', core, junction('or', toSomeClauses(rules, 'or'))),
  all: (core, rules) => join('and', core, allClause(toSomeClauses(rules, 'all'))),
  oneOf: (core, rules) => join('and', core, junction('or', toSomeClauses(rules, 'oneOf'))),
  has: keyStep('has'),
  atMostOne: keyStep('atMostOne'),
  atLeastOne: keyStep('atLeastOne'),
  exactlyOne: keyStep('exactlyOne'),
  allOrNone: keyStep('allOrNone'),
  pick,
  omit,
  partial,
  required,
} satisfies Record<string, ListStep>;

type Written = keyof (typeof CHECKS & typeof REWRITES & typeof LISTS) | (typeof MODIFIERS)[number];
type Among<Names extends All, All> = Names;
type Made = ReturnType<(typeof CHECKS)[keyof typeof CHECKS]>['kind'] | keyof typeof LISTS | keyof CallChain;
/** Fails to compile when a step has a type but no code, or code but no type, or when no step makes a leaf kind. */
export type Matched = [
  Among<Leaf['kind'], Made>,
  Among<keyof ChainSteps, Written>,
  Among<Written, keyof ChainSteps>,
];

const ANNOTATIONS = {
  default: ANY_VALUE,
  examples: listOf(() => true, 'a list of values'),
  deprecated: FLAG,
};
const SHAPE_OPTIONS = { strict: FLAG, nullish: FLAG };

const isProtocol = (name: unknown) => typeof name === 'string' && /^[a-z][a-z\d+.-]*$/i.test(name);
const PROTOCOLS: Option<readonly string[] | 'any'> = [
  (value): value is string[] | 'any' => value === 'any' || (isListOf(value, isProtocol) && value.length > 0),
  'a list of bare names, such as ["https"], or "any"',
];

function label(clause: Clause, fields: Partial<ClauseOf<'label'>>): Clause {
  return { kind: 'label', clause, name: undefined, message: undefined, ...fields };
}

const allClause = (clauses: readonly Clause[]): Clause =>
  clauses.length > 1 ? { kind: 'and', clauses, reportsAll: true } : clauses[0]!;

function uniqueClause(by: unknown, options: unknown): ClauseOf<'unique'> {
  // Promises are all different, so an async one would pass everything.
  if (by !== undefined && (typeof by !== 'function' || isAsyncFunction(by))) {
    throw needs('unique', 'nothing, or a synchronous function that gives the key of an item', by);
  }
  const { deep } = readOptions('unique', options, { deep: FLAG });
  return { kind: 'unique', by: by as ((item: unknown) => unknown) | undefined, ...(deep && { deep }) };
}

function callbackSignature(signature: unknown): Call {
  if (signature !== undefined) return signatureFrom(signature, 'fn', undefined).clause;
  throw mistake(
    'fn',
    'needs a signature: write fn(v.args(String).returns(Boolean)), or Function for any function',
  );
}

function textFor(step: string, text: unknown): string {
  if (typeof text === 'string') return text;
  throw needs(step, 'a string', text);
}

function constantPart(part: unknown): unknown {
  if (Chain.holds(part) || patternOf(part) !== undefined) {
    throw mistake('includes', 'needs a text or an item, not a rule or pattern');
  }
  return snapshot('includes', part);
}

const format = <Name extends keyof FormatOptions>(name: Name, options: FormatOptions[Name]) =>
  ({ kind: 'format', name, options }) as Format;

const pairs = (kind: 'dictOf' | 'mapOf', key: unknown, value: unknown): ClauseOf<'dictOf' | 'mapOf'> => ({
  kind,
  key: toClause(key, kind, 'keys'),
  value: toClause(value, kind, 'values'),
});

function typeFor(step: string, type: unknown): Type {
  if (typeof type === 'function' && !STEP_NAMES.has(type) && !isPrimitive(type.prototype)) {
    return type as Type;
  }
  throw needs(step, 'a class or constructor, such as String', type);
}

/** One clause for each function, so that a rule which calls `lazy(self)` inside `self` closes its loop. */
const lazyClauseOf = cached((thunk: () => unknown): ClauseOf<'lazy'> => {
  let target: Clause | undefined;
  return { kind: 'lazy', resolve: () => (target ??= sealed(toClause(thunk(), 'lazy'))) };
});

function lazyClause(thunk: unknown): ClauseOf<'lazy'> {
  if (typeof thunk === 'function' && !STEP_NAMES.has(thunk)) return lazyClauseOf(thunk as () => unknown);
  throw mistake('lazy', 'needs a function: write lazy(() => rule)');
}
