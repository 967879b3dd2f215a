import test from 'ava';
import { createGuards, describe, explain, guard, guardMethods, v, validates, walk } from '#validoot';
import { everythingIn, thrownBy } from '../reading.js';

const page = v.shape({ items: v.listOf(String) });
const PAGES = [{ items: ['a'] }, { items: [] }, { items: [3] }, { items: ['d'] }];

function paging() {
  const log = [];
  async function* pages() {
    try {
      for (const [i, one] of PAGES.entries()) {
        log.push(`read ${i}`);
        yield one;
      }
    } finally {
      await Promise.resolve();
      log.push('closed');
    }
  }
  return { log, bare: pages, pages: guard(v.yields(page), pages) };
}

test('the good pages arrive, the error names the bad one, and the generator has been closed', async (t) => {
  const { log, pages } = paging();
  const arrived = [];
  const error = await t.throwsAsync(async () => {
    for await (const one of pages()) arrived.push(one);
  });
  t.deepEqual(arrived, PAGES.slice(0, 2));
  t.deepEqual(log, ['read 0', 'read 1', 'read 2', 'closed']);
  t.like(error, { name: 'ReturnValueError', path: ['yield', 2, 'items', 0], at: 'yield[2].items[0]' });
  t.is(error.summary, 'pages(): yield[2].items[0] must be a string, got 3');
  t.regex(explain(error), /failed +<type String> {2}yield\[2]\.items\[0] = 3/);
});

test('break and yield* behave as on the bare generator', async (t) => {
  async function story(pick) {
    const made = paging();
    async function* outer() {
      yield* made[pick]();
    }
    for (const source of [made[pick](), outer()]) {
      for await (const one of source) {
        made.log.push(one);
        if (one.items.length === 0) break;
      }
    }
    return made.log;
  }
  t.deepEqual(await story('pages'), await story('bare'));
});

test('values that were asked for ahead of a refusal are not given', async (t) => {
  const source = paging().pages();
  const steps = await Promise.allSettled(PAGES.map(() => source.next()));
  t.deepEqual(
    steps.map(({ value, reason }) => reason?.at ?? value.done),
    [false, false, 'yield[2].items[0]', true],
  );
});

function* dialogue() {
  try {
    const answer = yield 1;
    yield answer;
  } catch (error) {
    yield error;
  }
  return 'end';
}
const talk = guard(v.yields(Number), dialogue);

test('next, return and throw pass through, and what the generator returns is not checked', (t) => {
  const [first, second, third] = [talk(), talk(), talk()];
  t.deepEqual([first.next().value, first.next(2).value, first.next()], [1, 2, { value: 'end', done: true }]);
  t.deepEqual(
    [second.next().value, second.throw(5).value, second.return('x')],
    [1, 5, { value: 'x', done: true }],
  );
  third.next();
  t.is(thrownBy(() => third.throw('x')).at, 'yield[1]');
  t.true(third.next().done);
});

test('the iterator is still a generator, with its own members', (t) => {
  const source = talk();
  t.true(source instanceof dialogue);
  t.is(Object.prototype.toString.call(source), '[object Generator]');
  t.is(source[Symbol.iterator](), source);

  class Cursor {
    #at = 0;
    get position() {
      return this.#at;
    }
    skip() {
      this.#at++;
      return this;
    }
    next() {
      return { value: this.#at++, done: false };
    }
  }
  const cursor = guard(v.yields(v.below(2)), () => new Cursor())();
  t.deepEqual([cursor.skip().next().value, cursor.position], [1, 2]);
  t.is(thrownBy(() => cursor.next()).at, 'yield[1]');
  t.true(cursor.next().done);
});

test('any returned iterator is checked, and anything else is refused unless returns takes it', async (t) => {
  const given = guard(v.yields(Number, null), function given(result) {
    return result;
  });
  t.deepEqual([...given(new Set([1, null]).values())], [1, null]);
  t.is(thrownBy(() => [...given(['x'].values())]).at, 'yield[0]');
  const later = await Promise.resolve(given(Promise.resolve(['x'].values())));
  t.is(thrownBy(() => later.next()).at, 'yield[0]');
  t.is(
    thrownBy(() => given([1])).summary,
    'given(): result must be an iterator of numbers or nulls, got a list',
  );
  t.is(guard(v.returns(null, v.iterable()).yields(Number), () => null)(), null);
});

test('an async iterator waits for an async predicate, and passes its own errors on', async (t) => {
  const ids = guard(
    v.yields(async (id) => id < 2),
    async function* (fault) {
      yield 1;
      if (fault) throw fault;
      yield 2;
    },
  );
  const [refused, broken] = [ids(), ids(new RangeError('down'))];
  t.deepEqual([(await refused.next()).value, (await broken.next()).value], [1, 1]);
  t.is((await t.throwsAsync(refused.next())).at, 'yield[1]');
  await t.throwsAsync(broken.next(), { message: 'down' });
});

test('it obeys the modes', (t) => {
  const warnings = [];
  const { guard: lenient } = createGuards({ mode: 'warn', onWarning: ({ at }) => warnings.push(at) });
  const source = ['a', 1, 'b'].values();
  t.is(guard(v.yields(Number), () => source, { mode: 'off' })(), source);
  t.deepEqual([...lenient(v.yields(Number), () => source)()], ['a', 1, 'b']);
  t.deepEqual(warnings, ['yield[0]', 'yield[2]']);
});

function* echo(value) {
  yield value;
}

test('it meets overloads, methods, decorators, callbacks and secrets', (t) => {
  const either = guard(v.args(Number).yields(Number).or(v.args(String).yields(Boolean)), echo);
  t.deepEqual([...either(1)], [1]);
  t.is(thrownBy(() => [...either('a')]).issues[0].reason, 'must be a boolean');
  t.is(thrownBy(() => [...guardMethods({ echo }, { echo: v.yields(Number) }).echo('a')]).at, 'yield[0]');
  t.is(thrownBy(() => [...validates(v.yields(Number))(echo)('a')]).at, 'yield[0]');
  const drain = guard(v.fn(v.yields(Number)), (source) => [...source('a')]);
  t.like(
    thrownBy(() => drain(echo)),
    { name: 'ArgumentError', at: 'arg[0].yield[0]' },
  );
  for (const signature of [v.args(v.text().secret()).yields(Number), v.yields(v.int().secret())]) {
    t.notRegex(everythingIn(thrownBy(() => [...guard(signature, echo)('hunter2!')])), /hunter2/);
  }
});

test('it is a node of the tree, and a mistake fails at definition', (t) => {
  t.is(describe(v.args(String).yields(Number)), '<call (<type String>) yields <number>>');
  const kinds = [];
  walk(v.yields(Number), ({ kind }) => kinds.push(kind));
  t.deepEqual(kinds, ['signature', 'yields', 'number']);
  t.throws(() => v.yields(), { message: /needs at least one rule/ });
  t.throws(() => v.yields(Number).yields(String), { message: /given twice/ });
  t.throws(() => guard(v.yields(Number), class {}), { code: 'target' });
});

test("an async generator's refusal has its reader in the stack", async (t) => {
  const pages = guard(v.yields(Number), async function* () {
    yield JSON.parse('"a"');
  });
  async function reader() {
    for await (const page of pages()) t.fail(page);
  }
  t.regex((await t.throwsAsync(reader())).stack, /at async reader/);
});
