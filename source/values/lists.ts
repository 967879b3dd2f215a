/** As `list.at(-1)`, which older Hermes lacks. */
export const lastOf = <T>(list: readonly T[]): T | undefined => list[list.length - 1];

/** The items with the highest value of the first key, of those the ones with the highest of the next, and so on. */
export function bestOf<T>(items: readonly T[], ...keys: (keyof T)[]): readonly T[] {
  return keys.reduce((left, key) => {
    const best = left.reduce((most, item) => Math.max(most, Number(item[key])), -Infinity);
    return left.filter((item) => Number(item[key]) === best);
  }, items);
}
