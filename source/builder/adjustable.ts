// `createGuards` and `validoot/plain` give the main entry's exports again, with other defaults. The plain entry is
// bundled apart and sees only those exports, so each of them carries the function that makes it.

const MAKER = '~withDefaults';

export const adjustable = <T extends object, D>(make: (defaults: D | undefined) => T): T =>
  Object.defineProperty(make(undefined), MAKER, { value: make });

export const withDefaults = <T extends object>(original: T, defaults: object): T =>
  (Reflect.get(original, MAKER) as (defaults: object) => T)(defaults);
