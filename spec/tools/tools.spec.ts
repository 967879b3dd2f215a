import test from 'ava';
import { createGuards, describe, guard, toJsonSchema, toTool, v } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const forecasting = v
  .args(v.notBlank().doc('A city'), v.int().betweenInclusive(1, 14).optional())
  .kwargs({ unit: v.in(['c', 'f']), apiKey: v.text().minLen(12).secret(), signal: AbortSignal })
  .requires((city, days) => city !== 'Atlantis' || days === undefined, {
    name: 'no days under water',
    path: ['arg', 1],
  })
  .returns(Array)
  .doc('Gives the weather');
const forecast = (options?) =>
  guard(
    forecasting,
    function forecast(city, days, { unit }) {
      return [city, days, unit];
    },
    options,
  );
const argumentsFor = (signature, input) =>
  toTool(
    guard(signature, (...args) => args),
    { name: 'echo' },
  ).execute(input);
const keysOf = ({ inputSchema }) =>
  Object.keys(toJsonSchema(inputSchema, { unrepresentable: 'any' }).properties);

test('a tool has the name, description and schemas of its function', (t) => {
  const tool = toTool(forecast());
  t.like(tool, { name: 'forecast', description: 'Gives the weather' });
  t.like(toTool(forecast(), { name: 'weather', description: 'Rain?' }), {
    name: 'weather',
    description: 'Rain?',
  });
  t.deepEqual(keysOf(tool), ['city', 'days', 'unit', 'apiKey']);
  t.like(toJsonSchema(tool.inputSchema), {
    required: ['city'],
    additionalProperties: false,
    properties: { city: { description: 'A city' } },
  });
  t.is(describe(tool.outputSchema), '<instance of Array>');
  t.is(toTool(guard(v.args(), function now() {})).outputSchema, undefined);
  t.deepEqual(tool.execute({ unit: 'c', city: 'Oslo' }), ['Oslo', undefined, 'c']);
  t.deepEqual(tool.execute({ city: 'Oslo', days: 2 }), ['Oslo', 2, undefined]);
});

for (const mode of ['throw', 'warn', 'off']) {
  test(`in ${mode} mode, execute checks the input and the conditions, and names the keys`, (t) => {
    const { execute } = toTool(forecast({ mode }));
    const error = thrownBy(() => execute({ city: 'Oslo', days: 30, units: 'c' }));
    t.like(error, { name: 'ArgumentError', functionName: 'forecast', path: ['days'], at: 'days' });
    t.is(
      error.message,
      'forecast(): days must be an integer from 1 to 14, got 30\nforecast(): units is not allowed: did you mean "unit"?',
    );
    t.is(
      thrownBy(() => execute({ city: 'Atlantis', days: 1 })).message,
      'forecast(): days must pass the check "no days under water", got 1',
    );
    t.is(thrownBy(() => execute()).at, 'city');
    t.is(thrownBy(() => execute('Oslo')).message, 'forecast(): input must be an object, got a string');
  });
}

test('through Standard Schema, a model is told the key once', (t) => {
  const { issues } = toTool(forecast()).inputSchema['~standard'].validate({ city: 'Oslo', unit: 'C' });
  t.like(issues, [{ code: 'in', path: ['unit'], message: 'must be "c" or "f", got "C": did you mean "c"?' }]);
  t.deepEqual(JSON.parse(JSON.stringify(issues)), [
    { message: 'unit must be "c" or "f", got "C": did you mean "c"?' },
  ]);
});

test('a rest parameter is a list, a lone shape is the input, and absent arguments are left out', (t) => {
  const sum = v
    .args(String)
    .rest(Number)
    .paramNames('label', 'terms')
    .requires((_, first, second) => first !== second || !first, { path: ['arg', 2] });
  t.deepEqual(argumentsFor(sum, { label: 'a', terms: [1, 2] }), ['a', 1, 2]);
  t.deepEqual(argumentsFor(sum, { label: 'a' }), ['a']);
  t.is(thrownBy(() => argumentsFor(sum, { label: 'a', terms: [1, 1] })).at, 'terms[1]');
  t.deepEqual(argumentsFor(v.args(v.int().exactOptional()).paramNames('count'), {}), []);

  const point = { x: 1, y: 2 };
  const placing = v
    .args(v.shape({ x: Number }).shape({ y: Number }).optional())
    .requires(({ x }) => x > 0, 'right of the axis');
  t.is(argumentsFor(placing, point)[0], point);
  t.is(thrownBy(() => argumentsFor(placing, { ...point, z: 3 })).at, 'z');
  t.is(
    thrownBy(() => argumentsFor(placing, { x: 0, y: 0 })).message,
    'echo(): input must pass the check "right of the axis", got { x: 0, y: 0 }',
  );
});

test('kwargs keep what is required, nullish and said of them as a whole', (t) => {
  const loose = v.kwargs({ a: v.any(), b: Number }, { required: ['a'], nullish: true });
  t.deepEqual(argumentsFor(loose, { a: 1, b: null }), [{ a: 1 }]);
  t.deepEqual(
    [{}, { a: null }].map((input) => thrownBy(() => argumentsFor(loose, input)).at),
    ['a', 'a'],
  );

  const options = v
    .shape({ min: v.int().optional(), max: v.int().optional() })
    .atLeastOne('min', 'max')
    .maxLen(1)
    .is((all) => !('id' in all) && all.min !== 0, { path: ['min'] });
  const whole = v.args(Number).kwargs(options.optional()).paramNames('id');
  t.deepEqual(argumentsFor(whole, { id: 1, min: 2 }), [1, { min: 2 }]);
  t.deepEqual(
    [{ min: 1, max: 2 }, { min: 0 }].map(
      (more) => thrownBy(() => argumentsFor(whole, { id: 1, ...more })).at,
    ),
    ['input', 'min'],
  );
  t.deepEqual(argumentsFor(whole, { id: 1 }), [1]);
});

test('an async function waits for its checks, each asked once, and its result is still checked', async (t) => {
  const asked = [];
  const isKnown = async (login) => asked.push(login) > 0 && login !== 'nobody';
  const { execute } = toTool(
    guard(v.args(isKnown).returns(v.minLen(4)), async function find(login) {
      return login;
    }),
  );
  t.is(await execute({ login: 'grace' }), 'grace');
  t.like(await t.throwsAsync(execute({ login: 'nobody' })), { name: 'ArgumentError', at: 'login' });
  t.like(await t.throwsAsync(execute({ login: 'ada' })), { name: 'ReturnValueError' });
  t.deepEqual(asked, ['grace', 'nobody', 'ada']);
});

test("a tool keeps its guard's mapError and message function", (t) => {
  const guards = createGuards({
    messages: ({ subject }) => `${subject}!`,
    mapError: ({ message }) => new TypeError(message),
  });
  t.throws(
    () =>
      toTool(
        guards.guard(Number, function half(count) {
          return count;
        }),
      ).execute({}),
    { name: 'TypeError', message: 'count!' },
  );
});

test('secrets stay hidden, also those of a guard further in', (t) => {
  const { execute, inputSchema } = toTool(forecast());
  const inner = guard(v.args(v.secret()).kwargs({ pin: v.secret() }), function open(key, options) {
    return [key, options];
  });
  const stacked = toTool(guard(v.args(Number).kwargs({ pin: Number }), inner));
  const texts = [
    everythingIn(thrownBy(() => execute({ city: 'Oslo', apiKey: 'hunter2' }))),
    everythingIn(thrownBy(() => execute({ city: 'Oslo', apikey: 'hunter2' }))),
    everythingIn(thrownBy(() => execute({ city: 'Oslo', unit: 'hunter2hunter2', apiKey: 'hunter2hunter2' }))),
    JSON.stringify(inputSchema['~standard'].validate({ apiKey: 'hunter2' })),
    everythingIn(thrownBy(() => stacked.execute({ key: 'hunter2', pin: 'hunter2!' }))),
  ];
  for (const text of texts) t.notRegex(text, /hunter2/);
});

// prettier-ignore
for (const [title, make, message] of [
  ['a bare function', () => toTool(() => {}), /needs a guarded function.*write toTool\(guard/],
  ['a class', () => toTool(guard(String, class {})), /not a class/],
  ['a function without a name', () => toTool(guard(v.args(), () => {})), /needs a name for this function/],
  ['a parameter without a name', () => argumentsFor(v.args(String), {}), /no name for arg\[0]: write paramNames/],
  ['two parameters with one name', () => argumentsFor(v.args(String).kwargs({ city: String }).paramNames('city'), {}), /two parameters named "city"/],
  ['last', () => argumentsFor(v.last(String), {}), /cannot take last\(\)/],
  ['overloads', () => argumentsFor(v.args(String).or(v.args()), {}), /cannot take overloads/],
  ['a required Date', () => argumentsFor(v.args(Date).paramNames('from'), {}), /needs from, which JSON cannot give/],
  ['a required callback', () => argumentsFor(v.kwargs({ done: v.fn(String) }, { required: ['done'] }), {}), /needs done,/],
  ['a bigint deep inside', () => argumentsFor(v.args(v.shape({ rows: v.listOf(v.tuple(String, BigInt)) })), {}), /needs rows\[0]\[1],/],
]) {
  test(`${title} is a mistake that says what to write`, (t) => {
    t.throws(make, { name: 'DefinitionError', message });
  });
}

test('a value that JSON can give in one of its ways is a key', (t) => {
  const tree = v.shape({ at: v.or(Date, v.isoDate()), below: v.listOf(v.lazy(() => tree)) });
  const signature = v.args(tree, v.inst(AbortSignal).optional()).paramNames('tree');
  t.deepEqual(keysOf(toTool(guard(signature, function plant() {}))), ['tree']);
});
