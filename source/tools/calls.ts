// A tool's `execute`: checks the model's input, adds what is provided, checks the conditions, and calls the function.

import { junction } from '../builder/joining.js';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { ANYTHING } from '../clause/ways.js';
import { DefinitionError } from '../errors/classes.js';
import { keepingFrame } from '../errors/stacks.js';
import type { Contract } from '../guard/contract.js';
import type { Outcome } from '../interpreter/outcome.js';
import { findFailure } from '../interpreter/run.js';
import { findFailureOrWait, onceChecked } from '../interpreter/waiting.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import type { EntryWording } from '../report/messages.js';
import { errorFor, refuseAt } from '../report/refusals.js';
import { Report, type ReportOptions } from '../report/report.js';
import type { Callable } from '../values/functions.js';
import { type Dictionary, isObject, isThenable, sourceOf } from '../values/identity.js';
import { ifReadable, oneLine } from '../values/preview.js';
import { namesOfFunction } from '../words/parameter-names.js';
import type { ToolWording } from '../words/place.js';
import { originalOf } from '../wrappers/stand-in.js';
import { prepared } from './input-rule.js';
import type { ToolInput } from './input.js';

export type Providers = Readonly<Record<string, (context: unknown) => unknown>>;

interface Plan {
  readonly contract: Contract;
  readonly forms: readonly Call[];
  readonly name: string;
  readonly input: ToolInput;
  /** The input's rule as the model is offered it. */
  readonly rule: Clause;
  readonly self: unknown;
  readonly provide: Providers;
  readonly wording: EntryWording & ToolWording;
}

/** Each of the signatures' `requires`, as a predicate of the input. */
const conditionsOf = ({ forms, input, self }: Plan): Clause[] =>
  forms.flatMap((form) =>
    (form.requires ?? []).map(({ predicate, path, ...detail }): Clause => ({
      ...detail,
      kind: 'is',
      predicate: (whole) => predicate.apply(self, input.argumentsOf(whole as Dictionary)),
      path: path?.length ? input.pathOf(form, path) : [],
    })),
  );

export function callerOf(plan: Plan): { execute: Callable; reportOf: (failure: Outcome) => Report } {
  const { contract, name, input, rule, self, provide, wording } = plan;
  const keys = Object.keys(provide);
  const ofInput = lower(rule);
  const ofWhole = lower(junction('and', [ANYTHING, ...input.afterProviding, ...conditionsOf(plan)]));

  /** It knows the call that the input stands for, and so hides all that the guard would. */
  function reportOf(
    node: Node,
    failure: Outcome,
    options: Pick<ReportOptions, 'kind' | 'spokenName'>,
  ): Report {
    const { value } = failure;
    // The model cannot have misplaced a secret that is provided.
    const hasCall = isObject(value) && (!input.providesSecret || node === ofWhole);
    const args = hasCall ? (ifReadable(() => input.argumentsOf(value)) ?? []) : [];
    const call = { signatures: contract.signatures, self, args, hasPassed: !hasCall, isAllSecret: false };
    return new Report(node, failure, { ...options, functionName: options.spokenName, wording, call });
  }

  /** Gives what `next` does, or a promise of that if it had to wait. */
  function checking(node: Node, value: unknown, entry: object, next: (entry: object) => unknown): unknown {
    const check = (contract.isAsync ? findFailureOrWait : findFailure)(node, value);
    return onceChecked(check, (failure, from = entry) => {
      if (failure) {
        refuseAt(from, errorFor(reportOf(node, failure, { kind: 'value', spokenName: name })), wording);
      }
      return next(from);
    });
  }

  function call(whole: Dictionary, entry: object): unknown {
    const { hasDefault } = namesOfFunction(originalOf(contract.original));
    const args = input.argumentsOf(whole, hasDefault);
    const invocation = { self, args, form: contract.clause, hidesResult: keys.length > 0 };
    return contract.enclose(invocation, () => contract.proceed(invocation, entry), entry);
  }

  function run(given: unknown, context: unknown, entry: object): unknown {
    const sent = prepared(rule, given) as Dictionary;
    return checking(ofInput, sent, entry, (from) => {
      function complete(values: readonly unknown[], since = from): unknown {
        const provided = keys.map((key, i) => [key, values[i]]).filter(([, value]) => value !== undefined);
        const whole = keys.length > 0 ? { ...sent, ...(Object.fromEntries(provided) as Dictionary) } : sent;
        return checking(ofWhole, whole, since, (latest) => call(whole, latest));
      }
      const values = keys.map((key) => provide[key]!(context ?? {}));
      const resume = (settled: unknown[]): unknown => keepingFrame(complete(settled, resume));
      return contract.isAsync && values.some(isThenable)
        ? Promise.all(values).then(resume)
        : complete(values);
    });
  }

  function execute(given: unknown, context: unknown): unknown {
    try {
      return run(given, context, execute);
    } catch (error) {
      throw adviceOnSelf(plan, error);
    }
  }

  async function executeLater(given: unknown, context: unknown): Promise<unknown> {
    try {
      return await run(given, context, executeLater);
    } catch (error) {
      throw adviceOnSelf(plan, error);
    }
  }

  return {
    execute: contract.isAsync ? executeLater : execute,
    reportOf: (failure) => reportOf(ofInput, failure, { kind: 'standard' }),
  };
}

/** A method that is called without its object fails with a TypeError that does not say so. */
function adviceOnSelf({ contract, name, self }: Plan, error: unknown): unknown {
  const isFromEngine = error instanceof TypeError && /\bundefined\b|private member/.test(error.message);
  if (self !== undefined || !isFromEngine || !/\bthis\b/.test(sourceOf(originalOf(contract.original)))) {
    return error;
  }
  const mistake = new DefinitionError(
    'target',
    `${oneLine(name)}() threw a TypeError, and was called without its object: write toTool(shop.find, { self: shop })`,
  );
  return Object.assign(mistake, { cause: error });
}
