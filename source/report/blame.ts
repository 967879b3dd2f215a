// Finds what the caller most likely got wrong, where a value had several ways to pass. An issue's code and path are the
// interpreter's. Its sentence is about the outcome that is found here. No predicate is run for it.
import { only } from '../clause/alternatives.js';
import { firstMessage } from '../clause/labels.js';
import { type Call, isInCall, lastSlot, positionOf, rulesOfCall } from '../clause/signatures.js';
import { pinnedValues, tagsOf } from '../clause/tags.js';
import { typesOf } from '../clause/typeof.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { takesTypeOf, waysOf } from '../clause/wrong-type.js';
import { causeOf, type Outcome, outcomeOf, type Result } from '../interpreter/outcome.js';
import { hasField } from '../values/fields.js';
import { type Dictionary, isObject } from '../values/identity.js';
import { bestOf } from '../values/lists.js';

/** The note of a union's outcome that is to be said as it stands. */
const AS_A_WHOLE = 'as a whole';

/** Outcomes to speak of in place of this one: several if it could be any of them, and none if it is the right one. */
export function meantBy(outcome: Outcome): readonly Outcome[] {
  const { clause, note } = outcome;
  if (clause.kind === 'or') {
    return note === AS_A_WHOLE || !isObject(outcome.value) ? [] : inUnion(clause, outcome);
  }
  if (clause.kind !== 'signature') return [];
  return clause.overloads ? inOverloads(outcome) : aroundLast(clause, outcome);
}

export const isUnknownTag = ({ parts: [part] }: Outcome): boolean => part?.note === AS_A_WHOLE;

/** `parent`'s value, failing at one part. That part is no branch of a union, so blame is not looked for in it again. */
function failingAt(parent: Pick<Outcome, 'clause' | 'value'>, part: Outcome): Outcome {
  return {
    ...outcomeOf(
      parent.clause,
      parent.value,
      undefined,
      parent.clause.kind === 'or' ? AS_A_WHOLE : undefined,
      [part],
    ),
    passed: false,
  };
}

/** Failures of several rules at one place, as the failure of their union. */
function joined(failures: readonly Outcome[]): Outcome {
  const first = failures.find(({ fault }) => fault !== 'unexpected') ?? failures[0]!;
  const parts = failures
    .filter(({ fault }) => fault !== 'unexpected')
    .map((part, slot) => ({ ...part, slot, steps: [] }));
  if (parts.length < 2) return first;
  const union: Clause = { kind: 'or', clauses: parts.map(({ clause }) => clause) };
  const whole =
    first.fault === 'missing'
      ? outcomeOf(union, undefined, 'missing')
      : outcomeOf(union, first.value, 'or', undefined, parts);
  return { ...whole, slot: first.slot, steps: first.steps };
}

/** The first failure that is in a part of the value, if the branch got so far. */
function failedPart(branch: Result): Result {
  let outcome = branch;
  while (outcome && !('key' in outcome.clause)) {
    outcome = causeOf(outcome);
    if (outcome?.steps.length) return outcome;
  }
  return undefined;
}

interface Branch {
  readonly failure: Result;
  readonly rightTags: number;
  /** The rule of each tag that the value does not match. */
  readonly wrongTags: ReadonlyMap<string, Clause>;
  /** How many of the value's keys it lists. */
  readonly knownKeys: number;
}

function branchOf(rule: Clause, failure: Result, value: Dictionary): Branch {
  const tags = [...(tagsOf(rule) ?? [])];
  const wrong = tags.filter(([key, tag]) => !pinnedValues(tag)!.includes(value[key]));
  const keys = waysOf(rule).flatMap((steps) =>
    only(steps, 'shape').flatMap(({ fields }) => Object.keys(fields)),
  );
  const knownKeys = new Set(keys.filter((key) => hasField(value, key))).size;
  return { failure, rightTags: tags.length - wrong.length, wrongTags: new Map(wrong), knownKeys };
}

/** The failure of a tag under all these rules. Their own message holds if they agree on it. */
function wrongTag(holder: Dictionary, key: string, clauses: readonly Clause[]): Outcome {
  const value = holder[key];
  const failure = outcomeOf(
    { kind: 'or', clauses },
    value,
    value === undefined ? 'missing' : 'or',
    AS_A_WHOLE,
  );
  const [message, ...others] = new Set(clauses.map(firstMessage));
  const clause: Clause = {
    kind: 'label',
    clause: failure.clause,
    name: undefined,
    message: others.length > 0 ? undefined : message,
  };
  return {
    ...failingAt({ clause, value }, failure),
    note: AS_A_WHOLE,
    steps: [Array.isArray(holder) ? Number(key) : key],
  };
}

/** The branch that was meant is the one whose tags the value matches, and then the one whose keys it has. */
function inUnion({ clauses }: ClauseOf<'or'>, union: Outcome): readonly Outcome[] {
  const value = union.value as Dictionary;
  const failures = new Map(union.parts.map((part) => [part.slot, part]));
  const branches = clauses.flatMap((rule, slot) =>
    takesTypeOf(rule, value) ? branchOf(rule, failures.get(slot), value) : [],
  );
  const byTags = bestOf(branches, ({ rightTags }) => rightTags);
  const best = bestOf(byTags, ({ knownKeys }) => knownKeys);

  const tag = [...(best[0]?.wrongTags.keys() ?? [])].find((key) =>
    best.every(({ wrongTags }) => wrongTags.has(key)),
  );
  const tags = tag === undefined ? [] : byTags.flatMap(({ wrongTags }) => wrongTags.get(tag) ?? []);
  const [first] = best;
  if (best.length === 1 && tags.length < 2 && first!.failure && first!.failure === union.cause) return [];
  if (tag !== undefined) return [failingAt(union, wrongTag(value, tag, tags))];

  const failed = best.flatMap(({ failure, wrongTags }) => (failure && wrongTags.size === 0 ? failure : []));
  const inside = failed.filter((failure) => failedPart(failure) ?? !isAtOwnValue(failure));
  const isBlind = best.length > 1 && first!.knownKeys + first!.rightTags === 0 && !Array.isArray(value);
  const isAllMissing = inside.every((failure) => failedPart(failure)?.fault === 'missing');
  if (inside.length === 0 || (isBlind && isAllMissing)) {
    return union.cause ? [outcomeOf(union.clause, value, 'or', AS_A_WHOLE, union.parts)] : [];
  }
  // In a list, the branch that took the most items.
  const furthest = bestOf(
    inside,
    (failure) => Number(Array.isArray(value) && failedPart(failure)?.steps[0]) || 0,
  );
  const parts = furthest.map(failedPart);
  const isOnePlace =
    parts.length > 1 &&
    parts.every((part) => part?.steps.length === 1 && part.steps[0] === parts[0]!.steps[0]);
  return isOnePlace ? [failingAt(union, joined(parts as Outcome[]))] : furthest;
}

/** Whether the failure is of the value as a whole, as a length's is. */
function isAtOwnValue(outcome: Outcome): boolean {
  const cause = causeOf(outcome);
  return cause
    ? cause.steps.length === 0 && isAtOwnValue(cause)
    : !outcome.parts.some((part) => !isAtOwnValue(part));
}

const isMiscounted = ({ fault }: Outcome) => fault === 'missing' || fault === 'unexpected';

/** The forms that got furthest make a union of their rules for the argument that they refused. */
function inOverloads({ parts: forms, value, cause }: Outcome): readonly Outcome[] {
  const refusals = forms.flatMap((form) => {
    const part = causeOf(form);
    if (!part || !isInCall(part.steps) || ('predicate' in part.clause && part.clause.kind !== 'is')) {
      return [];
    }
    const position = positionOf(form.clause as Call, part.steps);
    const hasType =
      !isMiscounted(part) &&
      (part.steps[0] === 'kwargs' ? !part.fault : takesTypeOf(part.clause, part.value));
    return { form, part, position, hasType };
  });
  const furthest = bestOf(refusals, ({ position }) => position);
  const typed = furthest.filter(({ hasType }) => hasType);
  // If the first argument suits no form, and they want different things of it, the list of forms says most.
  const wanted = new Set(furthest.map(({ part }) => typesOf(part.clause).join()));
  const isSure = typed.length > 0 || wanted.size === 1 || (furthest[0]?.position ?? 0) > 0;
  const group = typed.length > 0 ? typed : furthest;
  const [first] = group;
  if (!isSure || (group.length === 1 && cause) || group.every(({ part }) => part.fault === 'unexpected')) {
    return [];
  }
  if (group.length === 1 || group.some(({ part }) => part.steps[0] === 'kwargs')) {
    return group.map(({ form }) => form);
  }
  // The argument has a name only if each of these forms gives it the same one.
  const names = new Set(group.map(({ form, position }) => (form.clause as Call).paramNames?.[position]));
  const clause =
    names.size > 1 ? { ...(first!.form.clause as Call), paramNames: undefined } : first!.form.clause;
  return [failingAt({ clause, value }, { ...joined(group.map(({ part }) => part)), slot: first!.part.slot })];
}

/** A refused final argument need not be a bad last one. The last may have been forgotten, or stand before it. */
function aroundLast(form: Call, call: Outcome): readonly Outcome[] {
  const [final, before] = call.parts.slice(-2).reverse();
  const isRefused = form.last && final?.slot === lastSlot(form) && final.fault !== 'missing';
  if (!isRefused || !Array.isArray(call.value) || takesTypeOf(form.last, final.value)) return [];
  const suits = (position: number) => {
    const rule = position < lastSlot(form) ? rulesOfCall(form)[position] : form.rest;
    return rule !== undefined && takesTypeOf(rule, final.value);
  };
  const position = positionOf(form, final.steps);

  if (before && takesTypeOf(form.last, before.value)) {
    // If each suits the other's place, the sentence says that they are swapped.
    if (suits(positionOf(form, before.steps))) return [];
    const extra = { ...outcomeOf(form, final.value, 'unexpected'), steps: final.steps };
    return [{ ...call, parts: [...call.parts.slice(0, -2), extra] }];
  }
  const missing = {
    ...outcomeOf(form.last, undefined, 'missing'),
    slot: final.slot,
    steps: ['arg', position + 1],
  };
  return suits(position) ? [{ ...call, parts: [...call.parts.slice(0, -1), missing] }] : [];
}
