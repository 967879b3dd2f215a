// Writes a clause tree as a JSON Schema that takes the same JSON values.
import { isExactOptional } from '../clause/absence.js';
import { childrenOf, formerFieldsOf, heldClausesOf } from '../clause/children.js';
import { describeClause } from '../clause/describe.js';
import { numberRuleOf } from '../clause/number-keys.js';
import { allRulesOnValue, holdsSecret, isWhollySecret, rulesForPart } from '../clause/secrets.js';
import { withNullAsAbsent } from '../clause/signatures.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { MAX_LAZY } from '../clause/walk.js';
import { waysOf } from '../clause/ways.js';
import { DefinitionError } from '../errors/classes.js';
import { among, readOptions } from '../errors/options.js';
import { takes } from '../interpreter/run.js';
import { constantsJson, isJson } from '../kinds/constants.js';
import { admitsEveryString } from '../kinds/gate.js';
import { anyOf, type JsonSchema, nothing, ofTypes, textMatching } from '../kinds/json.js';
import { isLeaf, kindOf } from '../kinds/leaves.js';
import { isInteger } from '../kinds/numbers.js';
import { refuseLoop } from '../plan/loops.js';
import { lower } from '../plan/lower.js';
import { ownValue } from '../values/identity.js';
import { clip, ifReadable } from '../values/preview.js';
import { constantsOf } from '../words/constants.js';
import { pathText } from '../words/paths.js';
import { allOf, isNothing, notesOf, oppositeOf, unionOf, within, withoutNotes } from './json-merge.js';
import { toOpenApi } from './openapi.js';
import {
  embedded,
  mayRefuseMore,
  showsConstants,
  type Side,
  travellingAs,
  typeAlone,
} from './standard-json.js';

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
  readonly isSecret?: boolean | undefined;
  /** The other rules for this value that hold a secret: its other steps and branches, and one that `extend` replaced. */
  readonly beside?: readonly Clause[] | undefined;
}

/** `spot`, for a rule that stands beside `others`. */
function besideThese(spot: Spot, others: readonly Clause[]): Spot {
  const beside = [...(spot.beside ?? []), ...others.filter(holdsSecret)];
  return { ...spot, beside, isSecret: spot.isSecret || isWhollySecret(...beside) };
}

const isNearSecret = ({ isSecret, beside }: Spot) => isSecret || !!beside?.length;

/** `side` is given when a tool asks through Standard Schema. */
export function jsonSchemaOf(root: Clause, options: unknown, side?: Side): JsonSchema {
  const { target, unrepresentable } = readOptions('toJsonSchema', options, OPTIONS);
  const isOpenApi = target === 'openapi-3.0';
  const isDraft7 = target === 'draft-07' || isOpenApi;
  const section = isDraft7 ? 'definitions' : '$defs';
  // In an OpenAPI document, `#` is the document.
  const references = [
    new Map(isOpenApi ? [] : [[root, '#']]),
    ...[1, 2, 3].map(() => new Map<Clause, string>()),
  ];
  const pending: [name: string, Clause, Spot][] = [];

  const definitions: Record<string, JsonSchema> = {};
  let embeddedCount = 0;

  function convert(clause: Clause, spot: Spot): JsonSchema {
    if (side) return forTool(clause, spot, side);
    const schema = keywordsOf(clause, spot);
    if (schema) return schema;
    if (unrepresentable === 'any') return spot.negated ? nothing() : {};
    throw new DefinitionError(
      'unrepresentable',
      `JSON Schema cannot express ${describeClause(clause, holdsSecret(root))} ( ${spot.at} ): pass { unrepresentable: 'any' } to leave it unchecked`,
    );
  }

  /** What is left out takes more, or under a `not` less, so that the whole never refuses more for it. */
  function forTool(clause: Clause, spot: Spot, side: Side): JsonSchema {
    const travelling = !spot.negated && clause.kind !== 'label' && travellingAs(clause, side);
    if (travelling) return { ...travelling, ...notesIn(clause, isNearSecret(spot)) };
    const isLeftOut =
      (isNearSecret(spot) && showsConstants(clause)) ||
      (side === 'output' && mayRefuseMore(clause, spot.negated));
    const schema = isLeftOut
      ? undefined
      : clause.kind === 'schema'
        ? foreign(clause, spot, side)
        : ifReadable(() => keywordsOf(clause, spot));
    return schema ?? (spot.negated ? nothing() : typeAlone(clause));
  }

  function foreign(clause: ClauseOf<'schema'>, spot: Spot, side: Side): JsonSchema | undefined {
    if (spot.negated || isNearSecret(spot)) return undefined;
    const dialect = isDraft7 ? 'draft-07' : 'draft-2020-12';
    const offered = embedded(
      clause,
      side,
      dialect,
      `schema${++embeddedCount}`,
      (name) => `#/${section}/${name}`,
    );
    Object.assign(definitions, offered?.definitions);
    return offered?.body;
  }

  function keywordsOf(clause: Clause, spot: Spot): JsonSchema | undefined {
    if (isLeaf(clause)) return kindOf(clause).json(clause, spot.known);
    /** Without a `key`, the part may be any. */
    function part(child: Clause, at: string, key?: PropertyKey): JsonSchema {
      const others = allRulesOnValue(spot.beside ?? []).flatMap((other) =>
        key === undefined ? heldClausesOf(other) : rulesForPart(other, key, false),
      );
      const former = key === undefined ? undefined : (ownValue(formerFieldsOf(clause), key) as Clause);
      const inner = { ...spot, at, known: undefined, beside: undefined };
      return convert(child, besideThese(inner, former ? [...others, former] : others));
    }
    const amongSiblings = (child: Clause) =>
      side
        ? besideThese(
            spot,
            childrenOf(clause).filter((other) => other !== child),
          )
        : spot;
    // OpenAPI 3.0 leaves positions and keys unchecked, which under a `not` would refuse too much.
    if (isOpenApi && spot.negated && hasRulesByPlace(clause)) return nothing();
    switch (clause.kind) {
      case 'unique':
        return clause.by ? undefined : { type: 'array', uniqueItems: true };
      case 'each':
      case 'listOf':
        return { type: 'array', items: part(clause.item, `${spot.at}[]`) };
      case 'tuple': {
        const items = clause.items.map((item, i) => part(item, `${spot.at}[${i}]`, i));
        const listed = items.length > 0 && { [isDraft7 ? 'items' : 'prefixItems']: items };
        return { type: 'array', ...listed, minItems: items.length, maxItems: items.length };
      }
      case 'dictOf': {
        const propertyNames = keyKeywords(clause.key, { ...spot, at: `a key of ${spot.at}` });
        return {
          type: 'object',
          ...(JSON.stringify(propertyNames) !== '{"type":"string"}' && { propertyNames }),
          additionalProperties: part(clause.value, `${spot.at}[]`),
        };
      }
      case 'shape': {
        const fields = Object.entries(clause.fields);
        const required = fields
          .filter(([, field]) => !mayBeAbsent(field, side === 'output' && !spot.negated))
          .map(([key]) => key);
        const schemas = fields.map(([key, field]) => {
          const rule = clause.nullish ? withNullAsAbsent(field, required.includes(key)) : field;
          return [key, part(rule, pathText(spot.at, [key]), key)] as const;
        });
        // A strict shape already forbids a key that it does not list.
        const properties = Object.fromEntries(
          schemas.filter(([key, schema]) => !clause.strict || !isNothing(schema) || required.includes(key)),
        );
        return {
          type: 'object',
          properties,
          ...(required.length > 0 && { required }),
          ...(clause.strict && { additionalProperties: false }),
        };
      }
      case 'and': {
        let { known } = spot;
        return clause.clauses
          .map((step) => {
            const schema = convert(step, { ...amongSiblings(step), known });
            known ??= schema.type;
            return schema;
          })
          .reduce(allOf);
      }
      case 'or':
        return unionOf(clause.clauses.map((branch) => convert(branch, amongSiblings(branch))));
      case 'not':
        return oppositeOf(convert(clause.clause, { ...spot, negated: !spot.negated }));
      case 'nullable': {
        const inner = convert(clause.clause, spot);
        return { ...notesOf(inner), ...unionOf([withoutNotes(inner), ofTypes('null')]) };
      }
      case 'optional':
      case 'exactOptional':
        return convert(clause.clause, spot);
      case 'secret':
        return convert(clause.clause, { ...spot, isSecret: true });
      case 'label': {
        const { title, ...notes } = notesOfLabel(
          clause,
          !!side && (isNearSecret(spot) || holdsSecret(clause)),
        );
        return { ...(title !== undefined && { title }), ...convert(clause.clause, spot), ...notes };
      }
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
    if (numbers && side && isNearSecret(spot)) return spot.negated ? nothing() : {};
    if (numbers === key) return numberKeysJson(numbers, spot.negated);
    const texts = within('string', convert(key, { ...spot, known: 'string' }));
    return numbers ? anyOf([texts, numberKeysJson(numbers, spot.negated)]) : texts;
  }

  function reference(lazy: ClauseOf<'lazy'>, spot: Spot): JsonSchema | undefined {
    const [{ at, negated }, isSecret] = [spot, isNearSecret(spot)];
    refuseLoop(lazy);
    const clause = lazy.resolve();
    // Where something may be left out, a rule has another schema under a `not` or a secret.
    const isLoose = unrepresentable === 'any' || isOpenApi || !!side;
    const known = references[Number(negated && isLoose) + (isSecret && side ? 2 : 0)]!;
    if (!known.has(clause)) {
      if (pending.length >= MAX_LAZY) return undefined;
      const name = `rule${pending.length + 1}`;
      known.set(clause, `#/${section}/${name}`);
      pending.push([name, clause, { at: clip(at), negated, isSecret }]);
    }
    return { $ref: known.get(clause) };
  }

  const body = convert(root, { at: 'value', negated: false });
  for (const [name, clause, spot] of pending) definitions[name] = convert(clause, spot);
  if (isOpenApi) return toOpenApi(body, definitions, !!side);
  return {
    $schema: isDraft7
      ? 'http://json-schema.org/draft-07/schema#'
      : 'https://json-schema.org/draft/2020-12/schema',
    // Draft 7 ignores whatever stands beside a reference.
    ...(isDraft7 && '$ref' in body ? { allOf: [body] } : body),
    ...(Object.keys(definitions).length > 0 && { [section]: definitions }),
  };
}

const hasRulesByPlace = (clause: Clause) =>
  (clause.kind === 'tuple' && clause.items.length > 1) ||
  (clause.kind === 'dictOf' && !admitsEveryString(lower(clause.key)));

/** What a label says of its value. A value that JSON cannot hold is left out, and so is one that may be a secret. */
export function notesOfLabel(label: ClauseOf<'label'>, isSecret: boolean): JsonSchema {
  const { name, doc, annotations: { deprecated, ...values } = {} } = label;
  const notes = { title: name, description: doc, ...(!isSecret && values), deprecated };
  const entries = Object.entries(notes).filter(([, note]) => isJson(note));
  return JSON.parse(JSON.stringify(Object.fromEntries(entries))) as JsonSchema;
}

/** The notes of the labels that open a chain. */
function notesIn(chain: Clause, isSecret: boolean): JsonSchema {
  if (chain.kind === 'and') return notesIn(chain.clauses[0]!, isSecret);
  return chain.kind === 'label'
    ? { ...notesIn(chain.clause, isSecret), ...notesOfLabel(chain, isSecret) }
    : {};
}

/** `ifAsync` is the answer for a rule that would have to wait. */
export function mayBeAbsent(field: Clause, ifAsync: boolean): boolean {
  try {
    return isExactOptional(field) || takes(lower(field), undefined);
  } catch (error) {
    // A predicate that throws on `undefined` does not take it.
    return error instanceof DefinitionError && ifAsync;
  }
}

/** A pattern cannot bound a number, so it takes the text of any, or of none where that must take less. */
function numberKeysJson(rule: Clause, isNegated: boolean): JsonSchema {
  const ways = waysOf(rule);
  const lists = ways.map(constantsOf);
  if (lists.every((list) => list !== undefined)) {
    return constantsJson(lists.flat().flatMap((value) => (typeof value === 'number' ? String(value) : [])))!;
  }
  if (isNegated) return nothing();
  const isWhole = ways.every((steps) => steps.some(isInteger));
  const [whole, fraction, exponent] = ['0|[1-9]\\d*', '(\\.\\d+)?', 'e[+-]\\d+'];
  return textMatching(
    isWhole ? `^-?(${whole})(${fraction}${exponent})?$` : `^-?(${whole}|Infinity)${fraction}(${exponent})?$`,
  );
}
