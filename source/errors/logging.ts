// The texts by which an error reaches a log.
import type { Issue } from '../clause/types.js';
import { clip, oneLine } from '../values/preview.js';
import type { ValidationError } from './classes.js';

export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** The method that gives an issue's plain sentence. */
export const SENTENCE = Symbol('sentence');

export function sentenceIn(
  functionName: string | undefined,
  issue: Issue & { [SENTENCE]?: () => string | undefined },
): string {
  // An issue that a user copied or wrote has only its fields.
  const sentence = issue[SENTENCE]?.() ?? (issue.reason ? `${issue.subject} ${issue.reason}` : issue.message);
  return functionName ? `${oneLine(String(functionName))}(): ${sentence}` : sentence;
}

const LOGGED_ISSUES = 10;
const LOGGED_WIDTH = 300;
const SAID_ABOVE = ['name', 'message', 'stack', 'functionName', 'path', 'at'];

/** Several issues may come of one mistake, whose sentence is said once. */
export function summaryOf(functionName: string | undefined, issues: readonly Issue[]): string {
  const sentences = issues.slice(0, LOGGED_ISSUES).map((issue) => sentenceIn(functionName, issue));
  return sentences.filter((sentence, i) => sentence !== sentences[i - 1]).join('\n');
}

export function messageOf(functionName: string | undefined, issues: readonly Issue[]): string {
  const isSaid = (issue: Issue, i: number) =>
    issue.message === issues[i - 1]?.message && issue.message === sentenceIn(functionName, issue);
  return issues
    .filter((issue, i) => !isSaid(issue, i))
    .map((issue) => issue.message)
    .join('\n');
}

/** A field may lead back to its error. */
const beingLogged = new Set<object>();

export function logText(error: ValidationError, inspect: ((fields: object) => string) | undefined): string {
  const { name: type, message, stack = '', functionName } = error;
  const lines = message.split('\n');
  const shown = lines.slice(0, LOGGED_ISSUES).map((line) => clip(line, LOGGED_WIDTH));
  if (lines.length > LOGGED_ISSUES) shown.push(`… and ${lines.length - LOGGED_ISSUES} more`);
  if (functionName) shown.push(`  in a call of ${oneLine(String(functionName))}`);
  // The stack keeps the message that the error was made with, which may since have changed.
  const frames = /\n +at [^]*/.exec(stack)?.[0] ?? '';
  const text = `${type}: ${shown.join('\n')}${frames}`;

  const fields = Object.entries(error).filter(
    ([key, value]) => !SAID_ABOVE.includes(key) && !(key === 'summary' && value === message),
  );
  if ('cause' in error) fields.push(['cause', error.cause]);
  if (fields.length === 0 || !inspect || beingLogged.has(error)) return text;
  beingLogged.add(error);
  try {
    return `${text} ${inspect(Object.fromEntries(fields))}`;
  } finally {
    beingLogged.delete(error);
  }
}
