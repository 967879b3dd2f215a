// A list of arguments.
import type { ClauseOf } from '../clause/types.js';
import { admits } from '../plan/gate.js';
import type { Node } from '../plan/node.js';
import type { Context } from './evaluate.js';
import { attach, refuse, type Result } from './outcome.js';
import { absent } from './shapes.js';

const NO_KWARGS = Object.freeze({});

export function call(context: Context, node: Node, value: unknown): Result {
  const args = value as readonly unknown[];
  const clause = node.clause as ClauseOf<'signature'>;
  const { children } = node;
  const listed = clause.args.length;
  const end = Math.max(clause.rest || clause.strict ? args.length : 0, clause.kwargs ? listed + 1 : listed);
  let result: Result;
  for (let i = 0; i < end && context.room >= 0; i++) {
    const slot = clause.rest ? Math.min(i, listed) : i;
    const child = children[slot];
    const arg = i < args.length ? args[i] : undefined;
    if (child && context.skips(child, arg)) continue;
    const isKwargs = i === listed && clause.kwargs !== undefined;
    let part: Result;
    if (!child) part = refuse(context, clause, arg, 'unexpected');
    else if (isKwargs) part = context.evaluate(child, arg === undefined ? NO_KWARGS : arg, 0);
    else part = i < args.length ? context.evaluate(child, arg, 0) : absent(context, child);
    if (part) {
      result = attach(
        context,
        result,
        clause,
        args,
        part,
        child ? slot : -1,
        isKwargs ? ['kwargs'] : ['arg', i],
      );
    }
  }
  return result;
}

export function kwarg(context: Context, node: Node, value: unknown, depth: number): Result {
  if (value !== undefined) return context.evaluate(node.children[0]!, value, depth);
  return admits(node, value) ? undefined : refuse(context, node.clause, value, 'missing');
}
