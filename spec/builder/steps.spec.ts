import { runInNewContext, runInThisContext } from 'node:vm';
import { mock } from 'node:test';
import { inspect } from 'node:util';
import test from 'ava';
import { v } from '#validoot';
import { issuesOf, messagesOf } from '../reading.js';

class Animal {
  legs = 4;
}
class Dog extends Animal {}
const day = (n) => new Date(Date.UTC(2030, 0, n));
const date = (n) => `2030-01-0${n}T00:00:00.000Z`;
const cyclic = () => {
  const value = { name: 'a' };
  return Object.assign(value, { self: value });
};
const map = new Map();
enum Level {
  Low,
  High,
}
const UUID = '0123abcd-0123-4bcd-a123-0123456789ab';
const isEven = (n) => n % 2 === 0;

// title, rule, the issue's code and `expected`, what passes, what fails (boundaries and wrong types included).
// prettier-ignore
const STEPS = [
  ['typ(String) takes only the primitive', v.typ(String), 'typ', '<type String>', ['', 'a'], [Object('a'), 1, null, undefined]],
  ['typ(Number) takes NaN', v.typ(Number), 'typ', '<type Number>', [0, -0, NaN, Infinity], ['1', 1n, Object(1)]],
  ['typ(BigInt) takes a bigint', v.typ(BigInt), 'typ', '<type BigInt>', [0n], [0, Object(1n)]],
  ['typ(Symbol) takes a symbol', v.typ(Symbol), 'typ', '<type Symbol>', [Symbol.iterator], ['a']],
  ['typ(Object) takes a plain object', v.typ(Object), 'typ', '<type Object>', [{}, Object.create(null)], [[], null, new Dog(), map, isEven]],
  ['typ(Function) takes any function', v.typ(Function), 'typ', '<type Function>', [isEven, Dog, async () => {}], [{}]],
  ['typ refuses a subclass', v.typ(Animal), 'typ', '<type Animal>', [new Animal()], [new Dog(), {}, null, Animal]],
  ['inst takes a subclass', v.inst(Animal), 'inst', '<instance of Animal>', [new Animal(), new Dog()], [{}, Object.create(null), null, 1]],
  ['inst(String) takes a boxed string', v.inst(String), 'inst', '<instance of String>', ['a', Object('a')], [1, {}]],
  ['inst(Object) takes any non-primitive', v.inst(Object), 'inst', '<instance of Object>', [[], isEven, Object.create(null)], [null, 'a']],
  ['nil takes null and undefined', v.nil(), 'nil', '<null or undefined>', [null, undefined], [0, '', false, {}]],
  ['text takes a string', v.text(), 'typ', '<type String>', ['', '😀'], [1, ['a'], Symbol('a')]],
  ['boolean takes true and false', v.boolean(), 'typ', '<type Boolean>', [true, false], [0, 'true', null]],
  ['iterable takes what for…of does', v.iterable(), 'iterable', '<iterable>', ['', [], map, [].values()], [{}, { length: 0 }, 1, null]],
  ['number refuses NaN', v.number(), 'number', '<number>', [0, -1.5, Infinity], [NaN, '1', 1n]],
  ['int takes a whole number', v.int(), 'int', '<integer>', [0, -0, -3, 1e100], [1.5, NaN, Infinity, 1n, '1']],
  ['numeric takes bigints too', v.numeric(), 'numeric', '<number or bigint>', [1.5, 1n], [NaN, '1']],
  ['finite refuses infinity', v.finite(), 'finite', '<finite number>', [0, Number.MAX_VALUE], [Infinity, -Infinity, NaN, '1', 1n]],
  ['finite takes a bigint after numeric', v.numeric().finite(), 'finite', '<finite number>', [1n, 1], [Infinity]],
  ['between excludes its upper bound by default', v.between(0, 100), 'between', '<in range [0..100)>', [0, -0, 99.99999999999999], [100, -Number.MIN_VALUE, NaN, '5', 5n, null, day(1), Object(5)]],
  ['between includes as told', v.between(0, 1, { lowerInc: false, upperInc: true }), 'between', '<in range (0..1]>', [Number.MIN_VALUE, 1], [0, -0, 1 + Number.EPSILON]],
  ['between takes the type of bigint bounds', v.between(1n, 3n), 'between', '<in range [1n..3n)>', [1n, 2n], [0n, 3n, 2]],
  ['between compares Dates', v.between(day(1), day(3)), 'between', `<in range [${date(1)}..${date(3)})>`, [day(1), day(2)], [day(3), new Date(NaN), +day(2), date(2)]],
  ['between may have infinite bounds', v.between(-Infinity, Infinity), 'between', '<in range [-Infinity..Infinity)>', [-Infinity, 1e308], [Infinity, NaN]],
  ['atLeast includes its bound', v.atLeast(1), 'between', '<at least 1>', [1, Infinity], [0.999, '2']],
  ['atMost includes its bound', v.atMost(1), 'between', '<at most 1>', [1, -Infinity], [1.001, null]],
  ['above excludes its bound', v.above(-1), 'between', '<above -1>', [-0.9999999999999999], [-1, true]],
  ['below excludes its bound', v.below(-1), 'between', '<below -1>', [-1.0000000000000002], [-1, []]],
  ['nothing is above infinity', v.above(Infinity), 'between', '<above Infinity>', [], [Infinity, 1]],
  ['positive refuses zero', v.positive(), 'between', '<above 0>', [Number.MIN_VALUE], [0, -0, -1, 1n, '1']],
  ['negative refuses minus zero', v.negative(), 'between', '<below 0>', [-Number.MIN_VALUE], [0, -0, '-1']],
  ['notNegative takes zero', v.notNegative(), 'between', '<at least 0>', [0, -0], [-1, NaN, null]],
  ['a sign takes bigints after numeric', v.numeric().positive(), 'between', '<above 0>', [1n, 1], [0n, -1]],
  ['lenBetween excludes its upper bound by default', v.lenBetween(2, 4), 'lenBetween', '<length in range [2..4)>', ['ab', 'abc', '😀😀😀', [1, 2], new Uint8Array(3), new Set('ab'), { a: 1, b: 2 }], ['a', '😀', 'abcd', [], map, 22, null, { length: 2 }, new Dog()]],
  ['lenBetween includes as told', v.lenBetween(1, 2, { lowerInc: false, upperInc: true }), 'lenBetween', '<length in range (1..2]>', ['ab', [1, 2]], ['a', [1], 'abc']],
  ['len counts code points', v.len(2), 'lenBetween', '<length exactly 2>', ['a😀', '\ud83da', new Map([[1, 1], [2, 2]])], ['😀', 'abc', 2, (a, b) => a + b]],
  ['minLen is inclusive', v.minLen(2), 'lenBetween', '<length at least 2>', ['ab'], ['a', undefined]],
  ['maxLen is inclusive', v.maxLen(2), 'lenBetween', '<length at most 2>', ['', '😀😀', []], ['abc', 1, new DataView(new ArrayBuffer(9))]],
  ['nonEmpty refuses what is empty', v.nonEmpty(), 'lenBetween', '<length at least 1>', [' ', [undefined]], ['', [], {}, map, true]],
  ['eq takes either zero', v.eq(0), 'eq', '<equal to 0>', [0, -0], ['0', false, 0n, Object(0)]],
  ['eq takes NaN for NaN', v.eq(NaN), 'eq', '<equal to NaN>', [NaN], [0, 'NaN']],
  ['eq(undefined) refuses null', v.eq(undefined), 'eq', '<equal to undefined>', [undefined], [null]],
  ['eq compares data by content', v.eq({ a: [1, day(1)] }), 'eq', `<equal to { a: [1, ${date(1)}] }>`, [{ a: [1, day(1)] }], [{ a: [1, day(2)] }, { a: [1, day(1)], b: 1 }, { a: { 0: 1, 1: day(1) } }, [], 1]],
  ['eq ends on a cycle', v.eq(cyclic()), 'eq', '<equal to { name: "a", self: [circular] }>', [cyclic()], [{ name: 'a', self: {} }]],
  ['eq compares symbol keys, and tells an absent key from undefined', v.eq({ a: undefined, [Symbol.iterator]: 1 }), 'eq', '<equal to { a: undefined }>', [{ a: undefined, [Symbol.iterator]: 1 }], [{ a: undefined }, { b: undefined, [Symbol.iterator]: 1 }, { a: undefined, [Symbol.iterator]: 2 }]],
  ['eq takes no key for a lodash wrapper', v.eq({ __wrapped__: 1, b: 2 }), 'eq', '<equal to { __wrapped__: 1, b: 2 }>', [{ b: 2, __wrapped__: 1 }], [{ __wrapped__: 2, b: 2 }]],
  ['eq compares other objects by identity', v.eq(map), 'eq', '<equal to Map {}>', [map], [new Map()]],
  ['in takes a listed value', v.in(['a', 1, [2]]), 'in', '<one of ["a", 1, [2]]>', ['a', 1, [2]], ['1', 2, undefined]],
  ['in takes a Set', v.in(new Set([1])), 'in', '<one of [1]>', [1], [2]],
  ['notIn refuses a listed value', v.notIn(['root']), 'not', '<not <one of ["root"]>>', ['ada', 1], ['root']],
  ['a string pattern matches the whole value', v.regex('a|b.'), 'regex', '<matching /^(?:a|b.)$/u>', ['a', 'b😀'], ['ab', 'xa', 'a\n', ['a']]],
  ['a string pattern may have a needless escape', v.regex('a\\-b'), 'regex', '<matching /^(?:a\\-b)$/>', ['a-b'], ['ab']],
  ['a RegExp matches anywhere and keeps no state', v.regex(/b/g), 'regex', '<matching /b/g>', ['abc', 'abc', 'b'], ['a', Symbol('b')]],
  ['a sticky RegExp matches at the start', v.regex(/b/y), 'regex', '<matching /b/y>', ['b', 'ba'], ['ab']],
  ['emailAddress takes a sign-up address', v.emailAddress(), 'format', '<e-mail address>', ['a@b.example'], ['a@b', 1]],
  ['emailAddress takes a mailbox when asked', v.emailAddress({ rfc5321: true }), 'format', '<RFC 5321 mailbox>', ['a@b'], ['é@b.example', null]],
  ['ipAddress is version 4 by default', v.ipAddress(), 'format', '<IPv4 address>', ['255.0.0.0'], ['256.0.0.0', '::1', 1]],
  ['ipAddress takes version 6', v.ipAddress({ version: 6 }), 'format', '<IPv6 address>', ['::1'], ['1.1.1.1']],
  ['ipAddress takes either version', v.ipAddress({ version: 'any' }), 'format', '<IP address>', ['::1', '1.1.1.1'], ['1']],
  ['url takes three protocols by default', v.url(), 'format', '<URL (http, https, ftp)>', ['ftp://a.example'], ['ws://a.example', new URL('http://a.example')]],
  ['uuid takes hex in five groups', v.uuid(), 'format', '<UUID>', ['0123abcd-0123-ABCD-0123-0123456789ab'], ['0123abcd-0123-abcd-0123-0123456789a', 1]],
  ['isoDate knows the calendar', v.isoDate(), 'format', '<ISO date>', ['2024-02-29'], ['2023-02-29', day(1)]],
  ['isoDateTime needs an offset', v.isoDateTime(), 'format', '<ISO date-time>', [date(1)], ['2030-01-01T00:00:00', day(1)]],
  ['uuid takes one version, of the standard variant', v.uuid({ version: 4 }), 'format', '<version 4 UUID>', [UUID, UUID.toUpperCase()], [UUID.replace('-4', '-1'), UUID.replace('-a', '-c')]],
  ['isoDateTime takes what datetime-local sends when asked', v.isoDateTime({ local: true }), 'format', '<ISO date-time, local or not>', [date(1), '2030-01-01T09:30', '2030-01-01T09:30:15.5'], ['2030-01-01', '2030-02-30T09:30', '2030-01-01T24:00', '2030-01-01T09']],
  ['url takes any protocol when asked', v.url({ protocols: 'any' }), 'format', '<URL (any protocol)>', ['postgres://db.example:5432/a', 'git+ssh://a.example'], ['a.example', '://a.example', '1a://a.example']],
  ['date takes a valid Date of any realm', v.date(), 'date', '<valid Date>', [day(1), runInNewContext('new Date(0)')], [new Date(NaN), date(1), 0, Object.create(Date.prototype)]],
  ['safeInt takes what a number holds exactly', v.safeInt(), 'safeInt', '<safe integer>', [0, 2 ** 53 - 1, 1 - 2 ** 53], [2 ** 53, 1.5, 1n, '1']],
  ['betweenInclusive includes both ends', v.betweenInclusive(1, 100), 'between', '<in range [1..100]>', [1, 100], [0.999, 100.001, '1']],
  ['multipleOf goes by decimal value', v.multipleOf(0.1), 'multipleOf', '<multiple of 0.1>', [0.3, -0.7, 0, 1e21, 4.1], [0.35, 0.1 + 0.2, 1e-7, NaN, Infinity, '1', 1n]],
  ['multipleOf takes the type of a bigint', v.multipleOf(3n), 'multipleOf', '<multiple of 3n>', [0n, 3n ** 70n], [1n, 3]],
  ['multipleOf takes bigints after numeric', v.numeric().multipleOf(2), 'multipleOf', '<multiple of 2>', [4, 4n], [3, 2n ** 70n + 1n]],
  ['startsWith takes its text literally', v.startsWith('a.'), 'startsWith', '<starting with "a.">', ['a.', 'a.b'], ['ab', 'A.', ['a.']]],
  ['endsWith looks at the end', v.endsWith('.js'), 'endsWith', '<ending with ".js">', ['a.js'], ['a.json', 'a.js\n', 1]],
  ['includes takes a string or an array', v.includes('ab'), 'includes', '<including "ab">', ['cabd', [1, 'ab']], ['a b', ['cabd'], new Set(['ab']), null]],
  ['includes compares an item as eq does', v.includes({ a: 1 }), 'includes', '<including { a: 1 }>', [[{ a: 1 }]], [[{ a: 2 }], '[object Object]']],
  ['notBlank needs more than white space', v.notBlank(), 'notBlank', '<not blank>', ['a', ' a '], ['', ' \t\n\u00a0\ufeff', ['a']]],
  ['unique takes an array', v.unique(), 'unique', '<unique items>', [[], [1, '1', 1n], [{}, {}]], ['ab', new Set()]],
  ['each takes what can be read twice', v.each(v.finite()), 'each', '<iterable of <finite number>>', [[1], new Float32Array(2), new Set([1])], [[1].values(), '', { length: 0 }, null]],
  ['has takes inherited members, and functions', v.has('get'), 'has', '<having ["get"]>', [map, { get: null }, Object.assign(() => {}, { get() {} })], [{}, { get: undefined }, 'a', null]],
  ['atMostOne counts the keys that are not undefined', v.atMostOne('a', 'b'), 'atMostOne', '<at most one of ["a", "b"]>', [{}, { a: 1, b: undefined }], [{ a: 1, b: null }, [], 1]],
  ['atLeastOne refuses none', v.atLeastOne('a', 'toString'), 'atLeastOne', '<at least one of ["a", "toString"]>', [{ a: 0 }, { a: 1, toString: 1 }], [{}, null]],
  ['exactlyOne refuses none and both', v.exactlyOne('a', 'b'), 'exactlyOne', '<exactly one of ["a", "b"]>', [{ b: false }], [{}, { a: 1, b: 1 }]],
  ['allOrNone refuses some', v.allOrNone('a', 'b'), 'allOrNone', '<all or none of ["a", "b"]>', [{}, { a: 1, b: 1 }], [{ a: 1 }, undefined]],
  ['in takes the values of a numeric enum, not its names', v.in(Level), 'in', '<one of [0, 1]>', [Level.Low, Level.High], ['Low', 'High', '0']],
  ['in takes the values of an object of constants', v.in({ A: 'B', B: 'A' }), 'in', '<one of ["B", "A"]>', ['A', 'B'], ['C']],
  ['doc changes nothing', v.int().doc('A count').positive(), 'int', '<integer>', [1], [1.5]],
  ['listOf takes an array', v.listOf(v.int()), 'listOf', '<list of <integer>>', [[], [1, 2]], [new Set(), new Int8Array(1), { length: 0 }, '']],
  ['setOf takes a Set', v.setOf(v.int()), 'setOf', '<set of <integer>>', [new Set(), new Set([1])], [[1], map, Object.create(Set.prototype)]],
  ['tuple takes an array of its length', v.tuple(v.int(), v.any()), 'tuple', '<tuple [<integer>, <anything>]>', [[1, undefined]], [[1], [1, 2, 3], 'ab']],
  ['dictOf takes a plain object', v.dictOf(String, v.int()), 'dictOf', '<dictionary of <type String> to <integer>>', [{}, { a: 1, [Symbol('b')]: 'x' }], [[], map, new Dog(), null]],
  ['mapOf takes a Map', v.mapOf(String, v.int()), 'mapOf', '<map of <type String> to <integer>>', [map, new Map([['a', 1]])], [{}, new Set()]],
  ['shape takes a non-array object', v.shape({ legs: v.int().optional() }), 'shape', '<shape { legs: <optional <integer>> }>', [{}, { legs: 2, other: 1 }, new Dog()], [[], null, 'a', isEven]],
  ['or takes any branch', v.or(v.text(), v.int()), 'or', '<<type String> or <integer>>', ['a', 1], [true, null]],
  ['oneOf follows the chain so far', v.int().oneOf(1, 2), 'or', '<<equal to 1> or <equal to 2>>', [1, 2], [3]],
  ['and takes what all its rules do', v.and(v.int(), v.positive()), 'between', '<above 0>', [1], [0]],
  ['not takes what its rule refuses', v.not(v.text()), 'not', '<not <type String>>', [1, undefined], ['']],
  ['is names its predicate', v.int().is(isEven), 'is', '<isEven>', [2], [1]],
  ['is needs exactly true', v.is((x) => x, 'true itself'), 'is', '<true itself>', [true], [1, 'true', {}, undefined]],
  ['lazy stands for its rule', v.lazy(() => v.int()), 'int', '<integer>', [1], ['1']],
  ['optional holds for the whole chain', v.text().optional().minLen(3), 'lenBetween', '<length at least 3>', [undefined, 'abc'], ['ab']],
  ['optional refuses null', v.optional().text(), 'typ', '<type String>', [undefined], [null]],
  ['nullable refuses undefined', v.int().nullable().positive(), 'int', '<integer>', [null, 1], [undefined]],
  ['or is a prefix after modifiers alone', v.optional().or(v.int()), 'int', '<integer>', [undefined, 1], ['a']],
  ['or is a prefix after a label alone', v.named('count').or(v.int()), 'int', '<count>', [1], ['a']],
  ['a later step reads a boxed value as its primitive', v.inst(String).minLen(2), 'lenBetween', '<length at least 2>', [Object('ab')], [Object('a')]],
  ['a step after or applies to every branch', v.text().or(v.listOf(v.any())).minLen(2), 'lenBetween', '<length at least 2>', ['ab', [1, 2]], ['a', [1]]],
];

for (const [title, rule, code, expected, passing, failing] of STEPS) {
  test(`${title}`, (t) => {
    for (const value of passing) {
      t.true(rule.test(value), inspect(value));
      t.is(rule.check(value).value, value);
      t.is(rule.assert(value), value);
    }
    for (const value of failing) {
      t.false(rule.test(value), inspect(value));
      const [issue, ...more] = issuesOf(rule, value);
      t.deepEqual(
        [issue.code, issue.clause.kind, issue.expected, issue.path, issue.at, more],
        [code, code, expected, [], 'value', []],
      );
      t.is(issue.value, value);
      t.true(issue.message.startsWith(`Validation ${expected} failed for value `));
      t.true(issue.message.endsWith(' ( value )'));
    }
  });
}

test('any and the empty chain take everything', (t) => {
  for (const value of [undefined, null, NaN, 1n, {}, isEven]) t.true(v.any().test(value) && v.test(value));
});

test.serial('date takes real and fake Dates under a fake clock', (t) => {
  const real = new Date(0);
  mock.timers.enable({ apis: ['Date'] });
  t.teardown(() => mock.timers.reset());
  t.deepEqual([real, new Date(), new Date(NaN)].map(v.date().test), [true, true, false]);
});

test('iterable and each consume nothing', (t) => {
  const items = [1, 2].values();
  t.true(v.iterable().test(items));
  t.false(v.each(Number).test(items));
  t.deepEqual([...items], [1, 2]);
});

// prettier-ignore
const PARTS = [
  ['a hole in a list is undefined', v.listOf(v.int()), Object.assign([1], { 2: 3 }), ['<integer> failed for value undefined ( value[1] )']],
  ['a tuple checks each place', v.tuple(String, v.int()), [1, 'a'], ['<type String> failed for value 1 ( value[0] )', '<integer> failed for value "a" ( value[1] )']],
  ['a Set reports the position', v.setOf(v.int()), new Set([5, 'a']), ['<integer> failed for value "a" ( value[1] )']],
  ['a dictionary quotes an odd key', v.dictOf(String, v.int()), { 'a-b': null, $c_1: null, '1a': null }, ['<integer> failed for value null ( value["a-b"] )', '<integer> failed for value null ( value.$c_1 )', '<integer> failed for value null ( value["1a"] )']],
  ['a Map reports the key, or the position under an object', v.mapOf(v.any(), v.nil()), new Map([[7, 1], [{}, 2]]), ['<null or undefined> failed for value 1 ( value[7] )', '<null or undefined> failed for value 2 ( value[1] )']],
  ['a shape reports in its own order', v.shape({ a: v.int(), b: v.shape({ c: String }) }), { b: { c: 1 }, a: 'x' }, ['<integer> failed for value "x" ( value.a )', '<type String> failed for value 1 ( value.b.c )']],
  ['unique reports each repeat', v.unique(), [NaN, 0, NaN, -0], ['<unique items> failed for value NaN ( value[2] )', '<unique items> failed for value -0 ( value[3] )']],
  ['unique may go by a key', v.unique(({ id }) => id), [{ id: 1 }, { id: 1 }], ['<unique items> failed for value { id: 1 } ( value[1] )']],
  ['each reports the position', v.each(v.finite()), Float32Array.of(1, NaN), ['<finite number> failed for value NaN ( value[1] )']],
  ['a chain stops at its first failure', v.text().minLen(3).uuid(), 'a', ['<length at least 3> failed for value "a" ( value )']],
];

for (const [title, rule, value, endings] of PARTS) {
  test(`${title}`, (t) => {
    t.deepEqual(
      messagesOf(rule, value),
      endings.map((ending) => `Validation ${ending}`),
    );
  });
}

test('ignoreCase takes strings in any letter case, and other constants as they are', (t) => {
  const rule = v.in(['Lax', 'straße', 'ΟΔΟΣ', 'a.k', true], { ignoreCase: true });
  const taken = ['lax', 'LAX', 'STRASSE', 'οδος', 'A.K', true];
  // The fourth has the Kelvin sign, which only looks like a K.
  const refused = ['laxx', 'lax\n', 'abk', 'a.\u212a', 'true', ['lax']];
  t.deepEqual([...taken, ...refused].filter(rule.test), taken);
  const union = v.or(v.shape({ type: v.in(['a'], { ignoreCase: true }) }), v.shape({ type: 'b' }));
  t.true(union.test({ type: 'A' }));
});

test('bufferSource takes buffers and views of any realm, and no look-alike', (t) => {
  const made =
    '[new ArrayBuffer(2), new SharedArrayBuffer(2), new DataView(new ArrayBuffer(2)), new Uint16Array(2)]';
  const taken = [...runInThisContext(made), ...runInNewContext(made), Buffer.from('ab')];
  const refused = [new Blob(['ab']), 'ab', [1, 2], Object.create(ArrayBuffer.prototype), { byteLength: 2 }];
  t.deepEqual([...taken, ...refused].filter(v.bufferSource().len(2).test), taken);
  t.true(v.bufferSource().check(refused[0]).issues[0].isWrongType);
});
