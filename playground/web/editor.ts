// A CodeMirror field. Tab is left unbound, so it moves on to the next control as everywhere else.
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { javascript, typescriptLanguage } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting, syntaxTree } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { Side } from './report.js';

/** Each name's doc comment, which the build writes in. */
declare const DOCS: Record<'empty' | 'rule' | 'signature' | 'names', Record<string, string>>;

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName], class: 'keyword' },
  { tag: [tags.string, tags.regexp], class: 'string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'constant' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'call' },
  { tag: tags.comment, class: 'comment' },
]);

/** What may follow the chain that ends at this dot. Its first step tells whether it is a rule or a signature. */
function stepsAt({ state }: CompletionContext, dot: number): Record<string, string> {
  const member = syntaxTree(state).resolveInner(dot + 1, -1).parent;
  const chain = state.sliceDoc(member?.from ?? dot, dot).trim();
  if (chain === 'v') return DOCS.empty;
  const root = /^\w+/.exec(chain)?.[0] ?? '';
  const definition = root === 'v' ? chain : state.doc.toString().split(new RegExp(`\\b${root}\\s*=\\s*`))[1];
  const first = /^v\s*\.(\w+)/.exec(definition ?? '')?.[1];
  if (!first) return { ...DOCS.signature, ...DOCS.rule };
  return first in DOCS.rule ? DOCS.rule : DOCS.signature;
}

function complete(context: CompletionContext, definitions: string): CompletionResult | null {
  if (
    /String|Comment|RegExp|Number|Definition/.test(
      syntaxTree(context.state).resolveInner(context.pos, -1).name,
    )
  ) {
    return null;
  }
  const { from, text } = context.matchBefore(/\.?[\w$]*/)!;
  if (text === '' && !context.explicit) return null;
  const isStep = text.startsWith('.');
  const own = [...definitions.matchAll(/^(?:export )?(?:const|let|class) (\w+)/gm)].map(([, name]) => [
    name,
    'From the first field',
  ]);
  return {
    from: from + Number(isStep),
    options: Object.entries(
      isStep ? stepsAt(context, from) : ({ ...DOCS.names, ...Object.fromEntries(own) } as typeof DOCS.names),
    ).map(([label, info]) => ({
      label,
      info,
    })),
    validFor: /^[\w$]*$/,
  };
}

/** `definitions` gives the code whose names this field sees. */
export function editor(side: Side, onEdit: () => void, definitions = () => '') {
  let isReplacing = false;
  const view = new EditorView({
    parent: document.getElementById(side)!,
    extensions: [
      basicSetup,
      javascript({ typescript: true }),
      typescriptLanguage.data.of({
        autocomplete: (context: CompletionContext) => complete(context, definitions()),
      }),
      syntaxHighlighting(COLOURS),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-labelledby': `${side}-title`,
        'aria-describedby': `${side}-error`,
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && !isReplacing && onEdit()),
    ],
  });
  return {
    read: () => view.state.doc.toString(),
    write(text: string) {
      isReplacing = true;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
      isReplacing = false;
    },
    /** Underlines a line, or none. */
    mark(line: number | undefined, message = '') {
      const { doc } = view.state;
      const lines = line ? [doc.line(Math.min(line, doc.lines))] : [];
      view.dispatch(
        setDiagnostics(
          view.state,
          lines.map(({ from, to }) => ({ from, to, message, severity: 'error' })),
        ),
      );
    },
  };
}
