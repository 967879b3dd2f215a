// Judges the second field by the first, away from the page.
import { stringify } from 'fast-check';
import { configure, explain, signatureOf, ValidationError, type Rule, type Signature } from 'validoot';
import { sample } from 'validoot/testing';
import { ordinary } from './ordinary.js';
import { captureConsole, logged, problemOf, runProgram, type Program } from './program.js';
import type { Reply, Report, Side, Sources } from './report.js';
import { schemaOf, toolSchemaOf } from './schemas.js';
import { subjectOf, watchCalls, watchVerdicts, type Subject } from './subjects.js';

const SAMPLES = 4;
const LONGEST_SAMPLE = 110;
// The typed line may lie below many of the library's frames.
Error.stackTraceLimit = 100;
captureConsole();
const warnings: ValidationError[] = [];
configure({ onWarning: (error) => warnings.push(error) });

const logLines = () => logged.map((line) => `Logged ${line}`);

const refused = (error: ValidationError, text: string): Report => ({
  verdict: { passed: false, text },
  sentences: error.summary.split('\n'),
  messages: error.issues.map(({ message }) => message),
  tree: explain(error),
});

function passed(rule: Rule | Signature, value: unknown): Report {
  const verdict = { passed: true, text: 'Passed' };
  try {
    return { verdict, tree: explain(rule, value) };
  } catch {
    return { verdict, tree: 'There is no tree for a value that passed an async check.' };
  }
}

async function verdictOn(rule: Rule, value: unknown): Promise<Report> {
  const result = await rule.checkAsync(value);
  if (result.ok) return passed(rule, value);
  const error = await rule.assertAsync(value).catch((thrown: unknown) => thrown);
  return refused(error as ValidationError, 'Refused');
}

type Asked = [rule: Rule | Signature, value: unknown];

/**
 * The second field may call guards, ask rules for verdicts, or be a value for the first field's rule. It has passed only
 * if all of its checks have, also those whose error it caught.
 */
async function judge(program: Program, subject: Subject, code: string): Promise<Report> {
  const [calls, asked, errors]: [Asked[], Asked[], unknown[]] = [[], [], []];
  const scope = watchCalls(program, subject, (rule, value, error) => {
    calls.push([rule, value]);
    errors.push(error);
  });
  const stopWatching = watchVerdicts((...question) => asked.push(question));
  const isOfGuard = signatureOf(subject.value) !== undefined;
  let result: unknown;
  try {
    [result] = await program.follow(code, scope);
    if (isOfGuard || calls.length + asked.length > 0) result = await result;
  } finally {
    stopWatching();
  }
  // The tree runs predicates again, which may log again.
  const output = [...logLines(), `Returned ${stringify(result)}`];
  const refusal = [...warnings, ...(await Promise.all(errors))].find(
    (error) => error instanceof ValidationError,
  );
  if (refusal) return { ...refused(refusal, `Refused with ${refusal.name}`), output };
  if (calls.length > 0) return { ...passed(...calls.at(-1)!), output };
  if (asked.length > 0) {
    const reports = await Promise.all(asked.map(([rule, value]) => verdictOn(rule as Rule, value)));
    return { ...(reports.find(({ verdict }) => !verdict!.passed) ?? reports.at(-1)), output };
  }
  if (isOfGuard) throw new TypeError(`Call the guarded function, as in ${subject.name}(1, 2)`);
  if (result === undefined && code.trim() !== 'undefined') {
    throw new TypeError('End with a value to check, such as 42');
  }
  return verdictOn(subject.value as Rule, result);
}

/** Samples as code for the second field, short ones where there are any. `name` is that of a function to call. */
function samplesOf(rule: Rule | Signature, name: string | undefined): Report {
  try {
    // A generated callback cannot show its own code, so it is written as one that gives the same first result.
    const code = (value: unknown) =>
      typeof value === 'function' ? `() => (${stringify(value())})` : stringify(value);
    const write = (value: unknown) =>
      name ? `${name}(${(value as unknown[]).map(code).join(', ')})` : code(value);
    const made = sample(rule, { count: 40, seed: 1 }).map((value, turn) => ordinary(rule, value, turn));
    // A buffer has no code to stand for it.
    const all = [...new Set(made.map(write))].filter((text) => !text.includes('[object '));
    const short = all.filter(({ length }) => length <= LONGEST_SAMPLE);
    return {
      samples:
        short.length > 0 ? short.slice(0, SAMPLES) : all.toSorted((a, b) => a.length - b.length).slice(0, 1),
    };
  } catch (error) {
    return { samplesNote: (error as Error).message };
  }
}

async function run(sources: Sources): Promise<void> {
  const report: Report = {};
  const begin = (stage: Reply['stage']) => postMessage({ stage, report } satisfies Reply);

  /** A refusal is a result, wherever it was thrown: the first field may hold a whole pasted example. */
  function note(side: Side, error: unknown): void {
    const problem = problemOf(error, side, sources[side]);
    report.output = logLines();
    if (!(error instanceof ValidationError)) report.error = { side, ...problem };
    else {
      const where = side === 'rule' && problem.line ? `, on line ${problem.line} of the first field` : '';
      Object.assign(report, refused(error, `Refused with ${error.name}${where}`));
    }
  }

  try {
    begin('rule');
    const program = runProgram(sources.rule);
    report.output = logLines();
    const subject = subjectOf(program);
    const signature = signatureOf(subject.value);
    const rule = signature ?? (subject.value as Rule);
    Object.assign(report, (signature && toolSchemaOf(subject.value)) ?? schemaOf(rule.clause));
    begin('value');
    if (sources.value.trim() !== '') {
      await judge(program, subject, sources.value).then(
        (found) => Object.assign(report, found),
        (error) => note('value', error),
      );
    }
    begin('samples');
    Object.assign(report, samplesOf(rule, signature && subject.name));
  } catch (error) {
    note('rule', error);
  }
  begin('done');
}

addEventListener('message', (event: MessageEvent<Sources>) => void run(event.data));
