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

/** Starts of words that turn their meaning round. */
const OPPOSITES = [
  ...'en:de in:ex im:ex in:de in:out en:dis min:max asc:desc get:set east:west north:south'.split(' '),
  ...':un :in :im :ir :il :de :dis :no :non sync:async'.split(' '),
].flatMap((pair) => {
  const [a, b] = pair.split(':') as [string, string];
  return [
    [a, b],
    [b, a],
  ] as const;
});

/** Whether `written` looks more like the opposite of `word`, as `decrypt` does beside `encrypt`. */
function isNearerAnOpposite(written: string, word: string, edits: number): boolean {
  const lower = word.toLowerCase();
  const starts = [...word.matchAll(/^|(?<=[^A-Za-z])|(?<=[a-z])(?=[A-Z])/g)].map(({ index }) => index);
  return starts.some((at) =>
    OPPOSITES.some(([part, other]) => {
      const opposite = lower.slice(0, at) + other + lower.slice(at + part.length);
      return lower.startsWith(part, at) && distance(written.toLowerCase(), opposite) < edits;
    }),
  );
}

/** The word that `written` is most likely a slip for, if any is close. */
export function nearMiss(written: string, words: readonly string[]): string | undefined {
  if (written.length > LONGEST) return undefined;
  let best: string | undefined;
  let allowed = written.length > 5 ? 2 : written.length > 2 ? 1 : 0;
  for (const word of words) {
    if (Math.abs(word.length - written.length) > allowed) continue;
    const edits = distance(written.toLowerCase(), word.toLowerCase());
    if (edits <= allowed && !isNearerAnOpposite(written, word, edits)) [best, allowed] = [word, edits - 1];
  }
  return best;
}

const letters = (word: string) => word.toLowerCase().replace(/[-_ ]/g, '');

/** A number or a short code that differs makes another word, not a slip: `sha512`, `us-west-1`, `AED`. */
function isAnotherCode(written: string, word: string): boolean {
  const [own, other] = [written, word].map((text) => text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []);
  const isCode = (part: string) =>
    /\d/.test(part) || (part.length <= 3 && (own!.length > 1 || written === written.toUpperCase()));
  return (
    own!.length === other!.length &&
    own!.some((part, i) => part !== other![i] && isCode(part) && isCode(other![i]!))
  );
}

/** As `nearMiss`, for a hint: it also sees through separators, and gives nothing if two words are as near, or the nearest is no slip. */
export function likelyMeant(written: string, words: readonly string[]): string | undefined {
  if (written.length > LONGEST) return undefined;
  const [nearest, asNear] = [words, [...words].reverse()].map((all) => nearMiss(written, all));
  const meant =
    words.find((word) => letters(word) === letters(written)) ?? (nearest === asNear ? nearest : undefined);
  return meant === undefined || isAnotherCode(written, meant) ? undefined : meant;
}
