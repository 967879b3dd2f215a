// Says why a value was refused when it looks right.
import { alternativesOf, only } from '../clause/alternatives.js';
import { listedFields } from '../clause/children.js';
import { covered, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { MAX_DEPTH } from '../interpreter/limits.js';
import type { Outcome } from '../interpreter/outcome.js';
import { formatOf, type Format } from '../kinds/formats.js';
import { PRIMITIVE_TYPES, timeOf } from '../values/built-ins.js';
import { isKeyedCollection } from '../values/contents.js';
import { counted, keysText, withArticle } from '../values/grammar.js';
import { isInstance, isObject, isPlainObject, isPrimitive, ownValue } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { typeName } from '../values/preview.js';
import { constantsOf } from './constants.js';
import { tagOf } from './containers.js';
import type { Place } from './place.js';

/** The key or constant that the caller most likely meant. */
export function suggestionFor(
  { clause, fault }: Outcome,
  place: Place,
  isHidden: boolean,
): string | undefined {
  const key = place.path[place.path.length - 1];
  if (fault === 'unexpected') {
    const unused = Object.keys(listedFields(clause) ?? {}).filter(
      (name) => ownValue(place.holder!.value, name) === undefined,
    );
    return typeof key === 'string' ? nearMiss(key, unused) : undefined;
  }
  if (isHidden || clause.kind === 'signature' || (fault !== 'eq' && fault !== 'in' && fault !== 'or')) {
    return undefined;
  }
  const ways = alternativesOf(place.rule);
  const tag = isObject(place.value)
    ? tagOf(ways.filter((steps) => only(steps, 'shape').length > 0))
    : undefined;
  const written = tag ? ownValue(place.value, tag.key) : place.value;
  if (typeof written !== 'string') return undefined;
  const words = (tag?.values ?? constantsIn(ways)).filter((word) => typeof word === 'string');
  return words.includes(written) ? undefined : nearMiss(written, words);
}

const constantsIn = (ways: readonly (readonly Clause[])[]) =>
  ways.flatMap((steps) => constantsOf(steps) ?? []);

export const isArgument = ({ holder, within }: Place): boolean =>
  within?.clause.kind === 'signature' && !holder!.holder;

export const isPromise = (value: unknown) => isObject(value) && isInstance(value, Promise);

export function hintFor(
  { clause, fault, note }: Outcome,
  place: Place,
  isHidden: boolean,
): string | undefined {
  const { value } = place;
  if (fault === 'limit') {
    return clause.kind === 'regex' || note ? undefined : `the limit is ${MAX_DEPTH} levels`;
  }
  if (fault === 'unexpected') {
    return isArgument(place)
      ? `${place.holder!.rule === clause ? 'the function' : 'the closest form'} takes ${counted(covered(clause as Call), 'argument').replace(/^(?!0)/, 'at most ')}`
      : undefined;
  }
  if (isPromise(fault === 'missing' ? place.holder?.value : value)) return 'is an await missing?';
  if (fault === 'missing') {
    const holder = place.holder!.value;
    return isKeyedCollection(holder) && holder.has(place.path.at(-1)) ? entriesHint(holder) : undefined;
  }
  if (isKeyedCollection(value) && ['shape', 'signature', 'dictOf'].includes(fault!)) {
    return entriesHint(value);
  }
  if ('predicate' in clause) return note && `the check returned ${withArticle(note)}, and only true passes`;
  if (isHidden) return undefined;
  if (clause.kind === 'format') return typeof value === 'string' ? formatHint(clause, value) : undefined;
  return isObject(value) ? objectHint(clause, value) : undefined;
}

const entriesHint = (collection: object) =>
  `the entries of ${withArticle(typeName(collection))} are not keys${'get' in collection ? ', so convert it with Object.fromEntries' : ''}`;

function objectHint(clause: Clause, value: object): string | undefined {
  switch (clause.kind) {
    case 'eq':
    case 'in':
    case 'or': {
      if (Array.isArray(value) || isPlainObject(value) || timeOf(value) !== undefined) return undefined;
      const name = typeName(value);
      const hasTwin = constantsIn(alternativesOf(clause)).some(
        (constant) => !isPrimitive(constant) && typeName(constant) === name,
      );
      return hasTwin ? `${withArticle(name)} is compared by identity, not by content` : undefined;
    }
    case 'lenBetween':
    case 'listOf':
    case 'each':
      return 'next' in value && Symbol.iterator in value
        ? `an iterator ${clause.kind === 'each' ? 'can be read only once' : 'has no length'}, so spread it into an array`
        : undefined;
    case 'has': {
      const absent = clause.keys.filter((key) => !(key in value));
      return absent.length > 0 && absent.length < clause.keys.length
        ? `it lacks ${keysText(absent)}`
        : undefined;
    }
    case 'typ':
      if (clause.type === Object) {
        return Array.isArray(value) ? undefined : 'an instance of a class is not plain';
      }
      if (!isInstance(value, clause.type)) return undefined;
      return PRIMITIVE_TYPES.has(clause.type) ? 'a boxed value does not count' : 'a subclass does not count';
    case 'dictOf':
      return Array.isArray(value) ? undefined : 'an instance of a class is not plain';
    default:
      return undefined;
  }
}

const LONGEST_MENDED = 2000;

/** Tries the usual slips: if mending one makes the text pass, that was it. */
function formatHint(clause: Format, text: string): string | undefined {
  if (text.length > LONGEST_MENDED) return undefined;
  const { test, slips } = formatOf(clause);
  const all = [[text.trim(), 'it starts or ends with white space'], ...slips(text, clause.options)];
  return all.find(([mended]) => test(mended!, clause.options))?.[1];
}
