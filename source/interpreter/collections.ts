// Containers whose parts the value decides: lists and tuples, dictionaries, Maps and Sets.
import { numberRuleOf } from '../clause/number-keys.js';
import type { ClauseOf } from '../clause/types.js';
import { admitsEveryString } from '../kinds/gate.js';
import { lowerOnce } from '../plan/lower.js';
import { type Node, Op } from '../plan/node.js';
import { entriesOfMap, itemsOfIterable, itemsOfSet } from '../values/contents.js';
import { repeatFinder } from '../values/equality.js';
import { isPlainObject } from '../values/identity.js';
import type { Context } from './evaluate.js';
import { open } from './limits.js';
import { attempt } from './logic.js';
import { attach, Detail, isUndecided, type Outcome, passes, refuse, type Result } from './outcome.js';

/** A trace keeps this many passing parts of a collection, however long it is. */
const TRACED = 4;

function addPart(
  context: Context,
  result: Result,
  node: Node,
  holder: unknown,
  part: Outcome,
  slot: number,
  key: PropertyKey,
): Result {
  const isSpare = part.passed && node.op !== Op.Tuple && (result?.parts.length ?? 0) >= TRACED;
  return isSpare ? result : attach(context, result, node.clause, holder, part, slot, [key]);
}

export function list(context: Context, node: Node, value: unknown, depth: number): Result {
  const { children } = node;
  const isTuple = node.op === Op.Tuple;
  if (!Array.isArray(value) || (isTuple && value.length !== children.length)) {
    return refuse(context, node.clause, value);
  }
  const stop = open(context, node, value, depth);
  if (stop !== undefined) return stop;
  let result: Result;
  for (let i = 0, { length } = value; i < length; i++) {
    const slot = isTuple ? i : 0;
    const part = context.evaluatePart(children[slot]!, context.read(node, value, i, value[i]), depth);
    if (part === undefined) continue;
    result = addPart(context, result, node, value, part, slot, i);
    if (context.isDone) break;
  }
  return result;
}

export function dictionary(context: Context, node: Node, value: unknown, depth: number): Result {
  if (!isPlainObject(value)) return refuse(context, node.clause, value);
  const stop = open(context, node, value, depth);
  if (stop !== undefined) return stop;
  const keys = node.children[0]!;
  const values = node.children[1]!;
  const takesAnyKey = admitsEveryString(keys) && context.detail !== Detail.Trace;
  // Asked once, so that a run which waits for nothing pays nothing for each key.
  const mayWait = context.answers !== undefined;
  let result: Result;
  // V8 runs this form of the loop without looking keys up.
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const ofKey = takesAnyKey ? undefined : dictionaryKey(context, keys, key, depth);
    if (ofKey !== undefined) {
      result = addPart(context, result, node, value, ofKey, 0, key);
      if (context.isDone) break;
    }
    const item = mayWait ? context.read(values, value, key, value[key]) : value[key];
    const part = context.evaluatePart(values, item, depth);
    if (part === undefined) continue;
    result = addPart(context, result, node, value, part, 1, key);
    if (context.isDone) break;
  }
  return result;
}

function dictionaryKey(context: Context, node: Node, key: string, depth: number): Result {
  const numberRule = numberRuleOf(node.clause);
  if (!numberRule || String(Number(key)) !== key) return context.evaluatePart(node, key, depth);
  if (numberRule === node.clause) return context.evaluatePart(node, Number(key), depth);
  const asNumber = attempt(context, lowerOnce(numberRule), Number(key), depth + 1);
  return passes(asNumber) || isUndecided(context, asNumber)
    ? asNumber
    : context.evaluatePart(node, key, depth);
}

/** A Set or other iterable, whose one child checks each entry, or a Map, whose two check its key and its value. */
export function collection(context: Context, node: Node, value: unknown, depth: number): Result {
  const { clause, children } = node;
  const isMap = clause.kind === 'mapOf';
  const entries: Iterable<unknown> | undefined = isMap
    ? entriesOfMap(value)
    : clause.kind === 'setOf'
      ? itemsOfSet(value)
      : itemsOfIterable(value);
  if (!entries) return refuse(context, clause, value);
  const stop = open(context, node, value, depth);
  if (stop !== undefined) return stop;
  let result: Result;
  let position = 0;
  for (const entry of context.answers?.itemsOf(value, entries) ?? entries) {
    for (let slot = 0; slot < children.length; slot++) {
      const element = isMap ? (entry as unknown[])[slot] : entry;
      const part = context.evaluatePart(children[slot]!, element, depth);
      if (part === undefined) continue;
      const key = isMap ? (entry as unknown[])[0] : undefined;
      const step = typeof key === 'string' || typeof key === 'number' ? key : position;
      result = addPart(context, result, node, value, part, slot, step);
      if (context.isDone) return result;
    }
    position++;
  }
  return result;
}

export function unique(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'unique'>;
  if (!Array.isArray(value)) return refuse(context, clause, value);
  const { by } = clause;
  const seen = new Set<unknown>();
  const isRepeat = clause.deep && repeatFinder();
  let result: Result;
  for (let i = 0, { length } = value; i < length && !context.isDone; i++) {
    const item: unknown = value[i];
    const key = by ? by(item) : item;
    if (isRepeat ? !isRepeat(key) : seen.size < seen.add(key).size) continue;
    result = attach(context, result, clause, value, refuse(context, clause, item), -1, [i]);
  }
  return result;
}
