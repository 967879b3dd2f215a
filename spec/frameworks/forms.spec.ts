import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import test from 'ava';
import { createFormControl } from 'react-hook-form';
import { v } from '../../dist/plain.js';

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

test('react-hook-form shows every fault of a form at once, each on its field', async (t) => {
  const signUp = v
    .shape({
      email: v.emailAddress(),
      confirm: String,
      payment: v.or(v.shape({ type: 'card' }), v.shape({ type: 'iban' })),
      password: v
        .text()
        .all(
          v.minLen(12),
          v.regex(/\d/).message('must have a digit'),
          v.regex(/[A-Z]/).message('must have a capital'),
        )
        .secret(),
    })
    .is((form) => form.password === form.confirm, {
      needs: ['confirm'],
      path: ['confirm'],
      message: 'must match',
    });
  const form = createFormControl({
    resolver: standardSchemaResolver(signUp),
    criteriaMode: 'all',
    defaultValues: { email: 'ada', password: 'short', confirm: 'shirt', payment: { type: '' } },
  });
  await form.handleSubmit(() => t.fail())();
  const shown = (name) => Object.values(form.getFieldState(name).error.types);
  t.deepEqual(['email', 'password', 'confirm', 'payment.type'].map(shown), [
    ['must be an e-mail address'],
    ['must be a string of at least 12 characters', 'must have a digit', 'must have a capital'],
    ['must match'],
    ['must be "card" or "iban"'],
  ]);
});
