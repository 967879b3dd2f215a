import { Chain } from '../builder/chain.js';
import type { Rule } from '../builder/types/rule.js';
import { wantsThenable } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { readOptions, TEXT } from '../errors/options.js';
import { raise } from '../errors/stacks.js';
import type { Contract } from '../guard/contract.js';
import { contracts } from '../guard/registry.js';
import type { OwnResult } from '../guard/types/guard.js';
import type { Result } from '../interpreter/outcome.js';
import { findFailure } from '../interpreter/run.js';
import { findFailureOrWait, Waiting } from '../interpreter/waiting.js';
import { lower } from '../plan/lower.js';
import type { EntryWording } from '../report/messages.js';
import { errorFor, mapped, startAt } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { isConstructor, type Callable } from '../values/functions.js';
import type { Dictionary } from '../values/identity.js';
import { valueText } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { namesOf } from '../words/subject.js';
import { originalOf } from '../wrappers/originals.js';
import { inputOf, refuseTool, type ToolInput } from './input.js';

// `toTool`: a guarded function for a caller that sends one JSON object.

// oxlint-disable no-unsafe-function-type -- anything narrower would type the parameters of a guard that is written in place

type Tool<Output> = {
  readonly name: string;
  readonly description: string | undefined;
  /** A strict shape, with a key for each parameter and each kwarg. */
  readonly inputSchema: Rule<Record<string, unknown>>;
  /** The signature's `returns`, if it has one. */
  readonly outputSchema: Rule<Awaited<Output>> | undefined;
  /** Checks the input and the conditions, in every mode, and then calls the function. */
  readonly execute: (input: unknown) => Output;
};

type Options = {
  /** The function's own name by default. */
  readonly name?: string | undefined;
  /** The signature's `doc` by default. */
  readonly description?: string | undefined;
};

/**
 * A guarded function as a tool for a language model.
 * @example const { name, description, inputSchema, execute } = toTool(forecast);
 */
export function toTool<F extends Function>(fn: F, options?: Options): Tool<OwnResult<F>> {
  const contract = contractOf(fn);
  const { clause, original, signatures } = contract;
  const { name = contract.options.functionName, description = clause.doc } = readOptions('toTool', options, {
    name: TEXT,
    description: TEXT,
  });
  if (!name) throw refuseTool("needs a name for this function: write toTool(fn, { name: 'forecast' })");

  const names = namesOf(clause, namesOfFunction(originalOf(original)).parameters, clause);
  const input = inputOf(clause, names, signatures.slice(1));
  const { messages, mapError } = contract.options;
  const wording = { messages: typeof messages === 'function' ? messages : 'plain', mapError } as const;
  const { returns } = clause;

  return {
    name,
    description,
    inputSchema: new Chain(input.rule, 0, { ...wording, isForTool: true }) as never,
    outputSchema: returns && !wantsThenable(returns) ? (new Chain(returns, 0, wording) as never) : undefined,
    execute: executing(contract, name, input, { ...wording, isForTool: true }) as never,
  };
}

function contractOf(fn: unknown): Contract {
  const contract = contracts.get(fn as object);
  if (!contract || isConstructor(contract.original)) {
    throw new DefinitionError(
      'target',
      `toTool() needs a guarded function, not ${contract ? 'a class' : valueText(fn)}: write toTool(guard(signature, fn))`,
    );
  }
  if (contract.clause.overloads) {
    throw refuseTool('cannot take overloads: guard each form, and make a tool of each');
  }
  if (contract.clause.last) throw refuseTool('cannot take last(): put that rule in args() or kwargs()');
  return contract;
}

function executing(
  contract: Contract,
  name: string,
  { rule, argumentsOf, pathOf }: ToolInput,
  wording: EntryWording,
): Callable {
  const form = contract.clause;
  const conditions = (form.requires ?? []).map(({ predicate, path, ...detail }): Clause => ({
    ...detail,
    kind: 'is',
    predicate: (input) => predicate(...argumentsOf(input as Dictionary)),
    path: path?.length ? pathOf(path) : [],
  }));
  const node = lower(conditions.length > 0 ? { kind: 'and', clauses: [rule, ...conditions] } : rule);

  function refuseIf(failure: Result, entry: object): void {
    if (!failure) return;
    const report = new Report(node, failure, {
      kind: 'value',
      wording,
      functionName: name,
      spokenName: name,
    });
    raise(mapped(startAt(entry, errorFor(report)), entry, wording));
  }

  const call = (input: unknown, entry: object) =>
    contract.proceed({ self: undefined, args: argumentsOf(input as Dictionary), form }, entry);

  // A client may send nothing at all where no key is required.
  function execute(input: unknown = {}): unknown {
    refuseIf(findFailure(node, input), execute);
    return call(input, execute);
  }

  async function executeLater(input: unknown = {}): Promise<unknown> {
    const failure = findFailureOrWait(node, input);
    if (failure instanceof Waiting) {
      return failure.finish((late, resumed) => {
        refuseIf(late, resumed);
        return call(input, resumed);
      });
    }
    refuseIf(failure, executeLater);
    return call(input, executeLater);
  }

  return contract.isAsync ? executeLater : execute;
}
