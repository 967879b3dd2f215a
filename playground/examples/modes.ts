// One program in all three modes, switched after its guards were made.
import { configure, getMode, guard, v } from 'validoot';
import { attempt } from './attempt.js';

const half = guard(v.int(), (n) => n / 2);
const pinned = guard(v.int(), (n) => n / 2, { mode: 'throw' });

configure({ onWarning: (error) => console.log(`Warning at ${error.at}`) });
for (const mode of ['throw', 'warn', 'off'] as const) {
  configure({ mode });
  console.log(getMode());
  await attempt(() => half(0.5));
}
await attempt(() => pinned(0.5));
