// What every library is given. All of it has been through JSON, as real input has.
// The first parse settles the engine's layout for each kind of object. One stale layout would slow Valita's
// `for…in` for good, and its figures would turn on the order of the inputs.
export const parsed = (value) => JSON.parse(JSON.stringify(JSON.parse(JSON.stringify(value))));
const many = (count, make) => parsed(Array.from({ length: count }, (_, i) => make(i)));

/** Timing loops rotate through this many inputs. */
export const ROTATION = 16;
export const TAGS = ['click', 'hover', 'focus', 'blur', 'scroll', 'resize', 'drag', 'drop'];

const names = [
  'Ada Lovelace',
  'Grace',
  'Edsger Wybe Dijkstra',
  'Alan Turing',
  'Barbara Liskov',
  'Tony Hoare',
];
const name = (i) => names[i % names.length];

const object = (i) => ({
  id: i,
  balance: -i * 1.5,
  limit: 1e9 + i,
  title: name(i),
  body: name(i).repeat(40),
  active: i % 2 === 0,
  owner: { name: name(i + 1), age: 20 + i, admin: i % 3 === 0 },
});

const reordered = (i) => Object.fromEntries([['extra', i], ...Object.entries(object(i)).reverse()]);

const record = (i) => ({
  id: i,
  name: name(i),
  score: (i % 99) + 0.5,
  city: `City ${i}`,
  street: `Street ${i}`,
  zip: `Z${i}`,
});

export const METHODS = ['GET', 'POST', 'PUT', 'DELETE'];
export const [SLUG, SKU, ZIP] = [/^[a-z]+(?:-[a-z]+)*$/, /^[A-Z]{3}-\d+$/, /^\d{5}$/];
export const isEven = (n) => n % 2 === 0;

/** A good and a bad value for each kind of parameter. Every library has a rule under each of these names. */
const PARAMETERS = {
  name: ['Ada Lovelace', 'Ada'],
  integer: [7, 1.5],
  score: [42.5, 100],
  text: ['text', 1],
  flag: [true, 0],
  method: ['PUT', 'put'],
  slug: ['first-post', 'First post'],
  date: [new Date(0), 0],
  callback: [() => {}, {}],
  tags: [parsed(['a', 'b', 'c']), ['a', 1]],
};

/** Forty different signatures of three parameters. */
export const GUARDS = Array.from({ length: 40 }, (_, i) => {
  const all = Object.keys(PARAMETERS);
  const kinds = [i, i + 1 + Math.floor(i / 10), i * 3 + 5].map((n) => all[n % all.length]);
  const args = kinds.map((kind) => PARAMETERS[kind][0]);
  return { kinds, args, wrong: kinds.map((kind, at) => args.with(at, PARAMETERS[kind][1])) };
});

/** An object of rules, from a table of their names. */
export const fieldsOf = (kinds, ruleFor) =>
  Object.fromEntries(Object.entries(kinds).map(([key, kind]) => [key, ruleFor(kind)]));
const valuesOf = (kinds) => fieldsOf(kinds, (kind) => PARAMETERS[kind][0]);

export const OPTIONS = {
  method: 'method',
  retries: 'integer',
  timeout: 'integer',
  quality: 'score',
  host: 'text',
  agent: 'text',
  user: 'name',
  verbose: 'flag',
  cache: 'flag',
  follow: 'flag',
  port: 'integer',
  encoding: 'text',
};
function someOptions(i) {
  const all = Object.entries(valuesOf(OPTIONS));
  return Object.fromEntries(Array.from({ length: 1 + (i % 4) }, (_, j) => all[(i * 5 + j * 7) % all.length]));
}

export const WIDE = Object.fromEntries(
  Array.from({ length: 50 }, (_, i) => [`field${i}`, ['text', 'integer', 'flag', 'score'][i % 4]]),
);

export const INSTANCE = { id: 'integer', login: 'name', score: 'score', active: 'flag' };
class Player {
  constructor(id) {
    this.id = id;
    this.login = name(id);
    this.score = 0.5;
    this.active = true;
  }
}

const order = (i) => ({
  id: i,
  method: METHODS[i % 4],
  customer: { name: name(i), address: { street: `Street ${i}`, zip: `1000${i % 10}` } },
  lines: Array.from({ length: 5 }, (_, j) => ({
    sku: `ABC-${i}${j}`,
    count: 2 * j,
    price: 9.5,
    ...(j % 2 && { note: 'gift' }),
  })),
  ...(i % 2 && { coupon: 'first-order' }),
});

const tree = (id, levels) => ({
  id,
  children: levels > 1 ? [1, 2, 3].map((i) => tree(id + i, levels - 1)) : [],
});

/** Calls of two primitives, under signatures that have a feature each. */
export const FEATURES = {
  predicate: {
    args: (i) => [name(i), 2 * i],
    wrong: [
      ['Ada', 1],
      [1, 2],
    ],
  },
  last: { args: (i) => [name(i), i], wrong: [['Ada', 'x'], ['Ada', 1, 1], ['Ada']] },
  overload: {
    args: (i) => (i % 2 ? [name(i), i] : [i, i + 1]),
    wrong: [
      ['Ada', 'x'],
      [true, 1],
    ],
  },
  requires: {
    args: (i) => [i, i + 5],
    wrong: [
      [2, 1],
      ['1', 2],
    ],
  },
  ensures: {
    args: (i) => [i, i + 5],
    wrong: [
      [2, -1],
      ['1', 2],
    ],
  },
};
export const isOrdered = (low, high) => low <= high;
export const isNoLess = (sum, low) => sum >= low;
export const add = (a, b) => a + b;
export const later = async (text, id) => text.length + id;

export const good = {
  ...fieldsOf(FEATURES, ({ args }) => many(ROTATION, args)),
  call: many(ROTATION, (i) => [name(i), i, (i * 6.25) % 100]),
  options: many(ROTATION, (i) => [name(i), someOptions(i)]),
  instance: Array.from({ length: ROTATION }, (_, i) => new Player(i)),
  wide: many(ROTATION, () => valuesOf(WIDE)),
  order: many(ROTATION, order),
  dictionary: many(ROTATION, (i) =>
    Object.fromEntries(Array.from({ length: 100 }, (_, j) => [`key${j}`, i + j])),
  ),
  tree: many(ROTATION, (i) => tree(i, 5)),
  object: many(ROTATION, object),
  reordered: many(ROTATION, reordered),
  list: many(ROTATION, (i) => Array.from({ length: 1000 }, (_, j) => record(i + j))),
  union: many(ROTATION, (i) => ({ type: TAGS[(i * 3) % TAGS.length], at: i, target: name(i) })),
  build: many(ROTATION, record),
};

const badRecords = [
  { id: 1.5 },
  { name: 'Ada' },
  { name: 'x'.repeat(40) },
  { score: 100 },
  { score: -1 },
  { zip: 1 },
].map((fault) => ({ ...record(1), ...fault }));

export const bad = {
  ...fieldsOf(FEATURES, ({ wrong }) => wrong),
  call: [
    ['Ada', 1, 1],
    ['x'.repeat(40), 1, 1],
    [5, 1, 1],
    ['Grace', 1.5, 1],
    ['Grace', 1, 100],
    ['Grace', 1, -1],
    ['Grace', 1, '1'],
  ],
  options: [
    ['Grace', { retries: 'x' }],
    ['Grace', { method: 'get' }],
  ],
  instance: [Object.assign(new Player(1), { score: 100 })],
  wide: [{ ...valuesOf(WIDE), field49: 0.5 }],
  order: [
    { ...order(1), coupon: 'First' },
    { ...order(1), lines: [{ sku: 'ABC-1', count: 1, price: 1 }] },
    { ...order(1), customer: { name: 'Grace', address: { street: '', zip: '1' } } },
  ],
  dictionary: [{ a: 1, b: '2' }],
  tree: [{ id: 1, children: [{ id: 2, children: [{ id: 3 }] }] }],
  object: [null, { ...object(1), id: '1' }, { ...object(1), owner: { name: 'x', age: 1 } }],
  reordered: [{ ...reordered(1), active: 0 }],
  list: [{}, ...badRecords.map((item) => [record(0), item])],
  union: [null, { type: 'other', at: 1, target: 'x' }, { type: 'drop', at: '1', target: 'x' }],
  build: badRecords,
};

/** Two wrong fields in each. */
export const twoWrong = many(ROTATION, (i) => ({ ...record(i), name: `n${i}`, score: 100 + i }));

/** The function that is guarded. */
export const work = (text, id) => text.length + id;

/** Forty functions, so that no call site sees just one. */
export const bodies = GUARDS.map((_, i) => () => i + 1);
