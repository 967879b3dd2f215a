// Checks the options objects of validoot's own functions.
import { isPlainObject } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { quote, valueText } from '../values/preview.js';
import { DefinitionError } from './classes.js';

/** What an option must be, as a test and in words. */
export type Option<T> = readonly [accepts: (value: unknown) => value is T, wanted: string];

export const ANY_VALUE: Option<unknown> = [(value): value is unknown => value !== undefined, 'a value'];
export const FLAG: Option<boolean> = [(value) => typeof value === 'boolean', 'true or false'];
export const TEXT: Option<string> = [(value) => typeof value === 'string', 'a string'];

/** `Array.from` shows the test a hole, which `every` would skip. */
export const isListOf = (value: unknown, test: (item: unknown) => boolean): value is never[] =>
  Array.isArray(value) && Array.from(value).every(test);

export const listOf = <T>(test: (item: unknown) => boolean, wanted: string): Option<readonly T[]> => [
  (value) => isListOf(value, test),
  wanted,
];

export const KEYS = listOf<string>((key) => typeof key === 'string', 'a list of keys');

export const among = <const T>(...choices: T[]): Option<T> => [
  (value): value is T => choices.includes(value as T),
  `one of ${choices.map(valueText).join(', ')}`,
];

/** An option that is `undefined` counts as not given. */
export function readOptions<T>(
  where: string,
  given: unknown,
  known: { [K in keyof T]: Option<T[K]> },
): Partial<T> {
  if (given === undefined) return {};
  const names = Object.keys(known);
  const refuse = (problem: string) => new DefinitionError('option', `${where}() ${problem}`);
  if (!isPlainObject(given)) {
    throw refuse(`takes options as { ${names.join(', ')} }, not ${valueText(given)}`);
  }
  const options = { ...given };
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const meant = nearMiss(name, names);
      throw refuse(
        `has no option ${quote(name)}: ${meant ? `did you mean "${meant}"?` : `use ${names.join(', ')}`}`,
      );
    }
    const [accepts, wanted] = known[name as keyof T];
    if (value !== undefined && !accepts(value)) {
      throw refuse(`needs ${name} to be ${wanted}, not ${valueText(value)}`);
    }
  }
  return options as Partial<T>;
}
