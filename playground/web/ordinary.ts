// `sample` makes hard values, such as "iMd~ %%_!" and 1.8e308, which read as noise. Here each part of one is replaced by
// an everyday value, wherever the whole then still passes.
import { walk, type Rule, type Signature } from 'validoot';

const WORDS = ['apple', 'river', 'blue', 'notes', 'garden', 'north', 'coffee'];
const TEXTS = [
  'a quiet morning',
  'a long walk by the river in spring',
  'info@shop.example',
  'https://shop.example/cart',
  '2030-01-31',
  '2030-01-31T09:30:00Z',
  '192.0.2.1',
  'ok',
];
const NUMBERS = [7, 42, 3, 25, 12, 80, 2];
const RARER_NUMBERS = [1, 0, 0.5, -5, 100, 500, 2030, 8080];

/** A sample with more parts is too long to be shown. */
const MOST_PARTS = 12;

const fromTurn = <T>(list: readonly T[], turn: number) => list.map((_, i) => list[(i + turn) % list.length]!);

function candidatesFor(part: unknown, turn: number): unknown[] {
  if (typeof part === 'string') {
    const sameLength = fromTurn(WORDS, turn).join(' ').slice(0, Array.from(part).length);
    // A text such as `sk_…` may have to keep its start or its end.
    const inLetters = part.replaceAll(/[^\w.]/gu, 'a');
    return [...fromTurn(WORDS, turn), ...TEXTS, sameLength, inLetters];
  }
  if (typeof part === 'number') {
    return [...fromTurn(NUMBERS, turn), ...RARER_NUMBERS, Number(part.toPrecision(2))];
  }
  if (typeof part === 'bigint') return fromTurn(NUMBERS, turn).map(BigInt);
  return part instanceof Date ? [new Date(Date.UTC(2030, 0, turn + 1))] : [];
}

type Holder = Record<string, unknown>;

/** It changes `value`. Each `turn` gives other words and numbers. */
export function ordinary(rule: Rule | Signature, value: unknown, turn: number): unknown {
  const root: Holder = { value };
  function passes(): boolean {
    try {
      return rule.test(root.value as never);
    } catch {
      return false;
    }
  }

  /** The keys of a dictionary are made up too. */
  function renameKeys(holder: Holder): void {
    for (const key of Object.keys(holder).filter((name) => !listed.has(name))) {
      const name = fromTurn(WORDS, turn++).find((word) => !(word in holder)) ?? key;
      const part = holder[key];
      delete holder[key];
      holder[name] = part;
      if (passes()) continue;
      delete holder[name];
      holder[key] = part;
    }
  }

  function visit(holder: Holder, key: string): void {
    const part = holder[key];
    for (const candidate of candidatesFor(part, turn++)) {
      holder[key] = candidate;
      if (passes()) return;
    }
    holder[key] = part;
    if (typeof part !== 'object' || part === null) return;
    if (!Array.isArray(part) && !ArrayBuffer.isView(part)) renameKeys(part as Holder);
    for (const inner of Object.keys(part).slice(0, MOST_PARTS)) visit(part as Holder, inner);
  }

  const listed = new Set<string>();
  walk(rule, (clause) => {
    const fields = clause.kind === 'shape' ? clause.fields : clause.kind === 'signature' ? clause.kwargs : {};
    for (const key of Object.keys(fields ?? {})) listed.add(key);
  });
  visit(root, 'value');
  return root.value;
}
