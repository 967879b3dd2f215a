// The one interpreter. Every function here returns `undefined` for a pass, so passing builds no result.
import { peersOf } from '../clause/children.js';
import { entriesOfMap, itemsOfSet } from '../values/contents.js';
import type { ClauseOf } from '../clause/types.js';
import {
  isObject,
  isPlainObject,
  isThenable,
  PRIMITIVE_TYPES,
  unbox,
  type Dictionary,
} from '../values/identity.js';
import { reachable } from '../clause/walk.js';
import type { Outcome } from './outcome.js';
import { hasField, readField } from '../values/fields.js';
import { ALL_FIELDS, doubtfulFields, isSure } from './flat.js';
import { admits } from '../plan/gate.js';
import { targetOf } from '../plan/lower.js';
import { Memory } from './memory.js';
import { DESCENDS, INHERITED_KEY, Op, STRICT, UNBOXES, type Node } from '../plan/node.js';
import { askSchema } from './other-schema.js';
import { attach, Detail, halt, isTooDeep, outcomeOf, passes, refuse, Run } from './context.js';
import { candidatesFor, gotPastType } from '../plan/tags.js';

type Result = Outcome | undefined;

export const takes = (node: Node, value: unknown): boolean =>
  isSure(node, value) || evaluate(node, value, new Run(Detail.Verdict, 0), 0) === undefined;

/** `depth` counts the containers that were opened to reach `value`. */
export function evaluate(node: Node, value: unknown, run: Run, depth: number): Result {
  let result: Result;
  switch (node.op) {
    case Op.Leaf:
      if (!admits(node.gate, value) && !node.test(value, node.clause)) {
        result = refuse(run, node.clause, value);
      }
      break;
    case Op.Pattern:
      try {
        if (!node.test(value, node.clause)) result = refuse(run, node.clause, value);
      } catch {
        // The engine ran out of room to backtrack.
        result = halt(run, node.clause, value);
      }
      break;
    case Op.Shape:
      result = shape(node, value, run, depth);
      break;
    case Op.List:
    case Op.Tuple:
      result = array(node, value, run, depth);
      break;
    case Op.Or:
      result = or(node, value, run, depth);
      break;
    case Op.And:
      result = and(node, value, run, depth);
      break;
    case Op.Wrapper:
      if (!node.test(value, node.clause)) result = evaluate(node.children[0]!, value, run, depth);
      result &&= attach(run, undefined, node.clause, value, result, 0);
      break;
    case Op.Not:
      result = not(node, value, run, depth);
      break;
    case Op.Set:
    case Op.Dictionary:
    case Op.Map:
      result = collection(node, value, run, depth);
      break;
    case Op.Lazy:
      return evaluate(targetOf(node), value, run, depth);
    case Op.Remembered:
      result = remembered(node, value, run, depth);
      break;
    case Op.Schema:
      result = askSchema(node.clause as ClauseOf<'schema'>, value, run);
      break;
    case Op.Signature:
      result = call(node, value as readonly unknown[], run);
      break;
    default:
      node.op satisfies never;
  }
  return result === undefined && run.detail === Detail.Trace ? outcomeOf(node.clause, value) : result;
}

function and(node: Node, value: unknown, run: Run, depth: number): Result {
  const steps = node.children;
  let result: Result;
  let subject = value;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]!;
    const part = evaluate(step, subject, run, depth);
    if (part !== undefined) {
      result = attach(run, result, node.clause, value, part, i);
      if (!part.passed) break;
    }
    if (step.flags & UNBOXES) subject = unboxedAfter(step, subject);
  }
  return result;
}

function unboxedAfter(step: Node, value: unknown): unknown {
  const primitive = unbox(value);
  const named =
    isObject(value) &&
    !isObject(primitive) &&
    reachable([step.clause], peersOf).some(
      (clause) => clause.kind === 'inst' && PRIMITIVE_TYPES.get(clause.type) === typeof primitive,
    );
  return named ? primitive : value;
}

// `or` and `not` check a child only up to its first failure, as `test` does. Looking further could meet a
// limit or a throwing predicate that `test` never meets, and the two would disagree.

function or(node: Node, value: unknown, run: Run, depth: number): Result {
  const slots = candidatesFor(node, value);
  const { room } = run;
  let result: Result;
  for (let i = 0; i < slots.length; i++) {
    run.room = 0;
    const part = evaluate(node.children[slots[i]!]!, value, run, depth);
    if (run.halted) return attach(run, undefined, node.clause, value, part!, slots[i]!);
    run.room = room;
    if (part === undefined) return undefined;
    result = attach(run, result, node.clause, value, part, slots[i]!);
    if (part.passed) return Object.assign(result, { passed: true });
  }
  if (run.detail === Detail.Verdict) return refuse(run, node.clause, value);
  return failedUnion(node, value, run, depth, result?.parts ?? []);
}

/** Reports the closest branch in full or, if there is no single one, every branch. */
function failedUnion(node: Node, value: unknown, run: Run, depth: number, tried: Outcome[]): Outcome {
  const { clause, children } = node;
  const { room } = run;
  const near = tried.filter(gotPastType);
  const closest = near.length === 1 ? near[0]!.slot : undefined;
  const result = outcomeOf(clause, value, closest === undefined ? 'or' : undefined);
  let left = room - 1;
  for (let slot = 0, next = 0; slot < children.length; slot++) {
    let part = tried[next]?.slot === slot ? tried[next++] : undefined;
    if (room > 0 && (closest ?? slot) === slot && children[slot]!.flags & DESCENDS) {
      run.room = room;
      const whole = evaluate(children[slot]!, value, run, depth);
      if (run.halted) return attach(run, undefined, clause, value, whole!, slot);
      // A predicate that changes its mind does not change the verdict.
      if (!passes(whole)) part = whole;
      if (slot === closest) left = Math.min(left, run.room);
    }
    if (part) attach(run, result, clause, value, part, slot);
    if (slot === closest) result.cause = part;
  }
  run.room = left;
  return result;
}

function not(node: Node, value: unknown, run: Run, depth: number): Result {
  const { room } = run;
  run.room = 0;
  const part = evaluate(node.children[0]!, value, run, depth);
  if (run.halted) return attach(run, undefined, node.clause, value, part!, 0);
  run.room = room;
  const result = passes(part) ? refuse(run, node.clause, value) : undefined;
  if (run.detail !== Detail.Trace) return result;
  return Object.assign(attach(run, result, node.clause, value, part!, 0), { passed: !result });
}

function shape(node: Node, value: unknown, run: Run, depth: number): Result {
  if (!isObject(value) || Array.isArray(value)) return refuse(run, node.clause, value);
  const { keys, children, flags } = node;
  // A promise has no keys to fail on, so a missing `await` would go unnoticed.
  if ((flags & STRICT || node.clause.kind === 'signature') && isThenable(value) && !keys.includes('then')) {
    return refuse(run, node.clause, value);
  }
  if (isTooDeep(run, depth)) return halt(run, node.clause, value);
  const quick = run.detail !== Detail.Trace;
  // A scan keeps no count of depth, so it runs only where its levels are known to fit.
  const scans = quick && node.flat !== 0 && depth + node.flat <= run.deepest + 1;
  const doubtful = scans ? doubtfulFields(node, value) : ALL_FIELDS;
  if (doubtful === 0) return undefined;
  let result: Result;
  for (let i = 0; i < keys.length; i++) {
    if (!(doubtful & (1 << i))) continue;
    const key = keys[i]!;
    const item = flags & INHERITED_KEY ? readField(value, key) : value[key];
    if (quick && item !== undefined && admits(children[i]!.gate, item)) continue;
    const part =
      item === undefined ? undefinedField(node, i, value, run) : evaluate(children[i]!, item, run, depth + 1);
    if (part === undefined) continue;
    result = attach(run, result, node.clause, value, part, i, [key]);
    if (run.room < 0) return result;
  }
  return flags & STRICT ? unlistedKeys(node, value, run, result) : result;
}

function undefinedField(
  { clause, keys, children }: Node,
  slot: number,
  holder: Dictionary,
  run: Run,
): Result {
  const key = keys[slot]!;
  const field = children[slot]!;
  if (clause.kind === 'signature') {
    return clause.required.includes(key) ? refuse(run, field.clause, undefined, 'missing') : undefined;
  }
  return hasField(holder, key) ? evaluate(field, undefined, run, 0) : absent(field, run);
}

/** A key or argument may be left out when its rule takes `undefined`. */
function absent(node: Node, run: Run): Result {
  const { room } = run;
  const part = evaluate(node, undefined, run, 0);
  if (passes(part)) return part;
  run.room = room;
  return refuse(run, node.clause, undefined, 'missing');
}

function unlistedKeys(node: Node, value: Dictionary, run: Run, result: Result): Result {
  const clause = node.clause as ClauseOf<'shape' | 'signature'>;
  const listed = clause.kind === 'shape' ? clause.fields : clause.kwargs!;
  for (const key of Object.keys(value)) {
    if (Object.hasOwn(listed, key)) continue;
    const item = run.detail === Detail.Verdict ? undefined : value[key];
    result = attach(run, result, clause, value, refuse(run, clause, item, 'unexpected'), -1, [key]);
    if (run.room < 0) break;
  }
  return result;
}

/** A trace keeps this many passing parts of a list or collection, however long it is. */
const TRACED = 4;
const isWorthKeeping = (part: Outcome, result: Result) =>
  !part.passed || (result?.parts.length ?? 0) < TRACED;

function array(node: Node, value: unknown, run: Run, depth: number): Result {
  const { children } = node;
  const isTuple = node.op === Op.Tuple;
  if (!Array.isArray(value) || (isTuple && value.length !== children.length)) {
    return refuse(run, node.clause, value);
  }
  if (isTooDeep(run, depth)) return halt(run, node.clause, value);
  const quick = run.detail !== Detail.Trace;
  let result: Result;
  for (let i = 0, { length } = value; i < length; i++) {
    const slot = isTuple ? i : 0;
    const child = children[slot]!;
    const item: unknown = value[i];
    if (quick && admits(child.gate, item)) continue;
    const part = evaluate(child, item, run, depth + 1);
    if (part === undefined || !(isTuple || isWorthKeeping(part, result))) continue;
    result = attach(run, result, node.clause, value, part, slot, [i]);
    if (run.room < 0) break;
  }
  return result;
}

/** A Set, whose one child checks each entry, or a dictionary or Map, whose two check its key and its value. */
function collection({ op, clause, children }: Node, value: unknown, run: Run, depth: number): Result {
  const entries: Iterable<unknown> | undefined =
    op === Op.Set ? itemsOfSet(value) : op === Op.Map ? entriesOfMap(value) : keysOfDictionary(value);
  if (!entries) return refuse(run, clause, value);
  if (isTooDeep(run, depth)) return halt(run, clause, value);
  let result: Result;
  let position = 0;
  for (const entry of entries) {
    const key: unknown = op === Op.Map ? (entry as unknown[])[0] : entry;
    for (let slot = 0; slot < children.length; slot++) {
      const item =
        slot === 0 ? key : op === Op.Map ? (entry as unknown[])[1] : (value as Dictionary)[key as string];
      const part = evaluate(children[slot]!, item, run, depth + 1);
      if (part === undefined || !isWorthKeeping(part, result)) continue;
      const isNamed = op !== Op.Set && (typeof key === 'string' || typeof key === 'number');
      result = attach(run, result, clause, value, part, slot, [isNamed ? key : position]);
      if (run.room < 0) return result;
    }
    position++;
  }
  return result;
}

const keysOfDictionary = (value: unknown) => (isPlainObject(value) ? Object.keys(value) : undefined);

/** Below this depth, an exhausted stack is not the value's doing. */
const SHALLOW = 8;

function remembered(node: Node, value: unknown, run: Run, depth: number): Result {
  const container = node.children[0]!;
  if (!isObject(value)) return evaluate(container, value, run, depth);
  const memory = (run.memory ??= new Memory());
  const visit = memory.enter(run, node, value, depth);
  if (!visit?.verdicts) return visit;
  try {
    const result = evaluate(container, value, run, depth);
    memory.leave(run, visit, value, depth, result);
    return result;
  } catch (error) {
    // A caller already deep in the stack, or many clauses to a level, can exhaust it before the limit.
    if (depth >= SHALLOW && isStackOverflow(error)) return halt(run, node.clause, value);
    throw error;
  }
}

const isStackOverflow = (error: unknown) =>
  error instanceof Error &&
  (error.message.startsWith('Maximum call stack') || error.name === 'InternalError');

const NO_KWARGS = Object.freeze({});

function call(node: Node, args: readonly unknown[], run: Run): Result {
  const clause = node.clause as ClauseOf<'signature'>;
  const { children } = node;
  const listed = clause.args.length;
  const end = Math.max(clause.rest || clause.strict ? args.length : 0, clause.kwargs ? listed + 1 : listed);
  let result: Result;
  for (let i = 0; i < end && run.room >= 0; i++) {
    const slot = clause.rest ? Math.min(i, listed) : i;
    const child = children[slot];
    const isKwargs = i === listed && clause.kwargs !== undefined;
    if (child && i < args.length && run.detail !== Detail.Trace && admits(child.gate, args[i])) continue;
    let part: Result;
    if (!child) part = refuse(run, clause, args[i], 'unexpected');
    else if (isKwargs) part = evaluate(child, args[i] === undefined ? NO_KWARGS : args[i], run, 0);
    else part = i < args.length ? evaluate(child, args[i], run, 0) : absent(child, run);
    if (part) {
      result = attach(run, result, clause, args, part, child ? slot : -1, isKwargs ? ['kwargs'] : ['arg', i]);
    }
  }
  return result;
}
