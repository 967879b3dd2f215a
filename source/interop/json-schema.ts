// Writes a clause tree as a JSON Schema that takes the same JSON values.
import { isExactOptional } from '../clause/absence.js';
import { alternativesOf } from '../clause/alternatives.js';
import { describeClause } from '../clause/describe.js';
import { numberRuleOf } from '../clause/number-keys.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { MAX_LAZY } from '../clause/walk.js';
import { DefinitionError } from '../errors/classes.js';
import { among, readOptions } from '../errors/options.js';
import { takes } from '../interpreter/run.js';
import { constantsJson } from '../kinds/constants.js';
import { anyOf, nothing, ofTypes, textMatching, type JsonSchema } from '../kinds/json.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { refuseLoop } from '../plan/loops.js';
import { lower } from '../plan/lower.js';
import { clip } from '../values/preview.js';
import { constantsOf } from '../words/constants.js';
import { pathText } from '../words/paths.js';
import { allOf, within } from './json-merge.js';
import { toOpenApi } from './openapi.js';

export interface JsonSchemaOptions {
  /** `draft-2020-12` by default. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** With `any`, a clause that JSON Schema cannot express lets values through, and does not throw. */
  readonly unrepresentable?: 'throw' | 'any' | undefined;
}

const OPTIONS = {
  target: among('draft-2020-12', 'draft-07', 'openapi-3.0'),
  unrepresentable: among('throw', 'any'),
};

interface Spot {
  readonly at: string;
  /** Under an odd number of `not`s, where taking more makes the whole take less. */
  readonly negated: boolean;
  /** The JSON type that earlier steps have settled. */
  readonly known?: unknown;
  /** Another step of the value's chain gives its type. */
  readonly isTyped?: boolean | undefined;
}

const givesType = (step: Clause) =>
  step.kind === 'lazy' || !['string', 'number', 'object'].every((type) => mayTakeType(step, type));

/** With `skipsPredicates`, a predicate is left out where the other steps of its chain give the type. */
export function jsonSchemaOf(root: Clause, options: unknown, skipsPredicates = false): JsonSchema {
  const { target, unrepresentable } = readOptions('toJsonSchema', options, OPTIONS);
  const isOpenApi = target === 'openapi-3.0';
  const isDraft7 = target === 'draft-07' || isOpenApi;
  const section = isDraft7 ? 'definitions' : '$defs';
  // In an OpenAPI document, `#` is the document.
  const references = [new Map(isOpenApi ? [] : [[root, '#']]), new Map<Clause, string>()];
  const pending: [name: string, Clause, Spot][] = [];

  function convert(clause: Clause, spot: Spot): JsonSchema {
    const schema = keywordsOf(clause, spot);
    if (schema) return schema;
    const isSkipped = skipsPredicates && spot.isTyped && (clause.kind === 'is' || clause.kind === 'unique');
    if (unrepresentable === 'any' || isSkipped) return spot.negated ? nothing() : {};
    throw new DefinitionError(
      'unrepresentable',
      `JSON Schema cannot express ${describeClause(clause, true)} ( ${spot.at} ): pass { unrepresentable: 'any' } to leave it unchecked`,
    );
  }

  function keywordsOf(clause: Clause, spot: Spot): JsonSchema | undefined {
    if (isLeaf(clause)) return kindOf(clause).json(clause, spot.known);
    const part = (child: Clause, at: string, known?: string) =>
      convert(child, { at, negated: spot.negated, known });
    switch (clause.kind) {
      case 'unique':
        return clause.by ? undefined : { type: 'array', uniqueItems: true };
      case 'each':
      case 'listOf':
        return { type: 'array', items: part(clause.item, `${spot.at}[]`) };
      case 'tuple': {
        const items = clause.items.map((item, i) => part(item, `${spot.at}[${i}]`));
        const listed = items.length > 0 && { [isDraft7 ? 'items' : 'prefixItems']: items };
        return { type: 'array', ...listed, minItems: items.length, maxItems: items.length };
      }
      case 'dictOf':
        return {
          type: 'object',
          propertyNames: keyKeywords(clause.key, { at: `a key of ${spot.at}`, negated: spot.negated }),
          additionalProperties: part(clause.value, `${spot.at}[]`),
        };
      case 'shape': {
        const fields = Object.entries(clause.fields);
        const properties = Object.fromEntries(
          fields.map(([key, field]) => [key, part(field, pathText(spot.at, [key]))]),
        );
        const required = fields.filter(([, field]) => !mayBeAbsent(field)).map(([key]) => key);
        return {
          type: 'object',
          properties,
          ...(required.length > 0 && { required }),
          ...(clause.strict && { additionalProperties: false }),
        };
      }
      case 'and': {
        let { known } = spot;
        const isTyped = spot.isTyped || clause.clauses.some(givesType);
        return clause.clauses
          .map((step) => {
            const schema = convert(step, { ...spot, known, isTyped });
            known ??= schema.type;
            return schema;
          })
          .reduce(allOf);
      }
      case 'or':
        return anyOf(clause.clauses.map((branch) => convert(branch, spot)));
      case 'not':
        return { not: convert(clause.clause, { ...spot, negated: !spot.negated }) };
      case 'nullable':
        return anyOf([convert(clause.clause, spot), ofTypes('null')]);
      case 'optional':
      case 'exactOptional':
      case 'secret':
        return convert(clause.clause, spot);
      case 'label':
        return {
          ...(clause.name !== undefined && { title: clause.name }),
          ...convert(clause.clause, spot),
          ...(clause.doc !== undefined && { description: clause.doc }),
        };
      case 'lazy':
        return reference(clause, spot);
      case 'fn':
      case 'yields':
      case 'setOf':
      case 'mapOf':
      case 'is':
      case 'requires':
      case 'ensures':
      case 'schema':
      case 'signature':
        return undefined;
    }
  }

  function keyKeywords(key: Clause, spot: Spot): JsonSchema {
    const numbers = numberRuleOf(key);
    if (numbers === key) return numberKeysJson(numbers, spot.negated);
    const texts = within('string', convert(key, { ...spot, known: 'string' }));
    return numbers ? anyOf([texts, numberKeysJson(numbers, spot.negated)]) : texts;
  }

  function reference(lazy: ClauseOf<'lazy'>, { at, negated }: Spot): JsonSchema | undefined {
    refuseLoop(lazy);
    const clause = lazy.resolve();
    const known = references[Number(negated && (unrepresentable === 'any' || skipsPredicates))]!;
    if (!known.has(clause)) {
      if (pending.length >= MAX_LAZY) return undefined;
      const name = `rule${pending.length + 1}`;
      known.set(clause, `#/${section}/${name}`);
      pending.push([name, clause, { at: clip(at), negated }]);
    }
    return { $ref: known.get(clause) };
  }

  const body = convert(root, { at: 'value', negated: false });
  const definitions: Record<string, JsonSchema> = {};
  for (const [name, clause, spot] of pending) definitions[name] = convert(clause, spot);
  if (isOpenApi) return toOpenApi(body, definitions);
  return {
    $schema: isDraft7
      ? 'http://json-schema.org/draft-07/schema#'
      : 'https://json-schema.org/draft/2020-12/schema',
    // Draft 7 ignores whatever stands beside a reference.
    ...(isDraft7 && '$ref' in body ? { allOf: [body] } : body),
    ...(pending.length > 0 && { [section]: definitions }),
  };
}

function mayBeAbsent(field: Clause): boolean {
  try {
    return isExactOptional(field) || takes(lower(field), undefined);
  } catch {
    // A predicate that throws on `undefined` does not take it.
    return false;
  }
}

/** A pattern cannot bound a number, so it takes the text of any, or of none where that must take less. */
function numberKeysJson(rule: Clause, isNegated: boolean): JsonSchema {
  const ways = alternativesOf(rule);
  const lists = ways.map(constantsOf);
  if (lists.every((list) => list !== undefined)) {
    return constantsJson(lists.flat().flatMap((value) => (typeof value === 'number' ? String(value) : [])))!;
  }
  if (isNegated) return nothing();
  const isWhole = ways.every((steps) => steps.some(({ kind }) => kind === 'int' || kind === 'safeInt'));
  const [whole, fraction, exponent] = ['0|[1-9]\\d*', '(\\.\\d+)?', 'e[+-]\\d+'];
  return textMatching(
    isWhole ? `^-?(${whole})(${fraction}${exponent})?$` : `^-?(${whole}|Infinity)${fraction}(${exponent})?$`,
  );
}
