// The chain that describes a whole call.
import { isOptional } from '../clause/absence.js';
import { sealed } from '../clause/seal.js';
import { openingShape, withShape } from '../clause/shapes.js';
import { type Call, formsOf, wantsThenable } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import { FLAG, KEYS, readOptions } from '../errors/options.js';
import type { EntryWording } from '../report/messages.js';
import { quote, valueText } from '../values/preview.js';
import { Chain } from './chain.js';
import { warnOfDevRules } from './development.js';
import { junction } from './joining.js';
import { Judge } from './judge.js';
import { needs, tooMany } from './mistakes.js';
import { changeClause, predicateClause } from './predicates.js';
import { toClause, toFields, toSomeClauses, treeOfRule } from './shorthands.js';

const REPEATABLE = ['requires', 'ensures', 'changes', 'strict', 'sync', 'invariant'];

const refuse = (message: string) => new DefinitionError('signature', message);

export class CallChain extends Judge<Call> {
  readonly #taken: readonly string[];

  constructor(clause: Call, taken: readonly string[], wording: EntryWording | undefined) {
    super(sealed(clause), wording);
    this.#taken = taken;
  }

  args(...rules: unknown[]): CallChain {
    this.#takes('args', Infinity, rules);
    const args = rules.map((rule): Clause => (rule === null ? { kind: 'any' } : toClause(rule, 'args')));
    return this.#with('args', { args });
  }

  kwargs(rules: unknown, options?: unknown): CallChain {
    this.#takes('kwargs', 2, arguments);
    const shape = treeOfRule(rules);
    if (shape) return this.#with('kwargs', kwargsOfShape(sealed(shape), options));
    const kwargs = toFields(rules, 'kwargs');
    const known = { required: KEYS, nullish: FLAG, strict: FLAG };
    const { required = [], nullish, strict } = readOptions('kwargs', options, known);
    const stray = required.find((key) => !Object.hasOwn(kwargs, key));
    if (stray !== undefined) {
      throw refuse(`kwargs() requires ${quote(stray)}, which has no rule: give it one`);
    }
    return this.#with('kwargs', {
      kwargs,
      required: [...required],
      ...(nullish && { nullish }),
      ...(strict && { strictKwargs: strict }),
    });
  }

  rest(rule: unknown): CallChain {
    this.#takes('rest', 1, arguments);
    return this.#with('rest', { rest: toClause(rule, 'rest') });
  }

  last(rule: unknown): CallChain {
    this.#takes('last', 1, arguments);
    return this.#with('last', { last: toClause(rule, 'last') });
  }

  requires(predicate: unknown, detail?: unknown): CallChain {
    this.#takes('requires', 2, arguments);
    const { requires = [] } = this.clause;
    return this.#with('requires', {
      requires: [...requires, predicateClause('requires', predicate, detail)],
    });
  }

  ensures(predicate: unknown, detail?: unknown): CallChain {
    this.#takes('ensures', 2, arguments);
    const { ensures = [] } = this.clause;
    return this.#with('ensures', { ensures: [...ensures, predicateClause('ensures', predicate, detail)] });
  }

  returns(...rules: unknown[]): CallChain {
    this.#takes('returns', Infinity, rules);
    return this.#with('returns', { returns: junction('or', toSomeClauses(rules, 'returns')) });
  }

  yields(...rules: unknown[]): CallChain {
    this.#takes('yields', Infinity, rules);
    return this.#with('yields', {
      yields: { kind: 'yields', item: junction('or', toSomeClauses(rules, 'yields')) },
    });
  }

  changes(probe: unknown, predicate: unknown, detail?: unknown): CallChain {
    this.#takes('changes', 3, arguments);
    const { ensures = [] } = this.clause;
    return this.#with('changes', { ensures: [...ensures, changeClause(probe, predicate, detail)] });
  }

  paramNames(...names: unknown[]): CallChain {
    const stray = names.findIndex((name) => typeof name !== 'string' || name === '');
    if (stray >= 0 || names.length === 0) {
      const given = stray >= 0 ? `, not ${valueText(names[stray])}` : '';
      throw refuse(
        `paramNames() needs a name for each parameter${given}: write paramNames('path', 'options')`,
      );
    }
    return this.#with('paramNames', { paramNames: names as string[] });
  }

  doc(text: unknown): CallChain {
    if (typeof text !== 'string' || arguments.length > 1) throw needs('doc', 'one string', text);
    return new CallChain({ ...this.clause, doc: text }, this.#taken, Judge.wordingOf(this));
  }

  strict(): CallChain {
    this.#takes('strict', 0, arguments);
    return this.#with('strict', { strict: true });
  }

  sync(): CallChain {
    this.#takes('sync', 0, arguments);
    return this.#with('sync', { sync: true });
  }

  or(other: unknown): CallChain {
    if (!(other instanceof CallChain) || arguments.length > 1) {
      throw refuse('or() on a signature needs one more signature: write first.or(v.args(rule)).or(third)');
    }
    this.#takes('or', 1, arguments);
    return this.#overloaded([...formsOf(this.clause), ...formsOf(other.clause)]);
  }

  /** `call` with a clause that is already made, on each of its forms. */
  static withTerm(call: CallChain, step: 'returns' | 'invariant', clause: Clause): CallChain {
    const { overloads } = call.clause;
    return overloads
      ? call.#overloaded(overloads.map((form) => ({ ...form, [step]: clause })))
      : call.#with(step, { [step]: clause });
  }

  #takes(step: string, most: number, given: ArrayLike<unknown>): void {
    if (given.length > most) throw tooMany(step, most, given);
    warnOfDevRules(given, Judge.wordingOf(this));
  }

  #with(step: string, fields: Partial<Call>): CallChain {
    if (this.clause.overloads) {
      throw refuse(`${step}() cannot follow or(): put it on the form that it is for`);
    }
    if (this.#taken.includes(step) && !REPEATABLE.includes(step)) {
      throw refuse(`${step}() is given twice: put all its rules in one call`);
    }
    const clause = { ...this.clause, ...fields };
    const { rest, kwargs, kwargsRule, strict } = clause;
    if (rest && kwargs) {
      throw refuse('rest() and kwargs() both claim what follows the positional arguments: keep one');
    }
    if (clause.sync && clause.returns && wantsThenable(clause.returns)) {
      throw refuse('sync() forbids the promise that returns() asks for: keep one');
    }
    if (strict && kwargsRule) {
      clause.kwargsRule = withShape(kwargsRule, { ...openingShape(kwargsRule)!, strict });
    }
    return new CallChain(clause, [...this.#taken, step], Judge.wordingOf(this));
  }

  #overloaded(overloads: readonly Call[]): CallChain {
    return new CallChain({ ...overloads[0]!, overloads }, [], Judge.wordingOf(this));
  }
}

function kwargsOfShape(kwargsRule: Clause, options: unknown): Partial<Call> {
  const kwargs = openingShape(kwargsRule)?.fields;
  if (!kwargs) throw refuse('kwargs() needs an object of rules, or a rule that opens with shape()');
  if (options !== undefined) {
    throw refuse(
      'kwargs() takes no options with a shape, which says itself what is required, nullish or strict',
    );
  }
  return {
    kwargs,
    kwargsRule,
    required: Object.keys(kwargs).filter((key) => !isOptional(kwargs[key]!, false)),
  };
}

const ANY_CALL: Call = {
  kind: 'signature',
  args: [],
  rest: undefined,
  kwargs: undefined,
  required: [],
  returns: undefined,
  strict: false,
};

/** The empty signature. */
export const anyCall = (wording: EntryWording | undefined): CallChain => new CallChain(ANY_CALL, [], wording);

/** A signature, or one rule for the first argument. */
export const signatureFrom = (
  builder: unknown,
  step: string,
  wording: EntryWording | undefined,
): CallChain =>
  builder instanceof CallChain ? builder : anyCall(wording).args(new Chain(toClause(builder, step), 0));
