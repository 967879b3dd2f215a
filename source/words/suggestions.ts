// The key or constant that the caller most likely meant.
import { only } from '../clause/alternatives.js';
import { listedFields } from '../clause/children.js';
import type { Clause } from '../clause/types.js';
import { waysOf } from '../clause/wrong-type.js';
import type { Outcome } from '../interpreter/outcome.js';
import { unbox } from '../values/built-ins.js';
import { isObject, ownValue } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { likelyMeant } from '../values/near-miss.js';
import { constantsIn, withLiteralsListed } from './constants.js';
import { tagOf } from './containers.js';
import { takesNothing } from './impossible.js';
import type { Place } from './place.js';

/** The keys that a shape or kwargs takes. One that takes nothing is listed only to be refused. */
export const allowedKeys = (clause: Clause): string[] =>
  Object.entries(listedFields(clause) ?? {}).flatMap(([key, rule]) => (takesNothing(rule) ? [] : key));

export const unusedKeys = ({ clause }: Outcome, { holder }: Place): string[] =>
  allowedKeys(clause).filter((name) => ownValue(holder!.value, name) === undefined);

const known = new WeakMap<Clause, string[]>();

/** The strings that a rule lists. */
function wordsOf(rule: Clause): string[] {
  if (!known.has(rule)) {
    known.set(
      rule,
      constantsIn(waysOf(rule).map(withLiteralsListed)).filter((word) => typeof word === 'string'),
    );
  }
  return known.get(rule)!;
}

export function suggestionFor(outcome: Outcome, place: Place, isHidden: boolean): string | undefined {
  const { clause, fault } = outcome;
  const key = lastOf(place.path);
  if (fault === 'unexpected') {
    return typeof key === 'string' ? likelyMeant(key, unusedKeys(outcome, place)) : undefined;
  }
  if (isHidden || clause.kind === 'signature') return undefined;

  const isTagged = fault === 'or' && isObject(place.value);
  const tag = isTagged
    ? tagOf(waysOf(place.rule).filter((steps) => only(steps, 'shape').length > 0))
    : undefined;
  const written = tag ? ownValue(place.value, tag.key) : place.value;
  if (typeof written !== 'string') return undefined;
  const words = tag ? tag.values.filter((word) => typeof word === 'string') : wordsOf(place.rule);
  if (words.length === 0) return undefined;
  // `sha512` is no slip for `sha1`.
  const isSibling = (word: string) => word.replace(/\d+/g, '0') === written.replace(/\d+/g, '0');
  return words.includes(written)
    ? undefined
    : likelyMeant(
        written,
        words.filter((word) => !isSibling(word)),
      );
}

/** Looking through a larger object would make each missing key as slow as the object is large. */
const MOST_KEYS = 50;

/** A key of the holder that no rule asks for, and that looks like the missing one. */
export function slipFor({ holder, within, path }: Place): string | undefined {
  const [key, listed] = [lastOf(path), listedFields(within!.clause)];
  if (typeof key !== 'string' || !listed || holder!.isSecret) return undefined;
  const shapes = waysOf(holder!.rule).flatMap((steps) => only(steps, 'shape'));
  let seen = 0;
  // Listing a buffer's keys would write out the position of each byte.
  if (ArrayBuffer.isView(holder!.value) || typeof unbox(holder!.value) === 'string') return undefined;
  for (const given in holder!.value as object) {
    if (++seen > MOST_KEYS) break;
    const isListed =
      Object.hasOwn(listed, given) || shapes.some(({ fields }) => Object.hasOwn(fields, given));
    if (!isListed && likelyMeant(given, [key])) return given;
  }
  return undefined;
}
