// What each kind of step adds to a plain phrase: a noun, or a condition on one.
import type { Steps } from '../clause/alternatives.js';
import { KEY_COUNTS, vendorOf } from '../clause/describe.js';
import type { Clause, ClauseOf, Format, Type } from '../clause/types.js';
import { PRIMITIVE_TYPES } from '../values/identity.js';
import { clip, keyText, nameOf, oneLine, quote, valueText } from '../values/preview.js';
import { plural, shortlist } from '../values/grammar.js';

export interface Noun {
  readonly one: string;
  readonly many: string;
  readonly rank: Rank;
  /** It says something that no other noun implies, so it is said even beside one of a higher rank. */
  readonly isDistinct: boolean;
  /** What its length counts. */
  readonly unit: string | undefined;
  /** Follows the noun and its length. */
  readonly detail: string;
}

const enum Rank {
  Implied,
  Type,
  Refined,
  Narrow,
  Distinct,
  Named,
}

const noun = (one: string, rank: Rank, unit?: string, many = plural(one)): Noun => ({
  one,
  many,
  rank,
  isDistinct: rank >= Rank.Distinct,
  unit,
  detail: '',
});

export const isNamed = (clause: Clause): clause is ClauseOf<'label'> =>
  clause.kind === 'label' && clause.name !== undefined;

/** The most telling comes first. */
export const nounsOf = (steps: Steps): Noun[] =>
  steps.flatMap((step) => nounOf(step) ?? []).sort((a, b) => b.rank - a.rank);

function nounOf(step: Clause): Noun | undefined {
  switch (step.kind) {
    case 'between': {
      const bound = step.lower ?? step.upper;
      return typeof bound === 'object' ? classNoun(Date) : noun(typeof bound, Rank.Implied);
    }
    case 'numeric':
      return noun('number or bigint', Rank.Implied, undefined, 'numbers or bigints');
    case 'number':
      return noun('number', Rank.Type);
    case 'finite':
      return noun('finite number', Rank.Refined);
    case 'int':
      return noun('integer', Rank.Narrow);
    case 'safeInt':
      return noun('safe integer', Rank.Distinct);
    case 'multipleOf':
      return noun(typeof step.divisor, Rank.Implied);
    case 'date':
      return noun('valid Date', Rank.Named);
    case 'each':
    case 'iterable':
      return noun('iterable', Rank.Implied, 'item');
    case 'regex':
    case 'startsWith':
    case 'endsWith':
    case 'notBlank':
      return noun('string', Rank.Type, 'character');
    case 'format':
      return formatNoun(step);
    case 'typ':
    case 'inst':
      if (step.type !== Object) return classNoun(step.type);
      return step.kind === 'typ' ? noun('plain object', Rank.Refined, 'key') : noun('object', Rank.Implied);
    case 'has':
      return noun('object', Rank.Implied);
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
    case 'shape':
    case 'signature':
      return noun('object', Rank.Type, 'key');
    case 'dictOf':
      return noun('plain object', Rank.Narrow, 'key');
    case 'listOf':
    case 'tuple':
    case 'unique':
      return classNoun(Array);
    case 'setOf':
      return classNoun(Set);
    case 'mapOf':
      return classNoun(Map);
    case 'label': {
      if (step.name === undefined) return undefined;
      const name = clip(oneLine(step.name), 50).replace(/^(?:an? )?(?:valid )?/, 'valid ');
      return noun(name, Rank.Named, undefined, `${name} values`);
    }
    case 'any':
    case 'nil':
    case 'eq':
    case 'in':
    case 'lenBetween':
    case 'includes':
    case 'and':
    case 'or':
    case 'not':
    case 'optional':
    case 'nullable':
    case 'secret':
    case 'is':
    case 'requires':
    case 'ensures':
    case 'lazy':
    case 'schema':
      return undefined;
  }
}

const BINARY = /^(?:Blob|File|(?:Shared)?ArrayBuffer|DataView)$/;

function classNoun(type: Type): Noun {
  const primitive = type === Function ? 'function' : PRIMITIVE_TYPES.get(type);
  if (primitive) return noun(primitive, Rank.Type, 'character');
  if (type === Array) return noun('list', Rank.Refined, 'item');
  const name = clip(nameOf(type), 40);
  if (!name) return noun('instance of its class', Rank.Distinct, 'item', 'instances of their class');
  return noun(
    name,
    Rank.Distinct,
    type === Map ? 'entry' : BINARY.test(name) ? 'byte' : 'item',
    `${name} objects`,
  );
}

function formatNoun({ name, options }: Format): Noun {
  const text = (one: string, detail = '') => ({ ...noun(one, Rank.Distinct, 'character'), detail });
  switch (name) {
    case 'emailAddress':
      return text('e-mail address');
    case 'ipAddress':
      return text(`IP${options.version === 'any' ? '' : `v${options.version}`} address`);
    case 'url':
      return text(
        'URL',
        ` (${options.requireProtocol ? '' : 'with no protocol, or '}${shortlist(options.protocols, 'or', 40) || 'any protocol'})`,
      );
    case 'uuid':
      return text(options.version ? `version ${options.version} UUID` : 'UUID');
    case 'isoDate':
      return text('ISO date', ' (such as 2030-01-31)');
    case 'isoDateTime':
      return text('ISO date-time', ` (such as 2030-01-31T09:30${options.local ? '' : ':00Z'})`);
  }
}

export const keyWord = (key: PropertyKey): string =>
  clip(typeof key === 'string' ? keyText(key) : valueText(key), 40);

export const keysText = (keys: readonly PropertyKey[], width = 70): string =>
  shortlist(keys.map(keyWord), 'and', width);

export const checkName = (name: string | undefined): string =>
  name === undefined ? 'a custom check' : `the check ${quote(clip(name, 60))}`;

/** A verb phrase that can follow `that`. */
export function conditionOf(step: Clause, isSecret: boolean): string | undefined {
  const constant = (value: unknown) => (isSecret ? 'a secret value' : clip(valueText(value), 60));
  switch (step.kind) {
    case 'multipleOf':
      return `is a multiple of ${constant(step.divisor)}`;
    case 'startsWith':
      return `starts with ${constant(step.text)}`;
    case 'endsWith':
      return `ends with ${constant(step.text)}`;
    case 'includes':
      return `includes ${constant(step.part)}`;
    case 'notBlank':
      return 'is not blank';
    case 'unique':
      return 'has no repeats';
    case 'has':
      return `has ${keysText(step.keys)}`;
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
      return `has ${KEY_COUNTS[step.kind]} of ${keysText(step.keys)}`;
    case 'regex':
      return `matches ${isSecret ? 'the expected pattern' : patternText(step)}`;
    case 'is':
      // One with a path is said of that part.
      return step.path?.length ? undefined : `passes ${checkName(step.name)}`;
    case 'schema':
      return `passes its ${clip(vendorOf(step), 20)} schema`;
    default:
      return undefined;
  }
}

/** Without the group that anchors a string pattern, where it changes nothing, and the flags that do not matter. */
const patternText = ({ source, flags }: ClauseOf<'regex'>) =>
  clip(oneLine(`/${source.replace(/^\^\(\?:([^|()]*)\)\$$/, '^$1$$')}/${flags.replace(/[dgu]/g, '')}`), 70);
