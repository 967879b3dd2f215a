// A place in the caller's words: `age`, `user.tags[3]`, `options.retries`, `result.id`.
import type { Call } from '../clause/signatures.js';
import { oneLine } from '../values/preview.js';
import { pathText } from './paths.js';
import type { Place, Report } from './report.js';

/** A function's parameters, in order. A rest parameter starts with `...`, and one without a name is `undefined`. */
export type ParameterNames = readonly (string | undefined)[];

export function subjectOf({ options }: Report, place: Place, at: string): string {
  const { path } = place;
  if (options.kind === 'result') return pathText('result', path.slice(1));
  if (options.kind !== 'call' || !place.holder) return at;
  let argument = place;
  while (argument.holder!.holder) argument = argument.holder!;
  const call = argument.within!.clause as Call;
  const names = givenNames(call) ?? options.readNames?.() ?? [];
  if (path[0] === 'kwargs') {
    const name = names[call.args.length];
    return pathText(name && !name.startsWith('...') ? name : 'options', path.slice(1));
  }
  const name = nameAt(names, Number(path[1]));
  return name === undefined ? at : pathText(name, path.slice(2));
}

const givenNames = ({ paramNames, args, rest }: Call) =>
  paramNames?.map((name, i) => (rest && i === args.length ? `...${oneLine(name)}` : oneLine(name)));

function nameAt(names: ParameterNames, position: number): string | undefined {
  const rest = names.findIndex((name) => name?.startsWith('...'));
  return rest >= 0 && position >= rest ? `${names[rest]!.slice(3)}[${position - rest}]` : names[position];
}
