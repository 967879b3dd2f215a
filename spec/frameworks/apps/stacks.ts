// One tool in each stack, as the manual shows it, with no cast. Every model is a mock in this process.
import Anthropic from '@anthropic-ai/sdk';
import { betaStandardSchemaTool } from '@anthropic-ai/sdk/helpers/beta/standard-schema';
import { GoogleGenAI } from '@google/genai';
import { tool as langChainTool } from '@langchain/core/tools';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { McpServer } from '@modelcontextprotocol/server';
import { Agent, tool as agentTool, type Model } from '@openai/agents';
import { generateText, type LanguageModel, stepCountIs } from 'ai';
import OpenAI from 'openai';
import { standardFunction } from 'openai/helpers/standard-schema';
import { guard, toTool, v } from 'validoot/plain';

const forecasting = v
  .args(
    v.shape({ city: v.notBlank(), country: v.text().len(2).optional() }),
    v.int().betweenInclusive(1, 14).doc('How many days', { default: 1 }).optional(),
  )
  .kwargs({ signal: AbortSignal }, { required: ['signal'] })
  .doc('Gives the weather');

const forecast = guard(forecasting, async function forecast(place, days = 1, { signal }) {
  return { city: place.city, days, isAborted: signal.aborted };
});

// oxlint-disable-next-line no-explicit-any -- each stack has a context of its own
const toolWith = (signal: (context: any) => unknown, strict = false) =>
  toTool(forecast, { provide: { signal }, strict });

export const { jsonSchema } = toolWith(() => {});
export const strictSchema = toolWith(() => {}, true).jsonSchema;

const textOf = (result: unknown) => [{ type: 'text' as const, text: JSON.stringify(result) }];

export function mcp1() {
  const { name, description, jsonSchema, execute } = toolWith(({ signal }) => signal);
  const server = new Server({ name: 'weather', version: '1.0.0' }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [{ name, description, inputSchema: jsonSchema }],
  }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, context) => {
    try {
      return { content: textOf(await execute(params.arguments, context)) };
    } catch (error) {
      return { content: [{ type: 'text', text: String(error) }], isError: true };
    }
  });
  return server;
}

export function mcp2() {
  const { name, description, inputSchema, execute } = toolWith(({ mcpReq }) => mcpReq.signal);
  const server = new McpServer({ name: 'weather', version: '1.0.0' });
  server.registerTool(name, { description, inputSchema }, async (input, context) => ({
    content: textOf(await execute(input, context)),
  }));
  return server;
}

export function ai(model: LanguageModel, abortSignal: AbortSignal) {
  const tools = { forecast: toolWith((context) => context.abortSignal) };
  return generateText({ model, prompt: 'Oslo?', tools, abortSignal, stopWhen: stepCountIs(3) });
}

export function openai(fetch: typeof globalThis.fetch, signal: AbortSignal) {
  const { name, description, inputSchema, execute } = toolWith((runner) => runner.controller.signal, true);
  const tools = [
    standardFunction({
      name,
      description,
      parameters: inputSchema,
      function: (input: unknown, runner?: unknown) => execute(input, runner).catch(String),
    }),
  ];
  const client = new OpenAI({ apiKey: 'none', fetch });
  return client.chat.completions
    .runTools({ model: 'mock', messages: [{ role: 'user', content: 'Oslo?' }], tools }, { signal })
    .done();
}

export function agent(model: Model) {
  const { name, description, jsonSchema, execute } = toolWith(({ context }) => context.signal, true);
  const errorFunction = (_: unknown, error: unknown) => String(error);
  return new Agent({
    name: 'Weather',
    model,
    tools: [agentTool({ name, description, parameters: jsonSchema, execute, errorFunction })],
  });
}

export function anthropic(fetch: typeof globalThis.fetch, signal: AbortSignal) {
  const { name, description, inputSchema, execute } = toolWith((context) => context.signal);
  const run = async (input: unknown, context: unknown) => JSON.stringify(await execute(input, context));
  const tools = [betaStandardSchemaTool({ name, description, inputSchema, run })];
  const client = new Anthropic({ apiKey: 'none', fetch });
  return client.beta.messages.toolRunner(
    { model: 'mock', max_tokens: 100, messages: [{ role: 'user', content: 'Oslo?' }], tools },
    { signal },
  );
}

export async function gemini(signal: AbortSignal) {
  const { name, description, jsonSchema, execute } = toolWith((context) => context.signal);
  const config = {
    tools: [{ functionDeclarations: [{ name, description, parametersJsonSchema: jsonSchema }] }],
  };
  const chat = new GoogleGenAI({ apiKey: 'none' }).chats.create({ model: 'mock', config });
  let reply = await chat.sendMessage({ message: 'Oslo?' });
  for (let call; (call = reply.functionCalls?.[0]);) {
    const response = await execute(call.args, { signal }).then(
      (output) => ({ output }),
      (error) => ({ error: String(error) }),
    );
    reply = await chat.sendMessage({ message: { functionResponse: { name, response } } });
  }
}

export function langChain() {
  const { name, description, jsonSchema, execute } = toolWith(({ signal }) => signal);
  return langChainTool(execute, { name, description, schema: jsonSchema, verboseParsingErrors: true });
}
