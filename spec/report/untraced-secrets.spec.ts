// No search finds a secret that was encoded, cut or put in another's place, so whatever could be one is hidden.
import test from 'ava';
import { guard, guardMethods, v } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const PASSWORD = 'hunter2-hunter2';
const secret = v.text().minLen(8).secret();
const login = guard(v.args(v.emailAddress(), secret), function login(email, password) {
  return [email, password];
});

for (const [title, given, type] of [
  ['an object', { email: 'ada@a.example', password: PASSWORD }, 'an object'],
  ['a list', ['ada', PASSWORD], 'a list'],
]) {
  test(`arguments that came as ${title} are hidden, and their type is said`, (t) => {
    const error = thrownBy(() => login(given));
    t.notRegex(everythingIn(error), /hunter2/);
    t.true(error.summary.includes(`got ${type}`), error.summary);
  });
}

test('arguments that have swapped places, or came as one text, are hidden', (t) => {
  t.notRegex(everythingIn(thrownBy(() => login(`ada:${PASSWORD}`))), /hunter2/);
  t.notRegex(everythingIn(thrownBy(() => login(PASSWORD, 'ada@a.example'))), /hunter2/);
});

test('beside a secret that is in its place, a bad argument is shown', (t) => {
  t.is(thrownBy(() => login('ada', PASSWORD)).issues[0].value, 'ada');
});

// prettier-ignore
for (const [title, rule, given, derive] of [
  ["a URL's href", v.inst(URL).secret(), () => new URL(`https://ada:${PASSWORD}@a.example`), (url) => url.href],
  ['an encoded text', secret, () => PASSWORD, btoa],
  ['an item that was taken out of its list', v.listOf(secret), () => [PASSWORD], (list) => list.shift()],
  ['a piece of a text', secret, () => PASSWORD, (text) => ({ start: text.slice(0, 3) })],
]) {
  test(`${title} is hidden in a result and in a yielded value`, (t) => {
    const steps = guard(v.args(rule).yields(Number), function* (value) {
      yield derive(value);
    });
    for (const act of [() => guard(v.args(rule).returns(Number), derive)(given()), () => steps(given()).next()]) {
      t.notRegex(everythingIn(thrownBy(act)), new RegExp(`hun|${btoa(PASSWORD).slice(0, 8)}`));
    }
  });
}

test('a number that the function made is hidden only if a secret may be one', (t) => {
  const resultBeside = (rule, value) =>
    thrownBy(() => guard(v.args(rule).returns(String), () => 4712)(value)).issues[0].value;
  t.is(resultBeside(v.int().secret(), 4711), undefined);
  t.is(resultBeside(secret, PASSWORD), 4712);
});

test('this is hidden if any method of the same guardMethods call has a secret', (t) => {
  class User {
    age = 1;
    setPassword(password) {
      this.password = password;
    }
    setAge(age) {
      this.age = age;
    }
  }
  guardMethods(User, { setPassword: secret, setAge: v.int() }, { invariant: (user) => user.age > 0 });
  const user = new User();
  user.setPassword(PASSWORD);
  const error = thrownBy(() => user.setAge(-1));
  t.notRegex(everythingIn(error), /hunter2/);
  t.regex(error.summary, /got a User$/);
});

test('a key that extend has given a constant stays secret in the published schema', (t) => {
  const rule = v.shape({ key: v.text().secret() }).extend({ key: v.eq(PASSWORD) });
  for (const side of ['input', 'output']) {
    const { properties } = rule['~standard'].jsonSchema[side]({ target: 'draft-07' });
    t.deepEqual(properties, { key: { type: 'string' } });
  }
  t.notRegex(String(rule), /hunter2/);
});

test('two options that have swapped places are hidden', (t) => {
  const signIn = guard(v.kwargs({ email: v.emailAddress(), password: secret }), () => {});
  t.notRegex(everythingIn(thrownBy(() => signIn({ email: PASSWORD, password: 'ada@a.example' }))), /hunter2/);
  t.is(thrownBy(() => signIn({ email: 'ada', password: PASSWORD })).issues[0].value, 'ada');
});

test('this is hidden if its constructor has asserted a signature with a secret', (t) => {
  class Client {
    constructor(key) {
      v.args(secret).assert(arguments, Client);
      this.key = key;
    }
    send() {}
  }
  guardMethods(Client, { send: v.args() }, { invariant: () => false });
  t.notRegex(everythingIn(thrownBy(() => new Client(PASSWORD).send())), /hunter2/);
});

test('a secret option that is left out, as it may be, hides no other option', (t) => {
  const { issues } = v.kwargs({ unit: v.in(['c', 'f']), key: secret }).check([{ unit: 'k' }]);
  t.is(issues[0].value, 'k');
});

test('a secret of the rest that slid into the place before it is hidden', (t) => {
  const keyring = guard(v.args(v.int()).rest(v.text().minLen(8).secret()), () => {});
  t.notRegex(everythingIn(thrownBy(() => keyring('hunter2-first', 'hunter2-second'))), /hunter2/);
});
