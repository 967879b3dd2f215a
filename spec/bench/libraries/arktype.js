import { configure } from 'arktype/config';
import { TAGS, work } from '../inputs.js';

// The setting is read when the library loads.
configure({ jitless: process.argv.includes('jitless') });
const { type } = await import('arktype');

const [NAME, INTEGER, SCORE] = ['5 <= string < 40', 'number.integer', '0 <= number < 100'];
const record = () =>
  type({ id: INTEGER, name: NAME, score: SCORE, city: 'string', street: 'string', zip: 'string' });

const [first, second, third] = [type(NAME), type(INTEGER), type(SCORE)];
const reported = record();

export default {
  call: (a, b, c) => work(first.assert(a), second.assert(b), third.assert(c)),
  object: type({
    id: 'number',
    balance: 'number',
    limit: 'number',
    title: 'string',
    body: 'string',
    active: 'boolean',
    owner: { name: 'string', age: 'number', admin: 'boolean' },
  }).allows,
  list: record().array().allows,
  union: type.or(...TAGS.map((tag) => ({ type: `'${tag}'`, at: 'number', target: 'string' }))).allows,
  report: (value) => reported(value).issues.map((issue) => issue.message),
  build: (value) => record().allows(value),
};
