// Required and nullable kwargs, and an async result.
import { returns, v, validates, type Infer } from 'validoot';
import { attempt } from './attempt.js';

const fields = {
  host: v.text().nonEmpty(),
  port: v.int().between(1, 65536),
  user: v.text(),
  password: v.text().secret().nullable(),
  db: v.text().nullable(),
};
type Settings = { [Key in keyof typeof fields]?: Infer<(typeof fields)[Key]> };

class Client {
  #rows = new Map<string, unknown>([
    ['ada', { id: 1 }],
    ['corrupt', [1, 2]],
  ]);

  @validates(v.kwargs(fields, { required: ['host', 'user', 'password'] }).strict())
  connect({ host, port = 5432, user, db }: Settings) {
    return `${user}@${host}:${port}/${db ?? ''}`;
  }

  @validates(v.text().nonEmpty())
  @returns(null, Object)
  async query(key: string) {
    return this.#rows.get(key) ?? null;
  }
}

const client = new Client();
await attempt(() => client.connect({ host: 'localhost', user: 'app', password: null, db: null }));
await attempt(() => client.connect({ host: 'localhost', password: null }));
await attempt(() => client.connect(JSON.parse('{ "host": "localhost", "user": "app", "password": 1234 }')));
await attempt(() => client.query('ada'));
await attempt(() => client.query('nobody'));
await attempt(() => client.query(''));
await attempt(() => client.query('corrupt'));
