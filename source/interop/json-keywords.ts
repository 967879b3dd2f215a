// The JSON Schema keywords for clauses without children. `undefined` means that there are none.
import { alternativesOf } from '../clause/alternatives.js';
import { constantsOf } from '../words/constants.js';
import type { Bound, Clause, ClauseOf, Format, KeyCount, Range } from '../clause/types.js';
import { LOCAL_TIME } from '../formats/iso-date.js';
import { isPlainObject } from '../values/identity.js';
import { longest, shortest } from '../kinds/gate.js';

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

const textMatching = (pattern: string): JsonSchema => ({ type: 'string', pattern });

export function formatKeywords(clause: Format): JsonSchema {
  const schemas: JsonSchema[] = formatNames(clause).map((format) => ({ type: 'string', format }));
  const { name, options } = clause;
  if (name === 'uuid' && options.version) {
    return { ...schemas[0], pattern: `^.{14}${options.version}.{4}[89abAB]` };
  }
  if (name === 'isoDateTime' && options.local) {
    schemas.push(textMatching(`^\\d{4}-\\d\\d-\\d\\d${LOCAL_TIME}$`));
  }
  return anyOf(schemas);
}

const escaped = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

export const affixKeywords = ({ kind, text }: ClauseOf<'startsWith' | 'endsWith'>): JsonSchema =>
  textMatching(kind === 'startsWith' ? `^${escaped(text)}` : `${escaped(text)}$`);

export function partKeywords({ part }: ClauseOf<'includes'>, known: unknown): JsonSchema | undefined {
  const contains = constantKeywords([part]);
  if (!contains) return undefined;
  const schemas = [
    ...(typeof part === 'string' ? [textMatching(escaped(part))] : []),
    { type: 'array', contains },
  ];
  return anyOf(schemas.filter(({ type }) => known === undefined || known === type));
}

/** Ajv's strict mode wants a required key among the properties beside it. */
const listing = (keys: readonly string[]) => ({
  properties: Object.fromEntries(keys.map((key) => [key, {}])),
});
const having = (...keys: string[]): JsonSchema => ({ ...listing(keys), required: keys });

export function keysKeywords(clause: ClauseOf<'has' | KeyCount>): JsonSchema | undefined {
  const keys: readonly unknown[] = clause.keys;
  if (!keys.every((key) => typeof key === 'string')) return undefined;
  const each = keys.map((key) => having(key));
  const none = { not: { anyOf: each } };
  const keywords = {
    has: having(...keys),
    atMostOne: { anyOf: [{ oneOf: each }, none] },
    atLeastOne: { anyOf: each },
    exactlyOne: { oneOf: each },
    allOrNone: { anyOf: [having(...keys), none] },
  };
  return { type: 'object', ...listing(keys), ...keywords[clause.kind] };
}

/** A pattern cannot bound a number, so it takes the text of any, or of none where that must take less. */
export function numberKeyKeywords(rule: Clause, isNegated: boolean): JsonSchema {
  const ways = alternativesOf(rule);
  const lists = ways.map(constantsOf);
  if (lists.every((list) => list !== undefined)) {
    return constantKeywords(
      lists
        .flat()
        .filter((value) => typeof value === 'number')
        .map(String),
    )!;
  }
  const isWhole = ways.every((steps) => steps.some(({ kind }) => kind === 'int' || kind === 'safeInt'));
  const exponent = 'e[+-]\\d+';
  const rest = isWhole ? `((\\.\\d+)?${exponent})?` : `(\\.\\d+)?(${exponent})?`;
  return isNegated ? nothing() : textMatching(`^-?(0|[1-9]\\d*${isWhole ? '' : '|Infinity'})${rest}$`);
}
