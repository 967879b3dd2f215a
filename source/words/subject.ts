// A place in the caller's words: `age`, `user.tags[3]`, `options.retries`, `result.id`.
import { type Call, lastSlot } from '../clause/signatures.js';
import type { Clause, Path } from '../clause/types.js';
import { firstFew } from '../values/grammar.js';
import { lastOf } from '../values/lists.js';
import { oneLine } from '../values/preview.js';
import { valueWords } from './got.js';
import { pathText } from './paths.js';
import type { Place, ReportView } from './place.js';

/** A function's parameters, in order. A rest parameter starts with `...`, and one without a name is `undefined`. */
export type ParameterNames = readonly (string | undefined)[];

const isRest = (name: string | undefined) => name?.startsWith('...') === true;

export function subjectOf(
  report: ReportView,
  place: Place,
  at = report.at(place),
  isOfCondition = false,
): string {
  const { kind, callback, property } = report.options;
  const { path } = place;
  if (property !== undefined) {
    if (path[0] === 'this') return `after setting ${oneLine(property)}, ${pathText('', path)}`;
    return pathText(oneLine(property), path.slice(path[0] === 'arg' ? 2 : 1));
  }
  if (kind === 'result') {
    const own = path[0] === 'return' ? pathText('result', path.slice(1)) : pathText('', path);
    return callback ? `${own === 'result' ? 'the result' : own} of ${callback.subject}` : own;
  }
  const own = kind === 'call' && place.holder ? parameterSubject(report, place) : undefined;
  // A condition may be about `this`, so it does not blame the arguments.
  if (!callback) return own ?? (place.rule.kind === 'signature' && isOfCondition ? 'the call' : at);
  return `${own ?? (pathText('', path) || 'the arguments')} passed to ${callback.subject}`;
}

export const isChange = (clause: Clause): boolean => clause.kind === 'ensures' && !!clause.probe;

export const changeSubject = ({ options: { callback } }: ReportView): string =>
  callback ? `the change by ${callback.subject}` : 'the change';

function parameterSubject({ top, options }: ReportView, place: Place): string | undefined {
  let argument = place;
  while (argument.holder!.holder) argument = argument.holder!;
  const form = argument.within!.clause as Call;
  const isLast = !!form.last && argument.slot === lastSlot(form);
  return argumentSubject(top.rule as Call, options.parameters ?? [], form, place.path, isLast);
}

/** The path starts with `kwargs`, or with `arg` and a position. That start is replaced by the parameter's name, if it has one. */
export function argumentSubject(
  call: Call,
  written: ParameterNames,
  form: Call,
  path: Path,
  isLast: boolean,
): string | undefined {
  const { names, lastName } = splitNames(form, namesOf(call, written, form));
  if (path[0] === 'kwargs') {
    const name = names[form.args.length];
    return pathText(name && !isRest(name) ? name : 'options', path.slice(1));
  }
  const name = isLast ? lastName : nameAt(names, Number(path[1]));
  return name ? pathText(name, path.slice(2)) : undefined;
}

/** From `paramNames`, or else as `written` in the function's source, whose one list cannot name the parameters of several forms. */
export function namesOf(
  call: Call,
  written: ParameterNames,
  { paramNames, args, rest }: Call,
): ParameterNames {
  if (paramNames) {
    return paramNames.map((name, i) => (rest && i === args.length ? '...' : '') + oneLine(name));
  }
  return call.overloads ? [] : written;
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

/** A call's arguments, each under its name if it has one: `(low = 10, high = 5)`. */
export function argumentsText({ top, options }: ReportView, args: readonly unknown[]): string {
  const call = top.rule as Call;
  const names = call.last ? [] : namesOf(call, options.parameters ?? [], call);
  const texts = args.slice(0, 9).map((arg, i) => {
    const name = call.overloads ? undefined : nameAt(names, i);
    return `${name ? `${name} = ` : ''}${valueWords(arg)}`;
  });
  return `(${firstFew(texts, 120, args.length).join(', ')})`;
}
