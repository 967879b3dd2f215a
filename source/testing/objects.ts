// Plain objects: the keys that shapes and key counts name, and a dictionary's other entries.
import * as fc from 'fast-check';
import type { Clause, ClauseOf } from '../clause/types.js';
import type { Steps } from '../clause/ways.js';
import type { KeyCount } from '../kinds/keys.js';
import { pathText } from '../words/paths.js';
import { entries, lengthsOf } from './collections.js';
import {
  DEFINED,
  isExactOptional,
  isKeyClause,
  judgeOf,
  numberRuleOf,
  only,
  withNullAsAbsent,
} from './main-entry.js';
import { Gap, orGap, type Site } from './site.js';

type Key = string | symbol;

const TEXT: Clause = { kind: 'typ', type: String };
const TEXT_OR_NUMBER: Clause = { kind: 'or', clauses: [TEXT, { kind: 'number' }] };

/** Changes which keys are given until their count is right. `turn` picks the one that stays. */
function settle(given: Set<Key>, { kind, keys }: ClauseOf<KeyCount>, turn: number): void {
  const count = keys.filter((key) => given.has(key)).length;
  const chosen = keys[turn % keys.length]!;
  if (kind === 'allOrNone') {
    const isAll = given.has(chosen);
    for (const key of keys) given[isAll ? 'add' : 'delete'](key);
  } else if (count === 0 ? kind !== 'atMostOne' : count > 1 && kind !== 'atLeastOne') {
    for (const key of keys) given[key === chosen ? 'add' : 'delete'](key);
  }
}

export function objects(steps: Steps, site: Site): fc.Arbitrary<object> {
  const shapes = only(steps, 'shape');
  const dictionaries = only(steps, 'dictOf');
  const members: Key[] = only(steps, 'has').flatMap(({ keys }) => keys);
  const keyCounts = steps.filter(
    (step): step is ClauseOf<KeyCount> => isKeyClause(step) && step.kind !== 'has',
  );
  const named = [
    ...shapes.flatMap(({ fields }) => Object.keys(fields)),
    ...members,
    ...keyCounts.flatMap(({ keys }) => keys),
  ];

  const fields = [...new Set(named)].flatMap((key) => {
    const own = shapes.flatMap((shape) =>
      Object.hasOwn(shape.fields, key) ? [shape.fields[key as string]!] : [],
    );
    const isRequired =
      members.includes(key) ||
      own.some((rule) => !isExactOptional(rule) && judgeOf(rule)(undefined) !== true);
    const isBarred = shapes.some((shape) => shape.strict && !Object.hasOwn(shape.fields, key));
    if (isBarred && !isRequired) return [];
    const isNullish = shapes.some(({ nullish }) => nullish);
    const given = own.map((rule) => (isNullish ? withNullAsAbsent(rule, isRequired) : rule));
    const rules = [...given, ...dictionaries.map(({ value }) => value), DEFINED];
    const values = orGap(() => site.part(rules, pathText(site.at, [String(key)])));
    if (values instanceof Gap && isRequired) throw values;
    return values instanceof Gap ? [] : [{ key, isRequired, values }];
  });

  const [min, max] = lengthsOf(steps, site.at, site.budget);
  const required = fields.filter(({ isRequired }) => isRequired).length;
  const isOpen =
    !shapes.some(({ strict }) => strict) &&
    (dictionaries.length > 0 || named.length === 0 || min > fields.length);
  const others = isOpen
    ? entries(
        steps,
        site,
        [Math.max(min - fields.length, 0), Math.max(max - required, 0)],
        dictionaries.some(({ key }) => numberRuleOf(key)) ? [TEXT_OR_NUMBER] : [TEXT],
      )
    : fc.constant([]);

  const drawn = fc.tuple(...fields.map(({ values }) => fc.tuple(fc.boolean(), values)));
  return fc.tuple(drawn, others, fc.nat(99)).map(([picks, more, turn]) => {
    const given = new Set(
      fields.filter(({ isRequired }, i) => isRequired || picks[i]![0]).map(({ key }) => key),
    );
    for (const step of keyCounts) settle(given, step, turn);
    const listed = fields.map(({ key }, i) => [key, picks[i]![1]] as const).filter(([key]) => given.has(key));
    return Object.fromEntries([...(more as [Key, unknown][]), ...listed]);
  });
}
