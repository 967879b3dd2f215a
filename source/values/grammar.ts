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

/** The first few that fit in `width`, and a count of the others. */
export function firstFew(items: readonly string[], width: number, total = items.length): string[] {
  let shown = 1;
  for (let length = items[0]?.length ?? 0; shown < items.length; shown++) {
    if ((length += items[shown]!.length + 2) > width) break;
  }
  const others = total > shown ? [counted(total - shown, 'other')] : [];
  return [...items.slice(0, shown), ...others];
}

export const shortlist = (items: readonly string[], word: string, width: number): string =>
  listed(firstFew(items, width), word);

const BARE: Readonly<Record<string, string>> = {
  'is not': 'not be',
  is: 'be',
  has: 'have',
  does: 'indeed',
  'does not': 'not',
};

/** `passes the check` as it stands after `must`. */
export const infinitive = (phrase: string): string =>
  phrase.replace(/^(?:is not|does not|\w+)/, (verb) => BARE[verb] ?? verb.replace(/(?:(?<=ss|ch)e)?s$/, ''));

export const keyWord = (key: PropertyKey): string =>
  clip(typeof key === 'string' ? keyText(key) : valueText(key), 40);

export const keysText = (keys: readonly PropertyKey[], width = 70): string =>
  shortlist(keys.map(keyWord), 'and', width);
