// Reads the names of a function's parameters from its source. It may give no name, and never gives a wrong one.
import type { ParameterNames } from './subject.js';
import { sourceOf } from '../values/identity.js';
import { tokensOf, type Token } from './tokens.js';

type Next = () => Token | undefined;

const read = new WeakMap<object, ParameterNames>();

export function parameterNames(fn: object): ParameterNames {
  if (!read.has(fn)) read.set(fn, namesIn(sourceOf(fn)).map(unlessMadeUp));
  return read.get(fn)!;
}

function namesIn(source: string): ParameterNames {
  const tokens = tokensOf(source);
  const next: Next = () => tokens.next().value;
  let before = '';
  for (let token, count = 0; (token = next()); before = token.text, count++) {
    if (token.depth > 0) continue;
    if (token.text === '=>') return [before];
    if (token.text === '(') return list(next, 1);
    // A method may be named `class`.
    if (count === 1 && before === 'class') return findConstructor(token, next) ? list(next, 2) : [];
  }
  return [];
}

/** What ends a member. After anything else, `constructor` may be a static method or part of a field's value. */
const BEFORE_MEMBER = /^(?:[{};)\]'"\d]|(?:true|false|null)$)/;

/** Reads up to the constructor's opening bracket. */
function findConstructor(first: Token, next: Next): boolean {
  let [earlier, before] = ['', 'class'];
  let isInBody = false;
  for (let token: Token | undefined = first; token; token = next()) {
    const { text, depth } = token;
    if (depth === 0 && !isInBody) {
      // The base class is written out here, so the next brace may not be this class's.
      if (text === 'class' || text === 'function' || (text === '{' && /^(?:extends|new)$/.test(before))) {
        return false;
      }
      isInBody = text === '{';
    } else if (isInBody && depth === 1 && text === '(' && /^(['"]?)constructor\1$/.test(before)) {
      if (BEFORE_MEMBER.test(earlier) && !earlier.endsWith('${')) return true;
    }
    [earlier, before] = [before, text];
  }
  return false;
}

/** The parameters at `depth`, up to the closing bracket. A list that cannot be read to its end has no final name. */
function list(next: Next, depth: number): ParameterNames {
  const names: (string | undefined)[] = [];
  let start: string[] = [];
  for (let token; (token = next());) {
    const isLast = token.depth < depth;
    if (!isLast && !(token.depth === depth && token.text === ',')) {
      if (start.length < 2) start.push(token.text);
      continue;
    }
    if (start.length > 0) names.push(nameFrom(start));
    if (isLast) return names;
    start = [];
  }
  return [...names, nameFrom(start), undefined];
}

const nameFrom = ([first, second]: readonly string[]) => (first === '...' ? first + second : first);

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** What minifiers and compilers invent: `e`, `Xe`, `_a`, `_ref2`, `_0`, `path_1`, `path$1`. */
const MADE_UP = /^(?:.|(?![a-z][a-z\d])..|_+(?:[a-z]|ref|)\d*|.*[_$]\d+)$/u;

function unlessMadeUp(written: string | undefined, i: number, all: ParameterNames): string | undefined {
  const name = written?.replace('...', '') ?? '';
  // esbuild numbers a name that shadows another from 2 up, so a number is trusted only in a row: `line1, line2`.
  const [, stem, number] = /^(.*?)(\d*)$/.exec(name)!;
  const isRenamed = Number(number) > 1 && !all.slice(0, i).includes(`${stem}${Number(number) - 1}`);
  return NAME.test(name) && !MADE_UP.test(name) && !isRenamed ? written : undefined;
}
