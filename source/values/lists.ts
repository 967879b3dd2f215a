/** As `list.at(-1)`, which older Hermes lacks. */
export const lastOf = <T>(list: readonly T[]): T | undefined => list[list.length - 1];

/** The items with the highest score. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T[] {
  const scores = items.map(scoreOf);
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, i) => scores[i] === best);
}
