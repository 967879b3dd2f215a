// Compiles and evaluates typed code. In the page, only the worker loads this. Every line keeps its number.
import { stringify } from 'fast-check';
import { transform } from 'sucrase';
import * as validoot from 'validoot';
import * as plain from 'validoot/plain';
import type { Side } from './report.js';

// oxlint-disable no-implied-eval, no-new-func -- running typed code is this file's job

type Scope = Record<string, unknown>;

function load(name: string): unknown {
  if (name === 'validoot') return validoot;
  if (name === 'validoot/plain' || name === 'validoot/dev') return plain;
  throw new Error(`Only 'validoot' can be imported here, not '${name}'`);
}

const MOST_LOGS = 50;

/** What typed code has given to `console`. */
export const logged: string[] = [];

function log(...parts: unknown[]): void {
  const line = parts.map((part) => (typeof part === 'string' ? part : stringify(part))).join(' ');
  if (logged.length <= MOST_LOGS) logged.push(logged.length < MOST_LOGS ? line : '…');
}

export const captureConsole = () =>
  Object.assign(console, { log, info: log, debug: log, warn: log, error: log });

const GLOBALS: Scope = { ...validoot, require: load, exports: {} };

function compile(typed: string, side: Side): string {
  const { code } = transform(typed, { transforms: ['typescript', 'imports'], disableESTransforms: true });
  // The evaluator is strict already, and the directive would be the value of code that ends in a declaration.
  return `${code.replace(/^"use strict";/, '')}\n//# sourceURL=typed-${side}`;
}

/** The source of a function that evaluates code in the scope where it stands, with these names added. */
const evaluator = (scope: Scope) =>
  `(function ({ ${Object.keys(scope).join()} }) { return eval(arguments[1]); })`;

export interface Program {
  /** The value of the last statement. */
  readonly result: unknown;
  /** What it declared at the top level, in order. */
  readonly declared: Scope;
  /** Evaluates the second field, which sees those names. It may await. */
  follow(code: string, scope: Scope): Promise<[value: unknown]>;
}

export function runProgram(code: string): Program {
  let inside!: (source: string) => unknown;
  const globals = { ...GLOBALS, $enter: (given: typeof inside) => void (inside = given) };
  const source = `$enter(function () { return eval(arguments[0]); }); ${compile(code, 'rule')}`;
  const result: unknown = new Function(`'use strict'; return ${evaluator(globals)}`)()(globals, source);
  const names = [...code.matchAll(/(?:^|;\s*)(?:export\s+)?(?:const|let|var|class)\s+([\w$]+)/gm)].map(
    (match) => match[1]!,
  );
  const valueOf = (name: string) => inside(`typeof ${name} === 'undefined' ? undefined : ${name}`);
  return {
    result,
    declared: Object.fromEntries(names.map((name) => [name, valueOf(name)])),
    async follow(next, scope) {
      const evaluate = inside(evaluator(scope)) as (scope: Scope, source: string) => unknown;
      const [source, isWrapped] = compileValue(next);
      // The list keeps a promise from being awaited when it is the value to check.
      return isWrapped ? (evaluate(scope, source) as Promise<[unknown]>) : [evaluate(scope, source)];
    },
  };
}

/** An expression if it is one, so that `{ a: 1 }` is an object. Otherwise statements. */
function compileValue(code: string): [source: string, isWrapped: boolean] {
  try {
    return [compile(`(async () => [(${code.replace(/;\s*$/, '')}\n)])()`, 'value'), true];
  } catch (error) {
    if (code.trimStart().startsWith('{')) throw error;
    return [compile(code, 'value'), false];
  }
}

const NO_DECORATORS =
  'Decorators cannot run here, since browsers lack them and this page only strips types. Write guardMethods(Account, { withdraw: v.args(Number) }) after the class: it checks the same';

const NO_AWAIT = 'This field cannot await outside a function. Move that line to the second field, which can';

/** What went wrong on one side, and on which of its lines, if the compiler or the stack says. */
export function problemOf(error: unknown, side: Side, code: string): { text: string; line?: number } {
  const { loc, stack } = Object(error) as { loc?: { line: number }; stack?: string };
  const decorated = code
    .split('\n')
    .findIndex((line) => /(?:^|[\s{;])@[a-z_$][\w$.]*\s*(?:\(|$)/i.test(line));
  if (error instanceof SyntaxError && decorated >= 0) return { text: NO_DECORATORS, line: decorated + 1 };
  if (error instanceof SyntaxError && side === 'rule' && /\bawait\b/.test(error.message)) {
    return { text: NO_AWAIT };
  }
  const line = loc?.line ?? Number(new RegExp(`typed-${side}:(\\d+)`).exec(String(stack))?.[1]);
  const text = loc ? String(error).replace(/ \(\d+:\d+\)$/, '') : String(error);
  return line ? { text, line: Math.min(line, code.split('\n').length) } : { text };
}
