import type { Path } from '../clause/types.js';
import { isIdentifier, valueText } from '../values/preview.js';

/** `label` names the root. Without one the first key does, as in `arg[2]` and `kwargs.something`. */
export function pathText(label: string, path: Path): string {
  let text = label;
  for (const key of path) {
    if (typeof key !== 'string' || !isIdentifier(key)) text += `[${valueText(key)}]`;
    else text += text ? `.${key}` : key;
  }
  return text;
}

const LONGEST = 80;

/** The start and the end of a path's text, each cut before a key. */
export function shortPath(at: string): string {
  if (at.length <= LONGEST) return at;
  const start = at.slice(0, LONGEST / 2).replace(/[.[][^.[]*$/, '');
  const end = at.slice(-LONGEST / 2).replace(/^[^.[]*/, '');
  return `${start}…${end}`;
}
