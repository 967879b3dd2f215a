// JSON Schema as a tool asks for it, through Standard Schema.
import Ajv07 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import test from 'ava';
import fc from 'fast-check';
import * as valibot from 'valibot';
import { z } from 'zod';
import { toJsonSchema, v } from '#validoot';
import { sample } from '#validoot/testing';
import { rulesWithValues } from '../generated.js';

const seed = Number(process.env.SPEC_SEED ?? 1);
function asked(rule, side = 'input', target = 'draft-2020-12') {
  const { $schema: _, ...body } = rule['~standard'].jsonSchema[side]({ target });
  return body;
}
const text = (format?) => ({ type: 'string', ...(format && { format }) });
const loop = v.lazy(() => loop);

// prettier-ignore
for (const [rule, input, output = input] of [
  [v.regex(/^#[0-9a-f]{6}$/i), text()],
  [v.inst(File).maxLen(1e6).shape({ type: 'image/png' }), text('binary')],
  [v.inst(Blob).doc('Photo').nonEmpty(), { ...text('binary'), description: 'Photo' }],
  [v.date().above(new Date(0)), {}, text('date-time')],
  [v.listOf(Date), { type: 'array', items: {} }, { type: 'array', items: text('date-time') }],
  [v.or(BigInt, v.setOf(1), v.fn(String), URL), { anyOf: [{}, {}, {}, {}] }],
  [loop, {}],
  [v.multipleOf(0.01), { type: 'number', multipleOf: 0.01 }, { type: 'number' }],
  [v.emailAddress(), text('email'), text()],
  [v.and(valibot.string()), {}],
  [v.and(z.string().min(2).regex(/a/)), { ...text(), minLength: 2, pattern: 'a' }, { ...text(), minLength: 2 }],
  [v.text().not(z.string().min(2)), text()],
  [v.text().minLen(8).eq('hunter2!').startsWith('hunt').secret(), { ...text(), minLength: 8 }],
  [v.dictOf(v.in([1234]), z.literal('hunter2')).secret(), { type: 'object', propertyNames: {}, additionalProperties: {} }],
]) {
  test(`${String(rule)} has a schema on both sides`, (t) => {
    t.deepEqual([asked(rule), asked(rule, 'output')], [input, output]);
  });
}

test('a secret keeps its length and format, and shows no constant of any step', (t) => {
  const ofText = [v.eq('4711'), v.in(['4711']), v.in(['4711'], { ignoreCase: true }), v.regex('4711')];
  const ofParts = [v.includes('4711'), v.startsWith('4711'), v.endsWith('4711')];
  for (const rule of [...ofText, ...ofParts, v.atLeast(4711), v.multipleOf(4711)]) {
    t.regex(JSON.stringify(asked(rule)), /4711/);
    t.notRegex(JSON.stringify(asked(rule.secret())), /4711/);
  }
  t.like(asked(v.uuid().minLen(8).secret()), { format: 'uuid', minLength: 8 });
});

test('a recursive rule under a secret shows no constant, though it does elsewhere', (t) => {
  const keys = v.or('hunter2', v.listOf(v.lazy(() => keys)));
  t.notRegex(JSON.stringify(asked(v.lazy(() => keys).secret())), /hunter2/);
  t.regex(JSON.stringify(asked(keys)), /hunter2/);
});

for (const [target, Ajv] of [
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv07],
]) {
  test(`another library's recursive schemas keep their references under ${target}`, (t) => {
    const folder = z.object({
      name: z.string().nullable(),
      get folders() {
        return z.array(folder);
      },
    });
    const rule = v.shape({
      home: folder,
      drive: z.object({ root: folder, made: z.date().optional() }),
      id: v.and(z.union([z.string(), z.number()])).text(),
    });
    const validate = new Ajv({ strict: true, allowUnionTypes: true }).compile(asked(rule, 'input', target));
    const [good, bad] = [null, 1].map((name) => ({ name: 'a', folders: [{ name, folders: [] }] }));
    const values = [
      [good, good],
      [bad, good],
      [good, bad],
    ].map(([home, root]) => ({ home, drive: { root }, id: 'a' }));
    t.deepEqual(
      values.map((value) => validate(value)),
      [true, false, false],
    );
  });
}

// Each takes values that a validator, reading the nearest keyword, would refuse.
const AWKWARD = [
  [v.multipleOf(0.01), [19.99, 0.3, 0.001]],
  [v.int().multipleOf(10), [1e23, 5]],
  [v.emailAddress(), ['jörg@münchen.example', 'a@localhost']],
  [v.url(), ['https://münchen.example/?ids[]=1', 'mailto:a@b.example']],
  [v.isoDateTime({ local: true }), ['2030-02-30T09:30', '2016-12-31T23:59:60Z']],
  [v.regex(/^.{2}$/), ['😀', '😀😀']],
  [v.regex(/^a$/i), ['A', 'b']],
  [
    v.unique(),
    [
      [{}, {}],
      [1, 1],
    ],
  ],
  [v.shape({ constructor: v.text().optional() }), [{}, { constructor: 1 }]],
  [v.has('toString'), [{}, { toString: 1 }]],
  [v.and(z.number().multipleOf(0.01)), [19.99, 'a']],
  ...[v.uuid(), v.isoDate(), v.isoDateTime(), v.ipAddress({ version: 'any' })].map((rule) => [
    rule,
    [...sample(rule, { seed, count: 30 }), 'a'],
  ]),
];
const AROUND = [
  (rule) => rule,
  (rule) => v.not(rule),
  (rule) => v.not(v.not(v.lazy(() => rule))),
  (rule) => v.not(v.lazy(() => rule)).or(rule.secret()),
];

function refusalsAmong(t, rules, schemaOf, ajv, numRuns) {
  let taken = 0;
  const property = fc.property(rules, fc.constantFrom(...AROUND), ([inner, values], around) => {
    const rule = around(inner);
    const validate = ajv.compile(JSON.parse(JSON.stringify(schemaOf(rule))));
    return values.filter(rule.test).every((value) => ++taken && validate(value));
  });
  fc.assert(property, { seed, numRuns, endOnFailure: true });
  t.true(taken > numRuns);
}

test('the output schema never refuses a value that the rule takes', (t) => {
  const rules = fc.oneof(rulesWithValues({ json: true }), fc.constantFrom(...AWKWARD));
  refusalsAmong(
    t,
    rules,
    (rule) => asked(rule, 'output'),
    addFormats(new Ajv2020({ strict: false, code: { optimize: false } })),
    800,
  );
});

/** Ajv knows OpenAPI's `nullable`, but not its flags for exclusive bounds. */
const forAjv = (schema) =>
  JSON.parse(JSON.stringify(schema), (_, part) => {
    for (const [flag, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ]) {
      if (part?.[flag] === true) part[flag] = part[bound];
    }
    return part;
  });

test('what OpenAPI 3.0 leaves unchecked never turns into a refusal', (t) => {
  const byPlace = fc.constantFrom(
    [
      v.tuple(String, Number),
      [
        [1, 'a'],
        ['a', 1],
      ],
    ],
    [v.dictOf(v.minLen(2), Number), [{ a: 1 }, { ab: 1 }]],
  );
  const rules = fc.oneof(rulesWithValues({ json: true }), rulesWithValues({ json: true }), byPlace);
  refusalsAmong(
    t,
    rules,
    (rule) => forAjv(toJsonSchema(rule, { target: 'openapi-3.0' })),
    new Ajv07({ strict: false, code: { optimize: false } }),
    800,
  );
});

test('a recursive OpenAPI schema refers to components', (t) => {
  const folder = v.shape({ folders: v.listOf(v.lazy(() => folder)) });
  const { components, properties } = toJsonSchema(folder, { target: 'openapi-3.0' });
  const [name] = Object.keys(components.schemas);
  t.deepEqual(properties.folders.items, { $ref: `#/components/schemas/${name}` });
  t.like(asked(folder, 'input', 'openapi-3.0'), {
    properties,
    definitions: components.schemas,
    components: undefined,
  });
});

test('a key whose check is async is not required of an output', (t) => {
  const rule = v.shape({ note: async () => true });
  t.deepEqual([asked(rule).required, asked(rule, 'output').required], [['note'], undefined]);
});
