import test from 'ava';
import { ArgumentError, DefinitionError, guard, v } from '#validoot';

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
