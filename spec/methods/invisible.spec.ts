// A good call cannot tell that it is guarded. Each generated program runs twice, bare and under rules that it keeps,
// and notes its results, its writes, its reads of getters and its values of `this`.
import test from 'ava';
import fc from 'fast-check';
import { guard, guardMethods, v } from '#validoot';

const { constantFrom: pick } = fc;

/** What a program has at hand. Without `isGuarded`, the two ways to guard do nothing. */
function worldOf(isGuarded) {
  const notes = [];
  const names = new Map();
  return {
    notes,
    note: (...values) => void notes.push(values.map((value) => names.get(value) ?? value)),
    named: (name, value) => (names.set(value, `the ${name}`), value),
    guard: isGuarded ? guard : (_, fn) => fn,
    guardMethods: isGuarded ? guardMethods : (target) => target,
  };
}

const literal = ({ note }) => ({
  count: 0,
  next(n) {
    note('next', this, n);
    return this.count + n;
  },
  other() {
    note('other', this);
  },
});

const OPTIONS = {
  literal,
  frozen: (world) => Object.freeze(literal(world)),
  sealed: (world) => Object.seal(literal(world)),
  inherited: (world) => Object.create(literal(world)),
  arrows: ({ note }) => ({ count: 0, next: (n) => n, other: () => note('other') }),
  getters({ note }) {
    let count = 0;
    return {
      ...literal({ note }),
      get count() {
        note('get', this);
        return count;
      },
      set count(n) {
        note('set', this, n);
        count = n;
      },
    };
  },
  instance({ note }) {
    class Observer {
      #count = 0;
      get count() {
        note('get', this);
        return this.#count;
      }
      set count(n) {
        this.#count = n;
      }
      next(n) {
        note('next', this, n);
        return (this.#count += n);
      }
      other() {
        note('other', this, this.#count);
      }
    }
    return new (class extends Observer {})();
  },
};

// prettier-ignore
const ON_OPTIONS = [
  (options) => options.next(1),
  (options) => options.other(),
  (options) => options.count,
  (options) => Reflect.set(options, 'count', 7),
  (options) => Reflect.set(options, 'added', 1),
  (options) => Reflect.deleteProperty(options, 'added'),
  (options) => Reflect.set(options, 'next', options.next),
  (options) => options.next === options.next,
  (options) => options.next.call(options, 2),
  (options) => options.next.bind(options)(3),
  (options) => [Object.keys(options), 'next' in options, Object.isFrozen(options)],
  (options) => JSON.stringify(options),
  (options) => ({ ...options }).count,
  (options) => options.constructor.name,
];

// prettier-ignore
const ON_CALLBACK = [
  (callback) => callback(1),
  (callback) => callback.call('self', 2),
  (callback) => callback.bind('bound')(3),
  (callback) => [1, 2].map((n) => callback(n)),
  (callback) => [callback.name, callback.length, callback.timeout, String(callback)],
  (callback) => (callback.timeout = (callback.timeout ?? 0) + 1),
  (callback) => Object.keys(callback),
];

const numeric = v.args(Number).returns(Number);
const some = (items) => fc.array(pick(...items), { minLength: 1, maxLength: 5 });

const withOptions = fc
  .tuple(pick(...Object.values(OPTIONS)), some(ON_OPTIONS), some(ON_OPTIONS), fc.nat(2))
  .map(([make, inside, outside, layers]) => (world) => {
    const options = world.named('options', make(world));
    let body = (given) => inside.map((act) => act(given));
    for (let i = 0; i <= layers; i++) body = world.guard(v.kwargs({ next: v.fn(numeric) }), body);
    for (const act of outside) world.note(body(options), act(options));
  });

const withCallback = fc
  .tuple(some(ON_CALLBACK), some(ON_CALLBACK), fc.boolean())
  .map(([inside, outside, isReturned]) => (world) => {
    function task(n) {
      world.note('task', this, n);
      return n;
    }
    const use = (given) => inside.map((act) => act(given));
    const run = isReturned
      ? () => use(world.guard(v.returns(v.fn(numeric)), () => task)())
      : world.guard(v.fn(numeric), use);
    for (const act of outside) world.note(run(task), act(task));
  });

const RESUMES = [
  (iterator) => iterator.next(),
  (iterator) => iterator.next(5),
  (iterator) => iterator.return(6),
  (iterator) => iterator.throw('thrown'),
];

async function settled(act) {
  try {
    return await act();
  } catch (error) {
    if (error instanceof Error) throw error;
    return `threw ${error}`;
  }
}

function accountIn({ note, guard, guardMethods }) {
  class Base {
    #log = [];
    balance = 0;
    constructor(opening) {
      this.move(-1);
      this.move(opening + 1);
    }
    move(sum) {
      note('move', this.#log.push(sum));
      this.balance += sum;
    }
    swing(sum) {
      this.move(-sum);
      this.move(sum);
      return this;
    }
    later(sum) {
      return this.#later(sum);
    }
    async #later(sum) {
      this.move(-sum);
      await Promise.resolve();
      this.move(sum);
      note('later', this);
    }
    *steps(sum) {
      try {
        note('sent', yield this.swing(sum).balance);
        yield 2;
      } finally {
        note('closed', this);
      }
    }
    async *slowSteps(sum) {
      await this.later(sum);
      yield* this.steps(sum);
    }
  }
  const invariant = v.shape({ balance: v.notNegative() });
  const yielding = v.args(Number).yields(Number);
  guardMethods(
    Base,
    { move: Number, swing: Number, later: Number, steps: yielding, slowSteps: yielding },
    { invariant },
  );

  class Derived extends guard(Number, Base) {
    swing(sum) {
      super.move(-sum);
      super.swing(sum);
      super.move(sum);
      return this;
    }
  }
  return guardMethods(
    Derived,
    { swing: Number },
    { invariant: invariant.extend({ balance: v.int().notNegative() }) },
  );
}

const withClass = fc
  .array(fc.tuple(pick('move', 'swing', 'later', 'steps', 'slowSteps'), some(RESUMES)), { minLength: 1 })
  .map((calls) => async (world) => {
    const account = world.named('account', new (accountIn(world))(1));
    for (const [method, resumes] of calls) {
      const result = await account[method](50);
      if (!/steps/i.test(method)) world.note(result, account.balance);
      else for (const resume of resumes) world.note(await settled(() => resume(result)));
    }
  });

const withIterator = fc
  .tuple(some(RESUMES.slice(0, 3)), fc.boolean())
  .map(([resumes, isAsync]) => async (world) => {
    class Cursor {
      #at = 0;
      next(sent) {
        world.note('next', this, sent);
        const step = { value: ++this.#at, done: false };
        return isAsync ? Promise.resolve(step) : step;
      }
      return(value) {
        world.note('return', this);
        return { value, done: true };
      }
      get at() {
        return this.#at;
      }
    }
    const cursor = world.guard(v.yields(Number), () => world.named('cursor', new Cursor()))();
    for (const resume of resumes) world.note(await resume(cursor), cursor.at, cursor instanceof Cursor);
  });

for (const [title, programs] of Object.entries({ withOptions, withCallback, withClass, withIterator })) {
  test(`a program does the same bare and guarded: ${title}`, async (t) => {
    const property = fc.asyncProperty(programs, async (program) => {
      const [bare, guarded] = [worldOf(false), worldOf(true)];
      for (const world of [bare, guarded]) await Promise.resolve(program(world));
      t.deepEqual(guarded.notes, bare.notes);
    });
    await fc.assert(property, { seed: Number(process.env.SPEC_SEED ?? 26), numRuns: 200 });
  });
}
