const LONGEST = 64;

/** Edits between two words, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        Math.min(above[j]!, row[j - 1]!, swapped ? rows[i - 2]![j - 2]! : Infinity) + 1,
        above[j - 1]! + Number(a[i - 1] !== b[j - 1]),
      );
    }
  }
  return rows[a.length]![b.length]!;
}

/** The word that `written` is most likely a slip for, if any is close. */
export function nearMiss(written: string, words: readonly string[]): string | undefined {
  if (written.length > LONGEST) return undefined;
  let best: string | undefined;
  let allowed = written.length > 5 ? 2 : written.length > 2 ? 1 : 0;
  for (const word of words) {
    if (Math.abs(word.length - written.length) > allowed) continue;
    const edits = distance(written.toLowerCase(), word.toLowerCase());
    if (edits <= allowed) [best, allowed] = [word, edits - 1];
  }
  return best;
}
