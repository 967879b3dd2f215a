// The classic text of an issue.
import { describeClause, vendorOf } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { ownValue } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { oneLine, quote } from '../values/preview.js';
import type { Place, Report } from './report.js';

const descriptions = new WeakMap<Clause, string>();

export function descriptionOf(clause: Clause, isSecret: boolean): string {
  let text = descriptions.get(clause);
  // Every clause that an issue hands out comes through here, so its first time is when it is sealed.
  if (text === undefined) descriptions.set(clause, (text = describeClause(sealed(clause))));
  return isSecret ? describeClause(clause, true) : text;
}

export function expectedText(report: Report, { clause, fault, note }: Outcome, place: Place): string {
  const text = descriptionOf(clause, place.isSecret);
  if (place.name !== undefined) return `<${oneLine(place.name)}>`;
  if (fault === 'signature') return '<options object>';
  // Another library's message may quote the value.
  return clause.kind === 'schema' && note && !report.hides(place)
    ? `<${vendorOf(clause)}: ${oneLine(note)}>`
    : text;
}

/** The message, up to its closing `( at )`. */
export function complaint(report: Report, outcome: Outcome, place: Place, expected: string): string {
  const step = place.path.at(-1);
  switch (outcome.fault) {
    case 'limit':
      if (outcome.clause.kind === 'regex') return `Value is too long to check against ${expected}`;
      return 'Value is nested too deeply to check: the limit is 512 levels';
    case 'missing':
      return `Missing ${typeof step === 'number' ? 'argument' : 'key'}: expected ${expected}`;
    case 'unexpected':
      if (typeof step !== 'string') return `Unexpected argument ${report.preview(place)}`;
      return `Unexpected key ${quote(step)}${suggestion(outcome.clause, step, place)}`;
    default:
      return `Validation ${expected} failed for value ${report.preview(place)}`;
  }
}

function suggestion(clause: Clause, key: string, { holder }: Place): string {
  const fields = clause.kind === 'shape' ? clause.fields : clause.kind === 'signature' && clause.kwargs;
  const unused = Object.keys(fields || {}).filter((name) => ownValue(holder!.value, name) === undefined);
  const meant = nearMiss(key, unused);
  return meant === undefined ? '' : `: did you mean ${quote(meant)}?`;
}
