// Which of the manual's examples run in the playground, and what goes in its two fields.
import { signatureOf, type Rule } from 'validoot';
import { runProgram } from './web/program.js';
import { subjectOf, type Subject } from './web/subjects.js';

/** A line that shows a result or a refusal, with its comment. The README's example ends in a bare call. */
const SHOWN = /^(.+);(?: \/\/ →.*|((?:\n\/\/ .*)+))$|^(\w+\(.*\));\n$(?![^])/gm;
/** `rule.test(value)` and its like. */
const JUDGING = /^(.+)\.(?:test|assert)\((.+?)(?:, '\w+')?\)$/;
/** A browser has no `process`, and `configure` would reach the examples that are tried after this one. */
const NEEDS_NODE = /\bprocess\.|\bconfigure\(|console\./;

/** What the first field would be about, if it can run by itself. */
function subjectIn(code: string): Subject | undefined {
  try {
    return subjectOf(runProgram(code));
  } catch {
    return undefined;
  }
}

/** The definitions go in the first field, and one value or call in the second: a refused one, if there is any. */
function fieldsOf(code: string): { rule: string; value: string } | undefined {
  if (NEEDS_NODE.test(code)) return undefined;
  const definitions = code
    .replaceAll(SHOWN, '')
    .replaceAll(/\n{3,}/g, '\n\n')
    .trimEnd();
  const lines = [...code.matchAll(SHOWN)].toSorted((a, b) => Number(!a[2]) - Number(!b[2]));
  for (const [, shown, , last] of lines) {
    const line = (shown ?? last)!;
    const [, judge, value = line] = JUDGING.exec(line) ?? [];
    const rule = judge ? `${definitions}\n\n${judge}` : definitions;
    const subject = subjectIn(rule);
    const isCall = subject && signatureOf(subject.value) && line.startsWith(subject.name.split('(')[0]!);
    const isValue =
      subject &&
      judge &&
      (subject.value as Rule).clause.kind !== 'signature' &&
      subjectIn(`${definitions};(${value});${judge}`);
    if (judge ? isValue : isCall) return { rule, value };
  }
  return undefined;
}

/** The page with a link under each example that can run there, and its output. An example without an import gets that of the page. */
export function withPlaygroundLinks(page: string): string {
  let entry = '';
  return page.replaceAll(
    /^```[jt]s\n([^]*?)^```$(?:\n\n```(?:text|stderr)\n[^]*?^```$)?/gm,
    (block, code: string) => {
      const own = /^import .* from 'validoot[^']*';$/m.exec(code)?.[0];
      entry = own ?? entry;
      const fields = fieldsOf(own ? code : `${entry}\n\n${code}`);
      if (!fields) return block;
      // With a target, the site's router leaves the link to the browser.
      const href = `playground.html#${new URLSearchParams(fields)}`.replace('&', '&amp;');
      return `${block}\n\n<p class="try"><a href="${href}" target="_self">Open in the playground</a></p>`;
    },
  );
}
