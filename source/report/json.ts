// What `JSON.stringify` makes of an issue: bounded, and free of cycles, bigints and the value's own code.
import { sealed } from '../clause/seal.js';
import type { Clause, Issue } from '../clause/types.js';
import { SENTENCE } from '../errors/logging.js';
import { isNilValue, isObject } from '../values/identity.js';
import { clip, valueText } from '../values/preview.js';

const TEXT = 1000;
const STEPS = 64;
const BRANCHES = 10;
const BRANCH_ISSUES = 3;

const isJsonScalar = (value: unknown) =>
  isNilValue(value) || typeof value === 'boolean' || Number.isFinite(value);

/** Scalars stay as they are, a long string is cut, and anything else becomes its preview. */
const jsonOf = (value: unknown) =>
  typeof value === 'string' ? clip(value) : isJsonScalar(value) ? value : valueText(value);

/** A client is not sent an object's contents, nor a value that no rule asked for, such as a cookie. */
const publicValue = ({ code, value, received }: Issue) =>
  code === 'unexpected' ? undefined : isObject(value) ? received : jsonOf(value);

function flat(issue: Issue) {
  const { code, path, at, value, expected, received, message, subject, reason, suggestion, isKey } = issue;
  return {
    code,
    path: path.slice(0, STEPS).map(jsonOf),
    at: clip(at, TEXT),
    value: issue instanceof PublicIssue ? publicValue(issue) : jsonOf(value),
    expected: clip(expected, TEXT),
    received,
    message: clip(message, TEXT),
    subject: clip(subject, TEXT),
    reason,
    doc: issue.doc && clip(issue.doc, TEXT),
    suggestion,
    isKey,
    isSecret: issue.isSecret || undefined,
    isWrongType: issue.isWrongType || undefined,
  };
}

/** Issues inherit from this, since defining `toJSON` on each is slow. */
export class ReportedIssue {
  #sentence: string | (() => string) = '';
  #rule: Clause | undefined;

  constructor(rule?: Clause) {
    this.#rule = rule;
  }

  get rule(): Clause | undefined {
    return #rule in this ? this.#rule && sealed(this.#rule) : undefined;
  }

  static say(issue: ReportedIssue, sentence: string | (() => string)): void {
    issue.#sentence = sentence;
  }

  [SENTENCE](): string | undefined {
    if (!(#sentence in this)) return undefined;
    return typeof this.#sentence === 'string' ? this.#sentence : (this.#sentence = this.#sentence());
  }

  toJSON(this: Issue): object {
    const branches = this.branches
      ?.slice(0, BRANCHES)
      .map((issues) => issues.slice(0, BRANCH_ISSUES).map(flat));
    return { ...flat(this), branches };
  }
}

// An issue has these of its own only where they are true, which keeps a log short.
for (const flag of ['isSecret', 'isWrongType']) {
  Object.defineProperty(ReportedIssue.prototype, flag, { value: false, writable: true });
}

/** An issue that goes out through Standard Schema. */
export class PublicIssue extends ReportedIssue {}
