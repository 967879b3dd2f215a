import test from 'ava';
import pino from 'pino';
import { guard, v } from '../../dist/index.js';
import { thrownBy } from '../reading.js';

test('pino logs the summary with no setting', (t) => {
  const register = guard(v.args(String, v.between(0, 100)), function register(name, age) {
    return [name, age];
  });
  const lines = [];
  pino({}, { write: (line) => lines.push(JSON.parse(line)) }).error(
    thrownBy(() => register('Boba Fett', 123)),
  );
  t.is(lines[0].err.summary, 'register(): age must be a number of at least 0 and below 100, got 123');
});
