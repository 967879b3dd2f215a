// Says why a value was refused when it looks right. Advice is given only once it has been tried: the mended value passes.

import { isOptional } from '../clause/absence.js';
import { isPredicate } from '../clause/children.js';
import { type Call, covered, givenCount, positionOf, rulesOfCall } from '../clause/signatures.js';
import type { Clause, Issue } from '../clause/types.js';
import { takesTypeOf, waysOf } from '../clause/ways.js';
import { isIsoDate } from '../formats/iso-date.js';
import { MAX_DEPTH } from '../interpreter/limits.js';
import { formatOf } from '../kinds/formats.js';
import { PRIMITIVE_TYPES, timeOf } from '../values/built-ins.js';
import { isKeyedCollection } from '../values/contents.js';
import { counted, keysText, withArticle } from '../values/grammar.js';
import { type Dictionary, isInstance, isNilValue, isObject, ownValue } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { ifReadable, nameOf, quote, textOf, typeName, valueText } from '../values/preview.js';
import { valueTypeOf } from '../values/value-types.js';
import { constantsIn, isSureToPass } from './constants.js';
import { typeWords } from './got.js';
import type { Failure, Place, ReportView } from './place.js';
import { subjectOf } from './subject.js';
import { allowedKeys, slipFor } from './suggestions.js';

export const isArgument = ({ holder, within }: Place): boolean =>
  within?.clause.kind === 'signature' && !holder!.holder;

const AS_STRING = 'it must be given as a string';

export function hintFor(failure: Failure, issue: Issue): string | undefined {
  if (issue.suggestion !== undefined) return `did you mean ${quote(issue.suggestion)}?`;
  return ifReadable(
    () => failure.report.options.wording?.toolHint?.(failure.place) ?? usualHint(failure, issue),
  );
}

function usualHint({ report, outcome, place, steps }: Failure, issue: Issue): string | undefined {
  const { clause, fault, note } = outcome;
  const { value, rule } = place;
  if (fault === 'limit') {
    return clause.kind === 'regex' || note ? undefined : `the limit is ${MAX_DEPTH} levels`;
  }
  if (fault === 'unexpected') return unexpectedHint(report, clause, place);
  if (fault === 'missing') return missingHint(report, place);
  if (note && isPredicate(clause)) return `the check returned ${withArticle(note)}, and only true passes`;

  const swapped = swappedWith(report, place);
  if (swapped) return `is it swapped with ${swapped}?`;
  if (isNilValue(value) && mayBeLeftOut(place)) return 'leave it out instead';
  if (issue.isSecret) return undefined;
  if (isObject(value)) return steps.map((step) => objectHint(step.clause, value, rule)).find(Boolean);
  if (typeof value === 'string') {
    if (value.length > LONGEST_MENDED) return undefined;
    const hint = steps.map((step) => textHint(step.clause, value)).find(Boolean);
    return (
      hint ?? (issue.isWrongType && report.reader === 'developer' ? conversionHint(value, rule) : undefined)
    );
  }
  // An author's `must be five digits` does not say that 12345 will not do.
  const isWorded = steps.some((step) => step.clause.reason?.includes('string') === false);
  return isWorded && typeof value === 'number' && isSureToPass(rule, String(value)) ? AS_STRING : undefined;
}

/** Leaving out any argument but the final one would move the others. */
function mayBeLeftOut(place: Place): boolean {
  const { within, path, rule } = place;
  const clause = within?.clause;
  if (clause?.kind !== 'signature') return clause?.kind === 'shape' && isOptional(rule);
  if (!isArgument(place)) return !clause.required.includes(lastOf(path) as string);
  const isFinal = !clause.last && positionOf(clause, path) === (within!.value as unknown[]).length - 1;
  return isFinal && path[0] === 'arg' && isOptional(rule);
}

function unexpectedHint(report: ReportView, clause: Clause, place: Place): string | undefined {
  if (clause.kind === 'tuple') return undefined;
  if (!isArgument(place)) {
    const keys = allowedKeys(clause);
    const text = keysText(keys, report.reader === 'model' ? 6000 : 120);
    return keys.length === 0
      ? 'the object must be empty'
      : `the only ${keys.length > 1 ? 'keys are' : 'key is'} ${text}`;
  }
  if ((clause as Call).last && place.path[1] === givenCount(place.holder!.value as unknown[]) - 1) {
    return 'it follows the argument that comes last';
  }
  const most = covered(clause as Call);
  const taker =
    place.holder!.rule !== clause ? 'the closest form' : report.options.callback ? 'it' : 'the function';
  return `${taker} takes ${most > 0 ? 'at most ' : ''}${counted(most, 'argument')}`;
}

function missingHint(report: ReportView, place: Place): string | undefined {
  const { value: holder, rule } = place.holder!;
  if (isKeyedCollection(holder) && holder.has(lastOf(place.path))) return entriesHint(holder, rule);
  const slip = isArgument(place) ? undefined : slipFor(place);
  const holds = slip && takesTypeOf(place.rule, ownValue(holder, slip));
  return holds && report.mayQuote(slip) ? `is ${quote(slip)} a slip for it?` : undefined;
}

function entriesHint(collection: Pick<Map<unknown, unknown>, 'entries'>, rule: Clause): string {
  const shape = rule.kind === 'signature' ? rulesOfCall(rule)[rule.args.length]! : rule;
  const holds = ifReadable(() =>
    isSureToPass(shape, Object.fromEntries(collection.entries() as Iterable<[string, unknown]>)),
  );
  return `the entries of ${typeWords(collection)} are not keys${holds ? ', so convert it with Object.fromEntries' : ''}`;
}

/** Only so many refused arguments are compared. */
const MOST_COMPARED = 8;

/** A later argument that was refused too, where each would pass the other's rule. */
function swappedWith(report: ReportView, place: Place): string | undefined {
  if (!isArgument(place) || place.within!.parts.length < 2) return undefined;
  const { parts, clause } = place.within!;
  const rules = rulesOfCall(clause as Call);
  const suits = (slot: number, value: unknown) =>
    value !== undefined && slot in rules && isSureToPass(rules[slot]!, value);
  const other = parts
    .slice(0, MOST_COMPARED)
    .find(
      ({ slot, passed, value }) =>
        slot > place.slot && !passed && suits(slot, place.value) && suits(place.slot, value),
    );
  return other && subjectOf(report, { ...place, path: other.steps, slot: other.slot });
}

const LONGEST_MENDED = 2000;

function textHint(step: Clause, text: string): string | undefined {
  if (step.kind === 'each') return 'a string does not count';
  const slips = step.kind === 'format' ? formatOf(step).slips(text, step.options) : [];
  if (text !== text.trim() && isSureToPass(step, text.trim()) && step.kind !== 'lenBetween') {
    return 'it starts or ends with white space';
  }
  return slips.find(([mended]) => isSureToPass(step, mended))?.[1];
}

function conversionHint(text: string, rule: Clause): string | undefined {
  if (isSureToPass(rule, {})) return undefined;
  // The engine makes a Date of almost any text, such as `room 5` or `2001-02-30`.
  const made = isIsoDate(text.slice(0, 10)) ? new Date(text) : ifReadable(() => new URL(text));
  const holds = made && !Number.isNaN(timeOf(made)) && isSureToPass(rule, made);
  return holds ? `convert it with new ${typeName(made)}()` : undefined;
}

function objectHint(step: Clause, value: Dictionary, rule: Clause): string | undefined {
  const isShape = step.kind === 'shape' || step.kind === 'signature' || step.kind === 'dictOf';
  if (isShape && isKeyedCollection(value)) return entriesHint(value, rule);
  const wantsPlain = step.kind === 'dictOf' || (step.kind === 'typ' && step.type === Object);
  if (wantsPlain) return Array.isArray(value) ? undefined : 'an instance of a class is not plain';
  switch (step.kind) {
    case 'eq':
    case 'in': {
      const isByContent = ['array', 'plain', 'date'].includes(valueTypeOf(value));
      const hasTwin = constantsIn(waysOf(step)).some((constant) => typeName(constant) === typeName(value));
      return hasTwin && !isByContent
        ? `${typeWords(value)} is compared by identity, not by content`
        : undefined;
    }
    case 'each':
      return Symbol.iterator in value ? 'it can be read only once' : undefined;
    case 'format':
      return isSureToPass(step, timeOf(value) === undefined ? textOf(value) : valueText(value))
        ? AS_STRING
        : undefined;
    case 'typ':
    case 'inst':
      if (isInstance(value, step.type)) {
        return `a ${PRIMITIVE_TYPES.has(step.type) ? 'boxed value' : 'subclass'} does not count`;
      }
      return typeName(value) === nameOf(step.type)
        ? 'its class is another of that name, perhaps from a second copy of a package'
        : undefined;
    default:
      return undefined;
  }
}
