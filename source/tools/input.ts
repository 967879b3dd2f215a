// A call as one object, with a key for each parameter and each option: its rule, and the way back to the arguments.

import { junction } from '../builder/joining.js';
import { isOptional } from '../clause/absence.js';
import { holdsSecret } from '../clause/secrets.js';
import { keysListedBy, openingShape, type Shape } from '../clause/shapes.js';
import { type Call, givenCount, kwargsAsShape, positionOf } from '../clause/signatures.js';
import type { Clause, Path } from '../clause/types.js';
import { ANYTHING } from '../clause/ways.js';
import { DefinitionError } from '../errors/classes.js';
import { readField } from '../values/fields.js';
import { keysText } from '../values/grammar.js';
import type { Dictionary } from '../values/identity.js';
import { quote } from '../values/preview.js';
import { pathText } from '../words/paths.js';
import type { ParameterNames } from '../words/subject.js';
import { beyondJson } from './json-values.js';
import { Options } from './options.js';

export interface ToolInput {
  /** For what the model sends: a strict shape, with any later steps of the signature's own. */
  readonly rule: Clause;
  /** For the same object once the provided keys are in it. */
  readonly afterProviding: readonly Clause[];
  readonly providesSecret: boolean;
  /** The same rule in a form that a schema can say, with a plain object at its root. */
  readonly published: Clause;
  /** Options without any key are left out where the function `hasDefault` for them. */
  readonly argumentsOf: (input: Dictionary, hasDefault?: readonly boolean[]) => unknown[];
  /** The same place as a path into the call, from the input. */
  readonly pathOf: (form: Call, inCall: Path) => Path;
}

type Entry = readonly [key: string, rule: Clause];

export const refuseTool = (problem: string): DefinitionError =>
  new DefinitionError('signature', `toTool() ${problem}`);

/** One rule for what several guards ask of one argument. */
function together(given: readonly (Clause | undefined)[]): Clause | undefined {
  const rules = [...new Set(given.filter((rule) => rule !== undefined))];
  const shapes = rules.filter(openingShape);
  return rules[0] && junction('and', [...shapes, ...rules.filter((rule) => !shapes.includes(rule))]);
}

function ruleAt(form: Call, position: number): Clause | undefined {
  const isOptions = form.kwargs && position === form.args.length;
  return isOptions ? kwargsAsShape(form) : (form.args[position] ?? form.rest);
}

/** `forms` are the signatures of all the guards around one function. */
export function inputOf(
  forms: readonly Call[],
  names: ParameterNames,
  provided: readonly string[],
): ToolInput {
  const count = Math.max(...forms.map(({ args, kwargs }) => args.length + (kwargs ? 1 : 0)));
  const rules = Array.from({ length: count }, (_, i) => together(forms.map((form) => ruleAt(form, i)))!);
  const rest = together(forms.map((form) => form.rest));

  // The keys of the kwargs stand in the input itself. So do those of a shape that is all that the model gives.
  const kwargsAt = forms.some(({ args, kwargs }) => kwargs && args.length === count - 1) ? count - 1 : -1;
  const isAsked = (i: number) =>
    (i === kwargsAt ? keysListedBy(rules[i]!) : [names[i]!]).some((key) => !provided.includes(key));
  const [lone, another] = [...rules.keys()].filter(isAsked);
  const isLoneShape = !rest && lone !== undefined && another === undefined && openingShape(rules[lone]!);
  const optionsAt = isLoneShape ? lone : kwargsAt;
  const isSpread = (i: number) => i === optionsAt || i === kwargsAt;

  if (rest) rules.push({ kind: 'optional', clause: { kind: 'listOf', item: rest } });
  const keys = rules.map((rule, i) => (isSpread(i) ? '' : keyFor(rule, names[i], i, i === count)));
  const parameters = rules.flatMap((rule, i): Entry[] => (isSpread(i) ? [] : [[keys[i]!, rule]]));
  const providedKwargs = new Options(kwargsAt === optionsAt ? undefined : rules[kwargsAt], true);
  const others = [...parameters, ...providedKwargs.entries];
  const options = new Options(rules[optionsAt], others.length > 0);

  const entries = [...others, ...options.entries];
  refuseClashes(entries, provided);
  const isProvided = ([key]: Entry) => provided.includes(key);
  const shape = strictShape(entries.filter((entry) => !isProvided(entry)));
  // A model reads the errors, and is not to see a session or a token there.
  const onceProvided = entries.map(([key, clause]): Entry => [
    key,
    provided.includes(key) ? { kind: 'secret', clause } : ANYTHING,
  ]);
  const providedShape: Clause = { kind: 'shape', fields: Object.fromEntries(onceProvided), strict: false };
  // What is said of the options as a whole must wait for those that are provided.
  const mustWait = options.entries.some(isProvided);

  return {
    rule: options.ruleWith(shape, mustWait),
    afterProviding: [
      ...(provided.length > 0 ? [providedShape, providedKwargs.laterSteps] : []),
      ...(mustWait ? [options.laterSteps] : []),
    ],
    providesSecret: entries.filter(isProvided).some(([, rule]) => holdsSecret(rule)),
    published: options.publishedWith(shape, provided),
    argumentsOf(input, hasDefault = []) {
      const args = keys.map((key, i) =>
        isSpread(i)
          ? (i === optionsAt ? options : providedKwargs).from(
              input,
              !!hasDefault[i] && (i === kwargsAt || isOptional(rules[i]!)),
            )
          : readField(input, key),
      );
      const more = rest ? ((args.pop() ?? []) as unknown[]) : [];
      return more.length > 0 ? [...args, ...more] : args.slice(0, givenCount(args));
    },
    pathOf(form, path) {
      const position = positionOf(form, path);
      const inside = path.slice(path[0] === 'arg' ? 2 : 1);
      if (isSpread(position)) return inside;
      if (position < count) return [keys[position]!, ...inside];
      return rest ? [keys[count]!, position - count, ...inside] : [];
    },
  };
}

function keyFor(rule: Clause, name: string | undefined, position: number, isRest: boolean): string {
  if (name && name.startsWith('...') === isRest) return name.replace(/^\.{3}/, '');
  if (isOptional(rule) && beyondJson(rule, [])) return `arg[${position}]`;
  throw refuseTool(`finds no name for arg[${position}]: write paramNames('city', 'days') on the signature`);
}

function refuseClashes(entries: readonly Entry[], provided: readonly string[]): void {
  const keys = entries.map(([key]) => key);
  const twice = keys.find((key, i) => keys.indexOf(key) < i);
  if (twice !== undefined) {
    throw refuseTool(
      `finds two parameters named ${quote(twice)}: give one another name, as with paramNames()`,
    );
  }
  const stray = provided.find((key) => !keys.includes(key));
  if (stray !== undefined) {
    const known = keys.length > 0 ? `it has ${keysText(keys)}` : 'give that parameter a rule';
    throw refuseTool(`cannot provide ${quote(stray)}, which the signature lacks: ${known}`);
  }
}

function strictShape(entries: readonly Entry[]): Shape {
  for (const [key, rule] of entries) {
    const place = !isOptional(rule) && beyondJson(rule, [key]);
    if (!place) continue;
    throw refuseTool(
      `needs ${pathText('', place)}, which JSON cannot give: make it optional, provide it, or take text and convert it in the function`,
    );
  }
  return { kind: 'shape', fields: Object.fromEntries(entries), strict: true };
}
