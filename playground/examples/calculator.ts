// A bad argument, a missing argument and a bad result each have their own error class.
import { guard, v } from 'validoot';
import { attempt } from './attempt.js';

const calculate = guard(v.args(String, v.int().or(2.5), Number).returns(Number), (operator, a, b) =>
  operator === '+' ? a + b : operator === '*' ? a * b : `No such operator: ${operator}`,
);

await attempt(() => calculate('*', 2.5, 4));
await attempt(() => calculate('*', 3.14, 4));
// @ts-expect-error: an argument is missing
await attempt(() => calculate('+', 1));
await attempt(() => calculate('%', 1, 2));
