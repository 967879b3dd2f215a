import test from 'ava';
import { transformSync } from 'esbuild';
import ts from 'typescript-5';
import { ArgumentError, DefinitionError, guard, v, validates } from '#validoot';

function guardedClass() {
  class Box {
    static #made = 0;
    static unit = 'cm';
    #size;
    constructor(size) {
      this.#size = size;
      this.madeBy = new.target;
      Box.#made++;
    }
    get size() {
      return this.#size;
    }
    static get made() {
      return this.#made;
    }
    static set made(count) {
      this.#made = count;
    }
    static count() {
      return this.#made;
    }
    static of(size) {
      return new this(size);
    }
  }
  return [guard(v.positive(), Box), Box];
}

test('a guarded class keeps new, instanceof, its name and private fields', (t) => {
  const [Guarded, Box] = guardedClass();
  const box = new Guarded(2);
  t.deepEqual(
    [box.size, box instanceof Box, box instanceof Guarded, Guarded.name, Guarded.length],
    [2, true, true, 'Box', 1],
  );
  t.is(box.madeBy, Box);
  t.is(box.constructor, Box);
  t.true(v.typ(Guarded).test(box) && v.listOf(Guarded).test([box]));
  t.like(
    t.throws(() => new Guarded(0), { instanceOf: ArgumentError }),
    { functionName: 'Box' },
  );
  t.throws(() => Guarded(1), { instanceOf: TypeError });
});

test('statics are shared with the class, private ones included', (t) => {
  const [Guarded, Box] = guardedClass();
  Guarded.unit = 'mm';
  Guarded.made = 5;
  t.is(Guarded.of(1).size, 1);
  t.deepEqual([Box.unit, Guarded.made, Guarded.count(), Guarded.count === Guarded.count], ['mm', 6, 6, true]);
  t.throws(() => Guarded.of(0), { instanceOf: ArgumentError });
});

test("a subclass's super call is checked", (t) => {
  const [Guarded] = guardedClass();
  class Crate extends Guarded {}
  t.is(new Crate(1).madeBy, Crate);
  t.throws(() => new Crate(0), { instanceOf: ArgumentError });
});

test('a constructor written as a function works with new and with call', (t) => {
  function Bare(id) {
    this.id = id;
  }
  function Rich(id) {
    this.id = id;
  }
  Rich.prototype.describe = () => 'rich';
  for (const original of [Bare, Rich]) {
    const Guarded = guard(v.int(), original);
    class Child extends Guarded {}
    const target = {};
    Guarded.call(target, 2);
    t.deepEqual(
      [new Guarded(1) instanceof original, new Child(1) instanceof Child, target.id],
      [true, true, 2],
    );
    t.throws(() => new Guarded('a'), { instanceOf: ArgumentError });
    t.throws(() => Guarded.call({}, 'a'), { instanceOf: ArgumentError });
  }
});

test('a class has no result to check', (t) => {
  t.throws(() => guard(v.returns(Object), guardedClass()[0]), {
    instanceOf: DefinitionError,
    code: 'target',
  });
});

test('private statics work on a class that is frozen, before or after it is guarded', (t) => {
  const [Later, Box] = guardedClass();
  Object.freeze(Box);
  for (const Guarded of [Later, guard(v.positive(), Box), Object.freeze(guardedClass()[0])]) {
    t.is(Guarded.count(), Guarded.made);
    t.true(Object.isFrozen(Guarded) && 'unit' in Guarded);
    t.throws(() => (Guarded.unit = 'mm'), { instanceOf: TypeError });
    t.throws(() => Guarded.of(0), { instanceOf: ArgumentError });
  }
});

test('reflection on a guarded class reaches the class', (t) => {
  const [Guarded, Box] = guardedClass();
  class Base {}
  delete Guarded.unit;
  Object.defineProperty(Guarded, 'id', { value: 1, enumerable: true });
  Object.setPrototypeOf(Guarded, Base);
  t.deepEqual([Object.entries(Box), Object.keys(Guarded)], [[['id', 1]], ['id']]);
  t.deepEqual([Box, Guarded].map(Object.getPrototypeOf), [Base, Base]);
});

const COUNTER = `export default class Counter {
  static #count = 0;
  static #step() { return 1; }
  static next() { return (this.#count += this.#step()); }
  static owns() { return #count in this; }
  static of(id) { return new this(id); }
}`;
const LOWERED = {
  'as written': COUNTER,
  'compiled by TypeScript': ts.transpileModule(COUNTER, {
    compilerOptions: { target: 'es2020', module: 'esnext' },
  }).outputText,
  'compiled by esbuild': transformSync(COUNTER, { target: 'es2020' }).code,
  'compiled and minified': transformSync(COUNTER, { target: 'es2020', minify: true, format: 'esm' }).code,
};

for (const [title, code] of Object.entries(LOWERED)) {
  test(`private statics work ${title}`, async (t) => {
    const Guarded = guard(
      v.int(),
      (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default,
    );
    t.deepEqual([Guarded.next(), Guarded.next(), Guarded.owns()], [1, 2, true]);
    t.throws(() => Guarded.of('a'), { instanceOf: ArgumentError });
  });
}

const DECORATED = `export default (validates, v) => {
  @validates(v.int())
  class A {
    static accessor z = 1;
    static #n = 2;
    static n() { return this.#n; }
    static of(n) { return new this(n); }
  }
  return A;
}`;

for (const [target, minify] of [
  ['es2022', false],
  ['es2022', true],
  ['es2020', false],
]) {
  test(`a decorated class keeps its private statics under esbuild at ${target}${minify ? ', minified' : ''}`, async (t) => {
    const { code } = transformSync(DECORATED, { target, minify, loader: 'ts' });
    const A = (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default(validates, v);
    A.z++;
    t.deepEqual([A.z, A.n()], [2, 2]);
    t.throws(() => A.of('a'), { instanceOf: ArgumentError });
  });
}

test('new uses a prototype that is assigned to a guarded function', (t) => {
  const Point = guard(v.int(), function Point(x) {
    this.x = x;
  });
  Point.prototype = {
    double() {
      return this.x * 2;
    },
  };
  t.true(new Point(2) instanceof Point);
  t.is(new Point(2).double(), 4);
});
