// A rule as users hold it. The steps are added to its prototype in v.ts.
import type { Clause, Standard } from '../clause/types.js';
import { standardOf } from '../interop/standard-schema.js';
import type { EntryWording } from '../report/messages.js';
import { isObject } from '../values/identity.js';
import { warnIfDev } from './development.js';
import { BLANK } from './joining.js';
import { Judge } from './judge.js';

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

const modified = (core: Clause, modifiers: number) =>
  MODIFIERS.reduce<Clause>((clause, kind, bit) => (modifiers & (1 << bit) ? { kind, clause } : clause), core);

export class Chain extends Judge {
  /** An own key. Without one, version 1 of the MCP SDK would take a rule for an empty shape, and drop every argument. */
  readonly '~validoot' = MARK;
  /** The steps so far, without the modifiers. */
  readonly #core: Clause;
  readonly #modifiers: number;

  constructor(core: Clause, modifiers: number, wording?: EntryWording) {
    super(modifiers === 0 ? core : modified(core, modifiers), wording);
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
    const kept = modifier & WAYS_OF_ABSENCE ? chain.#modifiers & ~WAYS_OF_ABSENCE : chain.#modifiers;
    return new Chain(core, kept | modifier, Judge.wordingOf(chain));
  }

  /** Whether it is a `v`. */
  static isEmpty(chain: Chain): boolean {
    return chain.#core === BLANK && chain.#modifiers === 0;
  }

  get '~standard'(): Standard<unknown> {
    warnIfDev(Judge.wordingOf(this));
    return standardOf(this.clause, Judge.nodeOf(this), Judge.wordingOf(this));
  }
}
