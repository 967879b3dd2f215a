// What a whole chain asks of a value, as a person would say it: `must be an integer from 1 to 100`.
import { alternativesOf, only, type Steps } from '../clause/alternatives.js';
import { holdsSecret } from '../clause/secrets.js';
import type { Clause, ClauseOf, Range } from '../clause/types.js';
import { isPrimitive } from '../values/identity.js';
import { clip } from '../values/preview.js';
import { countOf, rangeWords } from './bounds.js';
import { callsOut, constantsOf, constantsText } from './constants.js';
import { contentsWords, keysWords, tagOf } from './containers.js';
import { infinitive, listed, shortlist, withArticle } from '../values/grammar.js';
import { conditionOf, isNamed, nounsOf } from './steps.js';

export const LONGEST_REASON = 200;
/** Negations and names nest, and are spelt out only this far. */
const DEEPEST = 3;

/** One way to pass: `a string of 3 characters` that `matches /a/`. */
interface Form {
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
    const forms = formsOf(rule, { isSecret, depth: 0, isNegated: false });
    const verbs = verbsOf(forms)?.map(infinitive).join(' and ');
    reason = forms.length === 0 ? 'is not allowed' : `must ${verbs ?? `be ${textOf(forms)}`}`;
    known.set(rule, (reason = clip(reason, LONGEST_REASON)));
  }
  return reason;
}

/** A lone form without a noun is all conditions, which can stand by themselves. */
const verbsOf = ([form, other]: readonly Form[]) =>
  form && !other && !form.head && form.conditions.length > 0 ? form.conditions : undefined;

function textOf(forms: readonly Form[]): string {
  const texts = forms.map(({ head, conditions }) =>
    conditions.length > 0 ? `${head ?? 'a value'} that ${conditions.join(' and ')}` : (head ?? 'anything'),
  );
  const all = [...new Set(texts)];
  const room = LONGEST_REASON - 25;
  if (all.join(', ').length > room) return shortlist(all, 'or', room);
  // A comma keeps `or` from joining the end of the form before it.
  const trails = all.slice(0, -1).some((text) => / (?:of|that|or|with|from|whose) /.test(text));
  return trails ? `${all.slice(0, -1).join(', ')}, or ${all.at(-1)}` : listed(all, 'or');
}

const named = (head: string): Form => ({ head, conditions: [] });

function formsOf(rule: Clause, tone: Tone): Form[] {
  const all = alternativesOf(rule, isNamed);
  const shapes = all.filter((steps) => only(steps, 'shape').length > 0);
  const tag = tone.isSecret ? undefined : tagOf(shapes);
  const forms: Form[] = [];
  const constants = new Set<unknown>();
  for (const steps of all) {
    const values = constantsOf(steps);
    if (tag && shapes.includes(steps)) {
      forms.push(named(`an object whose ${tag.label} is ${constantsText(tag.values)}`));
    } else if (!values) {
      // Among other shapes, or under a negation, `an object` would not say which.
      forms.push(formOf(steps, tone, tone.isNegated || shapes.length > 1));
    } else if (!steps.some(callsOut)) {
      for (const value of values) constants.add(value);
    } else if (values.length > 0) {
      const conditions = steps.filter(callsOut).flatMap((step) => stepCondition(step, tone) ?? []);
      forms.push({ head: valuesText(values, rule, tone), conditions });
    }
  }
  const nils = [null, undefined].filter((nil) => constants.delete(nil));
  // A few constants are listed with the other forms, and many as one form.
  const lists = constants.size + nils.length <= 3 ? [...constants].map((value) => [value]) : [[...constants]];
  const texts = lists.flatMap((values) => (values.length > 0 ? valuesText(values, rule, tone) : []));
  return [...forms, ...[...texts, ...nils.map(String)].map(named)];
}

function valuesText(values: readonly unknown[], rule: Clause, { isSecret, isNegated }: Tone): string {
  if (!isSecret && (values.every(isPrimitive) || !holdsSecret(rule))) return constantsText(values);
  return isNegated ? 'a forbidden value' : 'an allowed value';
}

function formOf(steps: Steps, tone: Tone, namesKeys: boolean): Form {
  const [main, ...others] = nounsOf(steps);
  const unit = main?.unit ?? others.find((other) => other.unit)?.unit;
  const count = countOf([...only(steps, 'lenBetween'), ...only(steps, 'tuple').map(lengthOf)]);
  const conditions = new Set<string | undefined>();
  if (count.adjective && !main) conditions.add(count.adjective === 'empty ' ? 'is empty' : 'is not empty');
  if (count.amount && !count.adjective && !unit) conditions.add(`has a length of ${count.amount}`);
  for (const { one, isDistinct } of others) {
    if (isDistinct && !main!.one.endsWith(one)) conditions.add(`is ${withArticle(one)}`);
  }
  const known = main && withArticle(unit === 'character' ? 'string' : main.one);
  for (const step of steps) conditions.add(stepCondition(step, tone, known));

  let head: string | undefined;
  if (main) {
    const [sign, range] = rangeWords(only(steps, 'between'), main.one.endsWith('integer'), tone.isSecret);
    const label = steps.find(isNamed);
    head = withArticle(`${count.adjective}${sign}${main.one}`) + range + contentsWords(steps, count, unit);
    head += (label ? meaningOf(label, tone) : main.detail) + (namesKeys ? keysWords(steps) : '');
  }
  return { head, conditions: [...conditions].filter((condition) => condition !== undefined) };
}

const lengthOf = ({ items: { length } }: ClauseOf<'tuple'>): Range<number> => ({
  lower: length,
  upper: length,
  lowerInc: true,
  upperInc: true,
});

/** What a name stands for, where that says more than the name. */
function meaningOf({ clause }: ClauseOf<'label'>, tone: Tone): string {
  const forms =
    tone.depth < DEEPEST ? formsOf(clause, { ...tone, depth: tone.depth + 1, isNegated: false }) : [];
  return forms.some(({ head }) => head && head !== 'an object') ? ` (${textOf(forms)})` : '';
}

/** `known` is the noun that the other steps have given, which a negation need not repeat. */
function stepCondition(step: Clause, tone: Tone, known?: string): string | undefined {
  if (step.kind === 'not' && tone.depth < DEEPEST) {
    const forms = formsOf(step.clause, { ...tone, depth: tone.depth + 1, isNegated: true }).map((form) =>
      form.head === known && form.conditions.length > 0 ? { ...form, head: undefined } : form,
    );
    const [verb, more] = verbsOf(forms) ?? [];
    if (!verb || more) return forms.length > 0 ? `is not ${textOf(forms)}` : undefined;
    if (verb.startsWith('is ')) {
      return verb.startsWith('is not') ? verb.replace(' not', '') : `is not${verb.slice(2)}`;
    }
    if (!verb.startsWith('does not')) return `does not ${infinitive(verb)}`;
  }
  const isLeftWhole = !isNamed(step) && ('clause' in step || 'clauses' in step || step.kind === 'lazy');
  return isLeftWhole ? 'passes its other checks' : conditionOf(step, tone.isSecret);
}
