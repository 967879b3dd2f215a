import type { Issue, Path } from '../clause/types.js';
import { clip } from '../values/preview.js';
import { INSPECT, logText, messageOf, summaryOf } from './logging.js';
import { addToStack, isStackPaused } from './stacks.js';

const JSON_MESSAGE = 4000;

type Inspect = (value: unknown, options: object) => string;

/**
 * The base of every error that validoot throws.
 * @example if (error instanceof ValidootError) console.log(error.message);
 */
export class ValidootError extends Error {
  toJSON(): Record<string, unknown> {
    return { name: this.name, message: clip(this.message, JSON_MESSAGE), ...(this as object) };
  }
}

/**
 * A value was refused. The message has one line for each issue.
 * @example if (error instanceof ValidationError) console.log(error.at, error.issues);
 */
export class ValidationError extends ValidootError {
  declare readonly issues: readonly [Issue, ...Issue[]];
  /** The guarded function's name; `undefined` from `assert`. */
  declare readonly functionName: string | undefined;
  /** The first issue's path. */
  declare readonly path: Path;
  /** The first issue's path as text. */
  declare readonly at: string;
  /** A plain sentence for each of the first ten issues, one to a line. */
  declare readonly summary: string;

  constructor(issues: readonly Issue[], functionName?: string) {
    super(messageOf(functionName, issues));
    // Not enumerable, or an uncaught error would print every clause tree and value.
    Object.defineProperty(this, 'issues', { value: issues, writable: true, configurable: true });
    // A plain field, since an uncaught error and a logger show nothing else.
    const summary = summaryOf(functionName, issues);
    Object.assign(this, { summary, functionName, path: issues[0]?.path ?? [], at: issues[0]?.at ?? '' });
    if (!isStackPaused()) addToStack(this, summary);
  }

  override toJSON(): Record<string, unknown> {
    const first = JSON.parse(JSON.stringify(this.issues[0] ?? {})) as Partial<Issue>;
    return { ...super.toJSON(), path: first.path, at: first.at, issues: this.issues };
  }

  /** What `console.log` shows: the first few issues, the stack, the summary, and any cause or added field. */
  [INSPECT](depth?: number | null, options?: object, inspect?: Inspect): string {
    return logText(this, inspect && ((fields) => inspect(fields, { ...options, depth })));
  }
}

/**
 * A guarded function was given a bad argument.
 * @example if (error instanceof ArgumentError) console.log(error.at); // arg[2]
 */
export class ArgumentError extends ValidationError {}

/**
 * A guarded function was given too few arguments, or too many for a strict signature.
 * @example if (error instanceof ArgumentCountError) console.log(error.expectedCount, error.passedCount);
 */
export class ArgumentCountError extends ValidationError {
  /** The fewest arguments that would do or, when there were too many, the most. */
  declare readonly expectedCount: number;
  declare readonly passedCount: number;

  constructor(
    issues: readonly Issue[],
    functionName: string | undefined,
    expectedCount: number,
    passedCount: number,
  ) {
    super(issues, functionName);
    Object.assign(this, { expectedCount, passedCount });
  }
}

/**
 * A guarded function returned, or resolved to, a bad result.
 * @example if (error instanceof ReturnValueError) console.log(error.functionName);
 */
export class ReturnValueError extends ValidationError {}

type Details = Pick<DefinitionError, 'functionName' | 'decoratorName' | 'expectedCount' | 'passedCount'>;

/**
 * A rule, signature or guard was written wrongly. The message says what to write.
 * @example v.between(9, 1); // DefinitionError, code 'rule'
 */
export class DefinitionError extends ValidootError {
  declare readonly code:
    'rule' | 'signature' | 'arity' | 'stacked' | 'target' | 'async' | 'option' | 'unrepresentable';
  declare readonly functionName?: string;
  declare readonly decoratorName?: string;
  /** For `arity`: how many parameters the function declares. */
  declare readonly expectedCount?: number;
  /** For `arity`: how many the signature covers. */
  declare readonly passedCount?: number;

  constructor(code: DefinitionError['code'], message: string, details?: Details) {
    super(message);
    Object.assign(this, { code }, details);
  }
}

// Names are set by hand because a minifier renames classes.
const CLASSES = {
  ValidootError,
  ValidationError,
  ArgumentError,
  ArgumentCountError,
  ReturnValueError,
  DefinitionError,
};
for (const [value, type] of Object.entries(CLASSES)) {
  Object.defineProperty(type, 'name', { value });
  Object.defineProperty(type.prototype, 'name', { value, writable: true, configurable: true });
}
