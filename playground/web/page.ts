// The page, which joins the editors, the link and the worker. It runs no typed code itself.
import { editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { readLink, saveLink } from './link.js';
import { SIDES, type Report, type Sources } from './report.js';
import { button, byId, showReport } from './results.js';
import { startRun } from './runner.js';

const TYPING_PAUSE_MS = 200;

const first = editor('rule', typed);
const fields = { rule: first, value: editor('value', typed, first.read) };
/** Code from a link waits for a click, however it is edited. */
let isHeld = false;
let cancel = () => {};

function show(report: Report): void {
  const { error } = report;
  for (const side of SIDES) fields[side].mark(error?.side === side ? error.line : undefined, error?.text);
  showReport(report, (code) => {
    fields.value.write(code);
    refresh();
  });
  document.body.ariaBusy = 'false';
}

function refresh(delay = 0): void {
  cancel();
  const sources = { rule: fields.rule.read(), value: fields.value.read() };
  document.body.ariaBusy = 'true';
  byId('shared').textContent = '';
  byId('held').hidden = !isHeld;
  EXAMPLES.forEach(([, rule], i) => (examples[i]!.ariaPressed = String(rule === sources.rule)));
  const timer = setTimeout(() => {
    saveLink(sources, !isHeld);
    if (isHeld) show({});
    else cancel = startRun(sources, show);
  }, delay);
  cancel = () => clearTimeout(timer);
}

function typed(): void {
  refresh(TYPING_PAUSE_MS);
}

function load(sources: Sources, isOwn: boolean): void {
  for (const side of SIDES) fields[side].write(sources[side]);
  isHeld = !isOwn;
  refresh();
}

async function share(): Promise<void> {
  saveLink({ rule: fields.rule.read(), value: fields.value.read() }, !isHeld);
  try {
    await navigator.clipboard.writeText(location.href);
    byId('shared').textContent = 'Link copied';
  } catch {
    // A page that is not served over https has no clipboard.
    byId('shared').textContent = 'Copy the link from the address bar';
  }
}

function followLink(): void {
  const link = readLink();
  if (link) load(link.sources, link.isOwn);
  else examples[0]!.click();
}

try {
  // The manual's switch for light and dark holds here too.
  const chosen = localStorage.getItem('vitepress-theme-appearance');
  if (chosen === 'light' || chosen === 'dark') document.documentElement.style.colorScheme = chosen;
} catch {
  // The browser's settings forbid storage.
}

const examples = EXAMPLES.map(([title, rule, value]) => button(title, () => load({ rule, value }, true)));
byId('examples').append(...examples);
byId('run').addEventListener('click', () => {
  isHeld = false;
  refresh();
});
byId('share').addEventListener('click', () => void share());
addEventListener('hashchange', followLink);
followLink();
