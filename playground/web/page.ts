// The page. It runs no typed code, and writes everything it is told as text.
import { EXAMPLES } from './examples.js';
import type { Reply, Report, Side } from './report.js';

const TIME_LIMIT_MS = 2000;
const TYPING_PAUSE_MS = 120;
const SIDES = ['rule', 'value'] as const;

const byId = (id: string) => document.getElementById(id)!;
const field = (side: Side) => byId(side) as HTMLTextAreaElement;

function element(tag: string, className: string, ...content: (string | Node)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

function treeLines(tree: string): HTMLElement[] {
  // A line without a mark continues the one above it.
  let mark = '';
  return tree.split('\n').map((line) => {
    mark = line.startsWith('not reached') ? 'unreached' : (/^(passed|failed)/.exec(line)?.[0] ?? mark);
    return element('div', mark, line);
  });
}

function show({ error, verdict, tree = '', issues = [], schema = '', schemaNote = '' }: Report): void {
  for (const side of SIDES) {
    byId(`${side}-error`).textContent = error?.side === side ? error.text : '';
    field(side).ariaInvalid = String(error?.side === side);
  }
  byId('verdict').textContent = verdict?.text ?? '';
  byId('verdict').className = verdict?.passed ? 'passed' : 'failed';
  byId('tree').replaceChildren(...treeLines(tree));
  byId('issues').replaceChildren(
    ...issues.map(({ at, message }) => element('li', '', element('strong', '', at), message)),
  );
  byId('schema').textContent = schema;
  byId('schema-note').textContent = schemaNote;
}

let worker: Worker | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function stop(): void {
  worker?.terminate();
  clearTimeout(timer);
}

function finish(report: Report): void {
  stop();
  show(report);
  document.body.ariaBusy = 'false';
}

/** Each run has a new worker, so nothing that one run did reaches the next. */
function run(): void {
  worker = new Worker('/worker.js');
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
    if (typeof data !== 'string') return finish(data);
    clearTimeout(timer);
    const text = `Stopped after ${TIME_LIMIT_MS / 1000} seconds`;
    timer = setTimeout(() => finish({ error: { side: data, text } }), TIME_LIMIT_MS);
  });
  worker.addEventListener('error', ({ message }) => {
    finish({
      error: { side: 'rule', text: message || 'Cannot start: is the playground still being served?' },
    });
  });
  worker.postMessage({ rule: field('rule').value, value: field('value').value });
}

function changed(chosen?: HTMLElement): void {
  stop();
  document.body.ariaBusy = 'true';
  for (const button of buttons) button.ariaPressed = String(button === chosen);
  timer = setTimeout(run, chosen ? 0 : TYPING_PAUSE_MS);
}

const buttons = EXAMPLES.map(([title, rule, value]) => {
  const button = element('button', '', title);
  button.addEventListener('click', () => {
    field('rule').value = rule;
    field('value').value = value;
    changed(button);
  });
  return button;
});

byId('examples').append(...buttons);
for (const side of SIDES) field(side).addEventListener('input', () => changed());
buttons[0]!.click();
