// The kinds that look into a string.
import { clip, ifReadable, oneLine } from '../values/preview.js';
import { escapeRegExp } from '../values/text.js';
import { textMatching } from './json.js';
import { classicConstant, type Each, type LeafKinds, plainConstant, refining } from './kind.js';
import { classNoun } from './nouns.js';

type Affix = { readonly text: string };
type Pattern = { readonly source: string; readonly flags: string };

export type TextClause = Each<'notBlank'> | Each<'startsWith' | 'endsWith', Affix> | Each<'regex', Pattern>;

const isNotBlank = (value: unknown) => typeof value === 'string' && value.trimStart() !== '';
const hasStart = (value: unknown, { text }: Affix) => typeof value === 'string' && value.startsWith(text);
const hasEnd = (value: unknown, { text }: Affix) => typeof value === 'string' && value.endsWith(text);

function matches({ source, flags }: Pattern) {
  const pattern = new RegExp(source, flags);
  return (value: unknown) => {
    pattern.lastIndex = 0;
    return typeof value === 'string' && pattern.test(value);
  };
}

/** Without the group that anchors a string pattern, where it changes nothing, and the flags that do not matter. */
const patternText = ({ source, flags }: Pattern) =>
  clip(oneLine(`/${source.replace(/^\^\(\?:([^|()]*)\)\$$/, '^$1$$')}/${flags.replace(/[dgu]/g, '')}`), 70);

const OF_STRINGS = { ...refining('string'), noun: () => classNoun(String), hasConstants: true };

/** These mean something else under the `u` flag, which a schema's pattern always has. */
const DIFFERS_IN_UNICODE = /(?<!\\)(?:\\\\)*(?:\.|\[\^|\\[SDWBpPu])|[\ud800-\udfff]/;

export const TEXT_KINDS: LeafKinds<TextClause> = {
  notBlank: {
    ...OF_STRINGS,
    hasConstants: false,
    test: () => isNotBlank,
    classic: () => 'not blank',
    condition: () => 'is not blank',
    json: () => textMatching('\\S'),
  },
  startsWith: {
    ...OF_STRINGS,
    test: () => hasStart,
    classic: ({ text }, isSecret) => `starting with ${classicConstant(text, isSecret)}`,
    condition: ({ text }, isSecret) => `starts with ${plainConstant(text, isSecret)}`,
    json: ({ text }) => textMatching(`^${escapeRegExp(text)}`),
  },
  endsWith: {
    ...OF_STRINGS,
    test: () => hasEnd,
    classic: ({ text }, isSecret) => `ending with ${classicConstant(text, isSecret)}`,
    condition: ({ text }, isSecret) => `ends with ${plainConstant(text, isSecret)}`,
    json: ({ text }) => textMatching(`${escapeRegExp(text)}$`),
  },
  regex: {
    ...OF_STRINGS,
    mayRefuseMore: ({ source, flags }) => !flags.includes('u') && DIFFERS_IN_UNICODE.test(source),
    test: matches,
    classic: ({ source, flags }) => `matching ${oneLine(`/${source}/${flags}`)}`,
    condition: (pattern, isSecret) => `matches ${isSecret ? 'a certain pattern' : patternText(pattern)}`,
    // A JSON Schema pattern has no flags, and is read as if it had `u`.
    json: ({ source, flags }) =>
      /[^dgu]/.test(flags) ? undefined : ifReadable(() => textMatching(new RegExp(source, 'u').source)),
  },
};
