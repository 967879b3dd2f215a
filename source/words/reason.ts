// Puts a whole chain in one phrase, since the step that failed does not tell a caller what to pass.
//
// For v.int().atLeast(1).atMost(100).or('auto'), the ways to pass are [int, ≥ 1, ≤ 100] and ['auto']. Each way becomes
// a noun with its range and conditions, and they are joined: `must be an integer from 1 to 100, or "auto"`.

import { hasEntries, hasItems, sameValueChildrenOf } from '../clause/children.js';
import { hasReason } from '../clause/labels.js';
import { holdsSecret } from '../clause/secrets.js';
import { openingShape } from '../clause/shapes.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { anyOfWays, isNil, mayTake, only, type Steps, waysOf } from '../clause/ways.js';
import { noun, Rank } from '../kinds/nouns.js';
import { isInteger } from '../kinds/numbers.js';
import { exactly } from '../kinds/ranges.js';
import { infinitive, keyWord, listed, negative, shortlist, withArticle } from '../values/grammar.js';
import { isPrimitive } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached, Table } from '../values/maps.js';
import { clip, oneLine } from '../values/preview.js';
import { lengthWords, rangeWords } from './bounds.js';
import {
  callsOut,
  constantsIn,
  constantsOf,
  constantsText,
  constantsWords,
  listAmong,
  withLiteralsListed,
} from './constants.js';
import { showingInvisibles } from './got.js';
import { takesNothing } from './impossible.js';
import { conditionOf, contentsWords, isNamed, keysWords, nounsOf, tagOf } from './steps.js';

export const LONGEST_REASON = 200;
/** Negations and names nest, and are spelt out only this far. */
const DEEPEST = 3;
const LONGEST_NEGATION = 130;

/** A visitor reads a form, and a model a tool's error. */
export type Reader = 'developer' | 'visitor' | 'model';

/** What is left out of a reason, or added to it. */
export interface Circumstances {
  readonly reader?: Reader;
  /** The rule's constants are not said. */
  readonly isSecret?: boolean;
  /** A key or argument that was given is not told `or undefined`. */
  readonly isGiven?: boolean;
  /** The chain's name is the subject too, and is not said again. */
  readonly isNameSaid?: boolean;
  /** Even a bare length then says which types it takes. */
  readonly isWrongType?: boolean;
}

interface Context extends Circumstances {
  /** The steps that refused what the value holds. A way that has such a condition leaves its others out. */
  readonly failed: readonly Clause[];
  readonly depth: number;
  readonly isNegated?: boolean;
  /** Under `not`, whether the steps around it have given the value's type. */
  readonly hasNoun?: boolean;
}

/** One way to pass: `a string of 3 characters` that `matches /a/`. Without a head, its conditions stand alone. */
interface Phrase {
  readonly head: string | undefined;
  readonly conditions: readonly string[];
  /** Whether a constant after it would read as a part of it, as in `a list of strings or "all"`. */
  readonly isOpenEnded?: boolean;
}

/** By rule, then by the step that failed, then by circumstances. Most refusals repeat one that has been put in words. */
const reasonsOf = cached<Clause, Table<string>>(() => new Table());

export function reasonOf(rule: Clause, given: Circumstances, failed: readonly Clause[] = []): string {
  const write = () => showingInvisibles(written(rule, { ...given, failed, depth: 0 }));
  if (failed.length > 1) return write();
  const { reader, isSecret, isGiven, isNameSaid, isWrongType } = given;
  let key = reader === 'visitor' ? 1 : reader === 'model' ? 2 : 0;
  for (const flag of [isSecret, isGiven, isNameSaid, isWrongType]) key = key * 2 + (flag ? 1 : 0);
  const known = reasonsOf(rule);
  return known.get(failed[0], key) ?? known.set(failed[0], key, write());
}

function written(rule: Clause, context: Context): string {
  const phrases = phrasesOf(rule, context);
  const isBarred = context.isGiven && takesNothing(rule) && !constantsIn(waysOf(rule)).includes(null);
  if (phrases.length === 0 || isBarred) return 'is not allowed';
  const nouns = phrases.filter((phrase) => !isAllVerbs(phrase));
  const verbs = phrases.filter(isAllVerbs).map(({ conditions }) => conditions.map(infinitive).join(' and '));
  const demands = [...(nouns.length > 0 ? [`be ${textOf(nouns, context)}`] : []), ...new Set(verbs)];
  return clip(`must ${demands.join(', or ')}`, roomFor(context));
}

const roomFor = ({ reader }: Circumstances) => (reader === 'model' ? 8000 : LONGEST_REASON);
const isAllVerbs = ({ head, conditions }: Phrase) => !head && conditions.length > 0;
const named = (head: string): Phrase => ({ head, conditions: [] });

function textOf(phrases: readonly Phrase[], context: Context): string {
  const texts = phrases.map(({ head, conditions }) =>
    conditions.length > 0 ? `${head ?? 'a value'} that ${conditions.join(' and ')}` : (head ?? 'anything'),
  );
  const all = [...new Set(texts)];
  const width = roomFor(context) - 10;
  if (all.join(', ').length > width) return shortlist(all, 'or', width - 60);
  // A comma keeps `or` from joining the end of a long phrase before it.
  const isLong = (all[all.length - 2] ?? '').split(' ').length > 3;
  return isLong ? `${all.slice(0, -1).join(', ')}, or ${lastOf(all)}` : listed(all, 'or');
}

/** The context of a rule inside this one. */
const inner = ({ reader, isSecret, failed, depth }: Context, isNegated?: boolean): Context => ({
  reader,
  isSecret,
  failed,
  depth: depth + 1,
  isNegated,
});

/** The author's words stand for a way if their step refused the value, or if they say what the way as a whole is. */
function authorsPhrase(steps: Steps, isBranch: boolean, { failed, isNegated }: Context): Phrase | undefined {
  const step = steps.find((one) => failed.includes(one)) ?? lastOf(steps.filter(hasReason));
  const [, be, words] = /^must (be )?(.+)/s.exec(oneLine(step?.reason ?? '')) ?? [];
  if (!words || isNegated || !(failed.includes(step!) || (be && (isBranch || step === steps[0])))) {
    return undefined;
  }
  return be ? named(words) : { head: undefined, conditions: [`will ${words}`] };
}

/** The phrases for all of a rule's ways to pass. Their constants are gathered, so that each is said once. */
function phrasesOf(rule: Clause, context: Context): Phrase[] {
  const keepsName = (clause: Clause) => !context.isNameSaid && isNamed(clause);
  const outer = waysOf(rule, (clause) => keepsName(clause) || hasReason(clause));
  const isUnion = outer.filter((steps) => !isNil(steps)).length > 1;
  const ways = outer.flatMap<Phrase | Steps>(
    (steps) =>
      authorsPhrase(steps, isUnion, context) ?? waysOf(anyOfWays([steps]), keepsName).map(withLiteralsListed),
  );
  const unworded = ways.filter((way): way is Steps => Array.isArray(way));
  const phrases = ways.flatMap((way) =>
    Array.isArray(way) ? wayPhrase(way, unworded, rule, context) : (way as Phrase),
  );
  const constants = new Set(constantsIn(unworded.filter((steps) => isPlainList(steps, context))));

  const isForm = context.reader === 'visitor' && !context.isNegated;
  for (const unsaid of isForm ? [undefined, null, ''] : context.isGiven ? [undefined] : []) {
    if (phrases.length + constants.size > 1) constants.delete(unsaid);
  }
  const nils = [null, undefined].filter((nil) => constants.delete(nil));
  const texts = constants.size > 0 ? valuesWords([...constants], rule, context) : [];
  const isLate = ({ conditions, isOpenEnded }: Phrase) =>
    texts.length > 0 && (conditions.length > 0 || isOpenEnded);
  return [
    ...phrases.filter((one) => !isLate(one)),
    ...texts.map(named),
    ...phrases.filter(isLate),
    ...nils.map(String).map(named),
  ];
}

/** Whether a way is only some constants, with nothing more to say of them. */
const isPlainList = (steps: Steps, { isSecret }: Context) =>
  !!listAmong(steps) && !steps.some(callsOut) && (isSecret || !listAmong(steps)!.ignoreCase);

/** The phrase for one of `all` the ways to pass, unless it is a plain list. */
function wayPhrase(steps: Steps, all: readonly Steps[], rule: Clause, context: Context): Phrase | [] {
  const { isSecret, isNegated, reader } = context;
  const tag = !isSecret && !isNegated && only(steps, 'shape').length > 0 && tagOf(all);
  if (tag) {
    const head = `an object whose ${keyWord(tag.key)} is ${constantsText(tag.values, reader === 'model')}`;
    return { head, conditions: [], isOpenEnded: true };
  }
  const values = constantsOf(steps);
  if (!values) {
    // Among other objects, `an object` would not say which.
    const objects = all.filter((way) => !listAmong(way) && mayTake(way, 'object'));
    return phraseOf(steps, context, !isNegated && objects.length > 1);
  }
  if (values.length === 0 || isPlainList(steps, context)) return [];
  // These steps could not be tried on the constants, so they are said.
  const ignoresCase = listAmong(steps)!.ignoreCase && !isSecret;
  const untried = steps.filter((step) => callsOut(step) || (ignoresCase && step.kind !== 'in'));
  const head = listed(valuesWords(values, rule, context), 'or') + (ignoresCase ? ' in any letter case' : '');
  return { head, conditions: untried.flatMap((step) => conditionsOf(step, context)), isOpenEnded: true };
}

function valuesWords(
  values: readonly unknown[],
  rule: Clause,
  { isSecret, isNegated, reader }: Context,
): string[] {
  if (!isSecret && (values.every(isPrimitive) || !holdsSecret(rule))) {
    return constantsWords(values, reader === 'model');
  }
  return [isNegated ? 'a forbidden value' : 'an allowed value'];
}

const ANY_COLLECTION = noun('string or collection', Rank.Implied);

/** Such as `a positive integer` that `is a multiple of 2`. With `namesKeys`, a shape lists its keys. */
function phraseOf(steps: Steps, context: Context, namesKeys: boolean): Phrase {
  const { isWrongType, isNegated, isSecret = false } = context;
  const isSized = steps.some(({ kind }) => kind === 'lenBetween' || kind === 'includes');
  const [main = isSized && isWrongType ? ANY_COLLECTION : undefined, ...others] = nounsOf(steps);
  const unit = main?.unit ?? others.find((other) => other.unit)?.unit;
  const count = lengthWords([
    ...only(steps, 'lenBetween'),
    ...only(steps, 'tuple').map(({ items }) => exactly(items.length)),
  ]);
  const [sign, range] = rangeWords(only(steps, 'between'), steps.some(isInteger), isSecret, isNegated);

  const conditions = others
    .filter(({ one, rank }) => rank >= Rank.Distinct && !main!.one.endsWith(one))
    .map(({ one }) => `is ${withArticle(one)}`);
  const failed = isNegated ? [] : steps.filter((step) => context.failed.includes(step) && isCondition(step));
  // Another library's schema has no words but those of its own refusal, and a wrong type needs no word of exceptions.
  const isSpare = (step: Clause) =>
    step.kind === 'schema' || hasReason(step) || (step.kind === 'not' && isWrongType);
  const spoken = failed.length > 0 ? failed : steps.filter((step) => !main || isNegated || !isSpare(step));
  conditions.push(...new Set(spoken.flatMap((step) => conditionsOf(step, context, !!main))));

  // `an integer that is not a number that is positive` is `an integer that is not positive`.
  const isRepeated =
    context.hasNoun && main && main.rank <= Rank.Type && !!(sign || range || count.amount || conditions[0]);
  const length = count.adjective
    ? `is ${count.adjective === 'empty ' ? '' : 'not '}empty`
    : count.amount && `has a length of ${count.amount}`;
  if (!main || isRepeated) {
    const bounds = (sign || range) && `is ${sign.trim() || range.replace(/^ (?:of )?/, '')}`;
    return { head: undefined, conditions: [bounds, length, ...conditions].filter(Boolean) };
  }

  const words = `${count.adjective}${sign}${main.one}`;
  const label = main.rank === Rank.Named && steps.find(isNamed);
  const after = [
    range,
    contentsWords(isNegated ? [] : steps, count, unit, isSecret),
    label ? meaningOf(label, context) : (main.detail ?? ''),
    namesKeys ? keysWords(steps) : '',
  ];
  return {
    head: (main.one === main.many ? words : withArticle(words)) + after.join(''),
    conditions: length && !count.adjective && !unit ? [length, ...conditions] : conditions,
    isOpenEnded: steps.some((step) => hasItems(step) || step.kind === 'tuple'),
  };
}

/** What a name stands for, where that says more than the name. A pattern says nothing to a visitor. */
function meaningOf({ clause }: ClauseOf<'label'>, context: Context): string {
  const isCode =
    context.reader === 'visitor' && waysOf(clause).some((steps) => only(steps, 'regex').length > 0);
  if (isCode || openingShape(clause) || context.depth >= DEEPEST) return '';
  const phrases = phrasesOf(clause, { ...inner(context, context.isNegated), isGiven: context.isGiven });
  return phrases.some(({ head }) => head) ? ` (${textOf(phrases, context)})` : '';
}

export const isCondition = (step: Clause): boolean =>
  step.kind === 'not' || conditionOf(step, true) !== undefined;

/** What can follow `that`. */
function conditionsOf(step: Clause, context: Context, hasNoun = false): string[] {
  const { depth, isNegated, isSecret = false } = context;
  if (step.kind === 'not' && depth < DEEPEST) {
    return negated(step.clause, { ...inner(context, true), hasNoun });
  }
  if (!isNamed(step) && sameValueChildrenOf(step).length > 0) return ['passes its other checks'];
  const condition = conditionOf(step, isSecret, isNegated);
  if (condition || !isNegated) return condition ? [condition] : [];

  // Under a negation nothing may be left out: `not a list of integers` is false of a rule that only forbids negative ones.
  function say(rule: Clause): string {
    const part = { ...inner(context, true), isSecret: isSecret || holdsSecret(rule) };
    return depth < DEEPEST ? textOf(phrasesOf(rule, part), part) : 'a certain value';
  }
  if (hasItems(step)) return [`has only items that are each ${say(step.item)}`];
  if (hasEntries(step)) return [`maps only ${say(step.key)} to ${say(step.value)}`];
  if (step.kind === 'tuple') return step.items.map((item, i) => `has ${say(item)} at ${i}`);
  if (step.kind !== 'shape') return [];
  const keys = Object.entries(step.fields).map(([key, field]) => `has ${say(field)} as its ${keyWord(key)}`);
  return step.strict ? [...keys, 'has no other key'] : keys;
}

/** To fail a union is to fail each of its ways. */
function negated(rule: Clause, context: Context): string[] {
  const phrases = phrasesOf(rule, context);
  const nouns = phrases.filter((phrase) => !isAllVerbs(phrase));
  const verbs = phrases
    .filter(isAllVerbs)
    .map(({ conditions }) =>
      conditions.length > 1
        ? `does not ${conditions.length > 2 ? 'at once' : 'both'} ${listed(conditions.map(infinitive), 'and')}`
        : negative(conditions[0]!),
    );
  const all = [...(nouns.length > 0 ? [`is not ${textOf(nouns, context)}`] : []), ...verbs];
  // Cut short, it would forbid more than the rule does.
  return all.join(' and ').length > LONGEST_NEGATION ? ['does not have the form that its rule forbids'] : all;
}
