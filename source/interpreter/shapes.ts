// Objects with listed keys: a shape, and a signature's kwargs.
import { isExactOptional } from '../clause/absence.js';
import type { ClauseOf } from '../clause/types.js';
import { admits } from '../kinds/gate.js';
import { type Field, Flag, type Node, Op } from '../plan/node.js';
import { hasUnseenEntries } from '../values/contents.js';
import { hasField, listsKeysQuickly, readField } from '../values/fields.js';
import { type Dictionary, isObject } from '../values/identity.js';
import type { Context } from './evaluate.js';
import { open } from './limits.js';
import { attach, Detail, FAILED, isUndecided, passes, refuse, type Result } from './outcome.js';

export function shape(context: Context, node: Node, value: unknown, depth: number): Result {
  const { flags } = node;
  if (
    !isObject(value) ||
    Array.isArray(value) ||
    (flags & Flag.RefusesPromise && typeof value.then === 'function') ||
    (flags & Flag.Strict && hasUnseenEntries(value))
  ) {
    return refuse(context, node.clause, value);
  }
  const stop = open(context, node, value, depth);
  if (stop !== undefined) return stop;
  let result: Result;
  let field = node.fields;
  let isOutOfOrder = false;
  // `for…in` reads a key several times faster than a look-up, so it serves while keys come in the declared order.
  let hasOnlyListedKeys =
    !(flags & (Flag.InheritedKey | Flag.Nullish)) &&
    context.detail !== Detail.Trace &&
    listsKeysQuickly(value);
  if (hasOnlyListedKeys) {
    for (const key in value) {
      if (field === undefined || key !== field.key) {
        hasOnlyListedKeys = false;
        isOutOfOrder = field !== undefined;
        break;
      }
      const item = value[key];
      const part = admits(field.node, item)
        ? undefined
        : context.evaluate(field.node, context.read(field.node, value, key, item), depth + 1);
      if (part !== undefined) {
        result = attach(context, result, node.clause, value, part, field.slot, [key]);
        if (context.isDone) return result;
      }
      field = field.next;
    }
  }
  // Issues and predicates keep to the declared order. A bare verdict may follow the value's.
  if (isOutOfOrder && context.detail === Detail.Verdict && !(flags & Flag.CallsOut)) {
    const left = inOtherOrder(context, field!, value, depth);
    if (left === null) return FAILED;
    field = left;
  }

  for (; field !== undefined; field = field.next) {
    const { key } = field;
    const item = flags & Flag.InheritedKey ? readField(value, key) : value[key];
    const isNullForAbsent = item === null && (flags & Flag.Nullish) !== 0;
    if (!isNullForAbsent && context.skips(field.node, item)) continue;
    const isAbsent = isNullForAbsent || (item === undefined && !hasField(value, key));
    const part = isAbsent
      ? absent(context, field.node, item)
      : context.evaluate(field.node, context.read(field.node, value, key, item), depth + 1);
    if (part === undefined) continue;
    result = attach(context, result, node.clause, value, part, field.slot, [key]);
    if (context.isDone) return result;
  }
  return flags & Flag.Strict && !hasOnlyListedKeys ? unlistedKeys(context, node, value, result) : result;
}

/** Checks what it can of the fields from `start` on, and gives those that are left, or `null` if one fails. */
function inOtherOrder(
  context: Context,
  start: Field,
  value: Dictionary,
  depth: number,
): Field | undefined | null {
  let field: Field | undefined = (start.reordered ??= inOrderOf(Object.keys(value), start));
  // The keys before `start` have been seen. A value with many others is quicker to look into than to go through.
  let toPassOver = start.slot + 2;
  for (const key in value) {
    if (key !== field.key) {
      if (toPassOver-- === 0) break;
      continue;
    }
    if (context.evaluatePart(field.node, value[key], depth) !== undefined) return null;
    field = field.next;
    if (field === undefined) break;
  }
  return field;
}

/** A key or argument may be left out when its rule says so, or takes `undefined`. */
export function absent(context: Context, node: Node, given?: unknown): Result {
  if (node.op === Op.Kwarg ? !(node.flags & Flag.Required) : isExactOptional(node.clause)) return undefined;
  const { wanted } = context;
  const part = context.evaluate(node, undefined, 0);
  if (passes(part) || isUndecided(context, part)) return part;
  context.wanted = wanted;
  return refuse(context, node.clause, given, 'missing');
}

function unlistedKeys(context: Context, node: Node, value: Dictionary, result: Result): Result {
  const clause = node.clause as ClauseOf<'shape' | 'signature'>;
  const listed = clause.kind === 'shape' ? clause.fields : clause.kwargs!;
  for (const key of Object.keys(value)) {
    if (Object.hasOwn(listed, key)) continue;
    const item = context.detail === Detail.Verdict ? undefined : value[key];
    result = attach(context, result, clause, value, refuse(context, clause, item, 'unexpected'), -1, [key]);
    if (context.isDone) break;
  }
  return result;
}

// `for…in` serves a shape only while the keys come in the order of its fields. Values from one source share an order, so
// a shape learns one more from the first value that departs from its own.

/** The fields from `start` on, in the order of `keys`, and then those that `keys` lacks. */
function inOrderOf(keys: readonly string[], start: Field): Field {
  const fields = new Map<string, Field>();
  for (let field: Field | undefined = start; field; field = field.next) fields.set(field.key, field);

  const given = keys.flatMap((key) => fields.get(key) ?? []);
  return [...new Set([...given, ...fields.values()])].reduceRight<Field | undefined>(
    (next, { key, node, slot }) => ({ key, node, slot, next, reordered: undefined }),
    undefined,
  )!;
}
