import test from 'ava';
import { guard, v } from '#validoot';
import { issuesOf } from '../reading.js';

const user = v.shape({ id: v.int(), name: v.text(), bio: v.text().optional() }, { strict: true });
const ada = { id: 1, name: 'Ada' };
const problems = (rule, value) => issuesOf(rule, value).map(({ code, path }) => [code, ...path].join(' '));

// prettier-ignore
const SHAPES = [
  ['omit drops a key and stays strict', user.omit('id'), { name: 'Ada' }, ada, ['unexpected id']],
  ['pick keeps only its keys', user.pick('id'), { id: 1 }, ada, ['unexpected name']],
  ['partial makes every key optional', user.partial(), {}, { id: 'a', x: 1 }, ['int id', 'unexpected x']],
  ['partial may name keys', user.partial('name'), { id: 1 }, {}, ['missing id']],
  ['required may name keys', user.partial().required('id'), { id: 1 }, {}, ['missing id']],
  ['required means every key when given none', user.required(), { ...ada, bio: '' }, ada, ['missing bio']],
  ['required holds for any rule that takes undefined', v.shape({ a: v.any(), b: v.nil() }).required(), { a: 0, b: null }, {}, ['missing a', 'missing b']],
  ['extend adds and replaces keys', user.extend({ id: String, level: 1 }), { ...ada, id: 'a', level: 1 }, ada, ['typ id', 'missing level']],
  ['extend keeps the later steps', user.has('bio').extend({ level: 1 }), { ...ada, bio: '', level: 1 }, { ...ada, level: 1 }, ['has']],
  ['modifiers and labels carry over', user.optional().named('user').pick('id'), undefined, null, ['shape']],
];

for (const [title, rule, passing, failing, expected] of SHAPES) {
  test(`${title}`, (t) => {
    t.true(rule.test(passing));
    t.deepEqual(problems(rule, failing), expected);
  });
}

test('the first shape stays as it was', (t) => {
  t.deepEqual(Object.keys(user.clause.fields), ['id', 'name', 'bio']);
  t.true(user.test(ada));
});

test("a derived shape serves as a function's kwargs", (t) => {
  const update = guard(v.kwargs(user.partial().required('id')), ({ id }) => id);
  t.is(update({ id: 7 }), 7);
  t.throws(() => update({ name: 'Ada' }), { message: /kwargs\.id/ });
  t.throws(() => update({ id: 7, nmae: 'Ada' }), { message: /did you mean "name"/ });
});
