// The clauses of `is`, `requires`, `ensures` and `changes`.
import { keysListedBy } from '../clause/shapes.js';
import { isInCall } from '../clause/signatures.js';
import type { Clause, ClauseOf, Message, Path } from '../clause/types.js';
import { KEYS, listOf, type Option, readOptions, TEXT } from '../errors/options.js';
import { isPlainObject } from '../values/identity.js';
import { nameOf } from '../values/preview.js';
import { isBlank } from './joining.js';
import { mistake, needs, noSuchKey } from './mistakes.js';
import { STEP_NAMES, toClause } from './shorthands.js';

const MESSAGE: Option<Message> = [
  (value): value is Message => typeof value === 'string' || typeof value === 'function',
  'a string, or a function of the issue',
];
const PATH = listOf<PropertyKey>(
  (key) => ['string', 'number', 'symbol'].includes(typeof key),
  'a list of keys',
);

const isArgumentPath = (path: Path) =>
  path[0] === 'kwargs' || (path[0] === 'arg' && Number.isInteger(path[1]) && (path[1] as number) >= 0);

export function predicateClause<K extends 'is' | 'requires' | 'ensures'>(
  kind: K,
  predicate: unknown,
  detail: unknown,
  step: string = kind,
): ClauseOf<K> {
  if (STEP_NAMES.has(predicate)) toClause(predicate, step);
  if (typeof predicate !== 'function') throw needs(step, 'a function that returns true or false', predicate);
  if (detail !== undefined && typeof detail !== 'string' && !isPlainObject(detail)) {
    throw needs(step, 'its name to be a string, or { name, message, path }', detail);
  }
  const given = typeof detail === 'string' ? { name: detail } : detail;
  const known = { name: TEXT, message: MESSAGE, path: PATH, ...(kind === 'is' && { needs: KEYS }) };
  const { name, message, path, needs: keys } = readOptions(step, given, known as Required<typeof known>);
  if (
    path?.length &&
    (kind === 'requires' || (kind === 'ensures' && isInCall(path))) &&
    !isArgumentPath(path)
  ) {
    throw needs(step, "a path such as ['arg', 1] or ['kwargs', 'max']", path);
  }
  return {
    kind,
    predicate,
    name: name ?? (nameOf(predicate) || undefined),
    ...(message !== undefined && { message }),
    ...(path && { path: [...path] }),
    ...(keys && { needs: [...keys] }),
  } as ClauseOf<K>;
}

/** The `is` step. One that opens its chain may be joined to a shape later. */
export function predicateStep(core: Clause, predicate: unknown, detail: unknown): ClauseOf<'is'> {
  const clause = predicateClause('is', predicate, detail);
  if (!clause.needs || isBlank(core)) return clause;
  const keys = keysListedBy(core);
  if (keys.length === 0) {
    throw mistake('is', 'takes needs only after a shape: write v.shape({ … }).is(predicate, { needs })');
  }
  const stray = clause.needs.find((key) => !keys.includes(key));
  if (stray !== undefined) throw noSuchKey('is', stray, keys);
  return clause;
}

export function changeClause(probe: unknown, predicate: unknown, detail: unknown): ClauseOf<'ensures'> {
  if (typeof probe !== 'function' || STEP_NAMES.has(probe)) {
    throw needs('changes', 'a probe first, such as (list) => list.length', probe);
  }
  return { ...predicateClause('ensures', predicate, detail, 'changes'), probe: probe as () => unknown };
}
