import SwaggerParser from '@apidevtools/swagger-parser';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { asSchema } from 'ai';
import test from 'ava';
import { Hono } from 'hono';
import { describeRoute, generateSpecs, resolver, validator } from 'hono-openapi';
import { standardResponseFormat } from 'openai/helpers/standard-schema';
import { toJsonSchema, v } from '../../dist/index.js';
import { loadApp } from './compile.js';
import { serve } from './nest.js';

test("Nest's Swagger module documents a rule, and keeps two recursive ones apart", async (t) => {
  const { app } = await serve(t, { controllers: [(await loadApp('documented')).Documented] });
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  const follow = ({ $ref }) => components.schemas[$ref.replace('#/components/schemas/', '')];
  const bodyOf = (path) => paths[path].post.requestBody.content['application/json'].schema;
  t.deepEqual(bodyOf('/users').properties, {
    name: { type: 'string', minLength: 2, description: 'What to call them' },
    age: { type: 'integer', minimum: 0, exclusiveMinimum: true, nullable: true },
    code: { type: 'string' },
  });
  t.deepEqual(follow(bodyOf('/folders').properties.folders.items).required, ['folders']);
  t.deepEqual(follow(bodyOf('/threads').properties.replies.items).required, ['replies']);
});

test('the ai package gets one closed object from two shapes, with descriptions', async (t) => {
  const schema = asSchema(v.shape({ city: v.text().doc('Where') }).shape({ days: v.int() }));
  t.like(await schema.jsonSchema, {
    type: 'object',
    properties: { city: { type: 'string', description: 'Where' }, days: { type: 'integer' } },
    required: ['city', 'days'],
    additionalProperties: false,
    allOf: undefined,
  });
  t.like(await schema.validate({ city: 'Oslo', days: 2 }), { success: true });
  t.like(await schema.validate({ city: 'Oslo' }), { success: false });
});

const folder = v.shape({ name: String, folders: v.listOf(v.lazy(() => folder)) });
const upload = v.shape({
  colour: v.regex(/^#[0-9a-f]{6}$/i),
  slug: v.regex('[a-z]+'),
  kind: v.in(['photo', 'scan']),
  file: v.inst(File).maxLen(1_000_000),
  folder,
});

for (const [openapi, options] of [
  ['3.1.0', undefined],
  ['3.0.3', { options: { target: 'openapi-3.0' } }],
]) {
  test(`hono-openapi writes an OpenAPI ${openapi} document that swagger-parser takes`, async (t) => {
    const app = new Hono().post(
      '/uploads',
      describeRoute({
        responses: {
          200: {
            description: 'Saved',
            content: { 'application/json': { schema: resolver(folder, options) } },
          },
        },
      }),
      validator('form', upload, undefined, options),
      (c) => c.json({}),
    );
    const document = await generateSpecs(app, {
      documentation: { openapi, info: { title: 'Files', version: '1' } },
    });
    const { paths } = await SwaggerParser.validate(JSON.parse(JSON.stringify(document)));
    t.like(paths['/uploads'].post.requestBody.content['multipart/form-data'].schema.properties, {
      colour: { type: 'string' },
      slug: { pattern: '^(?:[a-z]+)$' },
      kind: { type: 'string', enum: ['photo', 'scan'] },
      file: { type: 'string', format: 'binary' },
      folder: {
        properties: {
          folders: { items: { properties: { folders: { items: { required: ['name', 'folders'] } } } } },
        },
      },
    });
  });
}

test('swagger-parser takes a document that embeds a recursive schema by hand', async (t) => {
  const { components, ...schema } = toJsonSchema(folder, { target: 'openapi-3.0' });
  const responses = { 200: { description: 'Found', content: { 'application/json': { schema } } } };
  await t.notThrowsAsync(
    SwaggerParser.validate({
      openapi: '3.0.3',
      info: { title: 'Files', version: '1' },
      paths: { '/': { get: { responses } } },
      components,
    }),
  );
});

test("OpenAI's strict helper takes a shape of everyday required fields", (t) => {
  const fields = {
    name: v.nonEmpty().text(),
    title: v.text().notBlank().maxLen(80).doc('A title'),
    email: v.emailAddress(),
    age: v.positive().int(),
    price: v.number().multipleOf(0.01),
    unit: v.in(['c', 'f']).nullable(),
    tags: v.minLen(1).listOf(v.or('new', 'old')),
    colour: v.regex(/^#[0-9a-f]{6}$/i),
    payment: v.or(v.shape({ type: 'card', last4: v.len(4).text() }), v.shape({ type: 'iban' })),
  };
  const { schema, strict } = standardResponseFormat(
    v.shape(fields).partial().required(),
    'order',
  ).json_schema;
  t.true(strict);
  t.like(schema, { required: Object.keys(fields), properties: { name: { type: 'string', minLength: 1 } } });
});
