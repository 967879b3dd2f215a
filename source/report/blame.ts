// When every branch of a union fails, works out which one the caller meant, so that the sentence is about that alone.
// For or({ format: 'png' }, { path: String }) and { format: 'gif' }, it says "format must be png", not "path is required".
//
// An issue's code and path stay the interpreter's. No predicate is run here.

import { isOptional } from '../clause/absence.js';
import { hasEntries } from '../clause/children.js';
import { firstMessage } from '../clause/labels.js';
import { keysListedBy } from '../clause/shapes.js';
import {
  type Call,
  covered,
  givenCount,
  isInCall,
  lastSlot,
  positionOf,
  rulesOfCall,
} from '../clause/signatures.js';
import { pinnedValues, tagsOf } from '../clause/tags.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { only, takesTypeOf, typesOf, waysOf } from '../clause/ways.js';
import { causeOf, type Outcome, outcomeOf, type Result } from '../interpreter/outcome.js';
import { hasField } from '../values/fields.js';
import { type Dictionary, isObject } from '../values/identity.js';
import { bestOf } from '../values/lists.js';
import { isUnparsed } from '../words/got.js';

/** Marks an outcome that was made here, and is not to be looked into again. */
const FINAL = 'final';

/** Outcomes to speak of in place of this one: several if it could be any of them, and none if it is the right one. */
export function meantBy(outcome: Outcome): readonly Outcome[] {
  const { clause, note, value } = outcome;
  if (note === FINAL) return [];
  if (clause.kind === 'or') return isObject(value) ? inUnion(clause, outcome) : [];
  if (clause.kind !== 'signature') return [];
  return clause.overloads ? inOverloads(outcome) : aroundLast(clause, outcome);
}

export const isUnknownTag = ({ parts: [part] }: Outcome): boolean => part?.note === FINAL;

/** The outcome of `clause` on `value`, where only this one part has failed. */
const failingAt = ({ clause, value }: Pick<Outcome, 'clause' | 'value'>, part: Outcome): Outcome => ({
  ...outcomeOf(clause, value, undefined, clause.kind === 'or' ? FINAL : undefined, [part]),
  passed: false,
});

/** Failures of several rules at one place, as one failure of their union: `id must be an integer or a UUID`. */
function asUnion(failures: readonly Outcome[]): Outcome {
  const ofRules = failures.filter(({ fault }) => fault !== 'unexpected');
  const [first = failures[0]!, second] = ofRules;
  if (!second) return first;
  const union: Clause = { kind: 'or', clauses: ofRules.map(({ clause }) => clause) };
  const parts = ofRules.map((part, slot) => ({ ...part, slot, steps: [] }));
  const whole =
    first.fault === 'missing'
      ? outcomeOf(union, undefined, 'missing')
      : outcomeOf(union, first.value, 'or', undefined, parts);
  return { ...whole, slot: first.slot, steps: first.steps };
}

/** The first failure that is in a part of the value, such as a key, if the branch got so far. */
function failedPart(branch: Result): Result {
  let outcome = branch;
  while (outcome && !hasEntries(outcome.clause)) {
    outcome = causeOf(outcome);
    if (outcome?.steps.length) return outcome;
  }
  return undefined;
}

/** Whether the failure is of the value as a whole, as a length's is. */
function isOfWholeValue(outcome: Outcome): boolean {
  const cause = causeOf(outcome);
  return cause ? cause.steps.length === 0 && isOfWholeValue(cause) : outcome.parts.every(isOfWholeValue);
}

/** How well a value suits one branch. A tag is a key that the branch pins to constants, such as `format` above. */
function matchOf(rule: Clause, failure: Result, value: Dictionary) {
  const tags = [...(tagsOf(rule) ?? [])];
  const wrongTags = new Map(tags.filter(([key, tag]) => !pinnedValues(tag)!.includes(value[key])));
  const ways = waysOf(rule);
  const keys = new Set(ways.flat().flatMap(keysListedBy));
  return {
    failure,
    wrongTags,
    rightTags: tags.length - wrongTags.size,
    knownKeys: [...keys].filter((key) => hasField(value, key)).length,
    hasLength: ways.some((steps) => only(steps, 'tuple').every(({ items }) => items.length === value.length)),
    /** A list such as `['get', key]` names its branch, whatever its length. */
    isCommand: Array.isArray(value) && tags.length > 0 && wrongTags.size === 0,
  };
}

type Match = ReturnType<typeof matchOf>;

/** The failure of a tag under the rules of all these branches. Their own message holds if they agree on it. */
function unknownTag(holder: Dictionary, key: string, clauses: readonly Clause[]): Outcome {
  const value = holder[key];
  const failure = outcomeOf({ kind: 'or', clauses }, value, value === undefined ? 'missing' : 'or', FINAL);
  const [message, other] = new Set(clauses.map(firstMessage));
  const isAgreed = other === undefined && clauses.every(firstMessage);
  const clause: Clause = {
    kind: 'label',
    clause: failure.clause,
    name: undefined,
    message: isAgreed ? message : undefined,
  };
  return {
    ...failingAt({ clause, value }, failure),
    note: FINAL,
    steps: [Array.isArray(holder) ? Number(key) : key],
  };
}

/** An item that a tuple lacks, or has one too many. */
function miscountedItem({ clause, value }: Outcome): Outcome {
  const [{ items }, list] = [clause as ClauseOf<'tuple'>, value as unknown[]];
  const at = Math.min(items.length, list.length);
  const part =
    at < items.length
      ? outcomeOf(items[at]!, undefined, 'missing')
      : outcomeOf(clause, list[at], 'unexpected');
  return failingAt({ clause, value }, { ...part, steps: [at] });
}

/** In the example both branches take an object, and the first wins by knowing the key `format`. That tag is then blamed. */
function inUnion({ clauses }: ClauseOf<'or'>, union: Outcome): readonly Outcome[] {
  const value = union.value as Dictionary;
  const failures = new Map(union.parts.map((part) => [part.slot, part]));
  const matches = clauses.flatMap((rule, slot) =>
    takesTypeOf(rule, value) ? matchOf(rule, failures.get(slot), value) : [],
  );
  const best = bestOf(matches, 'isCommand', 'hasLength', 'rightTags', 'knownKeys');
  const [first, second] = best;
  if (!first) return [];
  if (!second && first.isCommand && first.failure?.fault === 'tuple') return [miscountedItem(first.failure)];

  const tag = [...first.wrongTags.keys()].find((key) => best.every(({ wrongTags }) => wrongTags.has(key)));
  const tagRules = bestOf(matches, 'rightTags').flatMap(({ wrongTags }) => wrongTags.get(tag!) ?? []);
  const isInterpretersChoice = !second && tagRules.length < 2 && union.cause && first.failure === union.cause;
  if (isInterpretersChoice) return [];
  return tag === undefined
    ? insideBranches(union, best)
    : [failingAt(union, unknownTag(value, tag, tagRules))];
}

/** What these branches, which suit the value equally well, found wrong inside it. */
function insideBranches(union: Outcome, best: readonly Match[]): readonly Outcome[] {
  const isList = Array.isArray(union.value);
  const inside = best.flatMap(({ failure, wrongTags }) => {
    if (!failure || wrongTags.size > 0) return [];
    const part = failedPart(failure);
    return part || !isOfWholeValue(failure)
      ? { failure, part, itemsTaken: Number(isList && part?.steps[0]) || 0 }
      : [];
  });
  // An object that has no key of any branch meant none of them more than another.
  const hasNoClue = best.length > 1 && best[0]!.knownKeys + best[0]!.rightTags === 0 && !isList;
  if (inside.every(({ part }) => hasNoClue && part?.fault === 'missing')) return asAWhole(union);

  const furthest = bestOf(inside, 'itemsTaken');
  const parts = furthest.map(({ part }) => part);
  const isOnePlace =
    parts.length > 1 &&
    parts.every((part) => part?.steps.length === 1 && part.steps[0] === parts[0]!.steps[0]);
  return isOnePlace
    ? [failingAt(union, asUnion(parts as Outcome[]))]
    : furthest.map(({ failure }) => failure);
}

/** Has the sentence list every branch, even if the interpreter chose one. */
const asAWhole = ({ clause, value, parts, cause }: Outcome) =>
  cause ? [outcomeOf(clause, value, 'or', FINAL, parts)] : [];

/** How well a call suits one form, which has refused it at `part`. */
function fitOf(outcome: Outcome, args: readonly unknown[]) {
  const [form, part, count] = [outcome.clause as Call, causeOf(outcome)!, givenCount(args)];
  const isMiscounted = part.fault === 'missing' || part.fault === 'unexpected';
  const hasType =
    part.steps[0] === 'kwargs'
      ? !part.fault
      : takesTypeOf(part.clause, part.value) || isUnparsed(part.value, part.clause);
  return {
    outcome,
    part,
    position: positionOf(form, part.steps),
    hasType: hasType && !isMiscounted,
    /** A first argument such as that of `on('data')` names its form, whatever the count. */
    isNamed: !!form.args[0] && !!pinnedValues(form.args[0])?.includes(args[0]),
    takesCount: count <= covered(form) && count >= form.args.filter((rule) => !isOptional(rule)).length,
    /** All that is wrong is that some arguments are missing, or that there is one too many. */
    isNearly: part.fault === 'missing' || (isMiscounted && part.steps[1] === count - 1),
  };
}

/** For (hex) or (r, g, b) and `color('255', '0', '0')`, the second form wins by its count, and `r` is blamed. */
function inOverloads(overloads: Outcome): readonly Outcome[] {
  const { value, cause } = overloads;
  const fits = overloads.parts.map((form) => fitOf(form, value as unknown[]));
  const ofCount = bestOf(fits, 'isNamed', 'takesCount');
  const ofArguments = ofCount.filter(({ part }) => isInCall(part.steps) && part.clause.kind !== 'requires');
  const best = bestOf(ofArguments, 'position', 'hasType');
  const [first, second] = best;
  const isInterpretersChoice = !second && first?.outcome === cause;
  if (!first || isInterpretersChoice || best.every(({ part }) => part.fault === 'unexpected')) return [];

  // Another form may as well have been meant if it takes every argument that was given, or if these take not even one.
  const others = fits.filter((fit) => !ofCount.includes(fit));
  const isUnsure =
    first.position > 0
      ? others.some(({ part }) => part.fault === 'missing')
      : others.some(({ isNearly }) => isNearly) ||
        new Set(best.map(({ part }) => typesOf(part.clause).join())).size > 1;
  if (isUnsure && !first.hasType) return asAWhole(overloads);
  if (!second || best.some(({ part }) => part.steps[0] === 'kwargs')) {
    return best.map(({ outcome }) => outcome);
  }

  // The argument has a name only if each of these forms gives it the same one.
  const names = new Set(best.map(({ outcome, position }) => (outcome.clause as Call).paramNames?.[position]));
  const clause =
    names.size > 1 ? { ...(first.outcome.clause as Call), paramNames: undefined } : first.outcome.clause;
  return [failingAt({ clause, value }, { ...asUnion(best.map(({ part }) => part)), slot: first.part.slot })];
}

/** A refused final argument need not be a bad last one: `read('a.txt', 'hex')` has forgotten its callback. */
function aroundLast(form: Call, call: Outcome): readonly Outcome[] {
  const [final, before] = call.parts.slice(-2).reverse();
  const isRefused = form.last && final?.slot === lastSlot(form) && final.fault !== 'missing';
  if (!isRefused || !Array.isArray(call.value) || takesTypeOf(form.last, final.value)) return [];
  const suitsPlaceOf = ({ steps }: Outcome) => {
    const position = positionOf(form, steps);
    const rule = position < lastSlot(form) ? rulesOfCall(form)[position] : form.rest;
    return rule !== undefined && takesTypeOf(rule, final.value);
  };

  if (before && takesTypeOf(form.last, before.value)) {
    // If each suits the other's place, the sentence says that they are swapped.
    const extra = { ...outcomeOf(form, final.value, 'unexpected'), steps: final.steps };
    return suitsPlaceOf(before) ? [] : [{ ...call, parts: [...call.parts.slice(0, -2), extra] }];
  }
  const steps = ['arg', positionOf(form, final.steps) + 1];
  const missing = { ...outcomeOf(form.last, undefined, 'missing'), slot: final.slot, steps };
  return suitsPlaceOf(final) ? [{ ...call, parts: [...call.parts.slice(0, -1), missing] }] : [];
}
