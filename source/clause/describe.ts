import type { Bound, Clause, ClauseOf, Fields, Format, KeyCount, Range } from './types.js';
import { joinWithin, keyText, nameOf, oneLine, SECRET, valueText } from '../values/preview.js';

/** Once a description has grown past this many characters, its remaining parts are written as `…`. */
const WIDTH = 500;

/** With `secret`, constants are left out, since they can give the value away. */
export function describeClause(clause: Clause, secret = false, width = WIDTH): string {
  return width > 0 ? `<${phrase(clause, secret, width - 8)}>` : '…';
}

function phrase(clause: Clause, secret: boolean, width: number): string {
  const one = (child: Clause, left = width) => describeClause(child, secret, left);
  const join = (children: readonly Clause[], separator: string) =>
    joinWithin(width, children, separator, one);
  const constant = (value: unknown) => (secret ? SECRET : valueText(value));
  const fields = (all: Fields) =>
    `{ ${joinWithin(width, Object.entries(all), ', ', ([key, field], left) => `${keyText(key)}: ${one(field, left)}`)} }`;

  switch (clause.kind) {
    case 'any':
      return 'anything';
    case 'nil':
      return 'null or undefined';
    case 'number':
    case 'iterable':
      return clause.kind;
    case 'int':
      return 'integer';
    case 'safeInt':
      return 'safe integer';
    case 'date':
      return 'valid Date';
    case 'numeric':
      return 'number or bigint';
    case 'finite':
      return 'finite number';
    case 'typ':
    case 'inst':
      return `${clause.kind === 'typ' ? 'type' : 'instance of'} ${nameOf(clause.type) || 'anonymous'}`;
    case 'between':
      return rangePhrase(clause);
    case 'lenBetween':
      return `length ${rangePhrase(clause)}`;
    case 'eq':
      return `equal to ${constant(clause.value)}`;
    case 'in':
      return `one of ${constant(clause.values)}`;
    case 'multipleOf':
      return `multiple of ${constant(clause.divisor)}`;
    case 'startsWith':
      return `starting with ${constant(clause.text)}`;
    case 'endsWith':
      return `ending with ${constant(clause.text)}`;
    case 'includes':
      return `including ${constant(clause.part)}`;
    case 'notBlank':
      return 'not blank';
    case 'unique':
      return 'unique items';
    case 'has':
      return `having ${valueText(clause.keys)}`;
    case 'atMostOne':
    case 'atLeastOne':
    case 'exactlyOne':
    case 'allOrNone':
      return `${KEY_COUNTS[clause.kind]} of ${valueText(clause.keys)}`;
    case 'each':
      return `iterable of ${one(clause.item)}`;
    case 'regex':
      return `matching ${oneLine(`/${clause.source}/${clause.flags}`)}`;
    case 'format':
      return formatPhrase(clause);
    case 'listOf':
      return `list of ${one(clause.item)}`;
    case 'setOf':
      return `set of ${one(clause.item)}`;
    case 'tuple':
      return `tuple [${join(clause.items, ', ')}]`;
    case 'dictOf':
    case 'mapOf':
      return `${clause.kind === 'mapOf' ? 'map' : 'dictionary'} of ${join([clause.key, clause.value], ' to ')}`;
    case 'shape':
      return `${clause.strict ? 'strict ' : ''}shape ${fields(clause.fields)}`;
    case 'and':
    case 'or':
      return join(termsOf(clause, clause.kind), ` ${clause.kind} `);
    case 'not':
    case 'optional':
    case 'nullable':
      return `${clause.kind} ${one(clause.clause)}`;
    case 'secret':
      return `secret ${describeClause(clause.clause, true, width)}`;
    case 'label':
      return clause.name === undefined ? phrase(clause.clause, secret, width) : oneLine(clause.name);
    case 'is':
    case 'requires':
    case 'ensures':
      return oneLine(clause.name ?? 'custom check');
    case 'lazy':
      return 'recursive rule';
    case 'schema':
      return `${vendorOf(clause)} schema`;
    case 'signature': {
      const { args, rest, kwargs, kwargsRule, last, requires = [], returns, ensures = [], strict } = clause;
      if (clause.overloads) return join(clause.overloads, ' or ');
      const options = kwargsRule ? one(kwargsRule) : kwargs && fields(kwargs);
      const parameters = [join(args, ', '), rest && `...${one(rest)}`, options, last && `last ${one(last)}`];
      const terms = [...requires, ...(returns ? [returns] : []), ...ensures].map(
        (term) => ` ${term === returns ? 'returns' : term.kind} ${one(term)}`,
      );
      return `${strict ? 'strict ' : ''}call (${parameters.filter(Boolean).join(', ')})${terms.join('')}`;
    }
  }
}

export const KEY_COUNTS: Readonly<Record<KeyCount, string>> = {
  atMostOne: 'at most one',
  atLeastOne: 'at least one',
  exactlyOne: 'exactly one',
  allOrNone: 'all or none',
};

/** A `doc` changes no message, so a junction reads as flat through it. */
function termsOf(clause: Clause, kind: 'and' | 'or'): readonly Clause[] {
  if (clause.kind === 'label' && clause.doc !== undefined) return termsOf(clause.clause, kind);
  return clause.kind === kind ? clause.clauses.flatMap((term) => termsOf(term, kind)) : [clause];
}

export const vendorOf = (clause: ClauseOf<'schema'>): string => oneLine(clause.schema['~standard'].vendor);

function rangePhrase({ lower, upper, lowerInc, upperInc }: Range<Bound>): string {
  if (upper === undefined) return `${lowerInc ? 'at least' : 'above'} ${valueText(lower)}`;
  if (lower === undefined) return `${upperInc ? 'at most' : 'below'} ${valueText(upper)}`;
  if (lower === upper && lowerInc && upperInc) return `exactly ${valueText(lower)}`;
  return `in range ${lowerInc ? '[' : '('}${valueText(lower)}..${valueText(upper)}${upperInc ? ']' : ')'}`;
}

function formatPhrase({ name, options }: Format): string {
  switch (name) {
    case 'emailAddress':
      return options.rfc5321 ? 'RFC 5321 mailbox' : 'e-mail address';
    case 'ipAddress':
      return `IP${options.version === 'any' ? '' : `v${options.version}`} address`;
    case 'url':
      return `URL (${options.protocols.join(', ') || 'any protocol'})`;
    case 'uuid':
      return options.version ? `version ${options.version} UUID` : 'UUID';
    case 'isoDate':
      return 'ISO date';
    case 'isoDateTime':
      return `ISO date-time${options.local ? ', local or not' : ''}`;
  }
}
