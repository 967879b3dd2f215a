import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import test from 'ava';
import fc from 'fast-check';
import { z } from 'zod';
import { guard, toTool, v, walk } from '#validoot';
import { rulesWithValues } from '../generated.js';

const toolFor = (signature, options?) =>
  toTool(
    guard(signature, (...args) => args),
    { name: 'echo', ...options },
  );
const schemaOf = (key) => toolFor(v.kwargs({ key })).jsonSchema.properties.key;
const text = (more) => ({ type: 'string', ...more });

// prettier-ignore
for (const [rule, expected] of [
  [v.notBlank().doc('The city'), text({ description: 'The city. Must not be blank.' })],
  [v.int().positive().below(10), { type: 'integer', minimum: 1, maximum: 9 }],
  [v.positive(), { type: 'number', minimum: 0, description: 'Must be a positive number.' }],
  [v.int().multipleOf(5).doc('Step', { default: 5 }), { type: 'integer', default: 5, description: 'Step. Must be a multiple of 5.' }],
  [v.inst(Array).nonEmpty(), { type: 'array', items: {}, minItems: 1 }],
  [v.listOf(String).unique(), { type: 'array', items: text({}), description: 'Must have no repeats.' }],
  [v.tuple(String, v.int()), { type: 'array', items: { anyOf: [text({}), { type: 'integer' }] }, minItems: 2, maxItems: 2, description: 'Item 1 must be a string. Item 2 must be an integer.' }],
  [v.url({ protocols: ['https'] }), text({ description: 'Must be a URL (https).' })],
  [v.emailAddress(), text({ description: 'Must be an e-mail address.' })],
  [v.isoDate(), text({ format: 'date' })],
  [v.eq('on'), text({ enum: ['on'] })],
  [v.in(['on', 'off'], { ignoreCase: true }).nullable(), { anyOf: [text({ enum: ['on', 'off'] }), { type: 'null' }] }],
  [v.regex('[A-Z]{2}-\\d+|\\w\\.x'), text({ pattern: '^([A-Z]{2}-[0-9]+|[A-Za-z0-9_][.]x)$' })],
  [v.regex(/^[\w.-]+$/), text({ pattern: '^[A-Za-z0-9_.-]+$' })],
  [v.regex(/\d/), text({ description: 'Must match /\\d/.' })],
  [v.regex(/^a|b$/), text({ description: 'Must match /^a|b$/.' })],
  [v.regex(/^(?=a)\w+$/), text({ description: 'Must match /^(?=a)\\w+$/.' })],
  [v.startsWith('sk_').maxLen(5000), text({ description: 'Must start with "sk_". Must have a length of at most 5000.' })],
  [v.text().notIn(['root']), text({ description: 'Must not be "root".' })],
  [v.int().is((n) => n % 2 === 0, 'even'), { type: 'integer', description: 'Must pass the check "even".' }],
  [v.dictOf(v.maxLen(2), Number), { type: 'object', additionalProperties: { type: 'number' }, description: 'Each key must have a length of at most 2.' }],
  [v.or(v.int().doc('An id'), v.text().doc('A name')).doc('Who'), { anyOf: [{ type: 'integer', description: 'An id' }, text({ description: 'A name' })], description: 'Who' }],
  [v.eq('hunter2').doc('Key', { default: 'hunter2' }).secret(), text({ description: 'Key' })],
  [v.and(z.int().positive().max(9).multipleOf(3)), { type: 'integer', minimum: 1, maximum: 9 }],
]) {
  test(`the schema of ${rule} is portable`, (t) => {
    t.deepEqual(schemaOf(rule), expected);
  });
}

test('what is said of the keys together, and a named condition, are in the description of the root', (t) => {
  const source = v.shape({ text: String, file: String }).partial().exactlyOne('text', 'file');
  const { jsonSchema, inputSchema } = toolFor(v.kwargs(source).requires(() => true, 'readable'));
  t.deepEqual(jsonSchema, {
    type: 'object',
    properties: { text: text({}), file: text({}) },
    required: [],
    additionalProperties: false,
    description: 'Must have exactly one of text and file. Must pass the check "readable".',
  });
  for (const target of ['draft-07', 'draft-2020-12']) {
    t.deepEqual(inputSchema['~standard'].jsonSchema.input({ target }), jsonSchema);
  }
});

const BARRED =
  /^(?:allOf|oneOf|not|if|prefixItems|propertyNames|contains|uniqueItems|const|multipleOf|exclusive.*|.*Properties)$/;

const partsOf = (schema) => [
  schema,
  ...[
    schema.items ?? [],
    schema.anyOf ?? [],
    schema.additionalProperties || [],
    Object.values({ ...schema.properties }),
    Object.values({ ...schema.$defs }),
  ]
    .flat()
    .flatMap(partsOf),
];

function faultsOf(schema, isStrict) {
  return partsOf(schema).flatMap((part) => [
    ...Object.keys(part).filter((key) => BARRED.test(key) && key !== 'additionalProperties'),
    ...(part.type === 'array' && !part.items ? ['no items'] : []),
    ...(part.pattern && !/^\^[^\\]*\$$/.test(part.pattern) ? [part.pattern] : []),
    ...(isStrict && !part.type && !part.anyOf && !part.$ref ? ['no type'] : []),
    ...(isStrict && part.type === 'object' && part.additionalProperties !== false ? ['open'] : []),
    ...Object.keys({ ...part.properties }).filter((key) => isStrict && !part.required.includes(key)),
  ]);
}

const generated = rulesWithValues({ json: true });
// prettier-ignore
const FORMS = [
  (first, second) => [v.args(first, second).paramNames('a', 'b'), ({ a, b }) => [a, b]],
  (first, second) => [v.args(first).kwargs({ b: second }).paramNames('a'), ({ a, ...options }) => [a, options]],
  (first, second) => [v.kwargs({ a: first, b: second }, { required: ['a'], nullish: true }), (options) => [options]],
  (first, second) => [v.args(v.shape({ a: first, b: second })), (options) => [options]],
  (first, second) => [v.kwargs(v.shape({ a: first, b: second }, { nullish: true })), (options) => [options]],
  (first, second) => [v.kwargs({ a: first, b: second }, { strict: true }), (options) => [options]],
  (first, second) => [v.kwargs(v.shape({ a: first, b: second }).optional()), (options) => [Object.keys(options).length > 0 ? options : undefined]],
  (first, second) => [v.kwargs(v.shape({ a: first, b: second }).partial().exactlyOne('a', 'b')), (options) => [options]],
  (first, second) => [v.kwargs(v.shape({ a: first, b: second }).partial().oneOf(v.has('a'), v.has('b'))), (options) => [options]],
];
const cases = fc
  .tuple(generated, generated, fc.constantFrom(...FORMS))
  .map(([[first, as], [second, bs], formOf]) => {
    const [signature, argumentsOf] = formOf(first, second);
    const inputs = as.flatMap((a, i) => [{ a, b: bs[i] }, { a }, { b: bs[i] }]);
    return { signature, argumentsOf, inputs: [{}, ...inputs] };
  });
const options = {
  seed: Number(process.env.SPEC_SEED ?? 27),
  numRuns: 300,
  endOnFailure: true,
  includeErrorInReport: true,
};

/** A rule that takes nothing that JSON can give makes no tool, and some cannot be strict. */
function toolOrNone(signature, strict) {
  try {
    return toolFor(signature, { strict });
  } catch (error) {
    if (!/JSON cannot give|cannot be strict/.test(error.message)) throw error;
  }
}

test("a generated tool's schema is portable, and never refuses what its rule takes", (t) => {
  const ajv = addFormats(new Ajv({ strictTypes: false }));
  const counts = { taken: 0, strict: 0 };
  const property = fc.property(cases, ({ signature, inputs }) => {
    const strict = toolOrNone(signature, true);
    if (strict) counts.strict++;
    if (strict) t.deepEqual(faultsOf(strict.jsonSchema, true), [], String(signature));

    const tool = toolOrNone(signature, false);
    fc.pre(tool !== undefined);
    t.like(tool.jsonSchema, { type: 'object', anyOf: undefined });
    t.deepEqual(faultsOf(tool.jsonSchema, false), [], String(signature));
    const takes = ajv.compile(tool.jsonSchema);
    // The schema offers only a constant's usual case.
    let ignoresCase = false;
    walk(signature, (clause) => (ignoresCase ||= clause.ignoreCase));
    for (const input of ignoresCase ? [] : inputs) {
      const { ok, value } = tool.inputSchema.check(input);
      if (ok) counts.taken++;
      if (ok && !takes(value)) t.fail(`${signature} on ${JSON.stringify([value, tool.jsonSchema])}`);
    }
  });
  fc.assert(property, options);
  t.true(counts.taken > 500 && counts.strict > 50, JSON.stringify(counts));
});

test('a call and its JSON form get the same verdict, and the function gets that call', (t) => {
  const counts = { true: 0, false: 0 };
  const trimmed = (args) => args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const property = fc.property(cases, ({ signature, argumentsOf, inputs }) => {
    const tool = toolOrNone(signature, false);
    fc.pre(tool !== undefined);
    for (const input of inputs.filter((one) => !JSON.stringify(one).includes('null'))) {
      const args = trimmed(argumentsOf(input));
      // A call cannot leave out an argument that stands before another.
      if (args.includes(undefined)) continue;
      const passes = signature.test(args);
      counts[passes]++;
      const where = `${signature} on ${JSON.stringify(input)}`;
      t.is(tool.inputSchema.test(input), passes, where);
      // Options that may be left out as a whole may come as an empty object too.
      if (passes) {
        t.deepEqual(
          [...tool.execute(input), {}].slice(0, args.length || 1),
          args.length > 0 ? args : [{}],
          where,
        );
      } else t.throws(() => tool.execute(input), { name: 'ArgumentError' }, where);
    }
  });
  fc.assert(property, options);
  t.true(counts.true > 400 && counts.false > 400, JSON.stringify(counts));
});

test('a tool hides each value that its guard hides', (t) => {
  const secret = v.text().minLen(8).secret();
  const values = fc.constantFrom(
    'hunter2-hunter2',
    'ada@a.example',
    { password: 'hunter2-hunter2' },
    ['hunter2-hunter2'],
    undefined,
  );
  const rules = fc.constantFrom(v.emailAddress(), v.int(), secret, secret.optional());
  const property = fc.property(rules, rules, values, values, (first, second, a, b) => {
    const signature = v.args(first, second).paramNames('a', 'b');
    const [ofCall, ofTool] = [
      signature.check([a, b]),
      toolFor(signature).inputSchema['~standard'].validate({ a, b }),
    ].map(({ issues = [] }) => issues.some(({ value }) => JSON.stringify(value)?.includes('hunter2')));
    t.true(ofCall || !ofTool, `${signature} on ${JSON.stringify([a, b])}`);
  });
  fc.assert(property, options);
});
