// The kinds that compare a value, or a part of it, with constants.
import { equalToOneOf } from '../values/equality.js';
import { isObject, isPlainObject } from '../values/identity.js';
import { anyCasePattern, escapeRegExp } from '../values/text.js';
import { valueTypeOf } from '../values/value-types.js';
import { NULL, UNDEFINED, withTypes } from './gate.js';
import { anyOf, anyOfType, type JsonSchema, textMatching } from './json.js';
import {
  classicConstant,
  type Each,
  type LeafKinds,
  none,
  noTypes,
  plainConstant,
  refining,
} from './kind.js';

export type ConstantClause =
  | Each<'eq', { readonly value: unknown }>
  | Each<'in', { readonly values: readonly unknown[]; readonly ignoreCase?: true }>
  | Each<'includes', { readonly part: unknown }>;

function including(part: unknown): (value: unknown) => boolean {
  const isPart = equalToOneOf([part]);
  // `findIndex` sees a hole as `undefined`, where `some` would skip it.
  return (value) =>
    Array.isArray(value)
      ? value.findIndex(isPart) >= 0
      : typeof value === 'string' && typeof part === 'string' && value.includes(part);
}

export function isJson(value: unknown, parents: readonly unknown[] = []): boolean {
  if (!Array.isArray(value) && !isPlainObject(value)) {
    return (
      value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
    );
  }
  return !parents.includes(value) && Object.values(value).every((item) => isJson(item, [...parents, value]));
}

const sortKeys = (_: string, value: unknown) =>
  isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** `undefined` is left out: in JSON it is an absent key, which `required` covers. */
export function constantsJson(values: readonly unknown[]): JsonSchema | undefined {
  const present = values.filter((value) => value !== undefined);
  if (!present.every((value) => isJson(value))) return undefined;
  const distinct = [...new Set(present.map((value) => JSON.stringify(value, sortKeys)))];
  const copies = distinct.map((text): unknown => JSON.parse(text));
  if (copies.some(isObject)) return listing(copies);
  // Some tools need a type beside constants.
  const types = [...new Set(copies.map(valueTypeOf))];
  return anyOf(
    types.map((type) => ({
      type,
      ...(type !== 'null' && listing(copies.filter((value) => typeof value === type))),
    })),
  );
}

const listing = (values: readonly unknown[]) => (values.length > 1 ? { enum: values } : { const: values[0] });

const isText = (value: unknown) => typeof value === 'string';

function inAnyCase(values: readonly unknown[]): (value: unknown) => boolean {
  const isListed = equalToOneOf(values);
  const pattern = new RegExp(anyCasePattern(values.filter(isText)), 'u');
  return (value) => isListed(value) || (isText(value) && pattern.test(value));
}

function anyCaseJson(values: readonly unknown[]): JsonSchema | undefined {
  const texts = textMatching(anyCasePattern(values.filter(isText)));
  const others = values.filter((value) => !isText(value) && value !== undefined);
  if (others.length === 0) return texts;
  const ofOthers = constantsJson(others);
  return ofOthers && anyOf([texts, ofOthers]);
}

// A chain's constants are listed together, in words/constants.ts.
const LISTED = { refines: noTypes, noun: none, condition: none, hasConstants: true };

export const CONSTANT_KINDS: LeafKinds<ConstantClause> = {
  eq: {
    ...LISTED,
    types: ({ value }) => [valueTypeOf(value)],
    gate(gate, { value }) {
      if (typeof value === 'string') gate.constant = value;
      withTypes(gate, value === null ? NULL : value === undefined ? UNDEFINED : 0);
    },
    test: ({ value }) => equalToOneOf([value]),
    classic: ({ value }, isSecret) => `equal to ${classicConstant(value, isSecret)}`,
    json: ({ value }) => constantsJson([value]),
  },
  in: {
    ...LISTED,
    types: ({ values }) => values.map(valueTypeOf),
    gate: none,
    test: ({ values, ignoreCase }) => (ignoreCase ? inAnyCase : equalToOneOf)(values),
    classic: ({ values, ignoreCase }, isSecret) =>
      `one of ${classicConstant(values, isSecret)}${ignoreCase ? ' in any case' : ''}`,
    json: ({ values, ignoreCase }) => (ignoreCase ? anyCaseJson : constantsJson)(values),
  },
  includes: {
    ...refining('string', 'array'),
    hasConstants: true,
    test: ({ part }) => including(part),
    classic: ({ part }, isSecret) => `including ${classicConstant(part, isSecret)}`,
    noun: none,
    condition: ({ part }, isSecret) => `includes ${plainConstant(part, isSecret)}`,
    json({ part }, known) {
      const contains = constantsJson([part]);
      const inText = typeof part === 'string' ? [textMatching(escapeRegExp(part))] : [];
      return contains && anyOfType(known, [...inText, { type: 'array', contains }]);
    },
  },
};
