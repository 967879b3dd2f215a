// Lets another library's Standard Schema judge a value. Whatever it would transform the value into is ignored.
import type { ClauseOf, SchemaResult } from '../clause/types.js';
import { isObject } from '../values/identity.js';
import type { Outcome } from './outcome.js';
import { refusePromise } from '../plan/leaves.js';
import { attach, refuse, type Run } from './context.js';

export function askSchema(clause: ClauseOf<'schema'>, value: unknown, run: Run): Outcome | undefined {
  const verdict = clause.schema['~standard'].validate(value);
  refusePromise(clause, verdict);
  const { issues } = verdict as SchemaResult;
  if (!issues) return undefined;
  let result: Outcome | undefined;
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
    result = attach(run, result, clause, value, refuse(run, clause, item, 'schema', message), -1, steps);
    if (run.room < 0) break;
  }
  return result ?? refuse(run, clause, value);
}
