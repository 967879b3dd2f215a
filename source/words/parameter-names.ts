// Reads the names of a function's parameters from its source. It may give no name, and never gives a wrong one.
import { sourceOf } from '../values/identity.js';
import { lastOf } from '../values/lists.js';
import { cached } from '../values/maps.js';
import { nameOf } from '../values/preview.js';
import { trusted, trustedName } from './renaming.js';
import type { ParameterNames } from './subject.js';
import { type Token, tokensOf } from './tokens.js';

type Next = () => Token | undefined;
/** A parameter's tokens, without those inside brackets. */
type Parameter = readonly string[];

/** What a report calls a function and its parameters. */
export interface Names {
  readonly functionName: string | undefined;
  /** The same, unless it may be a bundler's. */
  readonly spokenName: string | undefined;
  readonly parameters: ParameterNames;
  readonly hasDefault: readonly boolean[];
}

export const namesOfFunction = cached((fn: object): Names => {
  const [name, source] = [nameOf(fn), sourceOf(fn)];
  const list = parametersOf(source);
  const written = list.map(nameOfParameter);
  return {
    functionName: name || undefined,
    spokenName: trustedName(name, written, source),
    parameters: trusted(written, source),
    hasDefault: list.map((tokens) => tokens.includes('=')),
  };
});

export const parametersIn = (source: string): ParameterNames =>
  trusted(parametersOf(source).map(nameOfParameter), source);

function parametersOf(source: string): Parameter[] {
  const tokens = tokensOf(source);
  const next: Next = () => tokens.next().value;
  let before = '';
  for (let token, count = 0; (token = next()); before = token.text, count++) {
    if (token.depth > 0) continue;
    if (token.text === '=>') return [[before]];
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
function list(next: Next, depth: number): Parameter[] {
  const parameters: string[][] = [[]];
  for (let token; (token = next());) {
    if (token.depth < depth) return parameters.filter((tokens) => tokens.length > 0);
    if (token.depth > depth) continue;
    if (token.text === ',') parameters.push([]);
    else lastOf(parameters)!.push(token.text);
  }
  return [...parameters, []];
}

const nameOfParameter = ([first, second]: Parameter) => (first === '...' ? first + second : first);
