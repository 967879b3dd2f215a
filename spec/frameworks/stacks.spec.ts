// In each stack the tool of apps/stacks.ts is listed, refuses a bad call, and runs a good one.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport as Transport1 } from '@modelcontextprotocol/sdk/inMemory.js';
import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { InMemoryTransport } from '@modelcontextprotocol/server';
import { Runner, Usage } from '@openai/agents';
import { MockLanguageModelV3 } from 'ai/test';
import test from 'ava';
import { v } from '../../dist/index.js';
import { blocksOf, examplesHold } from '../package/examples.js';
import { ROOT, run } from '../package/installing.js';
import { loadApp, projectFor } from './compile.js';

// No SDK may try its own host.
globalThis.fetch = () => Promise.reject(new Error('A stack went to the network'));
const stacks = await loadApp('stacks');
const { signal } = new AbortController();

const BAD = { place: { city: 'Oslo', country: null }, days: 30 };
const GOOD = { place: { city: 'Oslo', country: null }, days: null };
const CALLS = [BAD, GOOD];
const RESULT = '{"city":"Oslo","days":1,"isAborted":false}';

/** `answers` are what the model was told of each call. */
function holds(t, schema, answers, expected = stacks.jsonSchema) {
  t.deepEqual(schema, expected);
  t.regex(answers[0], /(?<!days: )days:? must be an integer from 1 to 14, got 30/);
  t.is(answers[1], RESULT);
}

/** A `fetch` that answers each request with what `reply` makes of the next call. */
function mockFetch(reply) {
  const requests = [];
  async function fetch(_, { body }) {
    requests.push(JSON.parse(body));
    return Response.json(reply(CALLS[requests.length - 1], `call${requests.length}`));
  }
  return { requests, fetch };
}

test('the schema has the optional parameter, its default and the nested shape, and no signal', (t) => {
  t.deepEqual(stacks.jsonSchema, {
    type: 'object',
    properties: {
      place: {
        type: 'object',
        properties: {
          city: { type: 'string', description: 'Must not be blank.' },
          country: { type: 'string', minLength: 2, maxLength: 2 },
        },
        required: ['city'],
      },
      days: { type: 'integer', minimum: 1, maximum: 14, description: 'How many days', default: 1 },
    },
    required: ['place'],
    additionalProperties: false,
  });
});

for (const [name, server, client, [near, far]] of [
  ['1', stacks.mcp1(), new Client1({ name: 'model', version: '1' }), Transport1.createLinkedPair()],
  ['2', stacks.mcp2(), new Client({ name: 'model', version: '1' }), InMemoryTransport.createLinkedPair()],
]) {
  test(`MCP ${name}`, async (t) => {
    await Promise.all([server.connect(far), client.connect(near)]);
    t.teardown(() => client.close());
    const { tools } = await client.listTools();
    const results = await Promise.all(
      CALLS.map((input) => client.callTool({ name: 'forecast', arguments: input })),
    );
    holds(
      t,
      tools[0].inputSchema,
      results.map(({ content }) => content[0].text),
    );
    t.deepEqual(
      results.map(({ isError }) => !!isError),
      [true, false],
    );
  });
}

test('MCP 1 refuses a rule loudly, and does not take it for an empty shape', (t) => {
  const server = new McpServer1({ name: 'files', version: '1' });
  const inputSchema = v.shape({ dryRun: Boolean });
  t.throws(() => server.registerTool('purge', { inputSchema }, () => {}), { message: /Zod schema/ });
  t.throws(() => server.tool('purge', 'Purges', inputSchema, () => {}), { message: /Zod schema/ });
});

test('ai', async (t) => {
  const inputs = [...CALLS];
  const model = new MockLanguageModelV3({
    doGenerate: async () => ({
      content: inputs.splice(0, 1).map((input) => ({
        type: 'tool-call',
        toolCallId: `call${inputs.length}`,
        toolName: 'forecast',
        input: JSON.stringify(input),
      })),
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage: { inputTokens: { total: 1 }, outputTokens: { total: 1 } },
      warnings: [],
    }),
  });
  await stacks.ai(model, signal);
  const [first, ...later] = model.doGenerateCalls;
  const [refusal, result] = later.map(({ prompt }) => prompt.at(-1).content[0].output.value);
  // It closes every object.
  const closed = structuredClone(stacks.jsonSchema);
  closed.properties.place.additionalProperties = false;
  holds(t, first.tools[0].inputSchema, [refusal, JSON.stringify(result)], closed);
});

test('openai, strict', async (t) => {
  const { requests, fetch } = mockFetch((input, id) => {
    const call = { id, type: 'function', function: { name: 'forecast', arguments: JSON.stringify(input) } };
    const message = { role: 'assistant', content: input ? null : 'Sun', tool_calls: input && [call] };
    return { choices: [{ index: 0, message, finish_reason: input ? 'tool_calls' : 'stop' }] };
  });
  await stacks.openai(fetch, signal);
  const { strict, parameters } = requests[0].tools[0].function;
  t.true(strict);
  holds(
    t,
    parameters,
    requests.slice(1).map(({ messages }) => messages.at(-1).content),
    stacks.strictSchema,
  );
});

test('@openai/agents', async (t) => {
  const requests = [];
  const done = {
    type: 'message',
    role: 'assistant',
    status: 'completed',
    content: [{ type: 'output_text', text: 'Sun' }],
  };
  async function getResponse(request) {
    const input = CALLS[requests.push(request) - 1];
    const call = {
      type: 'function_call',
      callId: `call${requests.length}`,
      name: 'forecast',
      arguments: JSON.stringify(input),
    };
    return { usage: new Usage(), output: [input ? call : done] };
  }
  await new Runner({ tracingDisabled: true }).run(stacks.agent({ getResponse }), 'Oslo?', {
    context: { signal },
  });
  const answers = requests.slice(1).map(({ input }) => input.at(-1).output.text);
  holds(t, requests[0].tools[0].parameters, answers, stacks.strictSchema);
});

test('@anthropic-ai/sdk', async (t) => {
  const { requests, fetch } = mockFetch((input, id) => ({
    role: 'assistant',
    content: [input ? { type: 'tool_use', id, name: 'forecast', input } : { type: 'text', text: 'Sun' }],
    stop_reason: input ? 'tool_use' : 'end_turn',
    usage: {},
  }));
  await stacks.anthropic(fetch, signal);
  const answers = requests.slice(1).map(({ messages }) => messages.at(-1).content[0].content);
  holds(t, requests[0].tools[0].input_schema, answers);
});

// It takes no `fetch` of its own.
test.serial('@google/genai', async (t) => {
  const { requests, fetch } = mockFetch((args) => ({
    candidates: [
      {
        content: {
          role: 'model',
          parts: [args ? { functionCall: { name: 'forecast', args } } : { text: 'Sun' }],
        },
      },
    ],
  }));
  const offline = globalThis.fetch;
  globalThis.fetch = fetch;
  await stacks.gemini(signal).finally(() => (globalThis.fetch = offline));
  const [refusal, result] = requests
    .slice(1)
    .map(({ contents }) => contents.at(-1).parts[0].functionResponse.response);
  holds(t, requests[0].tools[0].functionDeclarations[0].parametersJsonSchema, [
    refusal.error,
    JSON.stringify(result.output),
  ]);
});

test('LangChain, which checks the schema first and in its own words', async (t) => {
  const tool = stacks.langChain();
  t.deepEqual(tool.schema, stacks.jsonSchema);
  t.is(JSON.stringify(await tool.invoke({ place: { city: 'Oslo' } }, { signal })), RESULT);
  await t.throwsAsync(tool.invoke({ place: { city: 'Oslo' }, days: 30 }, { signal }), {
    message: /30 is greater than 14/,
  });
  await t.throwsAsync(tool.invoke({ place: { city: ' ' } }, { signal }), {
    message: /place\.city must be a string that is not blank/,
  });
});

const PAGE = readFileSync('docs/stacks.md', 'utf8');

test("the manual's lines for each stack run", examplesHold, projectFor('stacks-page'), PAGE);

test('each of them compiles with no cast', (t) => {
  const project = projectFor('stacks-types');
  cpSync(join(import.meta.dirname, 'apps/stacks.ts'), join(project, 'stacks.ts'));
  writeFileSync(join(project, 'manual.ts'), blocksOf(PAGE, 'ts'));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2022',
  };
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['stacks.ts', 'manual.ts'] }),
  );
  t.is(run(project, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc')), '');
});
