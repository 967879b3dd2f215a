import type { Field } from './node.js';

// `for…in` serves a shape only while the keys come in the order of its fields. Values from one source share an order, so
// a shape learns one more from the first value that departs from its own.

/** The fields from `start` on, in the order of `keys`, and then those that `keys` lacks. */
export function inOrderOf(keys: readonly string[], start: Field): Field {
  const fields = new Map<string, Field>();
  for (let field: Field | undefined = start; field; field = field.next) fields.set(field.key, field);

  const given = keys.flatMap((key) => fields.get(key) ?? []);
  return [...new Set([...given, ...fields.values()])].reduceRight<Field | undefined>(
    (next, { key, node, slot }) => ({ key, node, slot, next, reordered: undefined }),
    undefined,
  )!;
}
