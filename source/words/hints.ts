// Says why a value was refused when it looks right.
import { isOptional } from '../clause/absence.js';
import { listedFields } from '../clause/children.js';
import type { Issue } from '../clause/issue-types.js';
import { type Call, covered, givenCount, rulesOfCall } from '../clause/signatures.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { takesTypeOf, waysOf } from '../clause/wrong-type.js';
import { MAX_DEPTH } from '../interpreter/limits.js';
import type { Outcome } from '../interpreter/outcome.js';
import { takes } from '../interpreter/run.js';
import { type Format, formatOf } from '../kinds/formats.js';
import { lower } from '../plan/lower.js';
import { PRIMITIVE_TYPES, timeOf } from '../values/built-ins.js';
import { isKeyedCollection } from '../values/contents.js';
import { counted, keysText, withArticle } from '../values/grammar.js';
import { isInstance, isObject, isPlainObject, isPrimitive } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { nameOf, quote, typeName } from '../values/preview.js';
import { callsOut, constantsIn } from './constants.js';
import type { Place, ReportView } from './place.js';
import { subjectOf } from './subject.js';
import { allowedKeys, slipFor } from './suggestions.js';

export const isArgument = ({ holder, within }: Place): boolean =>
  within?.clause.kind === 'signature' && !holder!.holder;

export const isPromise = (value: unknown) => isObject(value) && isInstance(value, Promise);
export const isIterator = (value: object) => 'next' in value && Symbol.iterator in value;

/** `failures` are the steps that refused the value. */
export function hintFor(
  report: ReportView,
  outcome: Outcome,
  place: Place,
  { isSecret, isWrongType, reason }: Issue,
  failures: readonly Outcome[],
): string | undefined {
  const { clause, fault, note } = outcome;
  const { value } = place;
  if (fault === 'limit') {
    return clause.kind === 'regex' || note ? undefined : `the limit is ${MAX_DEPTH} levels`;
  }
  if (fault === 'unexpected') return unexpectedHint(report, clause, place);
  if (fault === 'missing') return missingHint(report, place);
  if (fault === 'exactOptional' && mayBeLeftOut(place)) return 'leave it out instead';
  if (isPromise(value)) return fault === 'sync' ? undefined : 'is an await missing?';
  if (
    isKeyedCollection(value) &&
    failures.some((one) => ['shape', 'signature', 'dictOf'].includes(one.fault!))
  ) {
    return entriesHint(value);
  }
  if ('predicate' in clause && note) return truthyHint(note);

  const swapped = swappedWith(report, place);
  if (swapped) return `is it swapped with ${swapped}?`;
  if (value === null && !reason.includes('undefined') && mayBeLeftOut(place)) {
    return 'leave it out instead';
  }
  if (isSecret) return undefined;
  const hints = failures.map((failure) => stepHint(failure.clause, value, isWrongType));
  return hints.find(Boolean);
}

/** For a predicate that gave a truthy value of this type. */
export const truthyHint = (type: string): string =>
  `the check returned ${withArticle(type)}, and only true passes`;

function mayBeLeftOut({ within, path, rule }: Place): boolean {
  const clause = within?.clause;
  if (!clause || (!listedFields(clause) && clause.kind !== 'signature')) return false;
  const isKwarg = clause.kind === 'signature' && path[0] === 'kwargs' && path.length === 2;
  return isKwarg ? !clause.required.includes(path[1] as string) : isOptional(rule);
}

function unexpectedHint(report: ReportView, clause: Clause, place: Place): string | undefined {
  if (!isArgument(place)) {
    const keys = allowedKeys(clause);
    return keys.length > 0
      ? `the only ${keys.length > 1 ? 'keys are' : 'key is'} ${keysText(keys, 120)}`
      : 'no key is';
  }
  const position = Number(place.path[1]);
  if ((clause as Call).last && position === givenCount(place.holder!.value as unknown[]) - 1) {
    return 'it follows the argument that comes last';
  }
  const most = counted(covered(clause as Call), 'argument').replace(/^(?!0)/, 'at most ');
  const taker = report.options.callback ? 'it' : 'the function';
  return `${place.holder!.rule === clause ? taker : 'the closest form'} takes ${most}`;
}

function missingHint(report: ReportView, place: Place): string | undefined {
  const holder = place.holder!.value;
  if (isPromise(holder)) return 'is an await missing?';
  if (isKeyedCollection(holder) && holder.has(lastOf(place.path))) return entriesHint(holder);
  const slip = isArgument(place) ? undefined : slipFor(place);
  return slip && report.mayQuote(slip) ? `is ${quote(slip)} a slip for it?` : undefined;
}

const entriesHint = (collection: object) =>
  `the entries of ${withArticle(typeName(collection))} are not keys${'get' in collection ? ', so convert it with Object.fromEntries' : ''}`;

/** Only so many refused arguments are compared. */
const MOST_COMPARED = 8;

/** No predicate is run for a hint, and a rule that is nothing else says nothing of a type. */
const suitsByType = (rule: Clause, value: unknown) =>
  takesTypeOf(rule, value) && !mayTakeType(rule, 'symbol');

/** A later argument that was refused too, where each would pass the other's rule. */
function swappedWith(report: ReportView, place: Place): string | undefined {
  if (!isArgument(place)) return undefined;
  const { parts, clause } = place.within!;
  const ruleOf = ({ slot }: Pick<Outcome, 'slot'>) => rulesOfCall(clause as Call)[slot];
  const suits = (rule: Clause | undefined, value: unknown) =>
    rule && value !== undefined && (callsOut(rule) ? suitsByType(rule, value) : takes(lower(rule), value));
  const other = parts
    .slice(0, MOST_COMPARED)
    .find(
      (part) =>
        part.slot > place.slot &&
        !part.passed &&
        suits(ruleOf(part), place.value) &&
        suits(ruleOf(place), part.value),
    );
  return other && subjectOf(report, { ...place, path: other.steps, slot: other.slot });
}

const BUILT_FROM_TEXT = ['URL', 'Date', 'RegExp', 'URLSearchParams'];

function stepHint(clause: Clause, value: unknown, isWrongType: boolean): string | undefined {
  if (typeof value === 'string') {
    if (clause.kind === 'format') return formatHint(clause, value);
    if (clause.kind === 'each') return 'a string does not count';
    const wanted = clause.kind === 'date' ? 'Date' : 'type' in clause ? nameOf(clause.type) : '';
    return isWrongType && BUILT_FROM_TEXT.includes(wanted) ? `convert it with new ${wanted}()` : undefined;
  }
  if ('type' in clause && value === clause.type) return 'is new missing?';
  return isObject(value) ? objectHint(clause, value) : undefined;
}

function objectHint(clause: Clause, value: object): string | undefined {
  switch (clause.kind) {
    case 'eq':
    case 'in': {
      if (Array.isArray(value) || isPlainObject(value) || timeOf(value) !== undefined) return undefined;
      const name = typeName(value);
      const hasTwin = constantsIn(waysOf(clause)).some(
        (constant) => !isPrimitive(constant) && typeName(constant) === name,
      );
      return hasTwin ? `${withArticle(name)} is compared by identity, not by content` : undefined;
    }
    case 'lenBetween':
    case 'listOf':
    case 'each':
      return isIterator(value)
        ? `it ${clause.kind === 'each' ? 'can be read only once' : 'has no length'}, so spread it into an array`
        : undefined;
    case 'format':
      return timeOf(value) !== undefined || typeName(value) === 'URL'
        ? 'it must be given as a string'
        : undefined;
    case 'typ':
    case 'inst':
      return classHint(clause, value);
    case 'dictOf':
      return Array.isArray(value) ? undefined : 'an instance of a class is not plain';
    default:
      return undefined;
  }
}

function classHint({ type }: ClauseOf<'typ' | 'inst'>, value: object): string | undefined {
  if (type === Object) return Array.isArray(value) ? undefined : 'an instance of a class is not plain';
  if (isInstance(value, type)) {
    return PRIMITIVE_TYPES.has(type) ? 'a boxed value does not count' : 'a subclass does not count';
  }
  return typeName(value) === nameOf(type)
    ? 'its class is another of that name, perhaps from a second copy of a package'
    : undefined;
}

const LONGEST_MENDED = 2000;

/** Tries the usual slips: if mending one makes the text pass, that was it. */
function formatHint(clause: Format, text: string): string | undefined {
  if (text.length > LONGEST_MENDED) return undefined;
  const { test, slips } = formatOf(clause);
  const all = [[text.trim(), 'it starts or ends with white space'], ...slips(text, clause.options)];
  return all.find(([mended]) => test(mended!, clause.options))?.[1];
}
