// The keywords of JSON Schema that every provider takes. One tool with any other has the whole request refused.

import type { JsonSchema } from '../kinds/json.js';
import { isObject } from '../values/identity.js';

const KEYWORDS =
  /^(?:type|enum|(?:min|max)(?:Length|Items)|required|title|description|default|examples|deprecated|\$ref)$/;
/** Those that both OpenAI and Anthropic list. */
const FORMATS = /^(?:date|time|date-time|duration|email|hostname|ipv4|ipv6|uuid)$/;
/** llama.cpp writes a repetition out, and refuses a longer one. */
const MOST_REPEATED = 1000;

const CLASSES: Readonly<Record<string, string>> = { d: '0-9', w: 'A-Za-z0-9_' };
const TOKEN = /\\[^]|\[(?:\\[^]|[^\]])*\]|\(\?:|[^]/g;

/** The same pattern in the few constructs that llama.cpp can make a grammar of, if it can be written so. */
function portablePattern(source: string): string | undefined {
  const tokens: string[] = source.match(TOKEN) ?? [];
  if (tokens.shift() !== '^' || tokens.pop() !== '$') return undefined;
  let depth = 0;
  const parts = tokens.map((token, i) => {
    if (token === '(?:' || token === '(') return (depth++, '(');
    if (token === ')') depth--;
    if (token.startsWith('[')) return portableClass(token);
    if (token.startsWith('\\')) return portableEscape(token[1]!);
    // A look-around or a lazy quantifier, an anchor, and a choice that takes one anchor with it.
    const isOther =
      (token === '?' && /^[(*+?}]$/.test(tokens[i - 1]!)) ||
      /[$^"]|[^ -~]/.test(token) ||
      (token === '|' && depth === 0);
    return isOther ? undefined : token;
  });
  const isLong = (source.match(/(?<=[{,])\d+(?=[,}])/g) ?? []).some((count) => Number(count) > MOST_REPEATED);
  return parts.includes(undefined) || isLong || parts.length === 0 ? undefined : `^${parts.join('')}$`;
}

function portableEscape(char: string): string | undefined {
  if (Object.hasOwn(CLASSES, char)) return `[${CLASSES[char]}]`;
  if (char === '/' || char === '-') return char;
  return /[$.()|{}*+?]/.test(char) ? `[${char}]` : undefined;
}

function portableClass(token: string): string | undefined {
  let hasHyphen = false;
  const inside = token.slice(1, -1).replace(/\\([-dw/.+*?$()|{}])/g, (_, char: string) => {
    hasHyphen ||= char === '-';
    return char === '-' ? '' : (CLASSES[char] ?? char);
  });
  // Beside a class such as `\w`, a hyphen in the middle would now make a range.
  const isChanged = /\\[dw]-(?!\]$)|(?<!^\[)-\\[dw]/.test(token) || (hasHyphen && inside.endsWith('-'));
  return /[\\"[]|^\^?$/.test(inside) || isChanged ? undefined : `[${inside}${hasHyphen ? '-' : ''}]`;
}

/** A keyword in a form that all take. That may take more values, or be nothing at all. */
function portableKeyword(schema: JsonSchema, key: string): JsonSchema | undefined {
  const value = schema[key];
  const all = (schemas: unknown) =>
    Object.fromEntries(Object.entries(schemas as object).map(([name, part]) => [name, portable(part)]));
  switch (key) {
    case 'const':
      return { enum: [value] };
    case 'format':
      return FORMATS.test(value as string) ? { format: value } : undefined;
    case 'pattern': {
      const pattern = portablePattern(value as string);
      return pattern ? { pattern } : undefined;
    }
    case 'exclusiveMinimum':
      return { minimum: schema.type === 'integer' ? Math.floor(value as number) + 1 : value };
    case 'exclusiveMaximum':
      return { maximum: schema.type === 'integer' ? Math.ceil(value as number) - 1 : value };
    case 'minimum':
    case 'maximum':
      return Math.abs(value as number) < 2 ** 53 ? { [key]: value } : undefined;
    case 'anyOf':
    case 'oneOf':
      return { anyOf: (value as unknown[]).map(portable) };
    case 'items':
      return { items: Array.isArray(value) || schema.prefixItems ? {} : portable(value) };
    case 'additionalProperties':
      return schema.patternProperties ? undefined : { additionalProperties: value && portable(value) };
    case 'properties':
    case '$defs':
      return { [key]: all(value) };
    default:
      return KEYWORDS.test(key) && !(/Length|Items/.test(key) && Number(value) > MOST_REPEATED)
        ? { [key]: value }
        : undefined;
  }
}

/** A schema that takes all that this one does. */
export function portable(schema: unknown): JsonSchema {
  if (!isObject(schema)) return {};
  const keywords = Object.keys(schema).map((key) => portableKeyword(schema, key));
  return Object.assign(
    schema.type === 'array' ? { type: 'array', items: {} } : {},
    ...keywords,
  ) as JsonSchema;
}

/** Whether `portable` says all that a flat schema does. */
export const staysExact = (schema: JsonSchema): boolean =>
  Object.keys(schema).every(
    (key) => portableKeyword(schema, key) && (schema.type === 'integer' || !key.startsWith('exclusive')),
  );
