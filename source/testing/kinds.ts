// What making samples needs to know of each leaf kind, beyond its record in kinds/. Numbers, lengths, constants and
// keys are read by their makers, and whatever is made is filtered by the rule.
import type { Clause } from '../clause/types.js';
import type { FormatOptions } from '../kinds/formats.js';
import type { Leaf } from '../kinds/leaves.js';
import { anyCasePattern, escapeRegExp } from '../values/text.js';
import { NON_PRIMITIVES, type ValueType } from '../values/value-types.js';
import type { TextPattern } from './matching.js';
import { isLeaf } from './main-entry.js';

interface Sampling<C> {
  /** The types to make, where the kind's own would give too few. */
  readonly types?: readonly ValueType[];
  /** A pattern for the strings that it takes. `isWide` asks for unusual ones too. */
  readonly pattern?: (clause: C, isWide: boolean) => TextPattern | undefined;
}

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;
const HEX = '[\\da-f]';
const GROUPS = `(?:${HEX}{1,4}(?::${HEX}{1,4}){0,2})?`;
const IPV6 = `${HEX}{1,4}(?::${HEX}{1,4}){7}|${GROUPS}::${GROUPS}`;
const DATE = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const SECOND = ':[0-5]\\d(?:\\.\\d{1,9})?';
const LABEL = '[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?';

/** Under the reserved `.example`, unless the chain needs others. */
const host = (isWide: boolean) => `(?:${LABEL}\\.)+${isWide ? '[a-z]{2,20}' : 'example'}`;

/** Most of what each format takes. */
const FORMATS: { [Name in keyof FormatOptions]: (options: FormatOptions[Name], isWide: boolean) => string } =
  {
    emailAddress: (_, isWide) => `(?=[^@]{1,64}@)[a-z\\d]+(?:[._+-][a-z\\d]+)*@${host(isWide)}`,
    ipAddress: ({ version }) => ({ 4: IPV4, 6: IPV6, any: `${IPV4}|${IPV6}` })[version],
    url({ protocols, requireProtocol }, isWide) {
      const protocol = protocols.map(escapeRegExp).join('|') || '[a-z]{2,12}';
      const start = `(?:(?:${protocol})://)${requireProtocol ? '' : '?'}`;
      return `${start}(?:${host(isWide)}${isWide ? '|localhost' : ''})(?::[1-9]\\d{0,3})?(?:/[\\w./?=&#%~-]*)?`;
    },
    uuid: ({ version }) =>
      `${HEX}{8}-${HEX}{4}-${version ?? HEX}${HEX}{3}-${version ? '[89ab]' : HEX}${HEX}{3}-${HEX}{12}`,
    isoDate: () => DATE,
    isoDateTime: ({ local }) =>
      `${DATE}T${MINUTE}(?:${SECOND}(?:Z|[+-]${MINUTE})${local ? `|(?:${SECOND})?` : ''})`,
  };

const unicode = (source: string) => ({ source, flags: 'u' });

const SAMPLING: { readonly [K in Leaf['kind']]: Sampling<Extract<Leaf, { kind: K }>> } = {
  any: {},
  never: {},
  nil: {},
  date: {},
  iterable: { types: ['string', 'array', 'set', 'map'] },
  bufferSource: {},
  sync: {},
  typ: {},
  inst: { types: NON_PRIMITIVES.filter((type) => type !== 'instance') },
  number: {},
  int: {},
  safeInt: {},
  numeric: {},
  finite: {},
  between: {},
  multipleOf: {},
  lenBetween: {},
  eq: {},
  in: {
    pattern: ({ values, ignoreCase }) =>
      ignoreCase && unicode(anyCasePattern(values.filter((value) => typeof value === 'string'))),
  },
  includes: { pattern: ({ part }) => (typeof part === 'string' ? unicode(escapeRegExp(part)) : undefined) },
  notBlank: { pattern: () => unicode('\\S') },
  startsWith: { pattern: ({ text }) => unicode(`^${escapeRegExp(text)}`) },
  endsWith: { pattern: ({ text }) => unicode(`${escapeRegExp(text)}$`) },
  regex: { pattern: (clause) => clause },
  format: {
    pattern: ({ name, options }, isWide) => ({
      source: `^(?:${FORMATS[name](options as never, isWide)})$`,
      flags: isWide ? 'i' : '',
    }),
  },
  has: {},
  atMostOne: {},
  atLeastOne: {},
  exactlyOne: {},
  allOrNone: {},
};

export const samplingOf = (clause: Clause) =>
  (isLeaf(clause) ? SAMPLING[clause.kind] : {}) as Sampling<Clause>;
