// How far a secret reaches: what is hidden because of it, and what is still shown.
import test from 'ava';
import { guard, v } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

/** The error for a secret in its place, and a second argument that is refused. */
const besideSecret = (secret, other) => thrownBy(() => v.args(v.secret(), v.never()).assert([secret, other]));
const marker = Symbol('hunter2');

// prettier-ignore
for (const [title, secret, other, isHidden] of [
  ['a short number', 42, 42, true],
  ['a symbol', marker, [marker], true],
  ['a number inside a text', 902_817, 'pin 902817', true],
  ['the text of a boxed string', Object('hunter2'), 'is hunter2', true],
  ['the text of a URL', new URL('https://a.example/hunter2'), 'see https://a.example/hunter2', true],
  ['a part under the key length', { length: 'hunter2' }, 'hunter2', true],
  ['the length of a list', ['a', 'b', 'c'], 3, false],
  ['one byte of a buffer', Uint8Array.of(7, 8), 7, false],
  ['a letter that a buffer has nothing to do with', Uint8Array.of(7, 8), 't', false],
]) {
  test(`${title} is ${isHidden ? 'known' : 'not taken'} for a secret in another argument`, (t) => {
    t.is(besideSecret(secret, other).issues[0].isSecret, isHidden);
  });
}

test('the other items of a tuple are shown', (t) => {
  t.is(v.tuple(v.int(), v.text().secret()).check([1.5, 'hunter2']).issues[0].value, 1.5);
});

test("a secret's key is secret where no rule declares it, and not where another rule does", (t) => {
  const token = v.shape({ key: v.secret() });
  t.is(
    v.shape({ token, sorting: v.shape({ key: String }) }).check({ token: {}, sorting: { key: 7 } }).issues[0]
      .value,
    7,
  );
  t.true(
    v.shape({ token, more: v.dictOf(String, Number) }).check({ token: {}, more: { key: 'hunter2' } })
      .issues[0].isSecret,
  );
});

test('a secret that is in its place puts no neighbour under suspicion, though the list of issues was cut', (t) => {
  const { issues } = v
    .args(v.int(), v.int(), v.text().secret())
    .check(['a', 'b', 'hunter2'], { maxIssues: 1 });
  t.is(issues[0].value, 'a');
});

test('a callback keeps the secrets of a guard further in', (t) => {
  const inner = guard(v.args(v.text().secret()), (key, log) => log(key));
  const outer = guard(v.args(String, v.fn(Number)), inner);
  t.notRegex(everythingIn(thrownBy(() => outer('hunter2!', () => {}))), /hunter2/);
});

test('a very long list beside a secret is hidden without a search', (t) => {
  const lists = [10_000, 10_001].map((length) => Array.from({ length }, () => 0));
  t.deepEqual(
    lists.map((list) => besideSecret('hunter2', list).issues[0].isSecret),
    [false, true],
  );
});
