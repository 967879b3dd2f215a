// A list of arguments.
import { isExactOptional, isOptional } from '../clause/absence.js';
import { hasLaterSteps } from '../clause/shapes.js';
import { covered, givenCount, lastSlot, type Call } from '../clause/signatures.js';
import type { Clause } from '../clause/types.js';
import { admits } from '../kinds/gate.js';
import { Flag, type Node } from '../plan/node.js';
import { isObject, isThenable } from '../values/identity.js';
import type { Context } from './evaluate.js';
import { attempt, inFull } from './logic.js';
import { attach, FAILED, isUndecided, passes, refuse, type Outcome, type Result } from './outcome.js';
import { absent } from './shapes.js';

/** One call, as its conditions see it. */
export interface Invocation {
  readonly self: unknown;
  readonly args: readonly unknown[];
  /** Set by the interpreter to the form that takes the arguments. */
  form?: Call | undefined;
  /** Set with the form, to the position of the argument that its `last` took. */
  lastAt?: number | undefined;
  /** Whether nothing that the function makes may be shown, as when a tool has provided some of the arguments. */
  readonly hidesResult?: boolean;
  /** What the probe of each `changes` gave. */
  changes?: Map<Clause, Change>;
  /** What the first predicates said to the quick look. Each answer is used up in place of asking again. */
  readonly earlyAnswers?: unknown[] | undefined;
}

export interface Change {
  before: unknown;
  after?: unknown;
}

const NO_KWARGS = Object.freeze({});

export function call(context: Context, node: Node, value: unknown): Result {
  const args = value as readonly unknown[];
  const { children } = node;
  const clause = node.clause as Call;
  context.invocation!.lastAt = undefined;
  let result = clause.last
    ? withLast(context, node, args)
    : positional(context, node, args, node.flags & Flag.Counted ? givenCount(args) : args.length);
  if (!passes(result)) return result;
  context.invocation!.form = clause;
  for (let slot = children.length - (clause.requires?.length ?? 0); slot < children.length; slot++) {
    const condition = children[slot]!;
    const part = context.evaluate(condition, args, 0);
    if (part === undefined) continue;
    // A condition with a path has put its issue on an argument of this call.
    const [placed = part] = part.parts;
    result = attach(context, result, clause, args, placed, slot, placed.steps);
    if (!part.passed) break;
  }
  return result;
}

const isNoKwargs = ({ kwargsRule, nullish }: Call, arg: unknown) =>
  arg === undefined ? !kwargsRule : arg === null && nullish;

/** An `undefined` after the `count` arguments that were given is ignored, except by `exactOptional`. */
const isGivenAsUndefined = (node: Node, args: readonly unknown[], count: number, position: number) =>
  position < args.length && count === givenCount(args) && isExactOptional(node.clause);

const attemptAbsent = (context: Context, node: Node) =>
  isExactOptional(node.clause) ? undefined : attempt(context, node, undefined, 0);

/** Checks the first `count` arguments by the positional rules, and the rest or kwargs. */
function positional(context: Context, node: Node, args: readonly unknown[], count: number): Result {
  const clause = node.clause as Call;
  const listed = clause.args.length;
  const slots = lastSlot(clause);
  const seesAll = clause.rest || clause.strict || node.flags & Flag.Counted;
  const end = Math.max(seesAll ? count : 0, clause.kwargs ? slots : listed);
  let result: Result;
  for (let i = 0; i < end && !context.isDone; i++) {
    const slot = clause.rest ? Math.min(i, listed) : i < slots ? i : -1;
    const child = slot < 0 ? undefined : node.children[slot];
    const arg = i < count ? args[i] : undefined;
    if (child && context.skips(child, arg)) continue;
    const isKwargs = i === listed && clause.kwargs !== undefined;
    let part: Result;
    if (!child) part = refuse(context, clause, arg, 'unexpected');
    else if (isKwargs) part = context.evaluate(child, isNoKwargs(clause, arg) ? NO_KWARGS : arg, 0);
    else if (i < count || isGivenAsUndefined(child, args, count, i)) part = context.evaluate(child, arg, 0);
    else part = absent(context, child);
    if (part) result = attach(context, result, clause, args, part, slot, isKwargs ? ['kwargs'] : ['arg', i]);
  }
  return result;
}

/** Decides whether the final argument belongs to `last`, and gives the others to the rest of the signature. */
function withLast(context: Context, node: Node, args: readonly unknown[]): Result {
  const clause = node.clause as Call;
  const slot = lastSlot(clause);
  const last = node.children[slot]!;
  // Trailing `undefined` is ignored, unless it stands where only an `exactOptional` last argument could.
  const count =
    args.length === slot + 1 && !clause.rest && givenCount(args) <= slot && isExactOptional(last.clause)
      ? args.length
      : givenCount(args);
  const final = count - 1;

  const ofFinal = count > 0 ? attempt(context, last, args[final], 0) : FAILED;
  if (isUndecided(context, ofFinal)) return undecided(context, node, args, ofFinal);

  // An optional `last` leaves the final argument to an earlier rule that has more need of it.
  const isForOthers = passes(ofFinal) ? isNeededAsKwargs(node, args, final) : final < covered(clause) - 1;
  const ofNothing = isForOthers ? attemptAbsent(context, last) : FAILED;
  if (isUndecided(context, ofNothing)) return undecided(context, node, args, ofNothing);
  if (passes(ofNothing)) return positional(context, node, args, count);

  // The final argument is never one of the required positional ones.
  let required = clause.args.length;
  for (; required > Math.max(final, 0); required--) {
    const ofAbsent = attemptAbsent(context, node.children[required - 1]!);
    if (isUndecided(context, ofAbsent)) return undecided(context, node, args, ofAbsent);
    if (!passes(ofAbsent)) break;
  }
  const isGiven = final >= required;
  if (isGiven) context.invocation!.lastAt = final;

  const result = positional(context, node, args, isGiven ? final : count);
  if (context.isDone) return result;
  const part = isGiven ? inFull(context, last, args[final], 0, ofFinal) : absent(context, last);
  const position = isGiven ? final : Math.max(count, required);
  return part ? attach(context, result, clause, args, part, slot, ['arg', position]) : result;
}

function undecided(context: Context, { clause }: Node, args: readonly unknown[], part: Result): Outcome {
  return attach(context, undefined, clause, args, part!, lastSlot(clause as Call), [
    'arg',
    givenCount(args) - 1,
  ]);
}

/** Whether the argument at `position` is an object where kwargs stand that cannot be left out. */
function isNeededAsKwargs(node: Node, args: readonly unknown[], position: number): boolean {
  const { kwargs, kwargsRule, required, args: rules } = node.clause as Call;
  if (position !== rules.length || !isObject(args[position])) return false;
  if (!kwargsRule) return required.length > 0;
  // A shape's `required` was listed before any `lazy` could be followed.
  const needsKeys = required.some((key) => !isOptional(kwargs![key]!)) || hasLaterSteps(kwargsRule);
  return needsKeys && !admits(node.children[position]!, undefined);
}

/** Kwargs that were given as a shape rule. */
export function options(context: Context, node: Node, value: unknown, depth: number): Result {
  const clause = node.clause as Call;
  const given = value === undefined && !admits(node, value) ? NO_KWARGS : value;
  const isOptions =
    isObject(given) && !Array.isArray(given) && (!isThenable(given) || Object.hasOwn(clause.kwargs!, 'then'));
  return isOptions || admits(node, given)
    ? context.evaluate(node.children[0]!, given, depth)
    : refuse(context, clause, value);
}

export function kwarg(context: Context, node: Node, value: unknown, depth: number): Result {
  const isRequired = node.flags & Flag.Required;
  const isAbsent =
    value === undefined
      ? isRequired || !isExactOptional(node.clause)
      : value === null && node.flags & Flag.Nullish;
  if (!isAbsent) return context.evaluate(node.children[0]!, value, depth);
  return isRequired ? refuse(context, node.clause, value, 'missing') : undefined;
}
