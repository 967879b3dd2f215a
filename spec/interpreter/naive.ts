// A second opinion for the properties: the plainest reading of a tree, without gates, scans, tags or limits.

const isObject = (x) => typeof x === 'object' && x !== null;
const isPlain = (x) => isObject(x) && [null, Object.prototype].includes(Object.getPrototypeOf(x));
const PRIMITIVES = new Map(
  [String, Number, Boolean, BigInt, Symbol].map((type) => [type, type.name.toLowerCase()]),
);

const within = ({ lower, upper, lowerInc, upperInc }, x) =>
  (lower === undefined || (lowerInc ? x >= lower : x > lower)) &&
  (upper === undefined || (upperInc ? x <= upper : x < upper));

function lengthOf(x) {
  if (x instanceof ArrayBuffer || x instanceof Uint8Array) return x.byteLength;
  if (typeof x === 'string' || Array.isArray(x) || x instanceof Map || x instanceof Set) {
    return Array.from(x).length;
  }
  return isPlain(x) ? Object.keys(x).length : NaN;
}

function same(a, b) {
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => same(item, b[i]));
  }
  if (!isPlain(a) || !isPlain(b)) {
    return a instanceof Date ? b instanceof Date && Object.is(+a, +b) : [a].includes(b);
  }
  return (
    same(Object.keys(a).toSorted(), Object.keys(b).toSorted()) &&
    Object.keys(a).every((key) => same(a[key], b[key]))
  );
}

const field = (x, key) => (key in Object.prototype && !Object.hasOwn(x, key) ? undefined : x[key]);
const entriesPass = (c, entries) =>
  entries.every(([key, item]) => passes(c.key, key) && passes(c.value, item));

const lowered = (x) => (typeof x === 'string' ? x.toLowerCase() : x);

/** Whether a key may be left out. */
function mayLack(c) {
  if (c.kind === 'or' || c.kind === 'and') return c.clauses[c.kind === 'or' ? 'some' : 'every'](mayLack);
  if (['nullable', 'secret', 'label'].includes(c.kind)) return mayLack(c.clause);
  return c.kind === 'exactOptional' || passes(c, undefined);
}
const lacks = (x, key) => (key in Object.prototype ? !Object.hasOwn(x, key) : !(key in x));

const isGiven = (c, member) => member !== undefined && !(c.nullish && member === null);

const counting = (fits) => (c, x) =>
  isObject(x) &&
  !Array.isArray(x) &&
  fits(c.keys.filter((key) => isGiven(c, field(x, key))).length, c.keys.length);

const KINDS = {
  any: () => true,
  never: () => false,
  bufferSource: (_, x) => x instanceof ArrayBuffer || ArrayBuffer.isView(x),
  nil: (_, x) => x === null || x === undefined,
  number: (_, x) => typeof x === 'number' && !Number.isNaN(x),
  int: (_, x) => Number.isInteger(x),
  numeric: (c, x) => KINDS.number(c, x) || typeof x === 'bigint',
  finite: (c, x) => Number.isFinite(x) || (c.numeric === true && typeof x === 'bigint'),
  iterable: (_, x) => x?.[Symbol.iterator] !== undefined,
  typ({ type }, x) {
    if (PRIMITIVES.has(type)) return typeof x === PRIMITIVES.get(type);
    return type === Object ? isPlain(x) : isObject(x) && Object.getPrototypeOf(x) === type.prototype;
  },
  inst: ({ type }, x) =>
    type === Object ? Object(x) === x : x instanceof type || typeof x === PRIMITIVES.get(type),
  between(c, x) {
    const bound = c.lower ?? c.upper;
    if (bound instanceof Date) return x instanceof Date && within(c, x);
    return (c.numeric ? ['number', 'bigint'] : [typeof bound]).includes(typeof x) && within(c, x);
  },
  lenBetween: (c, x) => within(c, lengthOf(x)),
  eq: (c, x) => same(c.value, x),
  in: (c, x) => c.values.some((value) => (c.ignoreCase ? same(lowered(value), lowered(x)) : same(value, x))),
  regex: (c, x) => typeof x === 'string' && new RegExp(c.source, c.flags).test(x),
  safeInt: (_, x) => Number.isSafeInteger(x),
  date: (_, x) => x instanceof Date && !Number.isNaN(+x),
  // The generated divisors are exact in binary.
  multipleOf: (c, x) =>
    (typeof x === 'number' || (c.numeric === true && typeof x === 'bigint')) && Number(x) % c.divisor === 0,
  startsWith: (c, x) => typeof x === 'string' && x.startsWith(c.text),
  endsWith: (c, x) => typeof x === 'string' && x.endsWith(c.text),
  includes: (c, x) =>
    (Array.isArray(x) || (typeof x === 'string' && typeof c.part === 'string')) && x.includes(c.part),
  notBlank: (_, x) => typeof x === 'string' && /\S/.test(x),
  unique: (_, x) => Array.isArray(x) && new Set(x).size === x.length,
  has: (c, x) => Object(x) === x && c.keys.every((key) => isGiven(c, x[key])),
  atMostOne: counting((given) => given <= 1),
  atLeastOne: counting((given) => given >= 1),
  exactlyOne: counting((given) => given === 1),
  allOrNone: counting((given, all) => given === 0 || given === all),
  each: (c, x) => isObject(x) && Symbol.iterator in x && [...x].every((item) => passes(c.item, item)),
  listOf: (c, x) => Array.isArray(x) && Array.from(x).every((item) => passes(c.item, item)),
  setOf: (c, x) => x instanceof Set && [...x].every((item) => passes(c.item, item)),
  tuple: (c, x) =>
    Array.isArray(x) && x.length === c.items.length && c.items.every((item, i) => passes(item, x[i])),
  dictOf: (c, x) => isPlain(x) && entriesPass(c, Object.entries(x)),
  mapOf: (c, x) => x instanceof Map && entriesPass(c, [...x]),
  shape: (c, x) =>
    isObject(x) &&
    !Array.isArray(x) &&
    Object.entries(c.fields).every(([key, rule]) =>
      lacks(x, key) || (c.nullish && x[key] === null) ? mayLack(rule) : passes(rule, x[key]),
    ) &&
    (!c.strict ||
      (!((x instanceof Map || x instanceof Set) && x.size > 0) &&
        Object.keys(x).every((key) => Object.hasOwn(c.fields, key)))),
  and: (c, x) => c.clauses.every((step) => passes(step, x)),
  or: (c, x) => c.clauses.some((branch) => passes(branch, x)),
  not: (c, x) => !passes(c.clause, x),
  optional: (c, x) => x === undefined || passes(c.clause, x),
  exactOptional: (c, x) => x !== undefined && passes(c.clause, x),
  nullable: (c, x) => x === null || passes(c.clause, x),
  secret: (c, x) => passes(c.clause, x),
  label: (c, x) => passes(c.clause, x),
  is: (c, x) => c.predicate(x) === true,
  lazy: (c, x) => passes(c.resolve(), x),
};

export const passes = (clause, value) => KINDS[clause.kind](clause, value);
