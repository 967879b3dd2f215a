// Lays an outline out for a terminal, and remembers the outline of each error.
import { isPrimitive } from '../values/identity.js';
import { clip, oneLine } from '../values/preview.js';
import type { ValidationError } from '../errors/classes.js';
import { outline, type Row } from './outline.js';
import type { Report } from './report.js';

const COLUMNS = 80;
const MARK = 'not reached  '.length;

/** Keeps a long path's end, which says more than its start. */
const clipStart = (text: string, width: number) =>
  text.length <= width ? text : `…${text.slice(1 - width).replace(/^[\udc00-\udfff]/, '')}`;

function lines({ level, mark, text, at, preview }: Row): string[] {
  const indent = ' '.repeat(level * 2);
  const head = clip(mark.padEnd(MARK) + indent + text, COLUMNS);
  if (at === undefined) return [head];
  const margin = ' '.repeat(MARK + 4) + indent;
  const value = preview === undefined ? '' : ` = ${preview}`;
  const whole = `${head}  ${at}${value}`;
  if (whole.length <= COLUMNS) return [whole];
  const width = COLUMNS - margin.length;
  return [head, clip(margin + clipStart(at, width - Math.min(value.length, 20)) + value, COLUMNS)];
}

export const rowsText = (rows: readonly Row[]): string => rows.flatMap(lines).join('\n');

const OUTLINE = Symbol('outline');
type Explained = ValidationError & { readonly [OUTLINE]?: () => readonly Row[] };

let outlineOf: typeof outline | undefined;

/**
 * An explanation shows the values as they were, and runs no predicate again. Primitives cannot change, so their
 * outline waits until it is asked for. That of an object or a secret is made now, and keeps no value.
 */
export function explained<E extends ValidationError>(error: E, report: Report): E {
  if (!outlineOf) return error;
  const { clause, value } = report.outcome;
  const values = clause.kind === 'signature' ? (value as readonly unknown[]) : [value];
  const canWait = !report.secrecy && values.every(isPrimitive);
  const rows = canWait ? outlineOf.bind(undefined, report, false) : constant(outlineOf(report, false));
  return Object.defineProperty(error, OUTLINE, { value: rows });
}

const constant = (rows: readonly Row[]) => () => rows;

function readOutlines() {
  outlineOf = outline;
  return (error: Explained): string => {
    const rows =
      error[OUTLINE]?.() ??
      error.issues.map(({ expected, at }): Row => ({ level: 0, mark: 'failed', text: expected, at }));
    const title = error.functionName ? `${error.name} in ${error.functionName}()` : error.name;
    return `${clip(oneLine(title), COLUMNS)}\n${rowsText(rows)}`;
  };
}

// The annotation lets a bundler drop this call from a program that never imports `explain`. No outline could be
// read there, so none is made, and its code is not shipped.
export const errorText = /* @__PURE__ */ readOutlines();
