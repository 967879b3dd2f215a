// `reason`, `issue.doc`, and what a `message` function is given.
import test from 'ava';
import { createGuards, describe, toJsonSchema, v as classic } from '#validoot';
import { issuesOf, messagesOf, thrownBy } from '../reading.js';

const { v, guard } = createGuards({ messages: 'plain' });
const octal = v.text().regex('[0-7]+').reason('must be an octal string');
const login = v.text().minLen(2).maxLen(5).reason('is too long');

// prettier-ignore
for (const [rule, value, sentence] of [
  [octal, '78', 'x must be an octal string, got "78"'],
  [octal, 7, 'x must be a string, got 7'],
  [octal.optional().named('mode').doc('A mode'), '78', 'x must be an octal string, got "78"'],
  [v.regex('[0-7]+').reason('must be an octal string'), 7, 'x must be an octal string, got 7'],
  [v.shape({ mode: v.regex('[0-7]+').reason('must be an octal string') }), {}, 'x.mode is required, and must be an octal string'],
  [login, 'a', 'x must be a string of 2 to 5 characters, got "a"'],
  [login, 'abcdef', 'x is too long, got "abcdef"'],
  [v.minLen(2).reason('Too short'), 'a', 'x: Too short (got "a")'],
  [v.or(v.int(), octal), true, 'x must be an integer or an octal string, got true'],
  [v.or(v.int(), octal), '78', 'x must be an integer or an octal string, got the string "78"'],
  [v.or(v.int(), v.text().minLen(3).regex(/\d/).reason('must have a digit')), 'abc', 'x must be an integer, or have a digit, got "abc"'],
  [v.or(v.int(), v.text().minLen(3).regex(/\d/).reason('must have a digit')), '1', 'x must be an integer or a string of at least 3 characters, got the string "1"'],
  [v.or(v.int(), login), 'abcdef', 'x is too long, got "abcdef"'],
  [v.int().positive().or('auto').reason('must be a width'), -1, 'x must be a width, got -1'],
  [v.int().positive().or('auto').reason('must be a width').or(false), true, 'x must be a width or false, got true'],
  [v.text().and(v.minLen(8).regex(/\d/)).reason('must be a strong password'), 'a', 'x must be a strong password, got "a"'],
  [v.listOf(v.int()).reason('must be a list of ids'), [0.5], 'x[0] must be an integer, got 0.5'],
  [v.shape({ a: 1 }).is(() => false, { path: ['a'] }).reason('must match'), { a: 1 }, 'x.a must match, got 1'],
  [v.listOf(String).unique().reason('is taken'), ['a', 'a'], 'x[1] is taken, got "a"'],
  [octal.secret(), '78', 'x must be an octal string'],
  [v.regex(/^a/).doc('Starts with a').regex(/z$/).doc('Ends in z'), 'bz', 'x must be a string that matches /^a/ (Starts with a), got "bz"'],
  [v.regex(/^a/).doc('Starts with a').regex(/z$/).doc('Ends in z'), 'ab', 'x must be a string that matches /z$/ (Ends in z), got "ab"'],
]) {
  test(`${rule}: ${sentence}`, (t) => {
    t.is(thrownBy(() => rule.assert(value, 'x')).message, sentence);
  });
}

test("a reason is the issue's, and changes no verdict, classic message or schema", (t) => {
  const [bare, worded] = [(rule) => rule, (rule) => rule.reason('must be a size')].map((word) =>
    word(classic.int().and(classic.positive().atMost(9))).or(word(classic.or('s', 'm'))),
  );
  t.is(issuesOf(octal, '8')[0].reason, 'must be an octal string');
  t.is(describe(worded), describe(bare));
  t.deepEqual(toJsonSchema(worded), toJsonSchema(bare));
  for (const value of [1, 0, 10, 's', true]) t.deepEqual(messagesOf(worded, value), messagesOf(bare, value));
});

test('a removed option keeps its function and subject', (t) => {
  const open = guard(v.kwargs({ maxAge: v.never().reason('is removed') }), function open() {});
  t.is(thrownBy(() => open({ maxAge: 1 })).message, 'open(): options.maxAge is removed, got 1');
});

test('a message given as Zod takes it points to reason', (t) => {
  for (const write of [
    () => v.minLen(2, 'Too short'),
    () => v.text('Needed'),
    () => v.regex(/a/, { message: 'No' }),
  ]) {
    t.throws(write, { message: /\.reason\(text\)/ });
  }
  t.throws(() => v.eq('a', 'b'), { message: /v\.in\(\[a, b]\)/ });
  t.throws(() => v.reason('must be'), { message: /the step before it/ });
  t.throws(() => v.int().reason(() => ''), { message: /needs a text/ });
});

test("an issue has the doc of its value's own chain", (t) => {
  const user = v.shape({
    name: v.text().doc('The login').minLen(2).optional(),
    age: v.int().doc('Years'),
    id: Number,
  });
  t.deepEqual(
    issuesOf(user.doc('A user'), { name: 'a' }).map(({ doc }) => doc),
    ['The login', 'Years', undefined],
  );
});

test('a message function gets the plain sentence under plain messages', (t) => {
  const said = (start) =>
    messagesOf(
      start.int().message(({ message }) => `${message}!`),
      0.5,
    );
  t.deepEqual(said(v), ['value must be an integer, got 0.5!']);
  t.deepEqual(said(classic), ['Validation <integer> failed for value 0.5 ( value )!']);
});
