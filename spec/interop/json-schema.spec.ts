import Ajv07 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import test from 'ava';
import fc from 'fast-check';
import { DefinitionError, toJsonSchema, v } from '#validoot';
import { rulesWithValues } from '../generated.js';

const bodyOf = (rule, options?) => {
  const { $schema: _, ...body } = toJsonSchema(rule, options);
  return body;
};
const text = (format) => ({ type: 'string', format });

// prettier-ignore
const SCHEMAS = [
  [v.text().lenBetween(5, 40).named('name'), { title: 'name', type: 'string', minLength: 5, maxLength: 39 }],
  [v.int().between(0, 100), { type: 'integer', minimum: 0, exclusiveMaximum: 100 }],
  [v.numeric().atMost(5n), { type: 'number', maximum: 5 }],
  [v.between(-Infinity, Infinity), { type: 'number' }],
  [v.tuple(1, 2).maxLen(1), { not: {} }],
  [v.atLeast(Infinity), { not: {} }],
  [v.in([1, 1, undefined, { a: 1, b: 2 }, { b: 2, a: 1 }]), { enum: [1, { a: 1, b: 2 }] }],
  [v.regex(/a/).regex(/b/), { allOf: ['a', 'b'].map((pattern) => ({ type: 'string', pattern })) }],
  [v.shape({ a: 1, b: v.boolean().optional() }, { strict: true }), { type: 'object', properties: { a: { type: 'number', const: 1 }, b: { type: 'boolean' } }, required: ['a'], additionalProperties: false }],
  [v.or(v.emailAddress(), v.ipAddress(), v.url(), v.uuid(), v.isoDate(), v.isoDateTime()), { anyOf: ['email', 'ipv4', 'uri', 'uuid', 'date', 'date-time'].map(text) }],
  [v.ipAddress({ version: 'any' }), { anyOf: ['ipv4', 'ipv6'].map(text) }],
  [v.int().doc('How many').multipleOf(5), { type: 'integer', description: 'How many', multipleOf: 5 }],
  [v.in(['c', 'f']), { type: 'string', enum: ['c', 'f'] }],
  [v.or('c', 'f', 1, null), { anyOf: [{ type: 'string', enum: ['c', 'f'] }, { type: 'number', const: 1 }, { type: 'null' }] }],
  [v.nonEmpty().text(), { type: 'string', minLength: 1 }],
  [v.positive().int().notIn(['none']), { type: 'integer', exclusiveMinimum: 0 }],
  [v.or(String, Number).doc('Id').nullable(), { description: 'Id', anyOf: ['string', 'number', 'null'].map((type) => ({ type })) }],
  [v.shape({ a: v.any() }).required(), { type: 'object', properties: { a: {} }, required: ['a'] }],
  [v.shape({ old: v.never().optional() }, { strict: true }), { type: 'object', properties: {}, additionalProperties: false }],
  [v.dictOf(String, Number), { type: 'object', additionalProperties: { type: 'number' } }],
  [v.startsWith('a.'), { type: 'string', pattern: '^a\\.' }],
  [v.listOf(String).unique(), { type: 'array', items: { type: 'string' }, uniqueItems: true }],
  [v.shape({ a: 1 }).shape({ b: 2 }), { type: 'object', properties: { a: { type: 'number', const: 1 }, b: { type: 'number', const: 2 } }, required: ['a', 'b'] }],
  [v.url({ requireProtocol: false }).secret(), text('uri-reference')],
];

for (const [rule, schema] of SCHEMAS) {
  test(`${String(rule)} has its schema`, (t) => {
    t.deepEqual(bodyOf(rule), schema);
  });
}

test('each target has its own dialect', (t) => {
  const tree = v.tuple(v.lazy(() => tree).nullable());
  const items = (section) => [{ anyOf: [{ $ref: `#/${section}/rule1` }, { type: 'null' }] }];
  t.like(toJsonSchema(v.listOf(tree)), {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    $defs: { rule1: { prefixItems: items('$defs') } },
  });
  t.like(toJsonSchema(v.listOf(tree), { target: 'draft-07' }), {
    $schema: 'http://json-schema.org/draft-07/schema#',
    definitions: { rule1: { items: items('definitions') } },
  });
  t.deepEqual(bodyOf(tree).prefixItems[0].anyOf[0], { $ref: '#' });
});

const UNREPRESENTABLE = [
  v.inst(Date),
  v.typ(BigInt),
  v.above(1n),
  v.above(new Date(0)),
  v.eq(NaN),
  v.in([[1n]]),
  v.regex(/a/i),
  v.regex('a\\-'),
  v.date(),
  v.unique((x) => x.id),
  v.setOf(1),
  v.mapOf(1, 1),
  v.is((x) => x.ok),
];

for (const rule of UNREPRESENTABLE) {
  test(`${String(rule)} throws and names its place, unless told`, (t) => {
    const outer = v.shape({ items: v.listOf(v.shape({ it: rule })) });
    t.throws(() => toJsonSchema(outer), {
      instanceOf: DefinitionError,
      code: 'unrepresentable',
      message: /\( value\.items\[\]\.it \)/,
    });
    t.like(bodyOf(outer, { unrepresentable: 'any' }).properties.items.items, { required: ['it'] });
    t.deepEqual(bodyOf(rule, { unrepresentable: 'any' }), {});
  });
}

test('what cannot be expressed never makes the schema refuse more, even under not', (t) => {
  const schema = toJsonSchema(v.not(v.lazy(() => v.inst(Date))), { unrepresentable: 'any' });
  t.true(new Ajv2020().validate(schema, 'a'));
});

test("the formats' schemas pass Ajv's strict mode, and take what we take", (t) => {
  const ajv = addFormats(new Ajv2020({ strict: true }));
  const uuid = '0123abcd-0123-4bcd-a123-0123456789ab';
  for (const [rule, passing, failing] of [
    [v.uuid({ version: 4 }), uuid, uuid.replace('-4', '-7')],
    [v.isoDateTime({ local: true }), '2030-01-01T09:30', '2030-01-01'],
    [v.url({ protocols: 'any' }).endsWith('/a'), 'redis://a.example/a', 'redis://a.example/b'],
    [v.int().oneOf(v.below(0), v.above(9)), 10, 5],
  ]) {
    t.deepEqual([passing, failing].map(rule.test), [true, false]);
    const validate = ajv.compile(toJsonSchema(rule));
    t.deepEqual([validate(passing), validate(failing)], [true, false]);
  }
});

// prettier-ignore
const OPEN_API = [
  [v.text().nullable(), { type: 'string', nullable: true }],
  [v.between(0, 9), { type: 'number', minimum: 0, maximum: 9, exclusiveMaximum: true }],
  [v.eq('a'), { type: 'string', enum: ['a'] }],
  [v.inst(Array), { type: 'array', items: {} }],
  [v.tuple(String, Number), { type: 'array', items: { anyOf: [{ type: 'string' }, { type: 'number' }] }, minItems: 2, maxItems: 2 }],
  [v.dictOf(v.minLen(1), Number), { type: 'object', additionalProperties: { type: 'number' } }],
];

for (const [rule, schema] of OPEN_API) {
  test(`${String(rule)} has its OpenAPI 3.0 schema`, (t) => {
    t.deepEqual(toJsonSchema(rule, { target: 'openapi-3.0' }), schema);
  });
}

test("~standard ignores other libraries' options, and leaves out a predicate", (t) => {
  const convert = (rule) =>
    rule['~standard'].jsonSchema.input({ target: 'openapi-3.0', libraryOptions: { override() {} } });
  const even = v.int().is((n) => n % 2 === 0);
  t.deepEqual(convert(even), { type: 'integer' });
  t.deepEqual(convert(v.is(Boolean)), {});
  t.throws(() => toJsonSchema(even), { code: 'unrepresentable' });
  t.throws(() => toJsonSchema(v.int(), { override() {} }), { code: 'option' });
});

test('a rule that unfolds without end is unrepresentable', (t) => {
  const endless = () => v.listOf(v.lazy(() => endless()));
  t.throws(() => toJsonSchema(endless()), { code: 'unrepresentable' });
});

for (const [target, Ajv] of [
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv07],
]) {
  test(`Ajv agrees on generated rules and JSON values under ${target}`, (t) => {
    const ajv = new Ajv({ strict: true, code: { optimize: false } });
    const counts = [0, 0];
    const property = fc.property(rulesWithValues({ json: true }), ([rule, values]) => {
      const validate = ajv.compile(JSON.parse(JSON.stringify(toJsonSchema(rule, { target }))));
      return values.every(
        (value) => ++counts[Number(rule.test(value))] && validate(value) === rule.test(value),
      );
    });
    fc.assert(property, { seed: Number(process.env.SPEC_SEED ?? 1), numRuns: 600, endOnFailure: true });
    t.true(Math.min(...counts) > 600);
  });
}

test("doc's annotations are written, and never applied", (t) => {
  const days = v
    .int()
    .doc('Days', { default: 1, examples: [3], deprecated: true })
    .nullable();
  t.like(toJsonSchema(days), { description: 'Days', default: 1, examples: [3], deprecated: true });
  t.like(toJsonSchema(days, { target: 'openapi-3.0' }), { default: 1, example: 3, examples: undefined });
  t.false(days.test(undefined));
  t.false('default' in toJsonSchema(v.any().doc('When', { default: new Date(0) })));
  t.throws(() => v.int().doc('Days', { defualt: 1 }), { message: /did you mean "default"/ });
});

test("through Standard Schema, a secret's default and examples are left out", (t) => {
  const key = v
    .text()
    .doc('Key', { default: 'hunter2', examples: ['hunter2'] })
    .secret();
  const rule = v.shape({ key }).doc('Settings', { default: { key: 'hunter2' } });
  t.notRegex(JSON.stringify(rule['~standard'].jsonSchema.input({ target: 'draft-07' })), /hunter2/);
});
