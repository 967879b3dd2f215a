// Jest runs this in a realm of its own, with Node's modules outside it.
const { exists, promises } = require('node:fs');
const { parse } = require('node:querystring');
const { promisify } = require('node:util');
const { ArgumentError, guard, v } = require('validoot');

test("Node's dictionaries are plain objects", () => {
  for (const value of [process.env, parse('a=1'), structuredClone({ a: '1' })]) {
    expect(v.dictOf(String, String).test(value)).toBe(true);
  }
});

test("Node's promises are promises", async () => {
  const read = () => promises.readFile('package.json', 'utf8');
  await expect(guard(v.returns(Promise), read)()).resolves.toMatch('module');
  await expect(guard(v.returns(Number), read)()).rejects.toMatchObject({ at: 'return' });
  expect(() => guard(v.kwargs({}), () => {})(read())).toThrow(ArgumentError);
  await expect(promisify(guard(v.text().minLen(5), exists))('.')).rejects.toThrow(ArgumentError);
});

test('a guarded mock records its calls, and a guarded class can be spied on', () => {
  const mock = guard(v.int(), jest.fn());
  mock(1);
  expect(mock).toHaveBeenCalledWith(1);
  const Box = guard(
    v.int(),
    class {
      static #unit = 'cm';
      static unit() {
        return this.#unit;
      }
    },
  );
  const spy = jest.spyOn(Box, 'unit');
  expect([Box.unit(), spy.mock.calls.length]).toEqual(['cm', 1]);
  spy.mockRestore();
  expect(Box.unit()).toBe('cm');
});

test('real and fake dates are both dates', () => {
  const real = new Date(5);
  jest.useFakeTimers({ now: 9 });
  const rule = v.atLeast(real).atMost(new Date());
  expect([real, new Date(), new Date(10)].map(rule.test)).toEqual([true, true, false]);
  jest.useRealTimers();
});
