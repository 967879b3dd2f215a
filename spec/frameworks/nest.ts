import { Test } from '@nestjs/testing';

/** Serves a Nest module on loopback until the test ends. `request` answers with a status and a body. */
export async function serve(t, metadata) {
  const app = (await Test.createTestingModule(metadata).compile()).createNestApplication({ logger: false });
  await app.listen(0, '127.0.0.1');
  t.teardown(() => app.close());
  const url = await app.getUrl();
  async function request(path, body?) {
    const post = body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(url + path, post);
    return [response.status, await response.text()];
  }
  return { app, request };
}
