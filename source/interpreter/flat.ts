// Gates for objects. A flat shape holds only simple fields and other flat shapes, so one `for…in` can tell
// that it passes, several times faster than looking keys up. Like a gate, this only ever says "surely": any
// other value goes to the interpreter.
import { isObject, type Dictionary } from '../values/identity.js';
import { takes } from './evaluate.js';
import { admits } from '../plan/gate.js';
import { MAX_FIELDS, Op, STRICT, UNGATED, type Node } from '../plan/node.js';
import { choiceOf } from '../plan/tags.js';

export function isSure(node: Node, value: unknown): boolean {
  if (!isObject(value)) return admits(node.gate, value);
  if (node.flat === 0 || Array.isArray(value)) return false;
  if (node.op === Op.Shape) return doubtfulFields(node, value) === 0;
  if (node.op === Op.Wrapper) return isSure(node.children[0]!, value);
  const { key, shapes } = choiceOf(node);
  const shape = key === undefined ? undefined : shapes.get(value[key]);
  return shape !== undefined && shape.flat !== 0 && doubtfulFields(shape, value) === 0;
}

export const ALL_FIELDS = -1;

/** A bit for each field of a flat shape that is not sure to pass. */
export function doubtfulFields(node: Node, holder: Dictionary): number {
  // Only ordinary objects are scanned: `for…in` lists every index of a buffer, and V8 slows it for good once it
  // meets an object without a prototype, or one with a stale layout, which this load refreshes.
  if (holder.constructor !== Object) return ALL_FIELDS;
  const { keys, children } = node;
  const count = keys.length;
  let unseen = ~(-1 << count);
  let doubtful = 0;
  let strays = 0;
  let slot = -1;
  for (const key in holder) {
    // Keys mostly come in the declared order. They are interned, so this search beats a Map for the others.
    if (++slot >= count || keys[slot] !== key) {
      for (slot = count - 1; slot >= 0 && keys[slot] !== key;) slot--;
    }
    if (slot >= 0) {
      const field = children[slot]!;
      const item = holder[key];
      if (!admits(field.gate, item) && !isSurePastGate(field, item)) doubtful |= 1 << slot;
      unseen &= ~(1 << slot);
    } else if (++strays > MAX_FIELDS || node.flags & STRICT) {
      // Listing a large object's keys costs more than it saves, so a shape that meets one stops scanning.
      if (strays > MAX_FIELDS) node.flat = 0;
      return ALL_FIELDS;
    }
  }
  for (slot = 0; unseen !== 0; slot++, unseen >>= 1) {
    if (!(unseen & 1)) continue;
    const item = holder[keys[slot]!];
    if (!admits(children[slot]!.gate, item) && !isSurePastGate(children[slot]!, item)) doubtful |= 1 << slot;
  }
  return doubtful;
}

const isSurePastGate = (field: Node, item: unknown) =>
  field.flat
    ? isSure(field, item)
    : (field.op !== Op.Pattern && field.test(item, field.clause)) ||
      ((field.flags & UNGATED) !== 0 && takes(field, item));
