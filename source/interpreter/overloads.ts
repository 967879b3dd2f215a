// A signature of several forms.
import { positionOf, type Call } from '../clause/signatures.js';
import type { Node } from '../plan/node.js';
import type { Context } from './evaluate.js';
import { attempt, gotPastType, noBranch } from './logic.js';
import { attach, causeOf, Detail, isUndecided, refuse, type Outcome, type Result } from './outcome.js';

export function overloads(context: Context, node: Node, args: unknown): Result {
  const { clause, children } = node;
  const invocation = context.invocation!;
  let result: Result;
  for (let slot = 0; slot < children.length; slot++) {
    invocation.form = undefined;
    const part = attempt(context, children[slot]!, args, 0);
    if (part === undefined) return undefined;
    if (part.passed) {
      return Object.assign(attach(context, result, clause, args, part, slot), { passed: true });
    }
    // A form that took the arguments applies, even if one of its conditions then failed.
    if (invocation.form || isUndecided(context, part)) {
      return attach(context, undefined, clause, args, part, slot);
    }
    result = attach(context, result, clause, args, part, slot);
  }
  if (context.detail === Detail.Verdict) return refuse(context, clause, args);
  const tried = result!.parts;
  const scores = tried.map(progressOf);
  const best = Math.max(...scores);
  const isClear = best > Progress.WrongType && scores.indexOf(best) === scores.lastIndexOf(best);
  return noBranch(context, node, args, 0, tried, isClear ? scores.indexOf(best) : undefined);
}

const enum Progress {
  WrongCount,
  WrongType,
  WrongValue,
  Passed,
}

/** How far a form got: through how many arguments, and how far into the one that it refused. */
function progressOf(form: Outcome): number {
  const refused = causeOf(form)!;
  const passed = positionOf(form.clause as Call, refused.steps) * Progress.Passed;
  if (refused.fault === 'missing' || refused.fault === 'unexpected') return passed + Progress.WrongCount;
  return passed + (gotPastType(refused) ? Progress.WrongValue : Progress.WrongType);
}
