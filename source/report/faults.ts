// Flattens a failed outcome into its faults, each of which becomes an issue.
import { hasReason } from '../clause/labels.js';
import type { Outcome } from '../interpreter/outcome.js';
import { ifReadable } from '../values/preview.js';
import type { Place } from '../words/place.js';
import { isUnknownTag, meantBy } from './blame.js';
import type { Report } from './report.js';

export interface Fault {
  readonly outcome: Outcome;
  readonly place: Place;
  readonly branches: readonly Fault[][] | undefined;
  /** What its sentence is to be about, if that is something else: one of these. */
  meant: readonly Fault[] | undefined;
}

// Unions inside unions can describe exponentially many failures, so `branches` and the search for blame end at these.
const MAX_BRANCH_FAULTS = 1000;
const MAX_BLAMES = 200;
const MAX_NESTING = 8;
const MOST_MEANT = 3;

export function faultsOf(report: Report, most: number): Fault[] {
  let branchFaultsLeft = MAX_BRANCH_FAULTS;
  let blamesLeft = MAX_BLAMES;
  let blameNesting = 0;
  const isLimited = endsInLimit(report.outcome);

  /** `nesting` counts the unions whose branches are being listed. */
  function collect(outcome: Outcome, place: Place, nesting: number, faults: Fault[]): Fault[] {
    const start = faults.length;
    let meant: Fault[][] | undefined;
    // Single causes are followed in a loop, so the stack grows only where a value has several faults.
    for (;;) {
      const others = meant || nesting > 0 ? [] : blamed(outcome, place);
      if (others.length > 0) {
        // A form shows an issue beside the field that its path names, so there the issue itself moves.
        if (report.options.kind === 'standard' && isUnknownTag(others[0]!)) outcome = others[0]!;
        else meant = others.slice(0, MOST_MEANT).map((other) => collectMeant(other, place));
      }
      if (outcome.fault || !(outcome.cause || outcome.parts.length === 1)) break;
      const only = outcome.cause ?? outcome.parts[0]!;
      place = report.placeOf(only, outcome, place);
      outcome = only;
    }

    if (outcome.fault) {
      if (nesting > 0) branchFaultsLeft--;
      const branches =
        outcome.fault === 'or' && blameNesting === 0 ? branchesOf(outcome, place, nesting) : undefined;
      faults.push({ outcome, place, branches, meant: undefined });
    } else {
      for (const part of outcome.parts) {
        if (faults.length >= most || (nesting > 0 && branchFaultsLeft <= 0)) break;
        if (!part.passed) collect(part, report.placeOf(part, outcome, place), nesting, faults);
      }
    }
    if (meant) pairUp(faults.slice(start), meant);
    return faults;
  }

  function blamed(outcome: Outcome, place: Place): readonly Outcome[] {
    const isChoice = outcome.clause.kind === 'or' || outcome.clause.kind === 'signature';
    const isOpen =
      isChoice &&
      place.message === undefined &&
      !hasReason(outcome.clause) &&
      blameNesting < MAX_NESTING &&
      blamesLeft > 0;
    return (isOpen && !isLimited && ifReadable(() => meantBy(outcome))) || [];
  }

  function collectMeant(outcome: Outcome, place: Place): Fault[] {
    blamesLeft--;
    blameNesting++;
    const faults = collect(outcome, place, 0, []);
    blameNesting--;
    return faults;
  }

  function branchesOf({ parts }: Outcome, place: Place, nesting: number): Fault[][] {
    return parts.map((branch) => {
      if (nesting >= MAX_NESTING || branchFaultsLeft <= 0) return [];
      const unlabelled = {
        ...place,
        rule: branch.clause,
        member: undefined,
        name: undefined,
        message: undefined,
        worded: undefined,
      };
      return collect(branch, unlabelled, nesting + 1, []);
    });
  }

  return collect(report.outcome, report.top, 0, []);
}

function endsInLimit(outcome: Outcome): boolean {
  while (outcome.cause) outcome = outcome.cause;
  return outcome.fault === 'limit';
}

/** The interpreter's issues stay, and get the words of the meant branches: its first those of their first, and so on. */
function pairUp(faults: readonly Fault[], lists: readonly Fault[][]): void {
  faults.forEach((fault, i) => {
    const others = lists.flatMap((list) => list[Math.min(i, list.length - 1)] ?? []);
    fault.meant = others.flatMap((other) => other.meant ?? other).slice(0, MOST_MEANT);
  });
}
