// The key or constant that the caller most likely meant.
import { listedFields } from '../clause/children.js';
import { keysListedBy, type Shape } from '../clause/shapes.js';
import { isClosed } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { waysOf } from '../clause/ways.js';
import type { Outcome } from '../interpreter/outcome.js';
import { unbox } from '../values/built-ins.js';
import { isObject, ownValue } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached } from '../values/maps.js';
import { likelyMeant } from '../values/near-miss.js';
import { constantsOf, isSureToPass, withLiteralsListed } from './constants.js';
import { takesNothing } from './impossible.js';
import type { Place } from './place.js';
import { tagOf } from './steps.js';

/** The keys that a shape or kwargs takes. One that takes nothing is listed only to be refused. */
export const allowedKeys = (clause: Clause): string[] =>
  Object.entries(listedFields(clause) ?? {}).flatMap(([key, rule]) => (takesNothing(rule) ? [] : key));

export const unusedKeys = (clause: Clause, holder: Place): string[] =>
  allowedKeys(clause).filter((name) => ownValue(holder.value, name) === undefined);

/** The strings that a rule lists, and is sure to take. */
const wordsOf = cached((rule: Clause): string[] =>
  waysOf(rule).flatMap((steps) =>
    (constantsOf(withLiteralsListed(steps)) ?? [])
      .filter((word) => typeof word === 'string')
      .filter((word) => word !== '' && steps.every((step) => isSureToPass(step, word))),
  ),
);

export function suggestionFor(outcome: Outcome, place: Place, isHidden: boolean): string | undefined {
  const { clause, fault } = outcome;
  if (fault === 'unexpected') {
    const key = lastOf(place.path);
    return typeof key === 'string' ? likelyMeant(key, unusedKeys(clause, place.holder!)) : undefined;
  }
  if (isHidden || clause.kind === 'signature') return undefined;

  const isTagged = fault === 'or' && isObject(place.value);
  const tag = isTagged && tagOf(waysOf(place.rule));
  const written = tag ? ownValue(place.value, tag.key) : place.value;
  if (typeof written !== 'string') return undefined;
  const words = tag ? tag.values.filter((word) => typeof word === 'string') : wordsOf(place.rule);
  if (words.length === 0 || words.includes(written)) return undefined;
  // `prod` is short for `production`, if it starts no other word.
  const [longer, other] = /^[a-z]{3,}$/i.test(written)
    ? words.filter((word) => word.startsWith(written))
    : [];
  return (
    likelyMeant(written, words) ?? (!other && /^[a-z]+(?<!less)$/.test(longer ?? '') ? longer : undefined)
  );
}

/** Looking through a larger object would make each missing key as slow as the object is large. */
const MOST_KEYS = 50;

/** A key that no rule asks for, and that looks like the missing one. A strict shape asks this at that key itself. */
export function slipFor({ holder, within, path }: Place): string | undefined {
  const { clause } = within!;
  const { value, rule, isSecret } = holder!;
  // Listing a buffer's keys would write out the position of each byte.
  const hasPositions = ArrayBuffer.isView(value) || typeof unbox(value) === 'string';
  if (!listedFields(clause) || isClosed(clause as Shape) || isSecret || hasPositions) return undefined;
  const listed = [...allowedKeys(clause), ...keysListedBy(rule)];
  let seen = 0;
  for (const given in value as object) {
    if (++seen > MOST_KEYS) break;
    if (!listed.includes(given) && likelyMeant(given, unusedKeys(clause, holder!)) === lastOf(path)) {
      return given;
    }
  }
  return undefined;
}
