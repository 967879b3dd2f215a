import { createStackParser } from '@sentry/core';
import { nodeStackLineParser } from '@sentry/core/server';
import test from 'ava';
import * as classic from '../../dist/index.js';
import * as plain from '../../dist/plain.js';
import { thrownBy } from '../reading.js';

const parse = createStackParser(nodeStackLineParser());

for (const [entry, { guard, v }] of Object.entries({ classic, plain })) {
  const eight = v.text().minLen(8);
  for (const [title, refused] of Object.entries({
    'one issue': guard(eight, function signUp() {}),
    'two issues': guard(v.args(eight, eight), function signUp() {}),
    'a mapped error': guard(v.args(eight, eight), () => {}, {
      mapError: ({ summary }) => new TypeError(summary),
    }),
  })) {
    test(`Sentry's first frame is the caller: ${title}, ${entry}`, (t) => {
      const error = thrownBy(function caller() {
        refused('ada', 'ada');
      });
      // Sentry lists the newest frame last.
      const frames = parse(error.stack, 1);
      t.is(frames.at(-1).function, 'caller');
      t.regex(frames.at(-1).filename, /sentry\.spec\.ts$/);
    });
  }
}
