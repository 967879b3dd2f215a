// What each clause without children means: it passes a value that its gate admits or its test takes.
import { mayTakeType } from '../clause/typeof.js';
import type { Bound, Clause, ClauseOf, KeyCount, Kind, Range } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { sizeOf, timeOfDate } from '../values/contents.js';
import { isMultiple } from '../values/decimal.js';
import { equalToOneOf } from '../values/equality.js';
import { readField } from '../values/fields.js';
import {
  isInstance,
  isObject,
  isPlainObject,
  isPrimitive,
  isPrototypeFor,
  PRIMITIVE_TYPES,
  prototypeOf,
  type Dictionary,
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
} from '../kinds/gate.js';
import { Flag, Node, Op } from './node.js';
import { hasAffix, hasFormat, including, isNotBlank, matches } from './texts.js';

type Leaf = Exclude<
  Clause,
  | { item: Clause }
  | { key: Clause }
  | { clause: Clause }
  | { clauses: unknown }
  | { predicate: unknown }
  | ClauseOf<'tuple' | 'shape' | 'unique' | 'lazy' | 'schema' | 'signature'>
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
    case 'safeInt':
      return withNumbers(leaf(clause), Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, true);
    case 'date':
      return leaf(clause, isValidDate);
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
    case 'multipleOf':
      return leaf(clause, isMultipleOf);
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
    case 'startsWith':
    case 'endsWith':
      return leaf(clause, hasAffix);
    case 'includes':
      return leaf(clause, including(clause.part));
    case 'notBlank':
      return leaf(clause, isNotBlank);
    case 'has':
      return leaf(clause, hasMembers);
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
      return leaf(clause, hasKeyCount);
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
  if (clause.kind === 'date') return timeOfDate(value) !== undefined;
  if (clause.kind === 'includes') return typeof value === 'string' || Array.isArray(value);
  if ('keys' in clause) return isObject(value) && !Array.isArray(value);
  return REFINING.includes(clause.kind) && mayTakeType(clause, typeof value);
}

const REFINING: readonly Kind[] = ['regex', 'format', 'startsWith', 'endsWith', 'notBlank', 'multipleOf'];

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

const isValidDate = (value: unknown) => !Number.isNaN(timeOfDate(value) ?? NaN);

const isMultipleOf = (value: unknown, { divisor, numeric }: ClauseOf<'multipleOf'>) =>
  (typeof value === 'number' || typeof value === 'bigint') &&
  (numeric || typeof value === typeof divisor) &&
  isMultiple(value, divisor);

const hasMembers = (value: unknown, { keys }: ClauseOf<'has'>) =>
  !isPrimitive(value) && keys.every((key) => (value as Dictionary)[key] !== undefined);

function hasKeyCount(value: unknown, { kind, keys }: ClauseOf<KeyCount>): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  let count = 0;
  for (const key of keys) if (readField(value, key) !== undefined) count++;
  if (kind === 'allOrNone') return count === 0 || count === keys.length;
  return (count > 0 || kind === 'atMostOne') && (count < 2 || kind === 'atLeastOne');
}
