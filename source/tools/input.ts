// A call as one object, with a key for each parameter and each option: its rule, and the way back to the arguments.

import { junction } from '../builder/joining.js';
import { isOptional } from '../clause/absence.js';
import type { Path } from '../clause/issue-types.js';
import { kwargsAsShape } from '../clause/kwargs.js';
import { openingShape, type Shape } from '../clause/shapes.js';
import { givenCount, positionOf, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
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
  /** The same rule in a form that a schema can say, with a plain object at its root. */
  readonly published: Clause;
  readonly argumentsOf: (input: Dictionary) => unknown[];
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
  return isOptions ? kwargsAsShape(form, false) : (form.args[position] ?? form.rest);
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

  // The keys of the kwargs stand in the input itself. So do those of a shape that is the only parameter.
  const asked = [...rules.keys()].filter((i) => !provided.includes(names[i]!));
  const hasKwargs = forms.some(({ args, kwargs }) => kwargs && args.length === count - 1);
  const isLoneShape = !rest && asked.length === 1 && openingShape(rules[asked[0]!]!);
  const optionsAt = hasKwargs ? count - 1 : isLoneShape ? asked[0]! : -1;

  if (rest) rules.push({ kind: 'optional', clause: { kind: 'listOf', item: rest } });
  const keys = rules.map((rule, i) => (i === optionsAt ? '' : keyFor(rule, names[i], i, i === count)));
  const parameters = rules.flatMap((rule, i): Entry[] => (i === optionsAt ? [] : [[keys[i]!, rule]]));
  const options = new Options(rules[optionsAt], parameters.length > 0);

  const entries = [...parameters, ...options.entries];
  refuseClashes(entries, provided);
  const isProvided = ([key]: Entry) => provided.includes(key);
  const shape = strictShape(entries.filter((entry) => !isProvided(entry)));
  const providedShape: Clause = {
    kind: 'shape',
    fields: Object.fromEntries(entries.filter(isProvided)),
    strict: false,
  };
  // What is said of the options as a whole must wait for those that are provided.
  const mustWait = options.entries.some(isProvided);

  return {
    rule: options.ruleWith(shape, mustWait),
    afterProviding: [
      ...(provided.length > 0 ? [providedShape] : []),
      ...(mustWait ? [options.laterSteps] : []),
    ],
    published: options.publishedWith(shape, mustWait),
    argumentsOf(input) {
      const args = keys.map((key, i) => (i === optionsAt ? options.from(input) : readField(input, key)));
      const more = rest ? ((args.pop() ?? []) as unknown[]) : [];
      return more.length > 0 ? [...args, ...more] : args.slice(0, givenCount(args));
    },
    pathOf(form, path) {
      const position = positionOf(form, path);
      const inside = path.slice(path[0] === 'arg' ? 2 : 1);
      if (position === optionsAt) return inside;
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
