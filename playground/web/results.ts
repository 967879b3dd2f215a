// Writes a report into the page, always as text.
import { SIDES, type Report } from './report.js';

export const byId = (id: string) => document.getElementById(id)!;

export function element(tag: string, text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function button(text: string, onClick: () => void): HTMLElement {
  const made = element('button', text);
  made.addEventListener('click', onClick);
  return made;
}

function treeLines(tree: string): HTMLElement[] {
  // A line without a mark continues the one above it.
  let mark = '';
  return tree.split('\n').map((line) => {
    mark = line.startsWith('not reached') ? 'unreached' : (/^(passed|failed)/.exec(line)?.[0] ?? mark);
    return element('div', line, mark);
  });
}

export function showReport(report: Report, onSample: (code: string) => void): void {
  const { error, verdict, sentences = [], messages = [], tree = '', samples = [] } = report;
  for (const side of SIDES) {
    const where = `${byId(`${side}-title`).textContent}${error?.line ? `, line ${error.line}` : ''}`;
    byId(`${side}-error`).textContent = error?.side === side ? `${where}: ${error.text}` : '';
  }
  byId('verdict').textContent = verdict?.text ?? '';
  byId('result').className = verdict?.passed ? 'passed' : verdict || error ? 'failed' : '';
  byId('sentences').replaceChildren(...sentences.map((sentence) => element('li', sentence)));
  byId('output').replaceChildren(...(report.output ?? []).map((line) => element('li', line)));
  byId('messages').textContent = messages.join('\n');
  byId('tree').replaceChildren(...treeLines(tree));
  byId('samples').replaceChildren(...samples.map((code) => button(code, () => onSample(code))));
  byId('samples-note').textContent = report.samplesNote ?? '';
  byId('schema').textContent = report.schema ?? '';
  byId('schema-note').textContent = report.schemaNote ?? '';
}
