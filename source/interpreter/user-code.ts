// Asks a user's predicate, or another library's Standard Schema.
import { describeClause } from '../clause/describe.js';
import { isInCall, positionOf } from '../clause/signatures.js';
import type { Clause, ClauseOf, Path, SchemaResult, StandardSchema } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import type { Node } from '../plan/node.js';
import { isObject, isThenable } from '../values/identity.js';
import { typeName } from '../values/preview.js';
import type { Context } from './evaluate.js';
import { attach, type Outcome, PENDING, refuse, type Result } from './outcome.js';

/** Where nothing can wait for it, a promise is a mistake. */
export function refusePromise(clause: Clause, verdict: unknown): void {
  if (!isThenable(verdict)) return;
  // Nobody else will see this promise, and its rejection would end the process.
  verdict.then(undefined, () => {});
  const other =
    clause.kind === 'schema' ? '. If it has no async check, one of its own checks may have thrown' : '';
  throw new DefinitionError(
    'async',
    `${describeClause(clause)} returned a promise, which cannot be awaited here: use checkAsync, assertAsync or a guard on an async function${other}`,
  );
}

function askPredicate(
  predicate: (value: unknown) => unknown,
  value: unknown,
  { invocation }: Context,
): unknown {
  return invocation?.earlyAnswers?.length ? invocation.earlyAnswers.shift() : predicate(value);
}

function askCondition(clause: ClauseOf<'requires' | 'ensures'>, value: unknown, context: Context): unknown {
  const { self, args, earlyAnswers } = context.invocation!;
  if (earlyAnswers?.length) return earlyAnswers.shift();
  if (clause.kind === 'ensures' && clause.probe) return askOfChange(clause, value, context);
  return clause.kind === 'ensures'
    ? clause.predicate.call(self, value, ...args)
    : clause.predicate.call(self, ...args);
}

function askOfChange(clause: ClauseOf<'ensures'>, result: unknown, { invocation }: Context): unknown {
  const { self, args, changes } = invocation!;
  const change = changes?.get(clause);
  // The call began while its guard was off.
  if (!change) return true;
  const ask = (after: unknown) => {
    change.after = after;
    return clause.predicate.call(self, change.before, after, result, ...args);
  };
  const after = clause.probe!.apply(self, args as unknown[]);
  return isThenable(after) ? Promise.resolve(after).then(ask) : ask(after);
}

const askSchema = (schema: StandardSchema, value: unknown) => schema['~standard'].validate(value);

export function predicate(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'is'>;
  const { predicate: ask } = clause;
  const { answers } = context;
  const verdict = answers ? answers.to(context, ask, value, askPredicate) : askPredicate(ask, value, context);
  return verdict === true ? undefined : refusal(context, clause, value, verdict);
}

/** `requires`, whose value is the arguments, and `ensures`, whose value is the result. */
export function condition(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'requires' | 'ensures'>;
  const { answers } = context;
  const verdict = answers
    ? answers.to(context, clause, value, askCondition)
    : askCondition(clause, value, context);
  return verdict === true ? undefined : refusal(context, clause, value, verdict);
}

function refusal(
  context: Context,
  clause: ClauseOf<'is' | 'requires' | 'ensures'>,
  value: unknown,
  verdict: unknown,
): Outcome {
  if (verdict === PENDING) return PENDING;
  refusePromise(clause, verdict);
  const { kind, path = [] } = clause;
  const failure = (part: unknown) =>
    refuse(context, clause, part, kind, verdict ? typeName(verdict) : undefined);
  if (kind !== 'is' && isInCall(path)) {
    const { args, form } = context.invocation!;
    const part = partAt(args[positionOf(form!, path)], path.slice(path[0] === 'arg' ? 2 : 1));
    return attach(context, undefined, form!, args, failure(part), -1, path);
  }
  const steps = kind === 'ensures' && path[0] === 'return' ? path.slice(1) : path;
  if (steps.length === 0) return failure(value);
  return attach(context, undefined, clause, value, failure(partAt(value, steps)), -1, steps);
}

const partAt = (value: unknown, path: Path) =>
  path.reduce<unknown>(
    (holder, key) => (holder instanceof Map ? holder.get(key) : isObject(holder) ? holder[key] : undefined),
    value,
  );

/** Whatever the schema would transform the value into is ignored. */
export function schema(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'schema'>;
  const { answers } = context;
  const verdict = answers
    ? answers.to(context, clause.schema, value, askSchema)
    : askSchema(clause.schema, value);
  if (verdict === PENDING) return PENDING;
  refusePromise(clause, verdict);
  const { issues } = verdict as SchemaResult;
  if (!issues) return undefined;
  let result: Result;
  for (const { message, path = [] } of issues) {
    const steps: PropertyKey[] = [];
    for (const step of path) {
      const key: unknown = isObject(step) ? step.key : step;
      // A Set's item, or an object that keys a Map, has no key to follow: the issue stays on the collection.
      if (typeof key !== 'string' && typeof key !== 'number' && typeof key !== 'symbol') break;
      steps.push(key);
    }
    const part = refuse(context, clause, partAt(value, steps), 'schema', message);
    result = attach(context, result, clause, value, part, -1, steps);
    if (context.isDone) break;
  }
  return result ?? refuse(context, clause, value);
}
