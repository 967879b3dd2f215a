// One rule for each kind of clause: ours, Valita's where it has the kind, a value that passes and one that fails.
import * as t from '@badrap/valita';
import * as valibot from 'valibot';
import { v } from '../../dist/index.js';
import { isEven, METHODS, parsed, SLUG } from './inputs.js';

const list = v.listOf(v.lazy(() => list));
const theirList = t.lazy(() => t.array(theirList));

export const KINDS = {
  any: [v.any(), t.unknown(), parsed({ a: 1 })],
  bufferSource: [v.bufferSource(), undefined, new ArrayBuffer(1), [1]],
  'in (any case)': [v.in(METHODS, { ignoreCase: true }), undefined, 'put', 'putt'],
  exactOptional: [v.shape({ a: v.int().exactOptional() }), undefined, parsed({}), { a: undefined }],
  nil: [v.nil(), t.union(t.null(), t.undefined()), null, 0],
  number: [v.number(), t.number(), 1.5, '1'],
  int: [v.int(), t.number().assert(Number.isInteger), 1, 1.5],
  numeric: [v.numeric(), t.union(t.number(), t.bigint()), 1n, '1'],
  finite: [v.finite(), t.number().assert(Number.isFinite), 1.5, Infinity],
  iterable: [v.iterable(), undefined, [1], 1],
  typ: [v.text(), t.string(), 'text', 1],
  'typ (bigint)': [v.typ(BigInt), t.bigint(), 1n, 1],
  'typ (Object)': [v.typ(Object), t.record(), parsed({ a: 1 }), 1],
  inst: [v.inst(Date), t.unknown().assert((x) => x instanceof Date), new Date(0), 0],
  between: [v.between(0, 100), t.number().assert((n) => n >= 0 && n < 100), 5, 100],
  'between (Dates)': [v.above(new Date(0)), undefined, new Date(1), new Date(0)],
  lenBetween: [v.text().minLen(5), t.string().assert((text) => text.length >= 5), 'Grace', 'Ada'],
  'lenBetween (list)': [
    v.listOf(Number).minLen(1),
    t.array(t.number()).assert((x) => x.length >= 1),
    [1],
    [],
  ],
  eq: [v.eq('click'), t.literal('click'), 'click', 'drop'],
  'eq (object)': [v.eq({ a: 1 }), undefined, { a: 1 }, { a: 2 }],
  in: [v.in(METHODS), t.union(...METHODS.map((method) => t.literal(method))), 'PUT', 'put'],
  regex: [v.regex(SLUG), t.string().assert((text) => SLUG.test(text)), 'first-post', 'First'],
  format: [v.emailAddress(), undefined, 'ada@example.com', 'ada'],
  safeInt: [v.safeInt(), t.number().assert(Number.isSafeInteger), 1, 2 ** 53],
  date: [v.date(), t.unknown().assert((x) => x instanceof Date && !Number.isNaN(+x)), new Date(0), 0],
  multipleOf: [v.multipleOf(5), t.number().assert((n) => n % 5 === 0), 15, 16],
  'multipleOf (decimal)': [v.multipleOf(0.1), undefined, 0.3, 0.35],
  startsWith: [v.startsWith('fi'), t.string().assert((text) => text.startsWith('fi')), 'first', 'last'],
  endsWith: [v.endsWith('st'), t.string().assert((text) => text.endsWith('st')), 'first', 'second'],
  includes: [v.includes('rs'), t.string().assert((text) => text.includes('rs')), 'first', 'last'],
  notBlank: [v.notBlank(), t.string().assert((text) => text.trim() !== ''), 'first', ' '],
  unique: [v.unique(), t.array().assert((x) => new Set(x).size === x.length), [1, 2, 3], [1, 1]],
  has: [v.has('get'), undefined, new Map(), {}],
  exactlyOne: [v.exactlyOne('a', 'b'), undefined, parsed({ a: 1 }), {}],
  each: [v.each(Number), undefined, Float32Array.of(1, 2, 3), ['1']],
  listOf: [v.listOf(Number), t.array(t.number()), [1, 2, 3], ['1']],
  setOf: [v.setOf(Number), undefined, new Set([1, 2, 3]), [1]],
  tuple: [v.tuple(Number, String), t.tuple([t.number(), t.string()]), [1, 'a'], [1, 1]],
  dictOf: [v.dictOf(String, Number), t.record(t.number()), parsed({ a: 1, b: 2 }), { a: '1' }],
  mapOf: [v.mapOf(String, Number), undefined, new Map([['a', 1]]), {}],
  shape: [v.shape({ a: Number }), t.object({ a: t.number() }), parsed({ a: 1 }), {}],
  and: [
    v.text().regex(SLUG).maxLen(20),
    t
      .string()
      .assert((x) => SLUG.test(x))
      .assert((x) => x.length <= 20),
    'post',
    1,
  ],
  or: [v.or(Number, String), t.union(t.number(), t.string()), 'text', true],
  'or (a list)': [v.or(String, v.listOf(String)), t.union(t.string(), t.array(t.string())), ['a'], [1]],
  'or (constants)': [v.or(...METHODS), t.union(...METHODS.map((method) => t.literal(method))), 'PUT', 'put'],
  not: [v.int().not(0), undefined, 1, 0],
  optional: [v.listOf(Number).optional(), t.union(t.undefined(), t.array(t.number())), [1], null],
  nullable: [v.shape({ a: Number }).nullable(), t.object({ a: t.number() }).nullable(), parsed({ a: 1 }), 1],
  secret: [v.regex(SLUG).secret(), undefined, 'post', 1],
  label: [v.regex(SLUG).message('A slug'), t.string().assert((text) => SLUG.test(text), 'A slug'), 'post', 1],
  is: [v.number().is(isEven), t.number().assert(isEven), 2, 1],
  lazy: [list, theirList, parsed([[], [[]]]), [1]],
  schema: [v.and(valibot.string()), undefined, 'text', 1],
};
