// Chooses the rows of an explanation. They hold text only, so an error can keep them without keeping a value.
import { childrenOf } from '../clause/children.js';
import { describeClause } from '../clause/describe.js';
import type { Path } from '../clause/issue-types.js';
import type { Clause } from '../clause/types.js';
import { oneLine } from '../values/preview.js';
import { isObject, ownValue } from '../values/identity.js';
import { causeOf, type Finding, type Outcome } from '../interpreter/outcome.js';
import { placeOfPart, rootPlace, Viewer, type Origin, type Place } from './places.js';
import { complaint, expectedText } from './wording.js';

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

/** A child of a clause, with its outcome if it left one. */
interface Child {
  readonly clause: Clause;
  readonly slot: number;
  readonly steps: Path;
  readonly part?: Outcome | undefined;
}

const hasFailed = ({ part }: Child) => part !== undefined && !part.passed;

export function outline(finding: Finding, origin: Origin): Row[] {
  const viewer = new Viewer(finding, origin);
  const rows: Row[] = [];

  function add(outcome: Outcome, place: Place, level: number, moved: boolean): void {
    if (level >= MAX_LEVEL && causeOf(outcome) && !outcome.passed) {
      rows.push({ level, mark: '', text: '…' });
      for (let cause; (cause = causeOf(outcome)); outcome = cause) place = placeOfPart(place, outcome, cause);
      moved = true;
    }
    const { clause, fault, passed, parts } = outcome;
    const view = viewer.view(place);
    const opens = parts.length > 0 && level < MAX_LEVEL;
    const isCall = clause.kind === 'signature' && place.path.length === 0;
    let text = opens ? heading(clause, isCall) : expectedText(outcome, { ...place, name: undefined }, view);
    if (fault === 'missing' || fault === 'unexpected' || fault === 'limit') {
      text = complaint(outcome, place, view, text);
    }
    const located = moved && !isCall;
    rows.push({
      level,
      mark: passed ? 'passed' : 'failed',
      text,
      at: located ? view.at + (place.isKey ? ' (key)' : '') : undefined,
      preview: located && fault !== 'missing' ? view.preview : undefined,
    });
    if (!opens) return;

    const children = childrenIn(outcome, isCall);
    const failures = children.filter(hasFailed);
    const wanted = isOpenEnded(clause) ? FAILED_ITEMS : ROWS_PER_CLAUSE;
    const chosen = new Set(failures.slice(0, wanted));
    for (const child of children) if (chosen.size < wanted) chosen.add(child);
    let shown = 0;
    for (const child of children) {
      const isWayToFailure = !passed && child.part === (causeOf(outcome) ?? parts[0]);
      if (!isWayToFailure && (rows.length >= MAX_ROWS || !chosen.has(child))) continue;
      shown++;
      if (child.part) {
        add(child.part, placeOfPart(place, outcome, child.part), level + 1, child.steps.length > 0);
      } else rows.push({ level: level + 1, ...inferred(outcome, place, child) });
    }
    if (shown < children.length || (isOpenEnded(clause) && hasUnlisted(outcome))) {
      rows.push({ level: level + 1, mark: '', text: '…' });
    }
  }

  /** Outside a trace, a child that passed leaves no outcome; what its parent did shows that it passed. */
  function inferred(parent: Outcome, place: Place, { clause, slot, steps }: Child): Omit<Row, 'level'> {
    const stopsAtFailure = parent.cut || parent.clause.kind === 'and';
    const ranPast = !stopsAtFailure || parent.parts.some((part) => part.slot > slot || part.slot < 0);
    const key = steps[0] === 'kwargs' && place.path.length === 0 ? slot : steps.at(-1);
    const value = key !== undefined && isObject(parent.value) ? ownValue(parent.value, key) : undefined;
    const isAbsentKwarg = parent.clause.kind === 'signature' && steps.length === 1 && value === undefined;
    const passed = ranPast && !finding.traced && parent.clause.kind !== 'or' && !isAbsentKwarg;
    const view = viewer.view(placeOfPart(place, parent, { slot, steps, value }));
    return {
      mark: passed ? 'passed' : 'not reached',
      text: clause.kind === 'signature' ? heading(clause, false) : describeClause(clause, view.isSecret),
      at: steps.length > 0 ? view.at : undefined,
      preview: passed && value !== undefined ? view.preview : undefined,
    };
  }

  add(finding.outcome, rootPlace(finding), 0, true);
  return rows;
}

/** Whether the value, not the clause, decides how many parts there are. */
const isOpenEnded = (clause: Clause) => 'item' in clause || 'key' in clause || clause.kind === 'schema';

const hasUnlisted = ({ value, parts }: Outcome) => Array.isArray(value) && value.length > parts.length;

function childrenIn({ clause, parts }: Outcome, isCall: boolean): Child[] {
  const found = parts.map((part): Child => ({
    clause: part.clause,
    slot: part.slot,
    steps: part.steps,
    part,
  }));
  if (isOpenEnded(clause)) return found;
  const slots = new Set(parts.map((part) => part.slot));
  const unrecorded = declaredIn(clause, isCall)
    .map(([child, steps], slot): Child => ({ clause: child, slot, steps }))
    .filter(({ slot }) => !slots.has(slot));
  // An unsigned -1 sorts last, where values that no child covers belong.
  return [...found, ...unrecorded].sort((a, b) => (a.slot >>> 0) - (b.slot >>> 0));
}

function declaredIn(clause: Clause, isCall: boolean): [Clause, Path][] {
  if (clause.kind === 'signature' && isCall) {
    const args = clause.args.map((arg, i): [Clause, Path] => [arg, ['arg', i]]);
    return clause.kwargs ? [...args, [clause, ['kwargs']]] : args;
  }
  const fields = clause.kind === 'shape' ? clause.fields : clause.kind === 'signature' && clause.kwargs;
  if (fields) return Object.entries(fields).map(([key, field]) => [field, [key]]);
  return childrenOf(clause).map((child, i) => [child, clause.kind === 'tuple' ? [i] : []]);
}

function heading(clause: Clause, isCall: boolean): string {
  if (clause.kind === 'signature') return isCall ? 'call' : 'options';
  return clause.kind === 'label' && clause.name !== undefined ? `<${oneLine(clause.name)}>` : clause.kind;
}
