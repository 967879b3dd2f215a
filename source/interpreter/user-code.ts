// Asks a user's predicate, or another library's Standard Schema.
import { describeClause } from '../clause/describe.js';
import type { Clause, ClauseOf, SchemaResult } from '../clause/types.js';
import { DefinitionError } from '../errors/classes.js';
import type { Node } from '../plan/node.js';
import { isObject, isThenable } from '../values/identity.js';
import { typeName } from '../values/preview.js';
import type { Context } from './evaluate.js';
import { attach, refuse, type Result } from './outcome.js';

/** A verdict that arrives later cannot guard a call, so a promise is a mistake in the rule. */
function refusePromise(clause: Clause, verdict: unknown): void {
  if (!isThenable(verdict)) return;
  // Nobody else will see this promise, and its rejection would end the process.
  verdict.then(undefined, () => {});
  throw new DefinitionError(
    'async',
    `${describeClause(clause)} returned a promise, but rules are synchronous: await it in your function`,
  );
}

export function predicate(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'is'>;
  const { predicate: judge } = clause;
  const verdict = judge(value);
  if (verdict === true) return undefined;
  refusePromise(clause, verdict);
  return refuse(context, clause, value, 'is', verdict ? typeName(verdict) : undefined);
}

/** Whatever the schema would transform the value into is ignored. */
export function schema(context: Context, node: Node, value: unknown): Result {
  const clause = node.clause as ClauseOf<'schema'>;
  const verdict = clause.schema['~standard'].validate(value);
  refusePromise(clause, verdict);
  const { issues } = verdict as SchemaResult;
  if (!issues) return undefined;
  let result: Result;
  for (const { message, path = [] } of issues) {
    const steps: PropertyKey[] = [];
    let item = value;
    for (const step of path) {
      const key: unknown = isObject(step) ? step.key : step;
      // A Set's item, or an object that keys a Map, has no key to follow: the issue stays on the collection.
      if (typeof key !== 'string' && typeof key !== 'number' && typeof key !== 'symbol') break;
      steps.push(key);
      item = item instanceof Map ? item.get(key) : isObject(item) ? item[key] : undefined;
    }
    result = attach(
      context,
      result,
      clause,
      value,
      refuse(context, clause, item, 'schema', message),
      -1,
      steps,
    );
    if (context.room < 0) break;
  }
  return result ?? refuse(context, clause, value);
}
