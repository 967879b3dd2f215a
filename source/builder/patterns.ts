// The clause of the `regex` step.
import type { ClauseOf } from '../clause/types.js';
import { patternOf } from '../values/built-ins.js';
import { oneLine, quote } from '../values/preview.js';
import { mistake, needs } from './mistakes.js';

/** Without the `u` flag these escapes would quietly match plain letters. */
const UNICODE_ONLY = /(?<!\\)(?:\\\\)*\\(?:[pPAZz]|u\{)/;

/** `u` makes `.` take a whole emoji. It also forbids harmless escapes such as `\-`, so those patterns go without. */
function flagsFor(pattern: string, flags = 'u'): string {
  try {
    return new RegExp(pattern, flags).flags;
  } catch (error) {
    if (flags && !UNICODE_ONLY.test(pattern)) return flagsFor(pattern, '');
    throw mistake('regex', `cannot compile ${quote(pattern)}: ${oneLine((error as Error).message)}`);
  }
}

export function regexClause(pattern: unknown): ClauseOf<'regex'> {
  // The pattern is compiled bare first, or `a)(b` would pass inside the anchoring group.
  if (typeof pattern === 'string') {
    return { kind: 'regex', source: `^(?:${pattern})$`, flags: flagsFor(pattern) };
  }
  const source = patternOf(pattern);
  if (source === undefined) throw needs('regex', 'a string or RegExp', pattern);
  return { kind: 'regex', source, flags: (pattern as RegExp).flags };
}
