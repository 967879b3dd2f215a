import { join } from '../builder/joining.js';
import { defined, withFields, withSecrets } from '../builder/reshaping.js';
import { isExactOptional, isOptional } from '../clause/absence.js';
import { alternativesOf, NOT_NULL } from '../clause/alternatives.js';
import { formerFieldsOf, isWrapper } from '../clause/children.js';
import { describeClause } from '../clause/describe.js';
import type { Path } from '../clause/issue-types.js';
import { beyondJson } from './json-values.js';
import { holdsSecret, secretKeysOf } from '../clause/secrets.js';
import { keysListedBy, openingShape, withShape, type Shape } from '../clause/shapes.js';
import { givenCount, positionOf, rulesAt, type Call } from '../clause/signatures.js';
import { typesOf } from '../clause/typeof.js';
import type { Clause, Fields } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { takes } from '../interpreter/run.js';
import { lowerOnce } from '../plan/lower.js';
import { readField } from '../values/fields.js';
import type { Dictionary } from '../values/identity.js';
import { quote } from '../values/preview.js';
import { pathText } from '../words/paths.js';
import type { ParameterNames } from '../words/subject.js';

// A signature as one object, as in a call by keyword: its rule, and the way back to the list of arguments.

export interface ToolInput {
  /** A strict shape, with any later steps of the signature's own. */
  readonly rule: Clause;
  readonly argumentsOf: (input: Dictionary) => unknown[];
  /** The same place as a path into the call, from the input. */
  readonly pathOf: (inCall: Path) => Path;
}

export const refuseTool = (problem: string): DefinitionError =>
  new DefinitionError('signature', `toTool() ${problem}`);

const ANYTHING: Clause = { kind: 'any' };

const mayTakeNull = (rule: Clause) =>
  alternativesOf(rule).some((steps) => steps.every((step) => typesOf(step).includes('null')));

/** The input is always an object, so these have nothing to say of it. */
function withoutAbsence(chain: Clause): Clause {
  if (chain.kind === 'optional' || chain.kind === 'exactOptional' || chain.kind === 'nullable') {
    return withoutAbsence(chain.clause);
  }
  return isWrapper(chain) ? { ...chain, clause: withoutAbsence(chain.clause) } : chain;
}

/** The fields of a chain's opening shape. A key that only a later shape lists must be let in too. */
const fieldsOf = (chain: Clause): [string, Clause][] =>
  Object.entries({
    ...Object.fromEntries(keysListedBy(chain).map((key) => [key, ANYTHING])),
    ...openingShape(chain)!.fields,
  });

function kwargFields({ kwargs = {}, kwargsRule, required, nullish }: Call): [string, Clause][] {
  if (kwargsRule) return fieldsOf(kwargsRule);
  return Object.entries(kwargs).map(([key, rule]) => {
    if (required.includes(key)) {
      return [key, nullish && mayTakeNull(rule) ? join('and', defined(rule), NOT_NULL) : defined(rule)];
    }
    const given: Clause = nullish ? { kind: 'nullable', clause: rule } : rule;
    return [key, isExactOptional(rule) ? given : { kind: 'optional', clause: given }];
  });
}

/** A key that JSON cannot give is left out, if it may be. `secrets` are further rules that keep a key secret. */
function strictShape(entries: readonly [string, Clause][], secrets: Fields): Shape {
  const keys = entries.map(([key]) => key);
  const twice = keys.find((key, i) => keys.indexOf(key) < i);
  if (twice !== undefined) {
    throw refuseTool(
      `finds two parameters named ${quote(twice)}: give one another name, as with paramNames()`,
    );
  }

  const possible = entries.filter(([key, rule]) => {
    const place = beyondJson(rule, [key]);
    if (!place || isOptional(rule)) return !place;
    throw refuseTool(
      `needs ${pathText('', place)}, which JSON cannot give: make it optional, or take text and convert it in the function`,
    );
  });
  const whole: Shape = { kind: 'shape', fields: Object.fromEntries(entries), strict: true };
  return withSecrets(withFields(whole, Object.fromEntries(possible)), secrets);
}

/** The steps after the kwargs' shape, for an input that has other keys too. */
function amongOtherKeys(step: Clause, kwargsOf: (input: Dictionary) => Dictionary): Clause {
  if (step.kind === 'and') {
    return { ...step, clauses: step.clauses.map((one) => amongOtherKeys(one, kwargsOf)) };
  }
  if (isWrapper(step)) return { ...step, clause: amongOtherKeys(step.clause, kwargsOf) };
  if ('keys' in step) return step;
  if (step.kind === 'shape') return { ...step, strict: false };
  const check =
    step.kind === 'is'
      ? step
      : {
          kind: 'is' as const,
          name: describeClause(step, true),
          predicate: (kwargs: unknown) => takes(lowerOnce(step), kwargs),
        };
  return { ...check, predicate: (input: unknown) => check.predicate(kwargsOf(input as Dictionary)) };
}

/** `stacked` are the signatures of the guards around the same function, whose secrets are kept too. */
export function inputOf(form: Call, names: ParameterNames, stacked: readonly Call[]): ToolInput {
  const { args, rest, kwargs, kwargsRule } = form;
  const secretsAt = (position: number) =>
    stacked.flatMap((other) => rulesAt(other, [], position)).filter(holdsSecret);
  const secretsIn = (rules: readonly Clause[]): Fields =>
    Object.fromEntries(
      rules.flatMap((rule) =>
        [...secretKeysOf(rule)].map((key) => [key, { kind: 'secret', clause: ANYTHING }] as const),
      ),
    );

  if (args.length === 1 && !rest && !kwargs && openingShape(args[0]!)) {
    const chain = withoutAbsence(args[0]!);
    const shape = strictShape(fieldsOf(chain), {
      ...formerFieldsOf(openingShape(chain)!),
      ...secretsIn(secretsAt(0)),
    });
    return {
      rule: withShape(chain, shape),
      argumentsOf: (input) => [input],
      pathOf: (path) => path.slice(2),
    };
  }

  const rules: Clause[] = rest
    ? [...args, { kind: 'optional', clause: { kind: 'listOf', item: rest } }]
    : [...args];
  const keys = rules.map((rule, i) => {
    const name = names[i];
    if (name && name.startsWith('...') === (i === args.length)) return name.replace(/^\.{3}/, '');
    if (isOptional(rule) && beyondJson(rule, [])) return `arg[${i}]`;
    throw refuseTool(`finds no name for arg[${i}]: write paramNames('city', 'days') on the signature`);
  });
  const options = kwargFields(form);
  const kwargsOf = (input: Dictionary) =>
    Object.fromEntries(options.flatMap(([key]) => (Object.hasOwn(input, key) ? [[key, input[key]]] : [])));
  const shape = strictShape([...keys.map((key, i): [string, Clause] => [key, rules[i]!]), ...options], {
    ...(kwargsRule && formerFieldsOf(openingShape(kwargsRule)!)),
    ...secretsIn(secretsAt(args.length)),
    ...Object.fromEntries(keys.flatMap((key, i) => secretsAt(i).map((rule) => [key, rule]))),
  });

  return {
    rule: kwargsRule ? withShape(amongOtherKeys(withoutAbsence(kwargsRule), kwargsOf), shape) : shape,
    argumentsOf(input) {
      const positional = keys.map((key) => readField(input, key));
      if (kwargs) return [...positional, kwargsOf(input)];
      const more = rest ? ((positional.pop() ?? []) as unknown[]) : [];
      return more.length > 0 ? [...positional, ...more] : positional.slice(0, givenCount(positional));
    },
    pathOf(path) {
      const position = positionOf(form, path);
      const inside = path.slice(path[0] === 'arg' ? 2 : 1);
      if (position < args.length) return [keys[position]!, ...inside];
      return rest ? [keys[args.length]!, position - args.length, ...inside] : inside;
    },
  };
}
