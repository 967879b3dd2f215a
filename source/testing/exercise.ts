import * as fc from 'fast-check';
import type { Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import type { Option } from '../errors/options.js';
import type { Contract } from '../guard/contract.js';
import { PRIMITIVE_TYPES } from '../values/built-ins.js';
import { type Callable, isConstructor } from '../values/functions.js';
import { oneLine, valueText } from '../values/preview.js';
import { copyOf } from './copies.js';
import { newSeed } from './drawing.js';
import { generatorOf } from './generator.js';
import {
  ArgumentError,
  CallChain,
  checksResult,
  contracts,
  DefinitionError,
  guard,
  guardMethods,
  holdsSecret,
  readOptions,
  ValidationError,
  ValidootError,
} from './main-entry.js';
import { type Overrides, OVERRIDES } from './overrides.js';
import { cannotMake } from './passing.js';
import { userOf } from './results.js';
import { countFrom, SEED } from './sampling.js';
import { Gap } from './site.js';

type ErrorClass = abstract new (...args: never) => unknown;

type Options = {
  /** How many calls to make; 100 by default. */
  readonly runs?: number | undefined;
  /** Repeats the calls of an earlier failure. */
  readonly seed?: number | undefined;
  readonly overrides?: Overrides | undefined;
  /** The classes of the errors that the function may throw. */
  readonly allow?: readonly ErrorClass[] | undefined;
};

const CLASSES: Option<readonly ErrorClass[]> = [
  (value): value is ErrorClass[] =>
    Array.isArray(value) && value.every((type) => typeof type === 'function' && 'prototype' in type),
  'a list of error classes',
];

/** The arguments and, for a method with an invariant, the fields of its `this`. */
type Case = [args: unknown[], state: object | undefined];

const AN_OBJECT: Clause = { kind: 'shape', fields: {}, strict: false };

/** Only a listed method has its invariant checked. `name` is one such as `Account.withdraw`. */
function asMethod(name: string, method: Callable, signature: unknown, settings: object): Callable {
  const dot = name.lastIndexOf('.');
  const key = name.slice(dot + 1);
  const owner = name.slice(0, Math.max(dot, 0));
  const prototype = Object.assign(class {}.prototype, { [key]: method });
  return guardMethods(prototype, { [key]: signature as never }, { ...settings, name: owner })[key]!;
}

/** A condition may ask about `this`. Where one is made for each call, only that call's guard can ask it. */
function withoutRequires(call: Call): Call {
  return { ...call, requires: undefined, overloads: call.overloads?.map(withoutRequires) };
}

const argumentsOf = ({ clause }: Contract): Call => (clause.invariant ? withoutRequires(clause) : clause);

/** Makes one call, and rejects if it counts as a failure. */
function callerOf(
  contract: Contract,
  name: string,
  allow: readonly ErrorClass[],
  use: (result: unknown) => Promise<void>,
) {
  const { original, clause, options } = contract;
  // Signatures of its own, since one from `validoot/dev` warns when it is asked for a verdict.
  const signature = new CallChain(clause, [], undefined);
  const ofArguments = new CallChain(argumentsOf(contract), [], undefined);
  const passes = async (args: unknown[]) => ((await ofArguments.checkAsync(args)) as { ok: boolean }).ok;
  // `BigInt` and its like convert when they are called, and only a call has a result to check.
  const isClass = isConstructor(original) && !PRIMITIVE_TYPES.has(original) && !checksResult(clause);

  /** A guard of its own, since the function's may be off, or may map a broken promise to an allowed error. */
  function reportingTo(breaches: Error[]): Callable {
    const settings = { mode: 'throw', mapError: (error: Error) => (breaches.push(error), error) } as const;
    return clause.invariant
      ? asMethod(name, original, signature, settings)
      : (guard(signature as never, original as never, { ...settings, name }) as Callable);
  }

  return async ([made, state]: Case) => {
    // The function may change its arguments, which are still to be shrunk and shown. A rule may ask for the very object.
    const copy = copyOf(made, true);
    const args = (await passes(copy)) ? copy : made;
    fc.pre(args === copy || (await passes(args)));
    const breaches: Error[] = [];
    const checked = reportingTo(breaches);
    try {
      // The methods come from the class or object, which is never written to.
      const self: unknown =
        state && Object.setPrototypeOf({ ...copyOf(state, true) }, options.holder ?? Object.prototype);
      await use(await (isClass ? Reflect.construct(checked, args) : checked.apply(self, args)));
    } catch (error) {
      if (breaches.length === 0 && !allow.some((type) => error instanceof type)) throw error;
    }
    // A breach counts even if the function has caught it. One on the caller's side is a case that was made badly.
    const [breach] = breaches;
    fc.pre(!(breach instanceof ArgumentError));
    if (breach) throw breach;
  };
}

function failure({ clause }: Contract, name: string, args: unknown[], seed: number, cause: unknown): Error {
  const hasSecret = holdsSecret(clause);
  const call = `${oneLine(name)}(${hasSecret ? '…' : args.map((arg) => valueText(arg)).join(', ')})`;
  const why =
    cause instanceof ValidationError
      ? cause.summary
      : cause instanceof Error
        ? `${cause.name}: ${cause.message}`
        : valueText(cause);
  const error = new ValidootError(`${call} failed, with seed ${seed}\n${why}`, { cause });
  return Object.defineProperties(error, {
    args: { value: args, enumerable: !hasSecret },
    seed: { value: seed, enumerable: true },
  });
}

/**
 * Calls a guarded function with generated arguments, in any mode. If it throws, or breaks its contract, this
 * rejects with an error that has the shrunk `args`, the `seed` and the `cause`.
 * @example await exercise(clamp, { runs: 500, allow: [RangeError] });
 */
export async function exercise(
  fn: ((...args: never) => unknown) | ErrorClass,
  options?: Options,
): Promise<void> {
  const contract = contracts.get(fn);
  if (!contract) {
    throw new DefinitionError(
      'target',
      `exercise() needs a guarded function, not ${valueText(fn)}: write exercise(guard(signature, fn))`,
    );
  }
  const known = { runs: countFrom(1), seed: SEED, overrides: OVERRIDES, allow: CLASSES };
  const { runs = 100, seed = newSeed(), overrides, allow = [] } = readOptions('exercise', options, known);
  const name = contract.options.functionName ?? 'fn';
  const lists = generatorOf(argumentsOf(contract), overrides, true) as fc.Arbitrary<unknown[]>;
  const { invariant } = contract.clause;
  const states = invariant
    ? generatorOf({ kind: 'and', clauses: [invariant, AN_OBJECT] }, overrides, false)
    : fc.constant(undefined);
  const call = callerOf(contract, name, allow, userOf(contract.clause, overrides, seed));
  // Only `assert` is in every version of fast-check, and it gives no details. Shrinking ends on the last failure.
  let last: { args: unknown[]; cause: unknown } | undefined;
  const property = fc.asyncProperty(lists, states, (args, state) =>
    call([args, state as Case[1]]).catch((cause: unknown) => {
      if (!fc.PreconditionFailure.isFailure(cause)) last = { args, cause };
      throw cause;
    }),
  );
  try {
    await fc.assert(property, { numRuns: runs, seed, maxSkipsPerRun: 300 });
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    if (!last) {
      throw cannotMake(
        new Gap(
          'opaque',
          'the arguments',
          'almost nothing passes their conditions and async checks, or the conditions of their callbacks',
        ),
      );
    }
  }
  if (last) throw failure(contract, name, last.args, seed, last.cause);
}
