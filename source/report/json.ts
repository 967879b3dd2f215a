// What `JSON.stringify` makes of an issue: bounded, and free of cycles, bigints and the value's own code.
import type { Issue } from '../clause/issue-types.js';
import { clip, valueText } from '../clause/value-text.js';

const TEXT = 1000;
const STEPS = 64;
const BRANCHES = 10;
const BRANCH_ISSUES = 3;

const isJsonScalar = (value: unknown) =>
  value === undefined || value === null || typeof value === 'boolean' || Number.isFinite(value);

/** Scalars stay as they are, a long string is cut, and anything else becomes its preview. */
const jsonOf = (value: unknown) =>
  typeof value === 'string' ? clip(value) : isJsonScalar(value) ? value : valueText(value);

function flat({ code, path, at, value, expected, received, message, isKey }: Issue) {
  return {
    code,
    path: path.slice(0, STEPS).map(jsonOf),
    at: clip(at, TEXT),
    value: jsonOf(value),
    expected: clip(expected, TEXT),
    received,
    message: clip(message, TEXT),
    isKey,
  };
}

/** Issues inherit from this, since defining `toJSON` on each is slow. */
export class ReportedIssue {
  toJSON(this: Issue): object {
    const branches = this.branches
      ?.slice(0, BRANCHES)
      .map((issues) => issues.slice(0, BRANCH_ISSUES).map(flat));
    return { ...flat(this), branches };
  }
}
