// `self`, `provide` and `strict`, and what a tool makes of `null`.
import test from 'ava';
import { createGuards, guard, guardMethods, toTool, v } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const echoing = (signature, options?) =>
  toTool(
    guard(signature, (...args) => args),
    { name: 'echo', ...options },
  );

function shopClass() {
  class Shop {
    static opening = 9;
    #stock = { tea: 3 };
    sold = 0;
    find(item) {
      return this.#stock[item];
    }
    sell(count) {
      this.sold += count;
    }
    static opens() {
      return this.opening;
    }
  }
  const finding = v.args(String).requires(function () {
    return this.sold >= 0;
  });
  return guardMethods(
    Shop,
    { find: finding, sell: v.int(), opens: v.args() },
    { invariant: v.shape({ sold: v.atMost(5) }) },
  );
}

test('self is the this of the call, its conditions and its invariant, and the method has its own name', (t) => {
  const shop = new (shopClass())();
  const find = toTool(shop.find, { self: shop });
  t.deepEqual([find.name, find.execute({ item: 'tea' })], ['find', 3]);
  t.is(thrownBy(() => toTool(shop.sell, { self: shop }).execute({ count: 6 })).at, 'this.sold');
});

test("without self, this is the object or class that was guarded, and an instance's method says what to write", (t) => {
  const Shop = shopClass();
  t.is(toTool(Shop.opens).execute({}), 9);
  const till = guardMethods(
    {
      cash: 2,
      count() {
        return this.cash;
      },
    },
    { count: v.args() },
  );
  t.is(toTool(till.count).execute(), 2);
  t.throws(() => toTool(new Shop().sell).execute({ count: 1 }), {
    code: 'target',
    message: /\{ self: shop \}/,
  });
  t.throws(() => toTool(till.count.bind(till)), { code: 'target', message: /\{ self: shop \}/ });
  t.is(toTool(guard(v.args(), Math.random.bind(Math))).name, 'random');
});

test('a provided parameter or kwarg comes from the context, and the model never hears of it', (t) => {
  const signature = v
    .args(v.shape({ id: v.int() }), String)
    .kwargs({ signal: AbortSignal, limit: v.int() }, { required: ['signal'] })
    .paramNames('user', 'query')
    .requires((user) => user.id > 0);
  const provide = { user: (context) => context.user, signal: ({ abortSignal }) => abortSignal };
  const { jsonSchema, execute, inputSchema } = echoing(signature, { provide });
  const context = { user: { id: 1 }, abortSignal: AbortSignal.abort() };

  t.deepEqual(Object.keys(jsonSchema.properties), ['query', 'limit']);
  t.true(inputSchema.test({ query: 'tea' }));
  t.deepEqual(execute({ query: 'tea' }, context), [context.user, 'tea', { signal: context.abortSignal }]);
  t.is(
    thrownBy(() => execute({ query: 'tea', user: { id: 2 } }, context)).message,
    'echo(): user is not allowed: the only keys are query and limit',
  );
  t.is(thrownBy(() => execute({ query: 'tea' }, { ...context, user: { id: '1' } })).at, 'user.id');
  t.is(thrownBy(() => execute({ query: 'tea' }, { ...context, user: { id: 0 } })).at, 'input');
  t.is(thrownBy(() => execute({ query: 'tea' })).at, 'user');
  t.throws(() => echoing(signature, { provide: { ...provide, usr: () => 1 } }), {
    message: /cannot provide "usr"/,
  });
});

test('beside what is provided, a lone shape is the input, and an async function may be provided a promise', async (t) => {
  const signature = v.args(v.shape({ text: String }), v.text().secret());
  const post = guard(signature, async function post({ text }, token) {
    return [text, token];
  });
  const { execute } = toTool(post, { provide: { token: async ({ token }) => token } });
  t.deepEqual(await execute({ text: 'hi' }, { token: 'hunter2' }), ['hi', 'hunter2']);
  t.is((await t.throwsAsync(execute({ text: 5 }, { token: 'hunter2' }))).issues[0].value, 5);
  t.notRegex(everythingIn(await t.throwsAsync(execute({ text: 'hi' }, { token: ['hunter2'] }))), /hunter2/);
});

test('what is said of the options as a whole sees those that are provided', (t) => {
  const options = v
    .shape({ user: v.text().optional(), guest: v.text().optional() })
    .exactlyOne('user', 'guest');
  const { execute } = echoing(v.kwargs(options), { provide: { user: ({ user }) => user } });
  t.deepEqual(execute({}, { user: 'ada' }), [{ user: 'ada' }]);
  t.is(thrownBy(() => execute({ guest: 'grace' }, { user: 'ada' })).issues[0].code, 'exactlyOne');
});

test('null counts as left out at every depth, unless the rule takes it, and the input is not written to', (t) => {
  const line = v.shape({ note: v.text().optional(), price: v.int().nullable().optional() });
  const figure = v.or(
    v.shape({ kind: 'dot', size: v.int().optional() }),
    v.shape({ kind: 'box', size: v.int().nullable() }),
  );
  const { execute, inputSchema } = echoing(
    v
      .args(v.int().optional())
      .kwargs({ lines: v.listOf(line), figures: v.dictOf(String, figure), unit: String })
      .paramNames('days'),
  );
  const input = () => ({
    days: null,
    unit: null,
    lines: [{ note: null, price: null }],
    figures: { a: { kind: 'dot', size: null }, b: { kind: 'box', size: null } },
  });
  const options = {
    lines: [{ price: null }],
    figures: { a: { kind: 'dot' }, b: { kind: 'box', size: null } },
  };
  const sent = input();
  t.deepEqual(execute(sent), [undefined, options]);
  t.deepEqual(inputSchema['~standard'].validate(sent), { value: options });
  t.deepEqual(sent, input());
  t.is(
    thrownBy(() => echoing(v.args(String).paramNames('city')).execute({ city: null })).message,
    'echo(): city must be a string, got null',
  );
});

test('inputSchema takes the undefined that execute does, in each of its forms', async (t) => {
  const { inputSchema } = echoing(v.kwargs({ days: Number }));
  t.deepEqual(inputSchema['~standard'].validate(undefined), { value: {} });
  t.deepEqual(
    [
      inputSchema.test(undefined),
      inputSchema.check(undefined).ok,
      (await inputSchema.checkAsync(undefined)).ok,
    ],
    [true, true, true],
  );
  t.deepEqual([inputSchema.assert({ days: null }), await inputSchema.assertAsync({ days: null })], [{}, {}]);
});

test('a strict tool closes every object and requires every key, which may still be left out', (t) => {
  const place = v.shape({ city: String, zip: v.text().doc('Postal code').optional() });
  const { jsonSchema, execute } = echoing(v.kwargs({ place }, { required: ['place'] }), { strict: true });
  t.deepEqual(jsonSchema.properties.place, {
    type: 'object',
    properties: {
      city: { type: 'string' },
      zip: { anyOf: [{ type: 'string' }, { type: 'null' }], description: 'Postal code' },
    },
    required: ['city', 'zip'],
    additionalProperties: false,
  });
  t.deepEqual(execute({ place: { city: 'Oslo' } }), [{ place: { city: 'Oslo' } }]);
  t.is(thrownBy(() => execute({ place: { city: 'Oslo', floor: 1 } })).at, 'place.floor');
});

// prettier-ignore
for (const [title, fields, name, message] of [
  ['a dictionary', { tags: v.dictOf(String, String) }, 'echo', /tags takes any keys: list them in a shape/],
  ['a value of any type', { rows: Array }, 'echo', /rows\[0] takes a value of any type: give it a type/],
  ['a name with a dot', {}, 'shop.find', /strict with the name "shop.find"/],
]) {
  test(`${title} cannot be strict`, (t) => {
    t.throws(() => echoing(v.kwargs(fields), { strict: true, name }), { name: 'DefinitionError', message });
  });
}

test('an iterable is offered as a list, since no object from JSON is one', (t) => {
  for (const strict of [false, true]) {
    const { jsonSchema } = echoing(v.kwargs({ ids: v.each(v.int()) }, { required: ['ids'] }), { strict });
    t.deepEqual(jsonSchema.properties.ids, { type: 'array', items: { type: 'integer' } });
  }
});

test('a shape that may be left out as a whole needs its keys only if it has any', (t) => {
  const { execute, jsonSchema } = echoing(
    v.kwargs(v.shape({ host: String, port: v.int().optional() }).optional()),
  );
  t.deepEqual([execute({}), execute({ host: 'a' })], [[], [{ host: 'a' }]]);
  t.is(thrownBy(() => execute({ port: 1 })).at, 'host');
  t.like(jsonSchema, { description: 'Must have host if it has any of host and port.' });
  t.deepEqual(jsonSchema.required, []);
});

test('stacked guards, and decorators from two sets, keep all their parameters', (t) => {
  const inner = guard(
    v.args(String).kwargs({ days: v.int() }).doc('Weather'),
    function forecast(city, options) {
      return [city, options];
    },
  );
  const stacked = toTool(guard(v.args(v.minLen(2)).returns(Array), inner));
  t.like(stacked, {
    description: 'Weather',
    jsonSchema: { properties: { city: { type: 'string', minLength: 2 }, days: { type: 'integer' } } },
  });
  t.deepEqual(stacked.execute({ city: 'Oslo', days: 1 }), ['Oslo', { days: 1 }]);

  const [plain, classic] = [createGuards({ messages: 'plain' }), createGuards()];
  const length = plain.returns(Number)(
    classic.validates(String)(function length(text) {
      return text.length;
    }),
  );
  t.is(toTool(length).execute({ text: 'abc' }), 3);
});

test('a function that may return nothing has no outputSchema, and one without a doc an empty description', (t) => {
  t.like(echoing(v.returns(v.nil())), { outputSchema: undefined, description: '' });
});

test('a model is told of JSON text, of a wrapped input, and of the key that an own message is about', (t) => {
  const password = v.regex(/\d/).message('must have a digit');
  const { execute } = echoing(v.kwargs({ tags: v.listOf(String), password }));
  t.deepEqual(
    [
      { tags: '["a"]' },
      { tags: '[1]' },
      '{"tags":[]}',
      { arguments: { tags: [] } },
      { arguments: '{"tags":[]}' },
      { arguments: { tags: 1 } },
      { password: 'a' },
    ].map((input) => thrownBy(() => execute(input)).message.replace(/^echo\(\): |, got .*(?=: )/g, '')),
    [
      'tags must be a list of strings: send the list itself, not its JSON text',
      'tags must be a list of strings, got the string "[1]"',
      'input must be an object: send the object itself, not its JSON text',
      'arguments is not allowed: send its keys as the input itself',
      'arguments is not allowed: send its keys as the input itself',
      'arguments is not allowed: the only keys are tags and password',
      'password must have a digit',
    ],
  );
});

test('what JSON cannot give is not offered at any depth', (t) => {
  const event = v.shape({
    title: String,
    at: v.date().optional(),
    until: v.or(Date, v.isoDate()).optional(),
  });
  const { jsonSchema, execute } = echoing(v.kwargs({ events: v.listOf(event) }));
  t.deepEqual(Object.keys(jsonSchema.properties.events.items.properties), ['title', 'until']);
  const { message } = thrownBy(() => execute({ events: [{ title: '', at: '2030-01-31', until: 1 }] }));
  t.regex(message, /events\[0]\.at is not allowed/);
  t.notRegex(message, /Date/);
});

test('a model is told every allowed value and key', (t) => {
  const words = Array.from({ length: 250 }, (_, i) => `the-word-${i}`);
  const { execute } = echoing(v.kwargs(Object.fromEntries(words.map((word) => [word, v.in(words)]))));
  for (const input of [{ 'the-word-0': 'x' }, { x: 1 }]) {
    const { message } = thrownBy(() => execute(input));
    t.deepEqual(
      words.filter((word) => !message.includes(word)),
      [],
    );
  }
});

test('a model is not shown a provided value that is refused', (t) => {
  const signature = v.args(String, v.startsWith('sk_')).paramNames('query', 'token');
  const tool = echoing(signature, { provide: { token: (context) => context.token } });
  const error = thrownBy(() => tool.execute({ query: 'tea' }, { token: 'pk_hunter2' }));
  t.is(error.at, 'token');
  t.notRegex(everythingIn(error), /hunter2/);
});

test('a condition still shows what the model gave beside a provided value', (t) => {
  const signature = v
    .args(String, String)
    .paramNames('query', 'user')
    .requires((query) => query !== 'all', { name: 'narrow', path: ['arg', 0] });
  const tool = echoing(signature, { provide: { user: () => 'grace' } });
  t.regex(
    thrownBy(() => tool.execute({ query: 'all' })).message,
    /query must pass the check "narrow", got "all"/,
  );
});

test('a lone shape is the input, beside kwargs that are all provided', (t) => {
  const signature = v.args(v.shape({ city: String }, { strict: true })).kwargs({ signal: AbortSignal });
  const { signal } = new AbortController();
  const tool = echoing(signature, { provide: { signal: () => signal } });
  t.deepEqual(Object.keys(tool.jsonSchema.properties), ['city']);
  t.deepEqual(tool.execute({ city: 'Oslo' }), [{ city: 'Oslo' }, { signal }]);
});

test("the function's default for its whole options applies when no option is given", (t) => {
  const purging = v.args(String).kwargs({ dryRun: Boolean }).paramNames('folder');
  const purge = toTool(
    guard(purging, (_, options = { dryRun: true }) => options.dryRun),
    { name: 'purge' },
  );
  t.true(purge.execute({ folder: 'tmp' }));
  t.true(purge.execute({ folder: 'tmp', dryRun: null }));
  t.false(purge.execute({ folder: 'tmp', dryRun: false }));

  const bare = toTool(
    guard(purging, (_ = '', { dryRun = true }) => dryRun),
    { name: 'purge' },
  );
  t.true(bare.execute({ folder: 'tmp' }));
});

test('a provided option leaves what is said of the others in the schema', (t) => {
  const keys = v.shape({ user: String, id: v.int(), email: String }).partial();
  const descriptionOf = (rule) =>
    echoing(v.kwargs(rule), { provide: { user: () => 'grace' } }).jsonSchema.description;
  t.is(descriptionOf(keys.exactlyOne('id', 'email')), 'Must have exactly one of id and email.');
  t.is(descriptionOf(keys.atLeastOne('id', 'user')), undefined);
});

test('a refused result is not shown where it may hold a provided value', (t) => {
  const searching = v.args(String).paramNames('token').returns(Number);
  const tool = toTool(
    guard(searching, (token) => `?key=${token}`),
    { name: 'search', provide: { token: () => 'hunter2' } },
  );
  t.notRegex(everythingIn(thrownBy(() => tool.execute({}))), /hunter2/);
});

test("the function's default for an optional shape applies too", (t) => {
  const listing = v.args(v.shape({ limit: v.int().optional() }).optional());
  t.deepEqual(
    toTool(
      guard(listing, (options = { limit: 10 }) => options),
      { name: 'list' },
    ).execute({}),
    { limit: 10 },
  );
});
