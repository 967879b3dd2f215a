// Splits a function's source into tokens, for as long as it can be sure of them.
import { lastOf } from '../values/lists.js';

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[\p{ID_Continue}$#\\\u200c\u200d]+/uy;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const PATTERN = /\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/\w*/y;
/** From a template's start, or the end of a substitution, to the next substitution or its end. */
const TEMPLATE = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
const PUNCTUATION = /\.\.\.|=>|<!--|-->|\+\+|--|[^]/y;

// A slash starts a pattern or divides, by what stands before it. After anything else, only a parser could tell.
const BEFORE_PATTERN = /^(?:[(,=:[!&|?{;+\-*%<>~^]|=>|\.\.\.)$/;
const BEFORE_DIVISION =
  /^(?!(?:await|case|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield)$)[\w$#'"\]]/;

export interface Token {
  readonly text: string;
  /** How many brackets are open around it. A bracket is outside itself. */
  readonly depth: number;
}

export function* tokensOf(source: string): Generator<Token, undefined> {
  const open: string[] = [];
  let position = 0;
  let before = '';
  function read(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const text = pattern.exec(source)?.[0];
    position += text?.length ?? 0;
    return text;
  }
  for (read(SPACE); position < source.length; read(SPACE)) {
    const next = source[position];
    const isTemplate = next === '`' || (next === '}' && lastOf(open) === '${');
    let text: string | undefined;
    if (isTemplate) text = read(TEMPLATE);
    else if (next !== '/') text = read(WORD) ?? read(STRING) ?? read(PUNCTUATION);
    else if (BEFORE_PATTERN.test(before)) text = read(PATTERN);
    else if (BEFORE_DIVISION.test(before)) text = read(PUNCTUATION);
    // The last two open a comment in a script, and not in a module.
    if (text === undefined || text === '<!--' || text === '-->') return;
    if (')]}'.includes(next!)) open.pop();
    yield { text, depth: open.length };
    const opensSubstitution = isTemplate && text.endsWith('${');
    if (opensSubstitution || '([{'.includes(next!)) open.push(opensSubstitution ? '${' : text);
    before = opensSubstitution ? '(' : text;
  }
}
