import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import test from 'ava';
import { createFormControl } from 'react-hook-form';
import { configure, v } from '../../dist/index.js';

configure({ messages: 'plain' });

test('react-hook-form shows a bare reason on each field', async (t) => {
  const signUp = v.shape({
    email: v.emailAddress(),
    password: v.text().minLen(12).secret(),
    profile: v.shape({ age: v.int().atLeast(18) }),
  });
  const form = createFormControl({
    resolver: standardSchemaResolver(signUp),
    defaultValues: { email: 'ada', password: 'short', profile: {} },
  });
  await form.handleSubmit(() => t.fail())();
  t.deepEqual(
    ['email', 'password', 'profile.age'].map((name) => form.getFieldState(name).error.message),
    ['must be an e-mail address', 'must be a string of at least 12 characters', 'is required'],
  );
});
