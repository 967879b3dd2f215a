// The JSON Schema keywords for clauses without children. `undefined` means that there are none.
import type { Bound, ClauseOf, Format, Range } from '../clause/types.js';
import { isPlainObject } from '../values/identity.js';
import { longest, shortest } from '../plan/gate.js';

export type JsonSchema = Record<string, unknown>;

export const nothing = (): JsonSchema => ({ not: {} });

export const anyOf = (schemas: JsonSchema[]): JsonSchema =>
  schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? nothing());

export const ofTypes = (...types: string[]): JsonSchema => anyOf(types.map((type) => ({ type })));

export function typeKeywords({ kind, type }: ClauseOf<'typ' | 'inst'>): JsonSchema | undefined {
  if (kind === 'inst' && type === Object) return ofTypes('object', 'array');
  const isInJson = ([String, Number, Boolean, Array, Object] as unknown[]).includes(type);
  return isInJson ? ofTypes(type.name.toLowerCase()) : undefined;
}

export function rangeKeywords({
  lower,
  upper,
  lowerInc,
  upperInc,
  numeric,
}: ClauseOf<'between'>): JsonSchema | undefined {
  const isNumber = (bound: Bound | undefined) =>
    typeof bound === 'bigint' ? Number.isSafeInteger(Number(bound)) : typeof bound !== 'object';
  const takesNumbers = numeric || typeof lower === 'number' || typeof upper === 'number';
  if (!takesNumbers || !isNumber(lower) || !isNumber(upper)) return undefined;
  if (lower === Infinity || upper === -Infinity) return nothing();
  const schema: JsonSchema = { type: 'number' };
  if (Number.isFinite(Number(lower))) schema[lowerInc ? 'minimum' : 'exclusiveMinimum'] = Number(lower);
  if (Number.isFinite(Number(upper))) schema[upperInc ? 'maximum' : 'exclusiveMaximum'] = Number(upper);
  return schema;
}

const COUNTED = { string: 'Length', array: 'Items', object: 'Properties' };

/** `known` is the type that earlier steps have settled, if any. */
export function lengthKeywords(range: Range<number>, known: unknown): JsonSchema {
  const [least, most] = [shortest(range), longest(range)];
  if (least > most) return nothing();
  return anyOf(
    Object.entries(COUNTED)
      .filter(([type]) => known === undefined || known === type)
      .map(([type, noun]) => ({
        type,
        ...(least > 0 && { [`min${noun}`]: least }),
        ...(most < Infinity && { [`max${noun}`]: most }),
      })),
  );
}

function isJson(value: unknown, parents: readonly unknown[] = []): boolean {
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
export function constantKeywords(values: readonly unknown[]): JsonSchema | undefined {
  const present = values.filter((value) => value !== undefined);
  if (!present.every((value) => isJson(value))) return undefined;
  const distinct = [...new Set(present.map((value) => JSON.stringify(value, sortKeys)))];
  const copies = distinct.map((text): unknown => JSON.parse(text));
  return copies.length > 1 ? { enum: copies } : anyOf(copies.map((value) => ({ const: value })));
}

/** A JSON Schema pattern has no flags, and is read as if it had `u`. */
export function patternKeywords({ source, flags }: ClauseOf<'regex'>): JsonSchema | undefined {
  try {
    return /[^dgu]/.test(flags) ? undefined : { type: 'string', pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}

function formatNames({ name, options }: Format): string[] {
  switch (name) {
    case 'emailAddress':
      return ['email'];
    case 'ipAddress':
      return options.version === 'any' ? ['ipv4', 'ipv6'] : [`ipv${options.version}`];
    case 'url':
      return [options.requireProtocol ? 'uri' : 'uri-reference'];
    case 'uuid':
      return ['uuid'];
    case 'isoDate':
      return ['date'];
    case 'isoDateTime':
      return ['date-time'];
  }
}

export const formatKeywords = (clause: Format): JsonSchema =>
  anyOf(formatNames(clause).map((format) => ({ type: 'string', format })));

/** Keywords that change their neighbours' meaning, so that only one side of a merge may have any. */
const STRUCTURAL = ['properties', 'additionalProperties', 'items', 'prefixItems'];

/** One schema for what both take. It is flat where that keeps the meaning, and an `allOf` otherwise. */
export function allOf(a: JsonSchema, b: JsonSchema): JsonSchema {
  const isInteger = [a.type, b.type].includes('integer') && [a.type, b.type].includes('number');
  const clashes =
    [a, b].every((side) => STRUCTURAL.some((key) => key in side)) ||
    [a, b].some((side) => '$ref' in side) ||
    Object.keys(b).some((key) => key in a && a[key] !== b[key] && !(key === 'type' && isInteger));
  if (!clashes) return { ...a, ...b, ...(isInteger && { type: 'integer' }) };
  return { allOf: [a, b] };
}
