// The steps that make a new shape from the one that a chain opens with.
import { isExactOptional, isOptional, mayBeOptional } from '../clause/absence.js';
import { formerFieldsOf, isWrapper } from '../clause/children.js';
import { hasLaterSteps, openingShape, type Shape, withShape } from '../clause/shapes.js';
import { withNullAsAbsent } from '../clause/signatures.js';
import type { Clause, Fields } from '../clause/types.js';
import { DEFINED } from '../clause/ways.js';
import type { KeyClause } from '../kinds/keys.js';
import { lower } from '../plan/lower.js';
import { Flag } from '../plan/node.js';
import { ownValue } from '../values/identity.js';
import { join } from './joining.js';
import { mistake, needs, noSuchKey } from './mistakes.js';
import { toFields, treeOfRule } from './shorthands.js';

function shapeOf(step: string, core: Clause): Shape {
  const shape = openingShape(core);
  if (!shape) throw mistake(step, `needs a chain that opens with a shape: write v.shape({ … }).${step}(…)`);
  return shape;
}

/** A key stays secret in every shape that is made from its own. */
export function withFields(shape: Shape, fields: Fields): Shape {
  const gone = Object.entries(shape.fields).filter(
    ([key, field]) => ownValue(fields, key) !== field && lower(field).flags & Flag.HoldsSecret,
  );
  return withSecrets({ ...shape, fields }, Object.fromEntries(gone));
}

export function extend(core: Clause, more: unknown): Clause {
  const shape = shapeOf('extend', core);
  const rule = treeOfRule(more);
  const other = rule && bareShape(rule);
  const added = !other
    ? toFields(more, 'extend')
    : other.nullish && !shape.nullish
      ? takingNull(other.fields)
      : other.fields;
  const extended = withFields(shape, { ...shape.fields, ...added });
  return withShape(
    withoutRulesFor(core, Object.keys(added)),
    other?.formerFields ? withSecrets(extended, other.formerFields) : extended,
  );
}

/** The fields of a `nullish` shape, for one that is not. */
function takingNull(fields: Fields): Fields {
  const entries = Object.entries(fields).map(
    ([key, rule]) => [key, isOptional(rule, false) ? withNullAsAbsent(rule, false) : rule] as const,
  );
  return Object.fromEntries(entries);
}

function bareShape(rule: Clause): Shape {
  if (rule.kind === 'shape') return rule;
  throw mistake(
    'extend',
    'needs fields, or a rule that is a shape and nothing more: write and(rule) for any other',
  );
}

/** The shape with these keys as secret as their rules make them. */
export function withSecrets(shape: Shape, rules: Fields): Shape {
  const former = new Map(Object.entries(formerFieldsOf(shape)));
  for (const [key, rule] of Object.entries(rules)) {
    former.set(key, former.has(key) ? join('and', former.get(key)!, rule) : rule);
  }
  return former.size > 0 ? { ...shape, formerFields: Object.fromEntries(former) } : shape;
}

/** The chain's shapes without their own rules for these keys. A strict one must still let them in. */
function withoutRulesFor(chain: Clause, keys: readonly string[]): Clause {
  if (chain.kind === 'and') {
    return { ...chain, clauses: chain.clauses.map((step) => withoutRulesFor(step, keys)) };
  }
  if (isWrapper(chain)) return { ...chain, clause: withoutRulesFor(chain.clause, keys) };
  if (chain.kind !== 'shape' || !(chain.strict || keys.some((key) => Object.hasOwn(chain.fields, key)))) {
    return chain;
  }
  const kept = Object.entries(chain.fields).filter(([key]) => !keys.includes(key));
  const free = chain.strict ? keys.map((key) => [key, { kind: 'any' }] as const) : [];
  return withFields(chain, Object.fromEntries<Clause>([...kept, ...free]));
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
      if (!Object.hasOwn(shape.fields, key)) throw noSuchKey(step, key, known);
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
  return mayBeOptional(field) || isExactOptional(field, false) ? join('and', DEFINED, field) : field;
}

// The steps that name keys of an object.

/** Only `has` takes symbols. A key that is given twice counts once. */
function keysFor(step: string, keys: readonly unknown[]): string[] {
  if (keys.length === 0) throw mistake(step, `needs at least one key: write ${step}('a', 'b')`);
  for (const key of keys) {
    if (typeof key === 'string' || (typeof key === 'symbol' && step === 'has')) continue;
    throw needs(step, `keys that are strings, as in ${step}('a', 'b')`, key);
  }
  return [...new Set(keys as string[])];
}

/** After a `nullish` shape, a key that is `null` is not given for these steps either. */
export const keyStep =
  (kind: KeyClause['kind']) =>
  (core: Clause, keys: readonly unknown[]): Clause => {
    const nullish = openingShape(core)?.nullish;
    return join('and', core, { kind, keys: keysFor(kind, keys), ...(nullish && { nullish }) });
  };
