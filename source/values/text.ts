/** How many characters a reader sees, near enough: a surrogate pair is one. */
export function codePoints(text: string): number {
  let points = text.length;
  for (let i = 1; i < text.length; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xdc00 && (text.charCodeAt(i - 1) & 0xfc00) === 0xd800) points--;
  }
  return points;
}

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

function anyCaseOf(char: string): string {
  const cases = [...new Set([char.toLowerCase(), char.toUpperCase(), char])].filter(
    (one) => codePoints(one) === 1,
  );
  return cases.length > 1 ? `[${cases.join('')}]` : escapeRegExp(char);
}

/** A pattern without flags, which JSON Schema can hold, for one of these texts with each letter in either case. */
export function anyCasePattern(texts: readonly string[]): string {
  // A whole word may change in a way that its letters do not, as `straße` does to `STRASSE`.
  const spellings = texts.flatMap((text) => [text, text.toLowerCase(), text.toUpperCase()]);
  const patterns = new Set(spellings.map((text) => Array.from(text, anyCaseOf).join('')));
  return `^(?:${[...patterns].join('|')})$`;
}
