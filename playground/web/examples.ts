/** A title, a chain or guard, and a value or call. */
export const EXAMPLES: readonly (readonly [string, string, string])[] = [
  [
    'Guard',
    `const name = v.text().lenBetween(5, 40);

const register = guard(
  v.args(name, v.int(), v.between(0, 100))
    .kwargs({ newsletter: v.boolean() }),
  (name, id, age) => id,
);`,
    `register('Boba Fett', 1, 123, { newsletter: 'yes' })`,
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
    'Async result',
    `const find = guard(
  v.args(v.int()).returns(null, v.shape({ email: v.emailAddress() })),
  async (id) => ({ email: 'user' + id }),
);`,
    `find(7)`,
  ],
];
