import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { asSchema } from 'ai';
import test from 'ava';
import { v } from '../../dist/index.js';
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
