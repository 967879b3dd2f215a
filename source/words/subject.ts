// A place in the caller's words: `age`, `user.tags[3]`, `options.retries`, `result.id`.
import { lastSlot, type Call } from '../clause/signatures.js';
import { oneLine } from '../values/preview.js';
import { pathText } from './paths.js';
import type { Place, Report } from '../report/report.js';

/** A function's parameters, in order. A rest parameter starts with `...`, and one without a name is `undefined`. */
export type ParameterNames = readonly (string | undefined)[];

export function subjectOf({ options, top }: Report, place: Place, at: string): string {
  const { path } = place;
  if (options.kind === 'result') return pathText('result', path.slice(1));
  if (options.kind !== 'call' || !place.holder) return at;
  let argument = place;
  while (argument.holder!.holder) argument = argument.holder!;
  const form = argument.within!.clause as Call;
  // One list of parameters cannot name those of several forms.
  const all = givenNames(form) ?? ((top.rule as Call).overloads ? undefined : options.readNames?.()) ?? [];
  const namesLast = form.last && all.length > form.args.length + (form.kwargs ? 1 : 0) && !isRest(all.at(-1));
  const names = namesLast && argument.slot < lastSlot(form) ? all.slice(0, -1) : all;
  if (path[0] === 'kwargs') {
    const name = names[form.args.length];
    return pathText(name && !isRest(name) ? name : 'options', path.slice(1));
  }
  const isLast = form.last && argument.slot === lastSlot(form);
  const name = isLast ? namesLast && all.at(-1) : nameAt(names, Number(path[1]));
  return name ? pathText(name, path.slice(2)) : at;
}

const isRest = (name: string | undefined) => name?.startsWith('...');

const givenNames = ({ paramNames, args, rest }: Call) =>
  paramNames?.map((name, i) => (rest && i === args.length ? `...${oneLine(name)}` : oneLine(name)));

function nameAt(names: ParameterNames, position: number): string | undefined {
  const rest = names.findIndex(isRest);
  return rest >= 0 && position >= rest ? `${names[rest]!.slice(3)}[${position - rest}]` : names[position];
}
