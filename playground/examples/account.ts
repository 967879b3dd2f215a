// A checked constructor, static method and setters.
import { v, validates } from 'validoot';
import { attempt } from './attempt.js';

const taken = new Set<string>();
// `notIn` would copy the Set now. A predicate looks it up on every call.
const login = v.regex('[a-z]{3,20}').is((name) => !taken.has(name), 'free login');
const password = v
  .text()
  .secret()
  .is((text) => text.length >= 8 && /\d/.test(text), '8 characters with a digit');

@validates(login, password)
class Account {
  #login: string;
  #password: string;

  constructor(name: string, secret: string) {
    this.#login = name;
    this.#password = secret;
    taken.add(name);
  }

  @validates(v.text())
  static exists(name: string) {
    return taken.has(name);
  }

  @validates(login)
  set login(name: string) {
    taken.delete(this.#login);
    taken.add((this.#login = name));
  }

  get login() {
    return this.#login;
  }

  @validates(password)
  set password(secret: string) {
    this.#password = secret;
  }

  opensWith(secret: string) {
    return secret === this.#password;
  }
}

const account = new Account('first', 'correct horse 1');
await attempt(() => new Account('second', 'battery staple 2').login);
await attempt(() => new Account('first', 'battery staple 2'));
await attempt(() => Account.exists('second'));
await attempt(() => Account.exists(JSON.parse('7')));
await attempt(() => (account.login = 'second'));
await attempt(() => (account.password = 'short'));
await attempt(() => `Still ${account.login}, with the old password: ${account.opensWith('correct horse 1')}`);
await attempt(() => (account.login = 'third'));
