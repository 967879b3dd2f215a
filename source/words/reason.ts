// What a whole chain asks of a value, as a person would say it: `must be an integer from 1 to 100`.
import { alternativesOf, only, type Steps } from '../clause/alternatives.js';
import { sameValueChildrenOf } from '../clause/children.js';
import { holdsSecret } from '../clause/secrets.js';
import { mayTakeType } from '../clause/typeof.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { reachable } from '../clause/walk.js';
import { noun, type Noun, Rank } from '../kinds/nouns.js';
import { exactly } from '../kinds/ranges.js';
import { infinitive, keyWord, listed, shortlist, withArticle } from '../values/grammar.js';
import { isPrimitive } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { clip, oneLine } from '../values/preview.js';
import { type Count, lengthWords, rangeWords } from './bounds.js';
import {
  callsOut,
  constantsOf,
  constantsText,
  constantsWords,
  listAmong,
  withLiteralsListed,
} from './constants.js';
import { contentsWords, keysWords, tagOf } from './containers.js';
import { takesNothing, whyImpossible } from './impossible.js';
import { contentsInFull } from './negation.js';
import { conditionOf, isNamed, nounFromName, nounsOf } from './steps.js';

export const LONGEST_REASON = 200;
/** Negations and names nest, and are spelt out only this far. */
const DEEPEST = 3;
const LONGEST_NEGATION = 130;

/** How a reason is bent to its reader. */
export const enum Slant {
  None = 0,
  /** Without the rule's constants. */
  Secret = 1,
  /** For a key or argument that was given: without `or undefined`. */
  Given = 2,
  /** The chain's name is the subject too, and is not said again. */
  NameIsSaid = 4,
  /** The value's type is at fault, so even a bare length says which types it takes. */
  WrongType = 8,
}

/** One way to pass: `a string of 3 characters` that `matches /a/`. */
interface Phrase {
  readonly head: string | undefined;
  readonly conditions: readonly string[];
}

interface Tone {
  readonly slant: Slant;
  readonly isSecret: boolean;
  /** The conditions that the value failed. A chain that has one of them leaves its others out. */
  readonly failed: readonly Clause[];
  readonly depth: number;
  readonly isNegated: boolean;
}

/** By rule, then by failed condition, then by slant. */
const reasons = new WeakMap<Clause, Map<Clause | undefined, string[]>>();

export function reasonOf(rule: Clause, slant: Slant, failed: readonly Clause[] = []): string {
  if (failed.length > 1) return written(rule, slant, failed);
  if (!reasons.has(rule)) reasons.set(rule, new Map());
  const ofRule = reasons.get(rule)!;
  if (!ofRule.has(failed[0])) ofRule.set(failed[0], []);
  return (ofRule.get(failed[0])![slant] ??= written(rule, slant, failed));
}

function written(rule: Clause, slant: Slant, failed: readonly Clause[]): string {
  const conflict = whyImpossible(rule);
  if (conflict) return clip(`is refused by a rule that can take nothing: ${conflict}`, LONGEST_REASON);
  const isSecret = (slant & Slant.Secret) !== 0;
  const phrases = phrasesOf(rule, { slant, isSecret, failed, depth: 0, isNegated: false });
  const isBarred = slant & Slant.Given && takesNothing(rule) && !phrases.some(({ head }) => head === 'null');
  if (phrases.length === 0 || isBarred) return 'is not allowed';
  const nouns = phrases.filter((phrase) => !isAllVerbs(phrase));
  const verbs = phrases.filter(isAllVerbs).map(({ conditions }) => conditions.map(infinitive).join(' and '));
  const demands = [...(nouns.length > 0 ? [`be ${textOf(nouns)}`] : []), ...new Set(verbs)];
  return clip(`must ${demands.join(', or ')}${docFor(rule)}`, LONGEST_REASON);
}

/** A predicate or a pattern tells a reader little, so the author's description is added. */
function docFor(rule: Clause): string {
  const clauses = reachable([rule], sameValueChildrenOf);
  const doc = only(clauses, 'label').find((label) => label.doc !== undefined)?.doc;
  const isOpaque = clauses.some(({ kind }) => kind === 'is' || kind === 'regex');
  return doc && isOpaque ? ` (${clip(oneLine(doc), 90)})` : '';
}

/** A phrase without a noun is all conditions, which can stand by themselves. */
const isAllVerbs = ({ head, conditions }: Phrase) => !head && conditions.length > 0;

function textOf(phrases: readonly Phrase[]): string {
  const texts = phrases.map(({ head, conditions }) =>
    conditions.length > 0 ? `${head ?? 'a value'} that ${joined(conditions)}` : (head ?? 'anything'),
  );
  const all = [...new Set(texts)];
  const width = LONGEST_REASON - 25;
  if (all.join(', ').length > width) return shortlist(all, 'or', width);
  // A comma keeps `or` from joining the end of the form before it.
  const trails = / (?:of|that|or|with|from|whose) /.test(all[all.length - 2] ?? '');
  return trails ? `${all.slice(0, -1).join(', ')}, or ${lastOf(all)}` : listed(all, 'or');
}

/** `matches /a/ and /b/`, with the verb said once. */
const joined = (conditions: readonly string[]) =>
  conditions.length > 1 && conditions.every((condition) => condition.startsWith('matches /'))
    ? `matches ${listed(
        conditions.map((condition) => condition.slice('matches '.length)),
        'and',
      )}`
    : conditions.join(' and ');

const named = (head: string): Phrase => ({ head, conditions: [] });
const inner = (tone: Tone, isNegated: boolean): Tone => ({
  ...tone,
  slant: Slant.None,
  depth: tone.depth + 1,
  isNegated,
});

const isOfObjects = (steps: Steps) =>
  !constantsOf(steps) && steps.every((step) => mayTakeType(step, 'object'));

function phrasesOf(rule: Clause, tone: Tone): Phrase[] {
  const all = alternativesOf(rule, tone.slant & Slant.NameIsSaid ? undefined : isNamed).map(
    withLiteralsListed,
  );
  const shapes = all.filter((steps) => only(steps, 'shape').length > 0);
  const tag = tone.isSecret || tone.isNegated ? undefined : tagOf(shapes);
  // Among other objects, `an object` would not say which.
  const namesKeys = all.filter(isOfObjects).length > 1;
  const phrases: Phrase[] = [];
  const constants = new Set<unknown>();

  for (const steps of all) {
    const values = constantsOf(steps);
    const ignoresCase = listAmong(steps)?.ignoreCase && !tone.isSecret;
    if (tag && shapes.includes(steps)) {
      phrases.push(named(`an object whose ${keyWord(tag.key)} is ${constantsText(tag.values)}`));
    } else if (!values) {
      phrases.push(phraseOf(steps, tone, namesKeys));
    } else if (!steps.some(callsOut) && !ignoresCase) {
      for (const value of values) constants.add(value);
    } else if (values.length > 0) {
      const unasked = steps.filter((step) => callsOut(step) || (ignoresCase && step.kind !== 'in'));
      const conditions = unasked.flatMap((step) => stepConditions(step, tone));
      const head = listed(valuesWords(values, rule, tone), 'or') + (ignoresCase ? ' in any letter case' : '');
      phrases.push({ head, conditions });
    }
  }

  if (tone.slant & Slant.Given && phrases.length + constants.size > 1) constants.delete(undefined);
  const nils = [null, undefined].filter((nil) => constants.delete(nil));
  const texts = constants.size > 0 ? valuesWords([...constants], rule, tone) : [];
  // After `that starts with "a"`, a constant would read as another start.
  const [bare, qualified] = [false, true].map((has) =>
    phrases.filter(({ conditions }) => has === (texts.length > 0 && conditions.length > 0)),
  );
  return [...bare!, ...texts.map(named), ...qualified!, ...nils.map(String).map(named)];
}

function valuesWords(values: readonly unknown[], rule: Clause, { isSecret, isNegated }: Tone): string[] {
  if (!isSecret && (values.every(isPrimitive) || !holdsSecret(rule))) return constantsWords(values);
  return [isNegated ? 'a forbidden value' : 'an allowed value'];
}

const ANY_COLLECTION = noun('string or collection', Rank.Implied);

function phraseOf(steps: Steps, tone: Tone, namesKeys: boolean): Phrase {
  const isSized = steps.some(({ kind }) => kind === 'lenBetween' || kind === 'includes');
  const [main = isSized && tone.slant & Slant.WrongType ? ANY_COLLECTION : undefined, ...others] =
    nounsOf(steps);
  const unit = main?.unit ?? others.find((other) => other.unit)?.unit;
  const ofTuples = only(steps, 'tuple').map(({ items }) => exactly(items.length));
  const count = lengthWords([...only(steps, 'lenBetween'), ...ofTuples]);

  const conditions = new Set<string>();
  if (count.adjective && !main) conditions.add(count.adjective === 'empty ' ? 'is empty' : 'is not empty');
  if (count.amount && !count.adjective && !unit) conditions.add(`has a length of ${count.amount}`);
  for (const { one, rank } of others) {
    if (rank >= Rank.Distinct && !main!.one.endsWith(one)) conditions.add(`is ${withArticle(one)}`);
  }
  const known = main && withArticle(unit === 'character' ? 'string' : main.one);
  const failed = tone.isNegated ? [] : steps.filter((step) => tone.failed.includes(step));
  // Another library's schema has no words but those of its own refusal, and a wrong type needs no word of exceptions.
  const isSpare = ({ kind }: Clause) => kind === 'schema' || (kind === 'not' && tone.slant & Slant.WrongType);
  const spoken =
    failed.length > 0 ? failed : steps.filter((step) => !main || tone.isNegated || !isSpare(step));
  for (const step of spoken) {
    for (const condition of stepConditions(step, tone, known)) conditions.add(condition);
  }

  const head = main
    ? headOf(main, count, unit, steps, tone) + (namesKeys && !tone.isNegated ? keysWords(steps) : '')
    : undefined;
  const [check] = only(steps, 'is');
  const asNoun = steps.length === 1 && check && nounFromName(check.name);
  return asNoun ? named(asNoun) : { head, conditions: [...conditions] };
}

/** The noun with its range, length and contents. */
function headOf(main: Noun, count: Count, unit: string | undefined, steps: Steps, tone: Tone): string {
  const [sign, range] = rangeWords(only(steps, 'between'), main.one.endsWith('integer'), tone.isSecret);
  const label = steps.find(isNamed);
  const contents = contentsWords(tone.isNegated ? [] : steps, count, unit);
  const words = `${count.adjective}${sign}${main.one}`;
  const meaning = label && main.rank === Rank.Named ? meaningOf(label, tone) : (main.detail ?? '');
  return (main.one === main.many ? words : withArticle(words)) + range + contents + meaning;
}

/** What a name stands for, where that says more than the name. */
function meaningOf({ clause }: ClauseOf<'label'>, tone: Tone): string {
  const phrases =
    tone.depth < DEEPEST
      ? phrasesOf(clause, { ...inner(tone, tone.isNegated), slant: tone.slant & Slant.Given })
      : [];
  return phrases.some(({ head }) => head && head !== 'an object') ? ` (${textOf(phrases)})` : '';
}

/** `known` is the noun that the other steps have given, which a negation need not repeat. */
function stepConditions(step: Clause, tone: Tone, known?: string): string[] {
  if (step.kind === 'not' && tone.depth < DEEPEST) return negated(step.clause, tone, known);
  const isLeftWhole = !isNamed(step) && ('clause' in step || 'clauses' in step || step.kind === 'lazy');
  if (isLeftWhole) return ['passes its other checks'];
  const condition = conditionOf(step, tone.isSecret, tone.isNegated);
  if (condition || !tone.isNegated) return condition ? [condition] : [];
  return contentsInFull(step, (rule) => {
    const isSecret = tone.isSecret || holdsSecret(rule);
    return tone.depth < DEEPEST
      ? textOf(phrasesOf(rule, { ...inner(tone, true), isSecret }))
      : 'a certain value';
  });
}

/** To fail a union is to fail each of its ways. */
function negated(rule: Clause, tone: Tone, known: string | undefined): string[] {
  const phrases = phrasesOf(rule, inner(tone, true)).map((phrase) =>
    phrase.head === known && phrase.conditions.length > 0 ? { ...phrase, head: undefined } : phrase,
  );
  const nouns = phrases.filter((phrase) => !isAllVerbs(phrase));
  const ofNouns = nouns.length > 0 ? [`is not ${textOf(nouns)}`] : [];
  const all = [...ofNouns, ...phrases.filter(isAllVerbs).map(({ conditions }) => negatedVerbs(conditions))];
  // Cut short, it would forbid more than the rule does.
  return all.join(' and ').length > LONGEST_NEGATION ? ['does not have the form that its rule forbids'] : all;
}

function negatedVerbs(verbs: readonly string[]): string {
  const verb = verbs[0]!;
  if (verbs.length > 1) {
    return `does not ${verbs.length > 2 ? 'at once' : 'both'} ${listed(verbs.map(infinitive), 'and')}`;
  }
  if (verb.startsWith('is not')) return verb.replace(' not', '');
  if (verb.startsWith('does not')) return `does${verb.slice('does not'.length)}`;
  return verb.startsWith('is ') ? `is not${verb.slice(2)}` : `does not ${infinitive(verb)}`;
}
