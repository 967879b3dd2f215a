// A rule as users hold it. The steps are added to its prototype in v.ts.
import { describeClause } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause } from '../clause/types.js';
import { valueText } from '../values/preview.js';
import { isObject } from '../values/identity.js';
import { standardOf } from '../interop/standard-schema.js';
import { findFailure, takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import { DefinitionError, INSPECT, thrownFrom, ValidationError } from '../errors/classes.js';
import { explained } from '../report/explanation.js';
import { issuesOf } from '../report/issues.js';
import { readOptions, type Option } from '../errors/options.js';
import { Report } from '../report/report.js';
import type { Rule } from './rule-types.js';

/** What holds for a whole chain, wherever it stands in it. Each is one bit, and the last wraps outermost. */
export const MODIFIERS = ['nullable', 'optional', 'secret'] as const;

const COUNT: Option<number> = [
  (value): value is number => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  'a whole number above 0',
];

export class Chain {
  /** The steps so far, without the modifiers. */
  readonly #core: Clause;
  readonly #modifiers: number;
  #clause: Clause | undefined;
  #node: Node | undefined;
  #test: ((value: unknown) => boolean) | undefined;

  constructor(core: Clause, modifiers: number) {
    this.#core = core;
    this.#modifiers = modifiers;
  }

  static holds(value: unknown): value is Chain {
    return isObject(value) && #core in value;
  }

  static coreOf(chain: Chain): Clause {
    return chain.#core;
  }

  static grown(chain: Chain, core: Clause, modifier = 0): Chain {
    return new Chain(core, chain.#modifiers | modifier);
  }

  static nodeOf(chain: Chain): Node {
    return (chain.#node ??= lower(Chain.clauseOf(chain)));
  }

  static clauseOf(chain: Chain): Clause {
    if (chain.#modifiers === 0) return chain.#core;
    return (chain.#clause ??= MODIFIERS.reduce<Clause>(
      (clause, kind, bit) => (chain.#modifiers & (1 << bit) ? { kind, clause } : clause),
      chain.#core,
    ));
  }

  get clause(): Clause {
    return sealed(Chain.clauseOf(this));
  }

  /** A getter, so that `test` works detached and a rule that is only built upon never pays for it. */
  get test(): (value: unknown) => boolean {
    return this.#test ?? this.#makeTest();
  }

  #makeTest() {
    const node = Chain.nodeOf(this);
    // V8 puts a function that is assigned straight to a property in its old space, and the whole rule would follow.
    const test = (value: unknown) => takes(node, value);
    return (this.#test = test);
  }

  check(value: unknown, options?: unknown): ReturnType<Rule['check']> {
    const limit =
      options === undefined ? options : readOptions('check', options, { maxIssues: COUNT }).maxIssues;
    const node = Chain.nodeOf(this);
    const failure = findFailure(node, value, limit);
    if (!failure) return { ok: true, value };
    const issues = issuesOf(new Report(node, failure, { kind: 'value' }), limit);
    return { ok: false, issues, truncated: failure.cut && !issues.some(({ code }) => code === 'limit') };
  }

  assert(value: unknown, label: unknown = 'value'): unknown {
    if (typeof label !== 'string') {
      throw new DefinitionError('option', `assert() needs its label to be a string, not ${valueText(label)}`);
    }
    const node = Chain.nodeOf(this);
    const failure = findFailure(node, value);
    if (!failure) return value;
    const report = new Report(node, failure, { kind: 'value', label });
    const issues = issuesOf(report);
    // oxlint-disable-next-line unbound-method -- it only marks a frame of the stack
    const entry = Chain.prototype.assert;
    throw explained(
      thrownFrom(entry, () => new ValidationError(issues)),
      report,
    );
  }

  get '~standard'() {
    return standardOf(this.clause, Chain.nodeOf(this));
  }

  toString(): string {
    return describeClause(this.clause);
  }

  [INSPECT](): string {
    return this.toString();
  }
}
