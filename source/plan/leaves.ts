// What each clause without children means: it passes a value that its gate admits or its test takes.
import type { Bound, Clause, ClauseOf, Format, Range, Type } from '../clause/types.js';
import {
  isInstance,
  isPlainObject,
  isPrimitive,
  isPrototypeFor,
  isThenable,
  PRIMITIVE_TYPES,
  prototypeOf,
} from '../values/identity.js';
import { sizeOf, timeOfDate } from '../values/contents.js';
import { describeClause } from '../clause/describe.js';
import { isEmailAddress } from '../formats/email-address.js';
import { isIpv4, isIpv6 } from '../formats/ip-address.js';
import { isIsoDate, isIsoDateTime } from '../formats/iso-date.js';
import { isUrl } from '../formats/url.js';
import { isUuid } from '../formats/uuid.js';
import { DefinitionError } from '../errors/classes.js';
import { equalToOneOf } from '../values/equality.js';
import {
  BOOLEAN,
  CLOSED,
  longest,
  NULL,
  numbers,
  NUMBERS,
  numbersIn,
  others,
  PRIMITIVES,
  shortest,
  STRINGS,
  stringsIn,
  UNDEFINED,
} from './gate.js';
import { CALLS_OUT, leaf, Node, UNBOXES } from './node.js';

type Leaf = ClauseOf<
  | 'any'
  | 'nil'
  | 'number'
  | 'int'
  | 'numeric'
  | 'finite'
  | 'iterable'
  | 'typ'
  | 'inst'
  | 'between'
  | 'lenBetween'
  | 'eq'
  | 'in'
  | 'regex'
  | 'format'
  | 'is'
>;

const NIL = others(UNDEFINED | NULL);
const BOOLEANS = others(BOOLEAN);
const INTEGERS = numbers(-Infinity, Infinity, true);
const FINITE = numbers(-Number.MAX_VALUE, Number.MAX_VALUE);

const always = () => true;
const isBigInt = (value: unknown) => typeof value === 'bigint';
const isIterable = (value: unknown) =>
  typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === 'function';

export function lowerLeaf(clause: Leaf): Node {
  switch (clause.kind) {
    case 'any':
      return leaf(clause, PRIMITIVES, always);
    case 'nil':
      return leaf(clause, NIL);
    case 'number':
      return leaf(clause, NUMBERS);
    case 'int':
      return leaf(clause, INTEGERS);
    case 'numeric':
      return leaf(clause, NUMBERS, isBigInt);
    case 'finite':
      return leaf(clause, FINITE, clause.numeric && isBigInt);
    case 'iterable':
      return leaf(clause, STRINGS, isIterable);
    case 'typ':
      return leaf(clause, gateOfType(clause.type), isExactly);
    case 'inst': {
      const flags = PRIMITIVE_TYPES.has(clause.type) ? UNBOXES : 0;
      return leaf(clause, gateOfType(clause.type), isOrExtends, flags);
    }
    case 'between':
      return hasNumberBounds(clause)
        ? leaf(clause, numbersIn(clause), isInRange)
        : leaf(clause, CLOSED, isInCopyOf(clause));
    case 'lenBetween':
      return leaf(clause, stringsIn(clause), hasSizeIn);
    case 'eq':
      return leaf(clause, CLOSED, equalToOneOf([clause.value]));
    case 'in':
      return leaf(clause, CLOSED, equalToOneOf(clause.values));
    case 'regex':
      return leaf(clause, CLOSED, matches(new RegExp(clause.source, clause.flags)));
    case 'format':
      return leaf(clause, CLOSED, hasFormat);
    case 'is':
      return leaf(clause, CLOSED, satisfies, CALLS_OUT);
  }
}

/** Whether a failed leaf refines a type and `value` has that type. Unions use it to find their closest branch. */
export function hasTypeFor(clause: Clause, value: unknown): boolean {
  if (clause.kind === 'between') return positionOf(clause, value) !== undefined;
  if (clause.kind === 'finite') return typeof value === 'number';
  if (clause.kind === 'lenBetween') return typeof value === 'string' || sizeOf(value) !== undefined;
  return (clause.kind === 'regex' || clause.kind === 'format') && typeof value === 'string';
}

/** A verdict that arrives later cannot guard a call, so a promise is a mistake in the rule. */
export function refusePromise(clause: Clause, verdict: unknown): void {
  if (!isThenable(verdict)) return;
  // Nobody else will see this promise, and its rejection would end the process.
  verdict.then(always, always);
  throw new DefinitionError(
    'async',
    `${describeClause(clause)} returned a promise, but rules are synchronous: await it in your function`,
  );
}

const gateOfType = (type: Type) =>
  type === String ? STRINGS : type === Number ? NUMBERS : type === Boolean ? BOOLEANS : CLOSED;

function isExactly(value: unknown, { type }: ClauseOf<'typ'>): boolean {
  if (type === Object) return isPlainObject(value);
  if (type === Function) return typeof value === 'function';
  const primitive = PRIMITIVE_TYPES.get(type);
  if (primitive !== undefined) return typeof value === primitive;
  return !isPrimitive(value) && isPrototypeFor(type, prototypeOf(value));
}

const isOrExtends = (value: unknown, { type }: ClauseOf<'inst'>) =>
  type === Object
    ? !isPrimitive(value)
    : isInstance(value, type) || typeof value === PRIMITIVE_TYPES.get(type);

const hasNumberBounds = (range: Range<Bound>): range is Range<number> =>
  typeof (range.lower ?? 0) === 'number' && typeof (range.upper ?? 0) === 'number';

/** Where `value` stands on the range's scale, or `undefined` when it has another type. */
function positionOf({ lower, upper, numeric }: ClauseOf<'between'>, value: unknown) {
  if (typeof (lower ?? upper) === 'object') return timeOfDate(value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return numeric || typeof value === typeof lower || typeof value === typeof upper ? value : undefined;
}

function isInRange(value: unknown, range: ClauseOf<'between'>): boolean {
  // Dates compare by their time.
  const { lower, upper } = range as Range<number>;
  const at = positionOf(range, value);
  return (
    at !== undefined &&
    (lower === undefined || (range.lowerInc ? at >= lower : at > lower)) &&
    (upper === undefined || (range.upperInc ? at <= upper : at < upper))
  );
}

/** The bounds are copied: the tree is frozen, but a Date in it could still be set. */
function isInCopyOf(range: ClauseOf<'between'>) {
  const [lower, upper] = [range.lower, range.upper].map((bound) =>
    typeof bound === 'object' ? new Date(bound) : bound,
  );
  const copy = { ...range, lower, upper };
  return (value: unknown) => isInRange(value, copy);
}

function hasSizeIn(value: unknown, range: Range<number>): boolean {
  const size = sizeOf(value);
  return size !== undefined && size >= shortest(range) && size <= longest(range);
}

const matches = (pattern: RegExp) => (value: unknown) => {
  pattern.lastIndex = 0;
  return typeof value === 'string' && pattern.test(value);
};

function hasFormat(value: unknown, { name, options }: Format): boolean {
  if (typeof value !== 'string') return false;
  switch (name) {
    case 'emailAddress':
      return isEmailAddress(value, options.rfc5321);
    case 'ipAddress':
      return (options.version !== 6 && isIpv4(value)) || (options.version !== 4 && isIpv6(value));
    case 'url':
      return isUrl(value, options.protocols, options.requireProtocol);
    case 'uuid':
      return isUuid(value);
    case 'isoDate':
      return isIsoDate(value);
    case 'isoDateTime':
      return isIsoDateTime(value);
  }
}

function satisfies(value: unknown, clause: ClauseOf<'is'>): boolean {
  const { predicate } = clause;
  const verdict = predicate(value);
  if (verdict !== true) refusePromise(clause, verdict);
  return verdict === true;
}
