// A rule as users hold it. The steps are added to its prototype in v.ts.
import { describeClause } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause } from '../clause/types.js';
import { INSPECT } from '../errors/logging.js';
import { type Standard, standardOf } from '../interop/standard-schema.js';
import { takes } from '../interpreter/run.js';
import { lower } from '../plan/lower.js';
import type { Node } from '../plan/node.js';
import type { EntryWording } from '../report/messages.js';
import { isObject } from '../values/identity.js';
import { noteIfDev, warnIfDev } from './development.js';
import { BLANK } from './joining.js';
import { assertAsync, check, checkAsync, enforce } from './judging.js';
import type { Rule } from './types/rule.js';

/** What holds for a whole chain, wherever it stands in it. Each is one bit, and the last wraps outermost. */
export const MODIFIERS = ['nullable', 'optional', 'exactOptional', 'secret'] as const;

/** `optional` and `exactOptional` contradict each other, so the later one holds. */
const WAYS_OF_ABSENCE = 0b110;

/**
 * Goes up with each release that adds a kind of clause, or a field that changes a verdict. A copy of validoot takes the
 * trees of its own edition and of earlier ones as its own.
 */
export const EDITION = 1;
const MARK = Object.freeze({ edition: EDITION });

export class Chain {
  /** An own key. Without one, version 1 of the MCP SDK would take a rule for an empty shape, and drop every argument. */
  readonly '~validoot' = MARK;
  /** The steps so far, without the modifiers. */
  readonly #core: Clause;
  readonly #modifiers: number;
  readonly #wording: EntryWording | undefined;
  #clause: Clause | undefined;
  #node: Node | undefined;
  #test: ((value: unknown) => boolean) | undefined;

  constructor(core: Clause, modifiers: number, wording?: EntryWording) {
    this.#core = core;
    this.#modifiers = modifiers;
    this.#wording = wording;
    noteIfDev(this, wording);
  }

  static holds(value: unknown): value is Chain {
    return isObject(value) && #core in value;
  }

  static coreOf(chain: Chain): Clause {
    return chain.#core;
  }

  static grown(chain: Chain, core: Clause, modifier = 0): Chain {
    const kept = modifier & WAYS_OF_ABSENCE ? chain.#modifiers & ~WAYS_OF_ABSENCE : chain.#modifiers;
    return new Chain(core, kept | modifier, chain.#wording);
  }

  /** Whether it is a `v`. */
  static isEmpty(chain: Chain): boolean {
    return chain.#core === BLANK && chain.#modifiers === 0;
  }

  static wordingOf(chain: Chain): EntryWording | undefined {
    return chain.#wording;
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

  #nodeForVerdict(): Node {
    warnIfDev(this.#wording);
    return Chain.nodeOf(this);
  }

  get clause(): Clause {
    return sealed(Chain.clauseOf(this));
  }

  /** A getter, so that `test` works detached and a rule that is only built upon never pays for it. */
  get test(): (value: unknown) => boolean {
    return this.#test ?? this.#makeTest();
  }

  #makeTest() {
    const node = this.#nodeForVerdict();
    // V8 puts a function that is assigned straight to a property in its old space, and the whole rule would follow.
    const test = (value: unknown) => takes(node, value);
    return (this.#test = test);
  }

  check(value: unknown, options?: unknown): ReturnType<Rule['check']> {
    return check(this.#nodeForVerdict(), this.#wording, value, options);
  }

  assert(value: unknown, label?: unknown): unknown {
    // oxlint-disable-next-line unbound-method -- it only marks a frame of the stack
    enforce(this.#nodeForVerdict(), this.#wording, value, Chain.prototype.assert, label);
    return value;
  }

  checkAsync(value: unknown, options?: unknown): ReturnType<Rule['checkAsync']> {
    return checkAsync(this.#nodeForVerdict(), this.#wording, value, options);
  }

  assertAsync(value: unknown, label?: unknown, options?: unknown): Promise<unknown> {
    return assertAsync(this.#nodeForVerdict(), this.#wording, value, label, options);
  }

  get '~standard'(): Standard<unknown> {
    return standardOf(this.clause, this.#nodeForVerdict(), this.#wording);
  }

  toString(): string {
    return describeClause(this.clause);
  }

  [INSPECT](): string {
    return this.toString();
  }
}
