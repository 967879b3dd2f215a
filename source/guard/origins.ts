// A callback's error must say whose callback it is: `sort(): the result of compare must be a number`. Its origin holds
// what that takes. It holds no other callback, so a function that returns the next one does not keep the earlier ones.
import type { Call } from '../clause/signatures.js';
import type { Path } from '../clause/types.js';
import type { Invocation } from '../interpreter/calls.js';
import { sourceOf } from '../values/identity.js';
import { parametersIn } from '../words/parameter-names.js';
import { pathText } from '../words/paths.js';
import type { Callback } from '../words/place.js';
import { argumentSubject } from '../words/subject.js';
import { originalOf } from '../wrappers/stand-in.js';
import type { Contract } from './contract.js';

/** One handing over of a function: in which call of which contract, and at what path. */
export interface Handover {
  readonly owner: Contract;
  readonly form: Call;
  readonly invocation: Pick<Invocation, 'self' | 'lastAt'>;
  /** `['arg', 1]`, `['kwargs', 'filename']` or `['return']`. */
  readonly path: Path;
}

export interface Origin {
  /** The guard that a user made. The callback's errors have its name, and follow its settings. */
  readonly guard: Contract;
  /** The origin of the owner, if that is a callback too, and how many such there are. */
  readonly outer: Origin | undefined;
  readonly depth: number;
  /** Whether the callback is the caller's code, and not the guarded function's. */
  readonly isCallers: boolean;
  readonly path: Path;
  readonly isLast: boolean;
  /** The owner's signature, the form that applied, and the source that names its parameters. */
  readonly signature: Call;
  readonly form: Call;
  readonly source: string;
}

/** A path goes through so many callbacks at most. Past that, the latest takes the place of the one before it. */
const DEEPEST = 8;

export function originOf({ owner, form, invocation, path }: Handover): Origin {
  const outer = owner.origin?.depth === DEEPEST ? owner.origin.outer : owner.origin;
  return {
    guard: owner.origin?.guard ?? owner,
    outer,
    depth: (outer?.depth ?? 0) + 1,
    // An argument comes from the other side than its function does, and a result from the same.
    isCallers: (path[0] === 'return') === (owner.origin?.isCallers ?? false),
    path,
    isLast: path[0] === 'arg' && path[1] === invocation.lastAt,
    signature: owner.clause,
    form,
    source: sourceOf(originalOf(owner.original)),
  };
}

export const comesFrom = (origin: Origin | undefined, earlier: Origin | undefined): boolean =>
  origin !== undefined && (origin === earlier || comesFrom(origin.outer, earlier));

/** Where the callback stands in its guard's call. */
export function callbackAt({ outer, isCallers, path, isLast, signature, form, source }: Origin): Callback {
  const holder = outer && callbackAt(outer);
  const own =
    path[0] === 'return'
      ? 'the returned function'
      : (argumentSubject(signature, parametersIn(source), form, path, isLast) ?? pathText('', path));
  return {
    path: [...(holder?.path ?? []), ...path],
    subject: holder ? `${own} of ${holder.subject}` : own,
    isCallers,
  };
}
