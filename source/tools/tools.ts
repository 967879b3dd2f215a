import { Chain } from '../builder/chain.js';
import { warnIfDev } from '../builder/development.js';
import type { Rule } from '../builder/types/rule.js';
import { isOptional } from '../clause/absence.js';
import { type Call, covered, wantsThenable } from '../clause/signatures.js';
import { DefinitionError } from '../errors/classes.js';
import { ANY_VALUE, FLAG, type Option, readOptions, TEXT } from '../errors/options.js';
import { type Contract, contracts } from '../guard/contract.js';
import type { OwnResult } from '../guard/types/guard.js';
import type { JsonSchema } from '../kinds/json.js';
import { isFunction } from '../kinds/types.js';
import { isConstructor } from '../values/functions.js';
import { isPlainObject } from '../values/identity.js';
import { nameOf, quote, valueText } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { namesOf } from '../words/subject.js';
import { originalOf } from '../wrappers/stand-in.js';
import { callerOf, type Providers } from './calls.js';
import { InputRule, toolHint } from './input-rule.js';
import { inputOf, refuseTool } from './input.js';
import { offered } from './offered.js';
import { toolSchemaOf } from './schema.js';

// `toTool`: a guarded function for a caller that sends one JSON object.

// oxlint-disable no-unsafe-function-type -- anything narrower would type the parameters of a guard that is written in place

type ObjectSchema = {
  type: 'object';
  properties: Record<string, JsonSchema>;
  required: string[];
  additionalProperties: false;
};

type Tool<Output> = {
  readonly name: string;
  /** Empty if there is none. */
  readonly description: string;
  /** A strict shape, with a key for each parameter and each kwarg. */
  readonly inputSchema: Rule<Record<string, unknown>>;
  /** The same as a plain JSON Schema, in the form that every provider takes. */
  readonly jsonSchema: ObjectSchema;
  /** The signature's `returns`, unless the function may return nothing. */
  readonly outputSchema: Rule<Awaited<Output>> | undefined;
  /** Checks the input and the conditions, in every mode, and then calls the function. `context` goes to `provide`. */
  readonly execute: (input: unknown, context?: unknown) => Output;
};

type ToolOptions = {
  /** The function's own name by default. */
  readonly name?: string | undefined;
  /** The signature's `doc` by default. */
  readonly description?: string | undefined;
  /** The `this` of the call. */
  readonly self?: unknown;
  /** The parameters and kwargs that come from `execute`'s second argument. The model never hears of them. */
  // oxlint-disable-next-line no-explicit-any -- each stack has a context of its own
  readonly provide?: Readonly<Record<string, (context: any) => unknown>> | undefined;
  /** For a provider's strict mode: every object is closed, and every key is required or `null`. */
  readonly strict?: boolean | undefined;
};

const PROVIDERS: Option<Providers> = [
  (value): value is Providers => isPlainObject(value) && Object.values(value).every(isFunction),
  'an object of functions, such as { signal: (context) => context.signal }',
];

/**
 * A guarded function as a tool for a language model.
 * @example const { name, description, inputSchema, execute } = toTool(forecast);
 */
export function toTool<F extends Function>(fn: F, options?: ToolOptions): Tool<OwnResult<F>> {
  const contract = contractOf(fn);
  warnIfDev(contract.options);
  const forms = formsAround(contract);
  const known = { name: TEXT, description: TEXT, self: ANY_VALUE, provide: PROVIDERS, strict: FLAG };
  const { provide = {}, strict = false, ...given } = readOptions('toTool', options, known);
  const name = nameFor(contract, given.name, given.self !== undefined, strict);

  const written = namesOfFunction(originalOf(contract.original)).parameters;
  const named = forms.find(({ paramNames }) => paramNames) ?? contract.clause;
  const input = inputOf(forms, namesOf(named, written, named), Object.keys(provide));
  const rule = offered(input.rule, strict);

  const { messages, mapError } = contract.options;
  const wording = { messages: typeof messages === 'function' ? messages : 'plain', mapError } as const;
  const self = given.self ?? contract.options.self;
  const { execute, reportOf } = callerOf({
    contract,
    forms,
    name,
    input,
    rule,
    self,
    provide,
    wording: { ...wording, toolHint },
  });

  const conditions = forms.flatMap(({ requires = [] }) => requires);
  const schema = () => toolSchemaOf(offered(input.published, strict), conditions, strict);
  // Writing the schema tries predicates on `undefined`, so it waits until it is read. A strict one may be a mistake.
  let jsonSchema = strict ? schema() : undefined;
  const returns = forms.find((form) => form.returns)?.returns;
  const hasOutput = returns && !wantsThenable(returns) && !isOptional(returns);

  return {
    name,
    description: given.description ?? forms.find((form) => form.doc !== undefined)?.doc ?? '',
    inputSchema: new InputRule(rule, { ...wording, toolHint }, schema, reportOf) as never,
    get jsonSchema() {
      return (jsonSchema ??= schema()) as ObjectSchema;
    },
    outputSchema: hasOutput ? (new Chain(returns, 0, wording) as never) : undefined,
    execute: execute as never,
  };
}

function contractOf(fn: unknown): Contract {
  const contract = contracts.get(fn as object);
  if (contract && !isConstructor(contract.original)) return contract;
  const isBound = typeof fn === 'function' && nameOf(fn).startsWith('bound ');
  const advice = isBound ? 'toTool(shop.find, { self: shop })' : 'toTool(guard(signature, fn))';
  throw new DefinitionError(
    'target',
    `toTool() needs a guarded function, not ${contract ? 'a class' : valueText(fn)}: write ${advice}`,
  );
}

/** The signatures that give the tool its keys. One further in that has no keys to give still checks the call itself. */
function formsAround({ clause, signatures }: Contract): Call[] {
  const forms = [...new Set(signatures)];
  const odd = covered(clause) > 0 || clause.overloads ? [clause] : forms;
  if (odd.some((form) => form.overloads)) {
    throw refuseTool('cannot take overloads: guard each form, and make a tool of each');
  }
  if (odd.some((form) => form.last)) {
    throw refuseTool('cannot take last(): put that rule in args() or kwargs()');
  }
  return forms.filter(({ overloads, last }) => !overloads && !last);
}

function nameFor(
  { options }: Contract,
  given: string | undefined,
  hasSelf: boolean,
  isStrict: boolean,
): string {
  const own = hasSelf && typeof options.key === 'string' ? options.key : options.functionName;
  const name = given ?? own?.replace(/^(?:bound )+/, '');
  if (!name) throw refuseTool("needs a name for this function: write toTool(fn, { name: 'forecast' })");
  if (isStrict && !/^[\w-]{1,64}$/.test(name)) {
    throw refuseTool(
      `cannot be strict with the name ${quote(name)}: write { name } with up to 64 letters, digits, _ and -`,
    );
  }
  return name;
}
