// A tool's input as a JSON Schema that every provider takes. It never refuses what the rule takes. What it cannot say
// in keywords, it says in words: `v.notBlank()` is `{ type: 'string', description: 'Must not be blank.' }`.

import { junction } from '../builder/joining.js';
import { childrenOf, formerFieldsOf, isPredicate, isWrapper } from '../clause/children.js';
import { holdsSecret, isWhollySecret } from '../clause/secrets.js';
import { keysListedBy } from '../clause/shapes.js';
import type { Clause, ClauseOf, Path } from '../clause/types.js';
import { reachable } from '../clause/walk.js';
import {
  ANYTHING,
  DEFINED,
  isLazy,
  NOT_NULL,
  only,
  type Steps,
  takesTypeOf,
  waysOf,
} from '../clause/ways.js';
import { allOf, isNothing, notesOf, unionOf, withoutNotes } from '../interop/json-merge.js';
import { mayBeAbsent, notesOfLabel } from '../interop/json-schema.js';
import { embedded, mayRefuseMore, showsConstants } from '../interop/standard-json.js';
import { isJson } from '../kinds/constants.js';
import { admitsEveryString } from '../kinds/gate.js';
import { anyOf, type JsonSchema } from '../kinds/json.js';
import { isLeaf, kindOf, type Leaf } from '../kinds/leaves.js';
import { isInteger } from '../kinds/numbers.js';
import { lower } from '../plan/lower.js';
import { infinitive } from '../values/grammar.js';
import { isObject, isPrimitive, ownValue } from '../values/identity.js';
import { Table } from '../values/maps.js';
import { callsOut, constantsOf } from '../words/constants.js';
import { pathText } from '../words/paths.js';
import { reasonOf } from '../words/reason.js';
import { checkName, conditionOf } from '../words/steps.js';
import { refuseTool } from './input.js';
import { beyondJson, waysGiven } from './json-values.js';
import { portable, staysExact } from './keywords.js';

interface Spot {
  readonly at: Path;
  readonly isSecret: boolean;
}

const SAMPLES = { string: '', number: 0, boolean: true, array: [], object: {}, null: null };
type JsonType = keyof typeof SAMPLES;
const JSON_TYPES = Object.keys(SAMPLES) as JsonType[];

/** A `lazy` may build a new rule at each level. */
const MOST_DEFINITIONS = 64;

const ofAll = (rules: readonly Clause[]): Clause =>
  rules.length > 0 ? junction('and', [...new Set(rules)]) : ANYTHING;
const isLabel = (clause: Clause): clause is ClauseOf<'label'> => clause.kind === 'label';
const takesNull = (schema: JsonSchema): boolean =>
  schema.type === 'null' || ((schema.anyOf ?? []) as JsonSchema[]).some(takesNull);

/** `demands` are such as `must not be blank`. */
function saying(
  schema: JsonSchema,
  demands: readonly string[],
  opening = schema.description as string | undefined,
): JsonSchema {
  const sentences = [...new Set(demands)].map(
    (demand) => demand[0]!.toUpperCase() + demand.slice(1).replace(/\.?$/, '.'),
  );
  const start = opening && sentences.length > 0 ? opening.replace(/(?<![.!?:\s])$/, '.') : opening;
  const description = [start, ...sentences].filter(Boolean).join(' ');
  return description ? { ...schema, description } : schema;
}

/** The words for a step that no keyword can say. A predicate without a name has none. */
function demandOf(step: Clause, { isSecret }: Spot): string[] {
  if (step.reason) return [step.reason];
  if (isPredicate(step)) {
    if (typeof step.message === 'string' && step.message !== '') return [step.message];
    return step.name === undefined ? [] : [`must pass ${checkName(step.name)}`];
  }
  if (step.kind === 'regex' && !isSecret) {
    return [`must match /${step.source}/${step.flags.replace(/[dgu]/g, '')}`];
  }
  const condition = conditionOf(step, isSecret);
  return [condition ? `must ${infinitive(condition)}` : reasonOf(step, { isSecret, reader: 'model' })];
}

export function toolSchemaOf(root: Clause, conditions: readonly Clause[], isStrict: boolean): JsonSchema {
  const names = new Table<string>();
  const definitions: Record<string, JsonSchema> = {};
  let count = 0;

  function refuseIfStrict({ at }: Spot, what: string, advice: string): void {
    if (!isStrict) return;
    throw refuseTool(
      `cannot be strict, since ${pathText('', at)} takes ${what}: ${advice}, or leave strict out`,
    );
  }

  function schemaOf(rule: Clause, outer: Spot): JsonSchema {
    const spot = { ...outer, isSecret: outer.isSecret || isWhollySecret(rule) };
    // The labels of the chain itself. Those of a union's branches stay with their branches.
    const own = reachable([rule], (clause) =>
      clause.kind === 'and' || isWrapper(clause) ? childrenOf(clause) : [],
    );
    const isWhole = (clause: Clause) => isLazy(clause) || (isLabel(clause) && !own.includes(clause));
    const branches = waysOf(rule, isWhole).flatMap((steps) =>
      steps.some(isLabel) ? [schemaOf(ofAll(steps), spot)] : branchesOf(steps, spot),
    );
    const labels = own.filter(isLabel).reverse();
    const notes = labels.map((label) => notesOfLabel(label, spot.isSecret || holdsSecret(label)));
    return withNotes(branches, Object.assign({}, ...notes) as JsonSchema);
  }

  /** One schema for each type that a way to pass takes. */
  function branchesOf(steps: Steps, spot: Spot): JsonSchema[] {
    const opaque = steps.find(({ kind }) => kind === 'lazy' || kind === 'schema');
    const constants = constantsOf(steps)?.filter((value) => isJson(value));
    const types = JSON_TYPES.filter((type) =>
      constants ? constants.some((value) => jsonTypeOf(value) === type) : takesJsonType(steps, type),
    );
    if (constants || !(types.length >= JSON_TYPES.length - 1 || opaque?.kind === 'lazy')) {
      return types.map((type) => schemaOfType(type, steps, constants, spot));
    }
    const offer =
      opaque?.kind === 'lazy'
        ? reference(opaque.resolve(), spot)
        : opaque?.kind === 'schema'
          ? foreign(opaque, spot)
          : undefined;
    if (!offer) refuseIfStrict(spot, 'a value of any type', 'give it a type');
    const others = steps.filter((step) => step !== opaque && step !== DEFINED);
    return [
      saying(
        offer ?? {},
        others.flatMap((step) => demandOf(step, spot)),
      ),
    ];
  }

  function schemaOfType(
    type: JsonType,
    steps: Steps,
    constants: readonly unknown[] | undefined,
    spot: Spot,
  ): JsonSchema {
    if (type === 'null') return { type };
    const listed = constants?.filter((value) => jsonTypeOf(value) === type);
    if (listed && !spot.isSecret && listed.every(isPrimitive)) {
      const schema = { type: listed.every(Number.isInteger) ? 'integer' : type, enum: [...new Set(listed)] };
      return saying(
        schema,
        steps.filter(callsOut).flatMap((step) => demandOf(step, spot)),
      );
    }

    let schema: JsonSchema =
      type === 'array' ? arrayOf(steps, spot) : type === 'object' ? objectOf(steps, spot) : { type };
    const unsaid: string[] = [];
    // An integer's bounds can be made inclusive, so its type comes first.
    for (const step of [...steps.filter(isInteger), ...steps]) {
      if (isSaidByParts(step) || (spot.isSecret && showsConstants(step))) continue;
      const keywords =
        isLeaf(step) && !mayRefuseMore(withoutPlainClasses(step), false)
          ? keywordsOf(step, schema.type)
          : undefined;
      const hasOther = ['pattern', 'format'].some((key) => keywords && key in keywords && key in schema);
      if (keywords && !hasOther) schema = allOf(schema, withoutItems(portable(keywords)));
      if (!keywords || hasOther || !staysExact(keywords)) unsaid.push(...demandOf(step, spot));
    }
    return saying(schema, unsaid);
  }

  function arrayOf(steps: Steps, spot: Spot): JsonSchema {
    const inner = { ...spot, at: [...spot.at, 0] };
    const items = [...only(steps, 'listOf'), ...only(steps, 'each')].map(({ item }) => item);
    const [tuple] = only(steps, 'tuple');
    if (!tuple) return { type: 'array', items: schemaOf(ofAll(items), inner) };
    const { length } = tuple.items;
    const each = tuple.items.map((item) => schemaOf(item, inner));
    const schema = { type: 'array', items: withNotes(each, {}), minItems: length, maxItems: length };
    const isUniform = new Set(each.map((item) => JSON.stringify(item))).size < 2;
    return saying(
      schema,
      isUniform
        ? []
        : tuple.items.map(
            (item, i) => `item ${i + 1} ${reasonOf(item, { isSecret: spot.isSecret || holdsSecret(item) })}`,
          ),
    );
  }

  function objectOf(steps: Steps, spot: Spot): JsonSchema {
    const [shapes, dictionaries] = [only(steps, 'shape'), only(steps, 'dictOf')];
    if (shapes.length === 0) {
      refuseIfStrict(spot, 'any keys', 'list them in a shape, or take a list of pairs');
      const schema = {
        type: 'object',
        additionalProperties: schemaOf(ofAll(dictionaries.map(({ value }) => value)), spot),
      };
      const keyRules = dictionaries.map(({ key }) => key).filter((key) => !admitsEveryString(lower(key)));
      return saying(
        schema,
        spot.isSecret
          ? []
          : keyRules.filter((key) => !holdsSecret(key)).map((key) => `each key ${reasonOf(key, {})}`),
      );
    }

    const required: string[] = [];
    const properties = [...new Set(keysListedBy(ofAll(shapes)))].flatMap((key) => {
      const rule = ofAll(shapes.flatMap(({ fields }) => (ownValue(fields, key) as Clause | undefined) ?? []));
      const isRequired = !mayBeAbsent(rule, false);
      if (!isRequired && (waysGiven(rule).length === 0 || beyondJson(rule, []))) return [];
      const formers = shapes.flatMap(
        (shape) => (ownValue(formerFieldsOf(shape), key) as Clause | undefined) ?? [],
      );
      const schema = schemaOf(rule, {
        at: [...spot.at, key],
        isSecret: spot.isSecret || isWhollySecret(...formers),
      });
      if (isRequired || isStrict) required.push(key);
      const needsNull = isStrict && !isRequired && !takesNull(schema);
      return [
        [
          key,
          needsNull ? withNotes([withoutNotes(schema), { type: 'null' }], notesOf(schema)) : schema,
        ] as const,
      ];
    });
    const isClosed = shapes.some(({ strict }) => strict);
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      required,
      ...(isClosed && { additionalProperties: false }),
    };
  }

  function reference(rule: Clause, spot: Spot): JsonSchema | undefined {
    if (!names.get(rule, spot.isSecret)) {
      if (count >= MOST_DEFINITIONS) return undefined;
      const name = names.set(rule, spot.isSecret, `rule${++count}`);
      definitions[name] = schemaOf(rule, spot);
    }
    return { $ref: `#/$defs/${names.get(rule, spot.isSecret)}` };
  }

  /** Another library's schema. In strict mode its objects could not be held to what the schema would say. */
  function foreign(clause: ClauseOf<'schema'>, spot: Spot): JsonSchema | undefined {
    const offer = embedded(clause, 'input', 'draft-2020-12', `schema${++count}`, (name) => `#/$defs/${name}`);
    if (!offer || spot.isSecret) return undefined;
    const { $defs, ...body } = portable({ ...offer.body, $defs: offer.definitions });
    const isFlat = (part: JsonSchema): boolean =>
      part.anyOf
        ? (part.anyOf as JsonSchema[]).every(isFlat)
        : part.items
          ? isFlat(part.items as JsonSchema)
          : !!part.type && part.type !== 'object';
    if (!isFlat(body)) refuseIfStrict(spot, "another library's object", 'write it with v.shape()');
    Object.assign(definitions, $defs);
    return body;
  }

  const top = { at: [], isSecret: false };
  const schema = saying(
    schemaOf(root, top),
    conditions.flatMap((condition) => demandOf(condition, top)),
  );
  return { ...schema, ...(Object.keys(definitions).length > 0 && { $defs: definitions }) };
}

const jsonTypeOf = (value: unknown) =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** An object from JSON is never iterable. */
const takesJsonType = (steps: Steps, type: JsonType) =>
  takesTypeOf(steps, SAMPLES[type]) && !(type === 'object' && only(steps, 'each').length > 0);

const isSaidByParts = (step: Clause) =>
  step === DEFINED || step === NOT_NULL || ['shape', 'dictOf', 'listOf', 'each', 'tuple'].includes(step.kind);

/** A dot in a class such as `[a-z.]` is only a dot, with the `u` flag and without. */
const withoutPlainClasses = (step: Leaf): Leaf =>
  step.kind === 'regex' ? { ...step, source: step.source.replace(/(?<!\\)\[(?!\^)[ -\\^-~]*\]/g, '') } : step;

/** A leaf's keywords for one type. */
function keywordsOf(step: Leaf, type: unknown): JsonSchema | undefined {
  const exact = kindOf(step).json(step, type === 'integer' ? 'number' : type);
  const keywords = exact && allOf({ type }, exact);
  return keywords?.type &&
    !keywords.anyOf &&
    !keywords.properties &&
    !isObject(keywords.const) &&
    !keywords.enum
    ? keywords
    : undefined;
}

const withoutItems = ({ items: _items, ...others }: JsonSchema) => others;

/** Any of the branches, under these notes. A lone branch's own description follows theirs. */
function withNotes(all: readonly JsonSchema[], notes: JsonSchema): JsonSchema {
  const distinct = [...new Map(all.map((branch) => [JSON.stringify(branch), branch])).values()];
  const union = portable(unionOf(distinct));
  const branches = isNothing(unionOf(distinct))
    ? [{ type: 'null' }]
    : Object.keys(union).join() === 'anyOf'
      ? (union.anyOf as JsonSchema[])
      : [union];
  const [main, ...others] = branches.filter(({ type }) => type !== 'null');
  if (!main || others.length > 0) return { ...anyOf(branches), ...notes };
  const { description, ...keywords } = main;
  const merged = branches.map((branch) => (branch === main ? keywords : branch));
  // Nothing may stand beside a reference.
  const isNoted = description !== undefined || Object.keys(notes).length > 0;
  const schema = { ...('$ref' in main && isNoted ? { anyOf: merged } : anyOf(merged)), ...notes };
  return saying(
    schema,
    [],
    [notes.description as string | undefined, description as string | undefined]
      .filter(Boolean)
      .reduce<string>(
        (start, more) => (start ? `${start.replace(/(?<![.!?:\s])$/, '.')} ${more}` : more!),
        '',
      ),
  );
}
