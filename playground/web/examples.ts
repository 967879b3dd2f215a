/** A title, a chain or guard, and a value or call. */
export const EXAMPLES: readonly (readonly [string, string, string])[] = [
  [
    'Guard',
    `import { guard, v } from 'validoot';

const register = guard(
  v.args(v.text().minLen(2), v.int().between(0, 100))
    .kwargs({ plan: v.in(['free', 'team']) }),
  function register(name: string, age: number, options = {}) {
    return name;
  },
);`,
    `register('Boba Fett', 123, { plan: 'Team' })`,
  ],
  ['Chain', `v.inst(String).lenBetween(5, 40).or(v.typ(Number))`, `'Darth Vader'`],
  [
    'Config',
    `v.shape({
  host: v.text().nonEmpty(),
  port: v.int().between(1, 65536),
  timeout: v.positive().optional(),
  password: v.text().minLen(12).secret(),
}, { strict: true })`,
    `{
  host: 'localhost',
  port: '5432',
  timout: 30,
  password: 'hunter2',
}`,
  ],
  [
    'Tagged union',
    `v.listOf(v.or(
  v.shape({ kind: 'circle', radius: v.positive() }),
  v.shape({ kind: 'square', side: v.positive() }),
))`,
    `[
  { kind: 'circle', radius: 2 },
  { kind: 'square', side: -1 },
]`,
  ],
  [
    'Recursive',
    `const folder = v.shape({
  name: v.text().nonEmpty(),
  folders: v.listOf(v.lazy(() => folder)),
});`,
    `{ name: 'home', folders: [{ name: '', folders: [] }] }`,
  ],
  [
    'Last argument',
    `const read = guard(
  v.args(v.notBlank(), v.in(['utf8', 'hex']).optional()).last(Function),
  function read(path, encoding, callback) {},
);`,
    `read('notes.txt', 'utf-8', () => {})`,
  ],
  [
    'Callback',
    `const sort = guard(
  v.args(v.listOf(v.int()), v.fn(v.args(Number, Number).returns(Number))),
  function sort(items, compare) {
    console.log('Sorting', items);
    return items.toSorted(compare);
  },
);`,
    `sort([3, 1, 2], (a, b) => a > b)`,
  ],
  [
    'Tool',
    `const forecast = guard(
  v.args(v.text().minLen(2), v.int().between(1, 15).optional())
    .kwargs({ unit: v.in(['c', 'f']) })
    .doc('Gives the weather'),
  function forecast(city, days = 1, { unit = 'c' } = {}) {
    return { city, days, unit, sky: 'clear' };
  },
);
const tool = toTool(forecast);`,
    `tool.execute({ city: 'Oslo', days: 30, units: 'f' })`,
  ],
  [
    'Async result',
    `const find = guard(
  v.args(v.int()).returns(null, v.shape({ email: v.emailAddress() })),
  async (id) => ({ email: 'user' + id }),
);`,
    `find(7)`,
  ],
];
