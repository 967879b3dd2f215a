// Which of the manual's examples run in the playground, and what goes in its two fields.
import { signatureOf, ValidationError } from 'validoot';
import { runProgram } from './web/program.js';
import { subjectOf, type Subject } from './web/subjects.js';

/** The first line that shows a result, and the first call that is shown being refused. */
const SHOWN = /^.+;(?: \/\/ →|\n\/\/ (?:\w+Error|summary): )/m;
const REFUSED_CALL = /^(?!.*\.assert\()(.+);\n\/\/ (?:\w+Error|summary): /m;
/** A browser has no `process`, and `configure` would reach the examples that are tried after this one. */
const NEEDS_NODE = /\bprocess\.|\bconfigure\(|console\./;

/** What the code is about, `'refused'` if it ends in a refusal, and `undefined` if it cannot run by itself. */
function tried(code: string): Subject | 'refused' | undefined {
  try {
    return subjectOf(runProgram(code));
  } catch (error) {
    return error instanceof ValidationError ? 'refused' : undefined;
  }
}

/** A guard goes in the first field and its refused call in the second. Any other example stays whole. */
function fieldsOf(code: string): { rule: string; value: string } | undefined {
  if (NEEDS_NODE.test(code) || !tried(code)) return undefined;
  const definitions = code.slice(0, SHOWN.exec(code)?.index).trimEnd();
  const [subject, call = ''] = [tried(definitions), REFUSED_CALL.exec(code)?.[1]];
  const isOfGuard =
    typeof subject === 'object' && signatureOf(subject.value) && call.startsWith(subject.name.split('(')[0]!);
  return isOfGuard ? { rule: definitions, value: call } : { rule: code.trimEnd(), value: '' };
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
