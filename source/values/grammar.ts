// The grammar that plain sentences need.
import { lastOf } from './lists.js';
import { clip, keyText, valueText } from './preview.js';

/** By sound: an Error, a URL, an HTMLElement, a Uint8Array. */
const VOWEL_SOUND = /^(?:[aeio]|u(?![a-z][aeiou]|int|rl|[ut]f|uid))/i;
const SPELT_WITH_VOWEL = /^[FHLMNRSX][A-Z\d]/;

export const withArticle = (noun: string): string =>
  `${VOWEL_SOUND.test(noun) || SPELT_WITH_VOWEL.test(noun) ? 'an' : 'a'} ${noun}`;

export const plural = (noun: string): string =>
  noun.endsWith('s') ? `${noun}es` : `${noun.replace(/(?<=entr)y$/, 'ie')}s`;

export const counted = (count: number, noun: string): string =>
  `${count} ${count === 1 ? noun : plural(noun)}`;

/** `a, b or c`. */
export const listed = (items: readonly string[], word: string): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${lastOf(items)}`;

/** The first few that fit in `width`, and a count of the others. One or two are said sooner than counted. */
export function firstFew(items: readonly string[], width: number, total = items.length): string[] {
  function fitting(room: number): number {
    let length = -2;
    return Math.max(items.filter((item) => (length += item.length + 2) <= room).length, 1);
  }
  if (total <= 3 || (total - fitting(width) <= 2 && fitting(width + 60) === total)) return [...items];
  const shown = Math.min(fitting(width), total - 3);
  return [...items.slice(0, shown), `${total - shown} others`];
}

export const shortlist = (items: readonly string[], word: string, width: number): string =>
  listed(firstFew(items, width), word);

const BARE: Readonly<Record<string, string>> = {
  'will ': '',
  'is not': 'not be',
  is: 'be',
  has: 'have',
  does: 'indeed',
  'does not': 'not',
};

/** `passes the check` as it stands after `must`. */
export const infinitive = (phrase: string): string =>
  phrase.replace(
    /^(?:will |is not|does not|\w+)/,
    (verb) => BARE[verb] ?? verb.replace(/(?:(?<=ss|ch)e)?s$/, ''),
  );

/** `is not blank` for `is blank`, and the other way round. */
export function negative(phrase: string): string {
  if (/^(?:is|does) not /.test(phrase)) return phrase.replace(' not', '');
  return phrase.startsWith('is ') ? `is not${phrase.slice(2)}` : `does not ${infinitive(phrase)}`;
}

export const keyWord = (key: PropertyKey): string =>
  clip(typeof key === 'string' ? keyText(key) : valueText(key), 40);

export const keysText = (keys: readonly PropertyKey[], width = 70): string =>
  shortlist(keys.map(keyWord), 'and', width);
