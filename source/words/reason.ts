// What a whole chain asks of a value, as a person would say it: `must be an integer from 1 to 100`.
import { alternativesOf, only, type Steps } from '../clause/alternatives.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { Rank } from '../kinds/nouns.js';
import { exactly } from '../kinds/ranges.js';
import { infinitive, keyWord, listed, shortlist, withArticle } from '../values/grammar.js';
import { isPrimitive } from '../values/identity.js';
import { clip } from '../values/preview.js';
import { lengthWords, rangeWords } from './bounds.js';
import { callsOut, constantsOf, constantsText } from './constants.js';
import { contentsWords, keysWords, tagOf } from './containers.js';
import { conditionOf, isNamed, nounsOf } from './steps.js';

export const LONGEST_REASON = 200;
/** Negations and names nest, and are spelt out only this far. */
const DEEPEST = 3;

/** One way to pass: `a string of 3 characters` that `matches /a/`. */
interface Phrase {
  readonly head: string | undefined;
  readonly conditions: readonly string[];
}

interface Tone {
  readonly isSecret: boolean;
  readonly depth: number;
  readonly isNegated: boolean;
}

const reasons = [new WeakMap<Clause, string>(), new WeakMap<Clause, string>()];

export function reasonOf(rule: Clause, isSecret: boolean): string {
  const known = reasons[Number(isSecret)]!;
  let reason = known.get(rule);
  if (reason === undefined) {
    const phrases = phrasesOf(rule, { isSecret, depth: 0, isNegated: false });
    const verbs = verbsOf(phrases)?.map(infinitive).join(' and ');
    reason = phrases.length === 0 ? 'is not allowed' : `must ${verbs ?? `be ${textOf(phrases)}`}`;
    known.set(rule, (reason = clip(reason, LONGEST_REASON)));
  }
  return reason;
}

/** A lone phrase without a noun is all conditions, which can stand by themselves. */
const verbsOf = ([phrase, other]: readonly Phrase[]) =>
  phrase && !other && !phrase.head && phrase.conditions.length > 0 ? phrase.conditions : undefined;

function textOf(phrases: readonly Phrase[]): string {
  const texts = phrases.map(({ head, conditions }) =>
    conditions.length > 0 ? `${head ?? 'a value'} that ${conditions.join(' and ')}` : (head ?? 'anything'),
  );
  const all = [...new Set(texts)];
  const width = LONGEST_REASON - 25;
  if (all.join(', ').length > width) return shortlist(all, 'or', width);
  // A comma keeps `or` from joining the end of the form before it.
  const trails = all.slice(0, -1).some((text) => / (?:of|that|or|with|from|whose) /.test(text));
  return trails ? `${all.slice(0, -1).join(', ')}, or ${all.at(-1)}` : listed(all, 'or');
}

const named = (head: string): Phrase => ({ head, conditions: [] });

function phrasesOf(rule: Clause, tone: Tone): Phrase[] {
  const all = alternativesOf(rule, isNamed);
  const shapes = all.filter((steps) => only(steps, 'shape').length > 0);
  const tag = tone.isSecret ? undefined : tagOf(shapes);
  const phrases: Phrase[] = [];
  const constants = new Set<unknown>();
  for (const steps of all) {
    const values = constantsOf(steps);
    if (tag && shapes.includes(steps)) {
      phrases.push(named(`an object whose ${keyWord(tag.key)} is ${constantsText(tag.values)}`));
    } else if (!values) {
      // Among other shapes, or under a negation, `an object` would not say which.
      phrases.push(phraseOf(steps, tone, tone.isNegated || shapes.length > 1));
    } else if (!steps.some(callsOut)) {
      for (const value of values) constants.add(value);
    } else if (values.length > 0) {
      const conditions = steps.filter(callsOut).flatMap((step) => stepCondition(step, tone) ?? []);
      phrases.push({ head: valuesText(values, rule, tone), conditions });
    }
  }
  const nils = [null, undefined].filter((nil) => constants.delete(nil));
  // A few constants are listed with the other phrases, and many as one phrase.
  const lists = constants.size + nils.length <= 3 ? [...constants].map((value) => [value]) : [[...constants]];
  const texts = lists.flatMap((values) => (values.length > 0 ? valuesText(values, rule, tone) : []));
  return [...phrases, ...[...texts, ...nils.map(String)].map(named)];
}

function valuesText(values: readonly unknown[], rule: Clause, { isSecret, isNegated }: Tone): string {
  if (!isSecret && (values.every(isPrimitive) || !holdsSecret(rule))) return constantsText(values);
  return isNegated ? 'a forbidden value' : 'an allowed value';
}

function phraseOf(steps: Steps, tone: Tone, namesKeys: boolean): Phrase {
  const [main, ...others] = nounsOf(steps);
  const unit = main?.unit ?? others.find((other) => other.unit)?.unit;
  const ofTuples = only(steps, 'tuple').map(({ items }) => exactly(items.length));
  const count = lengthWords([...only(steps, 'lenBetween'), ...ofTuples]);
  const conditions = new Set<string | undefined>();
  if (count.adjective && !main) conditions.add(count.adjective === 'empty ' ? 'is empty' : 'is not empty');
  if (count.amount && !count.adjective && !unit) conditions.add(`has a length of ${count.amount}`);
  for (const { one, rank } of others) {
    if (rank >= Rank.Distinct && !main!.one.endsWith(one)) conditions.add(`is ${withArticle(one)}`);
  }
  const known = main && withArticle(unit === 'character' ? 'string' : main.one);
  for (const step of steps) conditions.add(stepCondition(step, tone, known));

  let head: string | undefined;
  if (main) {
    const [sign, range] = rangeWords(only(steps, 'between'), main.one.endsWith('integer'), tone.isSecret);
    const label = steps.find(isNamed);
    head = withArticle(`${count.adjective}${sign}${main.one}`) + range + contentsWords(steps, count, unit);
    head += (label ? meaningOf(label, tone) : (main.detail ?? '')) + (namesKeys ? keysWords(steps) : '');
  }
  return { head, conditions: [...conditions].filter((condition) => condition !== undefined) };
}

/** What a name stands for, where that says more than the name. */
function meaningOf({ clause }: ClauseOf<'label'>, tone: Tone): string {
  const phrases =
    tone.depth < DEEPEST ? phrasesOf(clause, { ...tone, depth: tone.depth + 1, isNegated: false }) : [];
  return phrases.some(({ head }) => head && head !== 'an object') ? ` (${textOf(phrases)})` : '';
}

/** `known` is the noun that the other steps have given, which a negation need not repeat. */
function stepCondition(step: Clause, tone: Tone, known?: string): string | undefined {
  if (step.kind === 'not' && tone.depth < DEEPEST) {
    const phrases = phrasesOf(step.clause, { ...tone, depth: tone.depth + 1, isNegated: true }).map(
      (phrase) =>
        phrase.head === known && phrase.conditions.length > 0 ? { ...phrase, head: undefined } : phrase,
    );
    const [verb, more] = verbsOf(phrases) ?? [];
    if (!verb || more) return phrases.length > 0 ? `is not ${textOf(phrases)}` : undefined;
    if (verb.startsWith('is ')) {
      return verb.startsWith('is not') ? verb.replace(' not', '') : `is not${verb.slice(2)}`;
    }
    if (!verb.startsWith('does not')) return `does not ${infinitive(verb)}`;
  }
  const isLeftWhole = !isNamed(step) && ('clause' in step || 'clauses' in step || step.kind === 'lazy');
  return isLeftWhole ? 'passes its other checks' : conditionOf(step, tone.isSecret);
}
