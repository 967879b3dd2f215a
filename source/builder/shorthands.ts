// What may stand where a rule is expected.
import { isKnown } from '../clause/children.js';
import type { Clause, Fields, StandardSchema } from '../clause/types.js';
import { patternOf } from '../values/built-ins.js';
import { isConstructor } from '../values/functions.js';
import { isPlainObject, isPrimitive, type Type } from '../values/identity.js';
import { keyText, nameOf, valueText } from '../values/preview.js';
import { Chain, EDITION } from './chain.js';
import { mistake, needs } from './mistakes.js';

/** The methods of chains, so that one passed uncalled is not taken for a predicate. */
export const STEP_NAMES = new Map<unknown, string>();

const EXACT_TYPES: readonly unknown[] = [String, Boolean, BigInt, Symbol, Object];

/** The tree of a rule, also of one from another copy of validoot. A later release's may hold what this one would misread. */
export function treeOfRule(rule: unknown): Clause | undefined {
  if (Chain.holds(rule)) return Chain.treeOf(rule);
  const other = rule as Partial<Chain> | null | undefined;
  if (other?.['~standard']?.vendor !== 'validoot' || (other['~validoot']?.edition ?? 0) > EDITION) {
    return undefined;
  }
  return other.clause && isKnown(other.clause) ? other.clause : undefined;
}

/** `step` and `key` say where the rule was given, for the error. */
export function toClause(rule: unknown, step: string, key?: string): Clause {
  if (Chain.holds(rule)) return Chain.treeOf(rule);
  if (rule !== undefined && isPrimitive(rule)) return { kind: 'eq', value: rule };
  if (typeof (rule as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function') {
    return treeOfRule(rule) ?? { kind: 'schema', schema: rule as StandardSchema };
  }
  if (typeof rule === 'function' && !STEP_NAMES.has(rule)) {
    if (rule === Number) return { kind: 'number' };
    if (EXACT_TYPES.includes(rule)) return { kind: 'typ', type: rule as Type };
    if (isConstructor(rule)) return { kind: 'inst', type: rule };
    return { kind: 'is', predicate: rule as (value: unknown) => unknown, name: nameOf(rule) || undefined };
  }
  const where = key === undefined ? '' : ` for ${keyText(key)}`;
  throw mistake(step, `needs a rule${where}, not ${advice(rule, step)}`);
}

function advice(rule: unknown, where: string): string {
  const step = STEP_NAMES.get(rule);
  if (step) return `the uncalled step ${step}: write ${step}()`;
  if (rule === undefined) return 'undefined: write v.any(), v.nil() or v.eq(undefined)';
  if (Array.isArray(rule) && where === 'args') {
    return 'an array: write args(a, b), or v.listOf(rule) for a list';
  }
  if (Array.isArray(rule)) return 'an array: write v.listOf(rule), v.tuple(a, b) or v.in([a, b])';
  if (isPlainObject(rule)) return 'a bare object: write v.shape({ … }) or v.eq(object)';
  if (patternOf(rule) !== undefined) return 'a RegExp: write v.regex(pattern)';
  if ((rule as Partial<Chain>).clause?.kind === 'signature') {
    return STEP_NAMES.has((rule as { args?: unknown }).args)
      ? 'a signature: write guard(signature, fn), or first.or(second) for overloads'
      : 'a signature from another copy of validoot: take v and guard from the same one';
  }
  return `${valueText(rule)}: write v.eq(value)`;
}

export const toClauses = (rules: readonly unknown[], step: string): readonly Clause[] =>
  rules.map((rule) => toClause(rule, step));

export function toSomeClauses(rules: readonly unknown[], step: string): readonly Clause[] {
  if (rules.length === 0) throw mistake(step, `needs at least one rule: write ${step}(a, b)`);
  return toClauses(rules, step);
}

export function toFields(rules: unknown, step: string): Fields {
  if (!isPlainObject(rules)) throw needs(step, 'an object of rules, such as { name: v.text() }', rules);
  // Spreading makes every key an own one first, so that assigning to `__proto__` below sets no prototype.
  const fields: Record<string, unknown> = { ...rules };
  const [symbol] = Object.getOwnPropertySymbols(fields);
  if (symbol) throw needs(step, 'keys that are strings', symbol);

  // This form of the loop is the one that V8 runs without looking keys up.
  for (const key in fields) {
    if (Object.prototype.hasOwnProperty.call(fields, key)) fields[key] = toClause(fields[key], step, key);
  }
  return fields as Fields;
}
