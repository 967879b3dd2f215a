// The chain that describes a whole call.
import { describeClause } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause, ClauseOf } from '../clause/types.js';
import { quote, valueText } from '../values/preview.js';
import { DefinitionError, INSPECT } from '../errors/classes.js';
import { readOptions, type Option } from '../errors/options.js';
import { junction } from './joining.js';
import { tooMany } from './mistakes.js';
import { toClause, toFields, toSomeClauses } from './shorthands.js';

type Call = ClauseOf<'signature'>;

export const OPENING_STEPS = ['args', 'kwargs', 'rest', 'returns'] as const;

const KEYS: Option<readonly string[]> = [
  (value): value is string[] =>
    Array.isArray(value) && Array.from(value).every((key) => typeof key === 'string'),
  'a list of keys',
];

const refuse = (message: string) => new DefinitionError('signature', message);

export class CallChain {
  readonly #clause: Call;
  readonly #taken: readonly string[];

  constructor(clause: Call, taken: readonly string[]) {
    this.#clause = sealed(clause);
    this.#taken = taken;
  }

  get clause(): Call {
    return this.#clause;
  }

  args(...rules: unknown[]): CallChain {
    const args = rules.map((rule): Clause => (rule === null ? { kind: 'any' } : toClause(rule, 'args')));
    return this.#with('args', { args });
  }

  kwargs(rules: unknown, options?: unknown): CallChain {
    if (arguments.length > 2) throw tooMany('kwargs', 2, arguments.length);
    const kwargs = toFields(rules, 'kwargs');
    const { required = [] } = readOptions('kwargs', options, { required: KEYS });
    const stray = required.find((key) => !Object.hasOwn(kwargs, key));
    if (stray !== undefined) {
      throw refuse(`kwargs() requires ${quote(stray)}, which has no rule: give it one`);
    }
    return this.#with('kwargs', { kwargs, required: [...required] });
  }

  rest(rule: unknown): CallChain {
    if (arguments.length > 1) throw tooMany('rest', 1, arguments.length);
    return this.#with('rest', { rest: toClause(rule, 'rest') });
  }

  returns(...rules: unknown[]): CallChain {
    return this.#with('returns', { returns: junction('or', toSomeClauses(rules, 'returns')) });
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

  strict(): CallChain {
    if (arguments.length > 0) throw tooMany('strict', 0, arguments.length);
    return new CallChain({ ...this.#clause, strict: true }, this.#taken);
  }

  /** `call` with a result clause that is already made. */
  static returning(call: CallChain, returns: Clause): CallChain {
    return call.#with('returns', { returns });
  }

  #with(step: string, fields: Partial<Call>): CallChain {
    if (this.#taken.includes(step)) throw refuse(`${step}() is given twice: put all its rules in one call`);
    const clause = { ...this.#clause, ...fields };
    if (clause.rest && clause.kwargs) {
      throw refuse('rest() and kwargs() both claim what follows the positional arguments: keep one');
    }
    return new CallChain(clause, [...this.#taken, step]);
  }

  toString(): string {
    return describeClause(this.#clause);
  }

  [INSPECT](): string {
    return this.toString();
  }
}

export const ANY_CALL = new CallChain(
  {
    kind: 'signature',
    args: [],
    rest: undefined,
    kwargs: undefined,
    required: [],
    returns: undefined,
    strict: false,
  },
  [],
);
