// Every step of a chain. A step checks its arguments and makes a clause; what the clause means is in interpreter/.
import { sealed } from '../clause/seal.js';
import type { Clause, Format, FormatOptions, Message, Type } from '../clause/types.js';
import { isPrimitive } from '../values/identity.js';
import { among, FLAG, readOptions, type Option } from '../errors/options.js';
import type { MODIFIERS } from './chain.js';
import { snapshot, snapshots } from './constants.js';
import { isBlank, join, junction } from './joining.js';
import { mistake, needs } from './mistakes.js';
import { regexClause } from './patterns.js';
import { between, bound, from, lenBetween, length, span, upperLength, upTo } from './ranges.js';
import { predicateClause } from './predicates.js';
import { STEP_NAMES, toClause, toFields, toClauses, toSomeClauses } from './shorthands.js';
import type { Steps } from './step-types.js';

/** `core` is the chain so far. The parameters after it are the step's, and their number is the most it takes. */
export type Step = (core: Clause, a: unknown, b: unknown, c: unknown) => Clause;
/** Takes all its arguments as one list. */
export type ListStep = (core: Clause, all: readonly unknown[]) => Clause;

/** These make a clause that joins the chain with *and*. */
export const CHECKS = {
  typ: (_, type) => ({ kind: 'typ', type: typeFor('typ', type) }),
  inst: (_, type) => ({ kind: 'inst', type: typeFor('inst', type) }),
  any: () => ({ kind: 'any' }),
  nil: () => ({ kind: 'nil' }),
  text: () => ({ kind: 'typ', type: String }),
  boolean: () => ({ kind: 'typ', type: Boolean }),
  iterable: () => ({ kind: 'iterable' }),
  number: () => ({ kind: 'number' }),
  int: () => ({ kind: 'int' }),
  numeric: () => ({ kind: 'numeric' }),
  finite: (core) => (isBlank(core) ? { kind: 'finite' } : { kind: 'finite', numeric: true }),

  between: (core, lower, upper, options) =>
    between(core, span('between', bound('between', lower), bound('between', upper), options)),
  atLeast: (core, n) => between(core, from(bound('atLeast', n))),
  atMost: (core, n) => between(core, upTo(bound('atMost', n))),
  above: (core, n) => between(core, from(bound('above', n), false)),
  below: (core, n) => between(core, upTo(bound('below', n), false)),
  positive: (core) => between(core, from(0, false)),
  negative: (core) => between(core, upTo(0, false)),
  notNegative: (core) => between(core, from(0)),

  lenBetween: (_, lower, upper, options) =>
    lenBetween(span('lenBetween', length('lenBetween', lower), upperLength('lenBetween', upper), options)),
  len: (_, n) => lenBetween({ ...from(length('len', n)), upper: n as number, upperInc: true }),
  minLen: (_, n) => lenBetween(from(length('minLen', n))),
  maxLen: (_, n) => lenBetween(upTo(upperLength('maxLen', n))),
  nonEmpty: () => lenBetween(from(1)),

  eq: (_, value) => ({ kind: 'eq', value: snapshot('eq', value) }),
  in: (_, values) => ({ kind: 'in', values: snapshots('in', values) }),
  notIn: (_, values) => ({ kind: 'not', clause: { kind: 'in', values: snapshots('notIn', values) } }),

  regex: (_, pattern) => regexClause(pattern),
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
      protocols: Object.freeze(protocols.map((name) => name.toLowerCase())),
      requireProtocol,
    });
  },
  uuid: () => format('uuid', {}),
  isoDate: () => format('isoDate', {}),
  isoDateTime: () => format('isoDateTime', {}),

  listOf: (_, item) => ({ kind: 'listOf', item: toClause(item, 'listOf') }),
  setOf: (_, item) => ({ kind: 'setOf', item: toClause(item, 'setOf') }),
  dictOf: (_, key, value) => pairs('dictOf', key, value),
  mapOf: (_, key, value) => pairs('mapOf', key, value),
  shape(_, fields, options) {
    const { strict = false } = readOptions('shape', options, STRICTNESS);
    return { kind: 'shape', fields: toFields(fields, 'shape'), strict };
  },

  not: (_, rule) => ({ kind: 'not', clause: toClause(rule, 'not') }),
  is: (_, predicate, detail) => predicateClause('is', predicate, detail),
  lazy: (_, thunk) => lazyClause(thunk),
} satisfies Record<string, Step>;

/** These return the whole new chain. */
export const LABELS = {
  named(core, name) {
    if (typeof name !== 'string') throw needs('named', 'a string', name);
    return { kind: 'label', clause: core, name, message: undefined };
  },
  message(core, message) {
    if (typeof message !== 'string' && typeof message !== 'function') {
      throw needs('message', 'a string, or a function of the issue', message);
    }
    return { kind: 'label', clause: core, name: undefined, message: message as Message };
  },
} satisfies Record<string, Step>;

/** So do these. */
export const LISTS = {
  tuple: (core, rules) => join('and', core, { kind: 'tuple', items: toClauses(rules, 'tuple') }),
  and: (core, rules) => join('and', core, junction('and', toSomeClauses(rules, 'and'))),
  or: (core, rules) => join('or', core, junction('or', toSomeClauses(rules, 'or'))),
  oneOf: (core, rules) => join('and', core, junction('or', toSomeClauses(rules, 'oneOf'))),
} satisfies Record<string, ListStep>;

type Written = keyof (typeof CHECKS & typeof LABELS & typeof LISTS) | (typeof MODIFIERS)[number];
type Among<Names extends All, All> = Names;
/** Fails to compile when a step has a type but no code, or code but no type. */
export type Matched = [Among<keyof Steps, Written>, Among<Written, keyof Steps>];

const STRICTNESS = { strict: FLAG };

const PROTOCOLS: Option<readonly string[]> = [
  (value): value is string[] =>
    Array.isArray(value) &&
    value.length > 0 &&
    Array.from(value).every((name) => typeof name === 'string' && /^[a-z][a-z\d+.-]*$/i.test(name)),
  'a list of bare names, such as ["https"]',
];

const format = <Name extends keyof FormatOptions>(name: Name, options: FormatOptions[Name]) =>
  ({ kind: 'format', name, options }) as Format;

const pairs = (kind: 'dictOf' | 'mapOf', key: unknown, value: unknown): Clause => ({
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
const lazyClauses = new WeakMap<object, Clause>();

function lazyClause(thunk: unknown): Clause {
  if (typeof thunk !== 'function' || STEP_NAMES.has(thunk)) {
    throw mistake('lazy', 'needs a function: write lazy(() => rule)');
  }
  let target: Clause | undefined;
  const resolve = () => (target ??= sealed(toClause((thunk as () => unknown)(), 'lazy')));
  if (!lazyClauses.has(thunk)) lazyClauses.set(thunk, { kind: 'lazy', resolve });
  return lazyClauses.get(thunk)!;
}
