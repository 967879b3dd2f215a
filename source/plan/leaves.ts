// What each clause without children means: it passes a value that its gate admits or its test takes.
import type { Bound, Clause, ClauseOf, Format, Range } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { isEmailAddress } from '../formats/email-address.js';
import { isIpv4, isIpv6 } from '../formats/ip-address.js';
import { isIsoDate, isIsoDateTime } from '../formats/iso-date.js';
import { isUrl } from '../formats/url.js';
import { isUuid } from '../formats/uuid.js';
import { sizeOf, timeOfDate } from '../values/contents.js';
import { equalToOneOf } from '../values/equality.js';
import {
  isInstance,
  isPlainObject,
  isPrimitive,
  isPrototypeFor,
  PRIMITIVE_TYPES,
  prototypeOf,
  type Type,
} from '../values/identity.js';
import {
  BOOLEAN,
  greatest,
  least,
  longest,
  NULL,
  shortest,
  UNDEFINED,
  withNumbers,
  withStrings,
  withTypes,
} from './gate.js';
import { Flag, Node, Op } from './node.js';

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
>;

const always = () => true;
const isBigInt = (value: unknown) => typeof value === 'bigint';
const isIterable = (value: unknown) =>
  typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === 'function';

/** The test is handed its clause, so most kinds share one function and a leaf costs no closure. */
function leaf<C extends Leaf>(clause: C, test?: (value: unknown, clause: C) => boolean, flags = 0): Node {
  const node = new Node(
    clause.kind === 'regex' ? Op.Pattern : Op.Leaf,
    clause,
    test ? flags : Flag.TakesNoObject,
  );
  if (test) node.test = test as Node['test'];
  return node;
}

export function lowerLeaf(clause: Leaf): Node {
  switch (clause.kind) {
    case 'any':
      return withTypes(withNumbers(withStrings(leaf(clause, always))), BOOLEAN | UNDEFINED | NULL);
    case 'nil':
      return withTypes(leaf(clause), UNDEFINED | NULL);
    case 'number':
      return withNumbers(leaf(clause));
    case 'int':
      return withNumbers(leaf(clause), -Infinity, Infinity, true);
    case 'numeric':
      return withNumbers(leaf(clause, isBigInt));
    case 'finite':
      return withNumbers(leaf(clause, clause.numeric && isBigInt), -Number.MAX_VALUE, Number.MAX_VALUE);
    case 'iterable':
      return withStrings(leaf(clause, isIterable));
    case 'typ':
      return withPrimitive(leaf(clause, exactTest(clause.type)), clause.type);
    case 'inst':
      if (!PRIMITIVE_TYPES.has(clause.type)) {
        return leaf(clause, clause.type === Object ? isNotPrimitive : isOrExtends);
      }
      return withPrimitive(leaf(clause, isBoxedOrNot, Flag.Unboxes), clause.type);
    case 'between':
      if (typeof (clause.lower ?? clause.upper) === 'object') return leaf(clause, isTimeIn(clause));
      if (!hasNumberBounds(clause)) return leaf(clause, isInRange);
      return withNumbers(leaf(clause, isInRange), least(clause), greatest(clause));
    case 'lenBetween':
      return withStrings(leaf(clause, hasSizeIn), shortest(clause), longest(clause));
    case 'eq':
      return withTypes(
        leaf(clause, equalToOneOf([clause.value])),
        clause.value === null ? NULL : clause.value === undefined ? UNDEFINED : 0,
      );
    case 'in':
      return leaf(clause, equalToOneOf(clause.values));
    case 'regex':
      return leaf(clause, matches(new RegExp(clause.source, clause.flags)));
    case 'format':
      return leaf(clause, hasFormat);
    default:
      clause satisfies never;
      throw new DefinitionError('rule', 'This tree has a kind of clause from a later release of validoot');
  }
}

/** Whether a failed leaf refines a type and `value` has that type. Unions use it to find their closest branch. */
export function hasTypeFor(clause: Clause, value: unknown): boolean {
  if (clause.kind === 'between') return positionOf(clause, value) !== undefined;
  if (clause.kind === 'finite') return typeof value === 'number';
  if (clause.kind === 'lenBetween') return typeof value === 'string' || sizeOf(value) !== undefined;
  return (clause.kind === 'regex' || clause.kind === 'format') && typeof value === 'string';
}

function withPrimitive(node: Node, type: Type): Node {
  if (type === String) return withStrings(node);
  return type === Number ? withNumbers(node) : withTypes(node, type === Boolean ? BOOLEAN : 0);
}

function exactTest(type: Type): ((value: unknown, clause: ClauseOf<'typ'>) => boolean) | undefined {
  if (type === String || type === Boolean) return undefined;
  if (type === Object) return isPlainObject;
  if (type === Function) return isFunction;
  if (type === BigInt) return isBigInt;
  return PRIMITIVE_TYPES.has(type) ? isUnboxed : isExactly;
}

const isFunction = (value: unknown) => typeof value === 'function';
const isNotPrimitive = (value: unknown) => !isPrimitive(value);
const isUnboxed = (value: unknown, { type }: { type: Type }) => typeof value === PRIMITIVE_TYPES.get(type);
const isOrExtends = (value: unknown, { type }: { type: Type }) => isInstance(value, type);
const isBoxedOrNot = (value: unknown, clause: { type: Type }) =>
  isUnboxed(value, clause) || isOrExtends(value, clause);
const isExactly = (value: unknown, { type }: { type: Type }) =>
  !isPrimitive(value) && isPrototypeFor(type, prototypeOf(value));

const hasNumberBounds = (range: Range<Bound>): range is Range<number> =>
  typeof (range.lower ?? 0) === 'number' && typeof (range.upper ?? 0) === 'number';

/** Where `value` stands on the range's scale, or `undefined` when it has another type. */
function positionOf({ lower, upper, numeric }: ClauseOf<'between'>, value: unknown) {
  if (typeof (lower ?? upper) === 'object') return timeOfDate(value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return numeric || typeof value === typeof lower || typeof value === typeof upper ? value : undefined;
}

const isWithin = ({ lower, upper, lowerInc, upperInc }: Range<Bound>, at: number | bigint | undefined) =>
  at !== undefined &&
  (lower === undefined || (lowerInc ? at >= (lower as number) : at > (lower as number))) &&
  (upper === undefined || (upperInc ? at <= (upper as number) : at < (upper as number)));

const isInRange = (value: unknown, range: ClauseOf<'between'>) => isWithin(range, positionOf(range, value));

/** The times are read now: the tree is frozen, but a Date in it could still be set. */
function isTimeIn({ lower, upper, lowerInc, upperInc }: Range<Bound>) {
  const times = { lower: timeOfDate(lower), upper: timeOfDate(upper), lowerInc, upperInc };
  return (value: unknown) => isWithin(times, timeOfDate(value));
}

const hasSizeIn = (value: unknown, range: Range<number>) => isWithin(range, sizeOf(value));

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
