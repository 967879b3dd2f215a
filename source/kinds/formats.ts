// The `format` kind, and a record for each format. What a format takes is in formats/.
import { isEmailAddress } from '../formats/email-address.js';
import { isIpv4, isIpv6 } from '../formats/ip-address.js';
import { isIsoDate, isIsoDateTime, isLocalDateTime, LOCAL_TIME } from '../formats/iso-date.js';
import { isUrl } from '../formats/url.js';
import { isUuid } from '../formats/uuid.js';
import { shortlist } from '../values/grammar.js';
import { clip } from '../values/preview.js';
import { anyOf, type JsonSchema, textMatching } from './json.js';
import { type LeafKinds, none, refining } from './kind.js';
import { noun, Rank } from './nouns.js';

export interface FormatOptions {
  emailAddress: { readonly rfc5321: boolean };
  ipAddress: { readonly version: 4 | 6 | 'any' };
  /** No `protocols` means any. */
  url: { readonly protocols: readonly string[]; readonly requireProtocol: boolean };
  uuid: { readonly version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 };
  isoDate: object;
  isoDateTime: { readonly local?: boolean };
}

export type Format<Name extends keyof FormatOptions = keyof FormatOptions> = {
  [N in Name]: { readonly kind: 'format'; readonly name: N; readonly options: FormatOptions[N] };
}[Name];

interface FormatKind<Options> {
  readonly test: (text: string, options: Options) => boolean;
  readonly classic: (options: Options) => string;
  /** Its noun, and what goes in brackets after it. */
  readonly plain: (options: Options) => [noun: string, detail?: string];
  readonly json: (options: Options) => JsonSchema;
  /** The usual slips, each as the text without it and a hint. If that text passes, the hint is given. */
  readonly slips: (text: string, options: Options) => [mended: string, hint: string][];
}

const formatted = (format: string) => ({ type: 'string', format });
const ipName = ({ version }: FormatOptions['ipAddress']) =>
  `IP${version === 'any' ? '' : `v${version}`} address`;
const uuidName = ({ version }: FormatOptions['uuid']) => (version ? `version ${version} UUID` : 'UUID');
const noSuchDay = (text: string): [string, string] => [
  text.replace(/^(\d{4}-\d\d-)\d\d/, '$101'),
  'that month has no such day',
];

const FORMATS: { readonly [Name in keyof FormatOptions]: FormatKind<FormatOptions[Name]> } = {
  emailAddress: {
    test: (text, { rfc5321 }) => isEmailAddress(text, rfc5321),
    classic: ({ rfc5321 }) => (rfc5321 ? 'RFC 5321 mailbox' : 'e-mail address'),
    plain: () => ['e-mail address'],
    json: () => formatted('email'),
    slips: (text) => [[`${text}.example`, 'its domain has no dot']],
  },
  ipAddress: {
    test: (text, { version }) => (version !== 6 && isIpv4(text)) || (version !== 4 && isIpv6(text)),
    classic: ipName,
    plain: (options) => [ipName(options)],
    json: ({ version }) => anyOf((version === 'any' ? [4, 6] : [version]).map((n) => formatted(`ipv${n}`))),
    slips: () => [],
  },
  url: {
    test: (text, { protocols, requireProtocol }) => isUrl(text, protocols, requireProtocol),
    classic: ({ protocols }) => `URL (${protocols.join(', ') || 'any protocol'})`,
    plain: ({ protocols, requireProtocol }) => [
      'URL',
      `${requireProtocol ? '' : 'with no protocol, or '}${shortlist(protocols, 'or', 40) || 'any protocol'}`,
    ],
    json: ({ requireProtocol }) => formatted(requireProtocol ? 'uri' : 'uri-reference'),
    slips(text, { protocols }) {
      const [protocol = 'https'] = protocols;
      const [, own, rest] = /^([a-z][a-z\d+.-]*)(:\/\/.*)/i.exec(text) ?? [];
      const startsWithHost = /^[^/@]*\.[^/@]*(?:\/|$)/.test(text);
      if (!own) return startsWithHost ? [[`${protocol}://${text}`, 'its protocol is missing']] : [];
      return [
        [text.replaceAll(' ', '%20'), 'it has a space in it'],
        [protocol + rest, `its protocol is ${clip(own, 20)}`],
      ];
    },
  },
  uuid: {
    test: (text, { version }) => isUuid(text, version),
    classic: uuidName,
    plain: (options) => [uuidName(options)],
    json: ({ version }) => ({
      ...formatted('uuid'),
      ...(version && { pattern: `^.{14}${version}.{4}[89abAB]` }),
    }),
    slips: (text, { version = 4 }) => [
      [text.replace(/^(.{14})./, (_, start: string) => start + version), `it is of version ${text[14]}`],
    ],
  },
  isoDate: {
    test: isIsoDate,
    classic: () => 'ISO date',
    plain: () => ['ISO date', 'such as 2030-01-31'],
    json: () => formatted('date'),
    slips: (text) => [[text.slice(0, 10), 'it must end after the day'], noSuchDay(text)],
  },
  isoDateTime: {
    test: (text, { local }) => isIsoDateTime(text) || (local === true && isLocalDateTime(text)),
    classic: ({ local }) => `ISO date-time${local ? ', local or not' : ''}`,
    plain: ({ local }) => ['ISO date-time', `such as 2030-01-31T09:30${local ? '' : ':00Z'}`],
    json: ({ local }) =>
      anyOf([
        formatted('date-time'),
        ...(local ? [textMatching(`^\\d{4}-\\d\\d-\\d\\d${LOCAL_TIME}$`)] : []),
      ]),
    slips: (text) => [
      [`${text}Z`, 'its offset is missing, such as Z or +01:00'],
      [`${text}:00Z`, 'its seconds and offset are missing'],
      [`${text.slice(0, 16)}:00${text.slice(16)}`, 'its seconds are missing'],
      [text.replace(/\d\d$/, ':$&'), 'its offset needs a colon'],
      [`${text}T00:00:00Z`, 'its time is missing'],
      [text.replace(' ', 'T'), 'a T must stand between the date and the time'],
      noSuchDay(text),
    ],
  },
};

export const formatOf = ({ name }: Format) => FORMATS[name] as FormatKind<Format['options']>;

const hasFormat = (value: unknown, clause: Format) =>
  typeof value === 'string' && formatOf(clause).test(value, clause.options);

export const FORMAT_KINDS: LeafKinds<Format> = {
  format: {
    ...refining('string'),
    hasConstants: false,
    // A validator may ignore a format, and these two are wider here than their standards.
    mayRefuseMore: ({ name }, isNegated) => isNegated || name === 'emailAddress' || name === 'url',
    test: () => hasFormat,
    classic: (clause) => formatOf(clause).classic(clause.options),
    noun(clause) {
      const [name, detail] = formatOf(clause).plain(clause.options);
      return { ...noun(name, Rank.Distinct, 'character'), detail: detail && ` (${detail})` };
    },
    condition: none,
    json: (clause) => formatOf(clause).json(clause.options),
  },
};
