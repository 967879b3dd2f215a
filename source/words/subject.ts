// A place in the caller's words: `age`, `user.tags[3]`, `options.retries`, `result.id`.
import { type Call, lastSlot } from '../clause/signatures.js';
import { lastOf } from '../values/lists.js';
import { oneLine } from '../values/preview.js';
import { pathText } from './paths.js';
import type { Place, ReportView } from './place.js';

/** A function's parameters, in order. A rest parameter starts with `...`, and one without a name is `undefined`. */
export type ParameterNames = readonly (string | undefined)[];

const isRest = (name: string | undefined) => name?.startsWith('...') === true;

export function subjectOf(report: ReportView, place: Place, at = report.at(place)): string {
  const { path } = place;
  if (report.options.kind === 'result') return pathText('result', path.slice(1));
  if (report.options.kind !== 'call' || !place.holder) return at;

  // The path starts with `kwargs`, or with `arg` and a position. That start is replaced by the parameter's name.
  let argument = place;
  while (argument.holder!.holder) argument = argument.holder!;
  const form = argument.within!.clause as Call;
  const { names, lastName } = splitNames(form, namesOf(report, form));
  if (path[0] === 'kwargs') {
    const name = names[form.args.length];
    return pathText(name && !isRest(name) ? name : 'options', path.slice(1));
  }
  const isLast = form.last && argument.slot === lastSlot(form);
  const name = isLast ? lastName : nameAt(names, Number(path[1]));
  return name ? pathText(name, path.slice(2)) : at;
}

/** From `paramNames`, or else from the function's source, whose one list cannot name the parameters of several forms. */
function namesOf({ options, top }: ReportView, { paramNames, args, rest }: Call): ParameterNames {
  if (paramNames) {
    return paramNames.map((name, i) => (rest && i === args.length ? '...' : '') + oneLine(name));
  }
  return (top.rule as Call).overloads ? [] : (options.parameters ?? []);
}

/** The final name is that of the `last` argument, if the other rules have no use for it. */
function splitNames(
  { args, kwargs, last }: Call,
  names: ParameterNames,
): { names: ParameterNames; lastName?: string } {
  const isSpare = last && names.length > args.length + (kwargs ? 1 : 0) && !isRest(lastOf(names));
  return isSpare ? { names: names.slice(0, -1), lastName: lastOf(names) } : { names };
}

function nameAt(names: ParameterNames, position: number): string | undefined {
  const rest = names.findIndex(isRest);
  return rest >= 0 && position >= rest ? `${names[rest]!.slice(3)}[${position - rest}]` : names[position];
}
