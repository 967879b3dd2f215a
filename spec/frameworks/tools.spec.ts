import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { generateText, stepCountIs } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import test from 'ava';
import { z } from 'zod';
import { guard, toTool, v } from '../../dist/index.js';

const KEY = 'sk-hunter2-0123456789';
const forecasting = v
  .args(v.notBlank().doc('The city'), v.int().betweenInclusive(1, 14).doc('How many days').optional())
  .kwargs({ unit: v.in(['c', 'f']).doc('Celsius or Fahrenheit'), apiKey: v.eq(KEY).secret() })
  .returns(v.shape({ city: String, days: v.int(), price: v.multipleOf(0.01), contact: v.emailAddress() }))
  .doc('Gives the weather');
const forecast = toTool(
  guard(forecasting, async function forecast(city, days = 1, { unit = 'c' } = {}) {
    return { city, days, unit, price: 19.99, contact: 'wetter@münchen.example' };
  }),
);

const SCHEMA = {
  type: 'object',
  properties: {
    city: { type: 'string', description: 'The city. Must not be blank.' },
    days: { type: 'integer', minimum: 1, maximum: 14, description: 'How many days' },
    unit: { type: 'string', enum: ['c', 'f'], description: 'Celsius or Fahrenheit' },
    apiKey: { type: 'string' },
  },
  required: ['city'],
  additionalProperties: false,
};
const BAD = { city: 'Oslo', days: 30, apiKey: 'sk-hunter2-wrong' };
const GOOD = { city: 'Oslo', days: 3, unit: 'f', apiKey: KEY };
const SENTENCE = /days:? must be an integer from 1 to 14, got 30/;

test('the official MCP client lists a tool, is told what is wrong, and then succeeds', async (t) => {
  const paint = toTool(
    guard(v.kwargs({ colour: v.regex(/^#[0-9a-f]{6}$/i), by: z.email() }), () => ({})),
    { name: 'paint' },
  );
  const server = new McpServer({ name: 'weather', version: '1.0.0' });
  for (const { name, execute, ...details } of [forecast, paint]) {
    server.registerTool(name, details, async (input) => {
      const result = await Promise.resolve(execute(input));
      return { content: [{ type: 'text', text: JSON.stringify(result) }], structuredContent: result };
    });
  }
  const client = new Client({ name: 'model', version: '1.0.0' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  t.teardown(() => client.close());

  const { tools } = await client.listTools();
  t.like(tools, [
    {
      name: 'forecast',
      description: 'Gives the weather',
      inputSchema: SCHEMA,
      outputSchema: { type: 'object' },
    },
    { inputSchema: { properties: { colour: { type: 'string' }, by: { format: 'email' } } } },
  ]);
  const refused = await client.callTool({ name: 'forecast', arguments: BAD });
  t.true(refused.isError);
  t.regex(refused.content[0].text, SENTENCE);
  const answered = await client.callTool({ name: 'forecast', arguments: GOOD });
  t.like(answered, { isError: undefined, structuredContent: { days: 3, unit: 'f', price: 19.99 } });
  t.notRegex(JSON.stringify([tools, refused, answered]), /hunter2/);
});

test('a model of the ai package reads the error, and its second call succeeds', async (t) => {
  const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };
  const inputs = [BAD, GOOD];
  const model = new MockLanguageModelV3({
    doGenerate: async () => ({
      content: [
        {
          type: 'tool-call',
          toolCallId: `call${inputs.length}`,
          toolName: 'forecast',
          input: JSON.stringify(inputs.shift()),
        },
      ],
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage,
      warnings: [],
    }),
  });
  const { steps } = await generateText({
    model,
    prompt: 'Oslo?',
    tools: { forecast },
    stopWhen: stepCountIs(2),
  });

  const [first, second] = model.doGenerateCalls;
  t.like(first.tools, [{ name: 'forecast', description: 'Gives the weather', inputSchema: SCHEMA }]);
  const { output } = second.prompt.at(-1).content[0];
  t.is(output.type, 'error-text');
  t.regex(output.value, SENTENCE);
  t.like(steps[1].toolResults[0].output, { days: 3, unit: 'f' });
  // The package quotes the model's own input back to it, ahead of our issues.
  t.notRegex(JSON.stringify([first.tools, output.value.split('Error message:')[1]]), /hunter2/);
  t.false(output.value.includes(KEY));
});

test('through ai, a misspelt key costs a model no more text than under Zod', async (t) => {
  const keys = ['query', 'limit', 'offset', 'sort', 'order', 'owner', 'label', 'state', 'since', 'until'];
  const fieldsOf = (rule) => Object.fromEntries(keys.map((key) => [key, rule]));
  const ours = toTool(guard(v.kwargs(fieldsOf(String)), function search() {}));
  const zods = { inputSchema: z.strictObject(fieldsOf(z.string().optional())), execute() {} };
  const [own, other] = await Promise.all(
    [ours, zods].map(async (search) => {
      const model = new MockLanguageModelV3({
        doGenerate: async () => ({
          content: [{ type: 'tool-call', toolCallId: 'call', toolName: 'search', input: '{"limt":"5"}' }],
          finishReason: { unified: 'tool-calls', raw: undefined },
          usage: { inputTokens: { total: 1 }, outputTokens: { total: 1 } },
          warnings: [],
        }),
      });
      await generateText({ model, prompt: 'Go', tools: { search }, stopWhen: stepCountIs(2) });
      return model.doGenerateCalls[1].prompt.at(-1).content[0].output.value;
    }),
  );
  t.log({ own: own.length, zod: other.length });
  t.regex(own, /did you mean/);
  t.true(own.length <= other.length);
});
