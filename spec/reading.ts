// Short ways for specs to read what a rule or guard said.
import { format, inspect } from 'node:util';
import { explain } from '#validoot';

export const issuesOf = (rule, value, options?) => rule.check(value, options).issues ?? [];

export const messagesOf = (rule, value) => issuesOf(rule, value).map((issue) => issue.message);

/** Each issue as `code at`. */
export const placesOf = (rule, value) => issuesOf(rule, value).map(({ code, at }) => `${code} ${at}`);

export const withBranches = (issues) =>
  issues.flatMap((issue) => [issue, ...withBranches(issue.branches?.flat() ?? [])]);

/** What a call's refusal says: the error's name, each issue as `code at`, and the summary. */
export function refusalOf(fn, ...args) {
  const { name, issues, summary } = thrownBy(() => fn(...args));
  return [name, issues.map(({ code, at }) => `${code} ${at}`).join(), summary];
}

export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** Every text in which an error may reach a screen or a log. */
export const everythingIn = (error) =>
  [
    error.message,
    error.stack,
    JSON.stringify(error),
    inspect(error),
    inspect(error.issues, { depth: null }),
    format('%o', error.issues),
    explain(error),
  ].join('\n');
