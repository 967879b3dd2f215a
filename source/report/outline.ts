// Chooses the rows of an explanation. They hold text only, so an error can keep them without keeping an object.
import { childrenOf, hasEntries, hasItems, listedFields } from '../clause/children.js';
import { type Call, lastSlot } from '../clause/signatures.js';
import type { Clause, Path } from '../clause/types.js';
import { causeOf, type Outcome } from '../interpreter/outcome.js';
import { isObject, ownValue } from '../values/identity.js';
import { oneLine } from '../values/preview.js';
import { complaint, descriptionOf, expectedText } from '../words/classic.js';
import type { Place } from '../words/place.js';
import type { Report } from './report.js';

export interface Row {
  readonly level: number;
  /** Empty on a row that only says what was left out. */
  readonly mark: 'passed' | 'failed' | 'not reached' | '';
  readonly text: string;
  readonly at?: string | undefined;
  readonly preview?: string | undefined;
}

const MAX_LEVEL = 12;
/** Past this many rows, only the way to the next failure is shown. */
const MAX_ROWS = 40;
const ROWS_PER_CLAUSE = 12;
const FAILED_ITEMS = 3;

/** A child of a clause that left no outcome. */
type Silent = Pick<Outcome, 'clause' | 'slot' | 'steps'> & { readonly passed?: undefined };

/** In a trace every clause that was reached has an outcome. Otherwise only those that failed do. */
export function outline(report: Report, isTrace: boolean): Row[] {
  const rows: Row[] = [];
  const leftOut = (level: number) =>
    rows.push({ level, mark: '', text: '…', at: undefined, preview: undefined });

  function add(outcome: Outcome, place: Place, level: number, moved: boolean): void {
    if (level >= MAX_LEVEL && causeOf(outcome) && !outcome.passed) {
      leftOut(level);
      for (let cause; (cause = causeOf(outcome)); outcome = cause) {
        place = report.placeOf(cause, outcome, place);
      }
      moved = true;
    }
    const { clause, fault, passed, parts } = outcome;
    const opens = parts.length > 0 && level < MAX_LEVEL;
    const isCall = clause.kind === 'signature' && !place.holder;
    const unnamed = place.name === undefined ? place : { ...place, name: undefined };
    let text = opens ? heading(clause, isCall) : expectedText(report, outcome, unnamed);
    if (fault === 'missing' || fault === 'unexpected' || fault === 'limit') {
      text = complaint(outcome, place, text, report.preview(place));
    }
    const located = moved && !isCall;
    rows.push({
      level,
      mark: passed ? 'passed' : 'failed',
      text,
      at: located ? report.at(place) + (place.isKey ? ' (key)' : '') : undefined,
      preview: located && fault !== 'missing' ? report.preview(place) : undefined,
    });
    if (opens) addChildren(outcome, place, level + 1, childrenIn(outcome, isCall));
  }

  /** Failures get the rows first, and the other children what is left. */
  function addChildren(
    parent: Outcome,
    place: Place,
    level: number,
    children: readonly (Outcome | Silent)[],
  ): void {
    const wayToFailure = parent.passed ? undefined : (causeOf(parent) ?? parent.parts[0]);
    let forFailures = isOpenEnded(parent.clause) ? FAILED_ITEMS : ROWS_PER_CLAUSE;
    let forOthers = forFailures;
    for (const part of parent.parts) if (!part.passed) forOthers--;
    let isWhole = !isOpenEnded(parent.clause) || !hasUnlisted(parent);
    for (const child of children) {
      const isChosen = (child.passed === false ? forFailures-- : forOthers--) > 0;
      if (child !== wayToFailure && (!isChosen || rows.length >= MAX_ROWS)) isWhole = false;
      else if (child.passed === undefined) addSilent(child, parent, place, level);
      else add(child, report.placeOf(child, parent, place), level, child.steps.length > 0);
    }
    if (!isWhole) leftOut(level);
  }

  /** What its parent did shows whether it passed. */
  function addSilent({ clause, slot, steps }: Silent, parent: Outcome, outer: Place, level: number): void {
    const isChain = parent.clause.kind === 'and' && !parent.clause.reportsAll;
    const stopsAtFailure = parent.cut || isChain || clause.kind === 'requires';
    const ranPast =
      !stopsAtFailure ||
      (isChain && !parent.passed ? [causeOf(parent)!] : parent.parts).some(
        (part) => part.slot > slot || (part.slot < 0 && clause.kind !== 'requires'),
      );
    const key = steps[0] === 'kwargs' && !outer.holder ? slot : steps[steps.length - 1];
    const value = key !== undefined && isObject(parent.value) ? ownValue(parent.value, key) : undefined;
    const isAbsentKwarg = parent.clause.kind === 'signature' && steps.length === 1 && value === undefined;
    const isChoice = parent.clause.kind === 'or' || !!(parent.clause as Call).overloads;
    const passed = ranPast && !isTrace && !isChoice && !isAbsentKwarg;
    const place = report.placeOf({ clause, slot, steps, value }, parent, outer);
    rows.push({
      level,
      mark: passed ? 'passed' : 'not reached',
      text: clause === parent.clause ? heading(clause, false) : descriptionOf(clause, place.isSecret),
      at: steps.length > 0 ? report.at(place) : undefined,
      preview: passed && value !== undefined ? report.preview(place) : undefined,
    });
  }

  add(report.outcome, report.top, 0, true);
  return rows;
}

/** Whether the value, not the clause, decides how many parts there are. */
const isOpenEnded = (clause: Clause) => hasItems(clause) || hasEntries(clause) || clause.kind === 'schema';

const hasUnlisted = ({ value, parts }: Outcome) => Array.isArray(value) && value.length > parts.length;

/** The clause's own children in order, then the values that none of them covers. */
function childrenIn({ clause, parts }: Outcome, isCall: boolean): readonly (Outcome | Silent)[] {
  if (isOpenEnded(clause)) return parts;
  const reached = new Set(parts.map(({ slot }) => slot));
  const rank = ({ slot }: Outcome | Silent) => (slot < 0 ? Number.MAX_SAFE_INTEGER : slot);
  const silent = declaredIn(clause, isCall).filter(({ slot }) => !reached.has(slot));
  return [...silent, ...parts].sort((a, b) => rank(a) - rank(b));
}

function declaredIn(clause: Clause, isCall: boolean): Silent[] {
  const child = (clause: Clause, slot: number, ...steps: Path): Silent => ({ clause, slot, steps });
  if (clause.kind === 'signature' && isCall) {
    const { args, kwargs, last, requires = [], overloads } = clause;
    if (overloads) return overloads.map((form, i) => child(form, i));
    return [
      ...args.map((arg, i) => child(arg, i, 'arg', i)),
      ...(kwargs ? [child(clause, args.length, 'kwargs')] : []),
      ...(last ? [last, ...requires] : requires).map((rule, i) => child(rule, lastSlot(clause) + i)),
    ];
  }
  const fields = listedFields(clause);
  if (fields) return Object.keys(fields).map((key, i) => child(fields[key]!, i, key));
  return childrenOf(clause).map((item, i) => (clause.kind === 'tuple' ? child(item, i, i) : child(item, i)));
}

function heading(clause: Clause, isCall: boolean): string {
  if (clause.kind === 'signature') return !isCall ? 'options' : clause.overloads ? 'overloads' : 'call';
  return clause.kind === 'label' && clause.name !== undefined ? `<${oneLine(clause.name)}>` : clause.kind;
}
