// What every library is given. All of it has been through JSON, as real input has.
// The first parse settles the engine's layout for each kind of object. One stale layout would slow Valita's
// `for…in` for good, and its figures would turn on the order of the inputs.
const parsed = (value) => JSON.parse(JSON.stringify(JSON.parse(JSON.stringify(value))));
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

export const good = {
  call: many(ROTATION, (i) => [name(i), i, (i * 6.25) % 100]),
  kwargs: many(ROTATION, (i) => [name(i), i, { retries: i, verbose: i % 2 === 0 }]),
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
  call: [
    ['Ada', 1, 1],
    ['x'.repeat(40), 1, 1],
    [5, 1, 1],
    ['Grace', 1.5, 1],
    ['Grace', 1, 100],
    ['Grace', 1, -1],
    ['Grace', 1, '1'],
  ],
  kwargs: [['Grace', 1, { retries: 'x' }]],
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
