// Runs typed code, away from the page, which ends this worker when time is up.
import * as validoot from 'validoot';
import {
  DefinitionError,
  explain,
  signatureOf,
  toJsonSchema,
  ValidationError,
  type Clause,
  type Issue,
  type Rule,
  type Signature,
} from 'validoot';
import type { Reply, Report, Side, Sources } from './report.js';

// oxlint-disable no-implied-eval, no-new-func -- running typed code is this worker's job

const reply = (message: Reply) => postMessage(message);

/** The value of an expression, or of the last of some statements. */
function evaluate(code: string, scope: object): unknown {
  let source = `(${code.replace(/;\s*$/, '')}\n)`;
  try {
    new Function(source);
  } catch {
    source = code;
  }
  return new Function(...Object.keys(scope), `'use strict'; return eval(${JSON.stringify(source)})`)(
    ...Object.values(scope),
  );
}

/** Code that ends in a declaration stands for what it declares. */
function evaluateRule(code: string): [subject: unknown, name: string] {
  const name = [...code.matchAll(/^(?:const|let|var)\s+([\w$]+)/gm)].at(-1)?.[1];
  const subject = evaluate(code, validoot);
  return subject === undefined && name ? [evaluate(`${code}\n;${name}`, validoot), name] : [subject, 'fn'];
}

function schemaOf(clause: Clause): Report {
  const write = (unrepresentable: 'throw' | 'any') => {
    const one = (part?: Clause) => part && toJsonSchema(part, { unrepresentable });
    if (clause.kind !== 'signature') return JSON.stringify(one(clause), null, 2);
    const parts = [
      ...clause.args.map((arg, i) => [`arg[${i}]`, arg] as const),
      ...Object.entries(clause.kwargs ?? {}).map(([key, field]) => [`kwargs.${key}`, field] as const),
      ['rest', clause.rest] as const,
      ['return', clause.returns] as const,
    ];
    return JSON.stringify(Object.fromEntries(parts.map(([at, part]) => [at, one(part)])), null, 2);
  };
  try {
    return { schema: write('throw') };
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.code !== 'unrepresentable') throw error;
    return { schema: write('any'), schemaNote: error.message };
  }
}

const refused = (text: string, issues: readonly Issue[]): Report => ({
  verdict: { passed: false, text },
  issues: issues.map(({ at, message }) => ({ at, message })),
});

function judgeValue(rule: Rule, code: string): Report {
  const value = evaluate(code, validoot);
  const result = rule.check(value);
  const tree = explain(rule, value);
  return result.ok
    ? { tree, verdict: { passed: true, text: 'Passed' } }
    : { tree, ...refused('Refused', result.issues) };
}

async function judgeCall(guarded: object, signature: Signature, name: string, code: string): Promise<Report> {
  let args: unknown[] | undefined;
  const fn = new Proxy(guarded as () => unknown, {
    apply: (target, self, given) => Reflect.apply(target, self, (args = given)),
    construct: (target, given) => Reflect.construct(target, (args = given)),
  });
  try {
    await evaluate(code, { ...validoot, fn, [name]: fn });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return { tree: explain(error), ...refused(`Refused with ${error.name}`, error.issues) };
  }
  if (!args) throw new TypeError(`Call the guarded function, as in ${name}(1, 2)`);
  return { tree: explain(signature, args), verdict: { passed: true, text: 'Passed' } };
}

async function run(sources: Sources): Promise<Report> {
  let side: Side = 'rule';
  let report: Report = {};
  try {
    reply(side);
    const [subject, name] = evaluateRule(sources.rule);
    const signature = signatureOf(subject);
    const rule = subject as Rule | undefined;
    if (!signature && typeof rule?.check !== 'function') {
      throw new TypeError('End with a chain, such as v.text(), or with guard(rule, fn)');
    }
    report = schemaOf((signature ?? rule!).clause);
    reply((side = 'value'));
    if (sources.value.trim() === '') return report;
    return {
      ...report,
      ...(signature
        ? await judgeCall(rule!, signature, name, sources.value)
        : judgeValue(rule!, sources.value)),
    };
  } catch (error) {
    return { ...report, error: { side, text: String(error) } };
  }
}

addEventListener('message', (event: MessageEvent<Sources>) => void run(event.data).then(reply));
