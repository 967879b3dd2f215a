// The classic text of an issue.
import { describeClause, vendorOf } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause } from '../clause/types.js';
import { KEEPS_CHANGING, MAX_DEPTH } from '../interpreter/limits.js';
import type { Outcome } from '../interpreter/outcome.js';
import { cached } from '../values/maps.js';
import { nearMiss } from '../values/near-miss.js';
import { ifReadable, oneLine, quote } from '../values/preview.js';
import type { Place, ReportView } from './place.js';
import { unusedKeys } from './suggestions.js';

/** Every clause that an issue hands out comes through here, so its first time is when it is sealed. */
const openDescriptionOf = cached((clause: Clause) => describeClause(sealed(clause)));

export const descriptionOf = (clause: Clause, isSecret: boolean): string =>
  isSecret ? describeClause(sealed(clause), true) : openDescriptionOf(clause);

export function expectedText(report: ReportView, outcome: Outcome, place: Place): string {
  const { clause, fault } = outcome;
  const text = descriptionOf(clause, place.isSecret);
  if (place.name !== undefined) return `<${oneLine(place.name)}>`;
  if (fault === 'signature') return '<options object>';
  const message = report.schemaMessage(outcome, place);
  return clause.kind === 'schema' && message ? `<${vendorOf(clause)}: ${message}>` : text;
}

/** The message, up to its closing `( at )`. */
export function complaint(outcome: Outcome, place: Place, expected: string, preview: string): string {
  const { clause, fault, note } = outcome;
  const step = place.path[place.path.length - 1];
  switch (fault) {
    case 'limit':
      if (note === KEEPS_CHANGING) return 'Value keeps changing while it is checked';
      if (clause.kind === 'regex') return `Value is too long to check against ${expected}`;
      return `Value is nested too deeply to check: the limit is ${MAX_DEPTH} levels`;
    case 'missing':
      return `Missing ${typeof step === 'number' ? 'argument' : 'key'}: expected ${expected}`;
    case 'unexpected': {
      if (typeof step !== 'string') return `Unexpected argument ${preview}`;
      const meant = ifReadable(() => nearMiss(step, unusedKeys(clause, place.holder!)));
      return `Unexpected key ${quote(step)}${meant === undefined ? '' : `: did you mean ${quote(meant)}?`}`;
    }
    default:
      return `Validation ${expected} failed for value ${preview}`;
  }
}
