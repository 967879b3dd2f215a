// The steps that make a new shape from the one that a chain opens with.
import { isExactOptional, mayBeOptional } from '../clause/absence.js';
import { DEFINED } from '../clause/alternatives.js';
import { formerFieldsOf, isWrapper } from '../clause/children.js';
import { hasLaterSteps, openingShape, withShape, type Shape } from '../clause/shapes.js';
import type { Clause, Fields } from '../clause/types.js';
import { lower } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { ownValue } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { quote } from '../values/preview.js';
import { join } from './joining.js';
import { keysFor } from './keys.js';
import { mistake } from './mistakes.js';
import { toFields } from './shorthands.js';

function shapeOf(step: string, core: Clause): Shape {
  const shape = openingShape(core);
  if (!shape) throw mistake(step, `needs a chain that opens with a shape: write v.shape({ … }).${step}(…)`);
  return shape;
}

/** A key stays secret in every shape that is made from its own. */
function withFields(shape: Shape, fields: Fields): Shape {
  const former = new Map(Object.entries(formerFieldsOf(shape)));
  for (const [key, field] of Object.entries(shape.fields)) {
    if (ownValue(fields, key) === field || !(lower(field).flags & Flag.HoldsSecret)) continue;
    former.set(key, former.has(key) ? join('and', former.get(key)!, field) : field);
  }
  return { ...shape, fields, ...(former.size > 0 && { formerFields: Object.fromEntries(former) }) };
}

export function extend(core: Clause, more: unknown): Clause {
  const shape = shapeOf('extend', core);
  const added = toFields(more, 'extend');
  return withShape(givingWay(core, Object.keys(added)), withFields(shape, { ...shape.fields, ...added }));
}

/** The chain's shapes without their own rules for these keys. A strict one must still let them in. */
function givingWay(chain: Clause, keys: readonly string[]): Clause {
  if (chain.kind === 'and') return { ...chain, clauses: chain.clauses.map((step) => givingWay(step, keys)) };
  if (isWrapper(chain)) return { ...chain, clause: givingWay(chain.clause, keys) };
  if (chain.kind !== 'shape' || !(chain.strict || keys.some((key) => Object.hasOwn(chain.fields, key)))) {
    return chain;
  }
  const kept = Object.entries(chain.fields).filter(([key]) => !keys.includes(key));
  const free = chain.strict ? keys.map((key) => [key, { kind: 'any' }] as const) : [];
  return withFields(chain, Object.fromEntries([...kept, ...free]));
}

/** `change` gives a field's new rule, or none to drop it. With `allByDefault`, no keys means every key. */
const reshaping =
  (step: string, allByDefault: boolean, change: (field: Clause, isListed: boolean) => Clause | undefined) =>
  (core: Clause, given: readonly unknown[]): Clause => {
    const shape = shapeOf(step, core);
    if (hasLaterSteps(core)) {
      throw mistake(
        step,
        'cannot follow other steps, which may need the keys: put it straight after the shape',
      );
    }
    const known = Object.keys(shape.fields);
    const keys = new Set(allByDefault && given.length === 0 ? known : keysFor(step, given));
    for (const key of keys) {
      if (Object.hasOwn(shape.fields, key)) continue;
      const meant = nearMiss(key, known);
      throw mistake(
        step,
        `finds no key ${quote(key)} in the shape${meant ? `: did you mean ${quote(meant)}?` : ''}`,
      );
    }
    const entries = known.map((key) => [key, change(shape.fields[key]!, keys.has(key))] as const);
    const fields = Object.fromEntries(entries.filter((entry): entry is [string, Clause] => !!entry[1]));
    // `partial` and `required` keep each rule inside the new one, secrets and all.
    return withShape(core, allByDefault ? { ...shape, fields } : withFields(shape, fields));
  };

export const pick = reshaping('pick', false, (field, isListed) => (isListed ? field : undefined));
export const omit = reshaping('omit', false, (field, isListed) => (isListed ? undefined : field));
export const partial = reshaping('partial', true, (field, isListed) =>
  isListed && field.kind !== 'optional' ? { kind: 'optional', clause: field } : field,
);
export const required = reshaping('required', true, (field, isListed) => (isListed ? defined(field) : field));

function defined(field: Clause): Clause {
  if (field.kind === 'optional' || field.kind === 'exactOptional') return defined(field.clause);
  if (isWrapper(field)) return { ...field, clause: defined(field.clause) };
  return mayBeOptional(field) || isExactOptional(field) ? join('and', DEFINED, field) : field;
}
