import { isLeaf, kindOf } from '../kinds/leaves.js';
import { joinWithin, keyText, oneLine } from '../values/preview.js';
import { formerFieldsOf } from './children.js';
import type { Clause, ClauseOf, Fields } from './types.js';

/** Once a description has grown past this many characters, its remaining parts are written as `…`. */
const WIDTH = 500;

/** With `secret`, constants are left out, since they can give the value away. */
export function describeClause(clause: Clause, secret = false, width = WIDTH): string {
  return width > 0 ? `<${phrase(clause, secret, width - 8)}>` : '…';
}

function phrase(clause: Clause, secret: boolean, width: number): string {
  if (isLeaf(clause)) return kindOf(clause).classic(clause, secret);
  const one = (child: Clause, left = width) => describeClause(child, secret, left);
  const join = (children: readonly Clause[], separator: string) =>
    joinWithin(width, children, separator, one);
  // A key stays secret after `extend` has replaced its rule.
  const field = ([key, rule]: [string, Clause], left: number) =>
    `${keyText(key)}: ${describeClause(rule, secret || Object.hasOwn(formerFieldsOf(clause), key), left)}`;
  const fields = (all: Fields) => `{ ${joinWithin(width, Object.entries(all), ', ', field)} }`;

  switch (clause.kind) {
    case 'unique':
      return clause.deep ? 'items unique by content' : 'unique items';
    case 'each':
      return `iterable of ${one(clause.item)}`;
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
      return `${clause.strict ? 'strict ' : ''}${clause.nullish ? 'nullish ' : ''}shape ${fields(clause.fields)}`;
    case 'and':
    case 'or': {
      const terms = termsOf(clause, clause.kind);
      const hasSecret = secret || terms.some(({ kind }) => kind === 'secret');
      return joinWithin(width, terms, ` ${clause.kind} `, (term, left) =>
        describeClause(term, hasSecret, left),
      );
    }
    case 'not':
    case 'optional':
    case 'nullable':
      return `${clause.kind} ${one(clause.clause)}`;
    case 'exactOptional':
      return `absent or ${one(clause.clause)}`;
    case 'secret':
      return `secret ${describeClause(clause.clause, true, width)}`;
    case 'label':
      return clause.name === undefined ? phrase(clause.clause, secret, width) : oneLine(clause.name);
    case 'is':
    case 'requires':
    case 'ensures':
      return oneLine(clause.name ?? 'custom check');
    case 'fn':
      return `function ${one(clause.signature)}`;
    case 'yields':
      return `iterator of ${one(clause.item)}`;
    case 'lazy':
      return 'recursive rule';
    case 'schema':
      return `${vendorOf(clause)} schema`;
    case 'signature': {
      const { args, rest, kwargs, kwargsRule, last, requires = [], returns, ensures = [], strict } = clause;
      if (clause.overloads) return join(clause.overloads, ' or ');
      const options = kwargsRule
        ? one(kwargsRule)
        : kwargs &&
          `${clause.strictKwargs ? 'strict ' : ''}${clause.nullish ? 'nullish ' : ''}${fields(kwargs)}`;
      const parameters = [join(args, ', '), rest && `...${one(rest)}`, options, last && `last ${one(last)}`];
      const term = (word: string, rule: Clause | undefined) => (rule ? ` ${word} ${one(rule)}` : '');
      const terms = [
        ...requires.map((condition) => term('requires', condition)),
        term('returns', returns),
        term('yields', clause.yields?.item),
        ...ensures.map((condition) => term(condition.probe ? 'changes' : 'ensures', condition)),
        term('invariant', clause.invariant),
      ];
      return `${strict ? 'strict ' : ''}${clause.sync ? 'synchronous ' : ''}call (${parameters.filter(Boolean).join(', ')})${terms.join('')}`;
    }
  }
}

/** A `doc` changes no message, so a junction reads as flat through it. */
function termsOf(clause: Clause, kind: 'and' | 'or'): readonly Clause[] {
  if (clause.kind === 'label' && clause.doc !== undefined) return termsOf(clause.clause, kind);
  return clause.kind === kind ? clause.clauses.flatMap((term) => termsOf(term, kind)) : [clause];
}

export const vendorOf = (clause: ClauseOf<'schema'>): string => oneLine(clause.schema['~standard'].vendor);
