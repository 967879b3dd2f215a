import 'reflect-metadata';
import test from 'ava';
import { transformSync } from 'esbuild';
import ts from 'typescript-5';
import * as validoot from '#validoot';

const { accepts, ArgumentError, DefinitionError, returns, ReturnValueError, signatureOf, v, validates } =
  validoot;

const byTypeScript = (experimentalDecorators) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target: 'es2022', experimentalDecorators } }).outputText;
const byEsbuild = (experimentalDecorators) => (code) =>
  transformSync(code, {
    loader: 'ts',
    target: 'es2022',
    tsconfigRaw: { compilerOptions: { experimentalDecorators } },
  }).code;

const COMPILERS = [
  ['standard, TypeScript', byTypeScript(false), true],
  ['standard, esbuild', byEsbuild(false), true],
  ['experimental, TypeScript', byTypeScript(true), false],
  ['experimental, esbuild', byEsbuild(true), false],
];

/** Hangs metadata on the method or class, as frameworks do. */
const tag = (value) => (target, _, descriptor) =>
  Reflect.defineMetadata('tag', value, descriptor?.value ?? target);

const tagMembers = (type) => ['id', 'run'].forEach((key) => Reflect.defineMetadata('tag', key, type, key));

for (const [title, compile, isStandard] of COMPILERS) {
  const define = (body, decorators = '') => {
    const code = compile(`${decorators} class Subject { ${body} }`);
    // oxlint-disable-next-line no-implied-eval, no-new-func -- it runs the compiler's output
    return new Function(
      'v',
      'validates',
      'accepts',
      'returns',
      'tag',
      'tagMembers',
      `'use strict'; ${code}; return Subject;`,
    )(v, validates, accepts, returns, tag, tagMembers);
  };

  test(`${title}: methods and static methods are checked`, async (t) => {
    const Subject = define(`
      #base = 1;
      @validates(v.int(), null) add(n, _) { return this.#base + n; }
      @accepts(v.kwargs({ id: v.int() })) static async load() { return this.name; }`);
    t.deepEqual(
      [new Subject().add(1), Subject.prototype.add.name, Subject.prototype.add.length],
      [2, 'add', 2],
    );
    t.like(
      t.throws(() => new Subject().add('a'), { instanceOf: ArgumentError }),
      { functionName: 'add', at: 'arg[0]' },
    );
    t.is(await Subject.load(), 'Subject');
    await t.throwsAsync(Subject.load({ id: 'a' }), { instanceOf: ArgumentError });
  });

  test(`${title}: the two stack in either order`, (t) => {
    for (const stack of ['@validates(Number) @returns(v.int())', '@returns(v.int()) @validates(Number)']) {
      const subject = new (define(`${stack} echo(x) { return x; }`))();
      t.is(subject.echo(1), 1);
      t.throws(() => subject.echo('a'), { instanceOf: ArgumentError });
      t.throws(() => subject.echo(0.5), { instanceOf: ReturnValueError });
      t.is(String(signatureOf(subject.echo)), '<call (<number>) returns <integer>>');
    }
  });

  test(`${title}: a refused assignment leaves the old value`, (t) => {
    const subject = new (define(`
      #age = 1;
      @validates(v.positive()) set age(age) { this.#age = age; }
      get age() { return this.#age; }
      @validates(v.positive()) @returns(v.int()) accessor size = 1;`))();
    for (const key of ['age', 'size']) {
      subject[key] = 2;
      t.like(
        t.throws(() => (subject[key] = 0), { instanceOf: ArgumentError }),
        { functionName: key },
      );
      t.is(subject[key], 2);
    }
    subject.size = 0.5;
    t.throws(() => subject.size, { instanceOf: ReturnValueError });
  });

  test(`${title}: a getter's result is checked`, (t) => {
    const subject = new (define(`@returns(String) get label() { return this.raw; }`))();
    t.throws(() => subject.label, { instanceOf: ReturnValueError });
    subject.raw = 'a';
    t.is(subject.label, 'a');
  });

  test(`${title}: a class has its constructor checked`, (t) => {
    const Subject = define(
      `static unit = 'cm'; constructor(id) { this.id = id; this.by = new.target; }`,
      '@validates(v.int())',
    );
    class Child extends Subject {}
    const subject = new Subject(1);
    t.deepEqual(
      [subject.id, Subject.unit, Subject.name, subject instanceof Subject],
      [1, 'cm', 'Subject', true],
    );
    t.true(subject.constructor === Subject && subject.by === Subject);
    for (const Type of [Subject, Child]) t.throws(() => new Type('a'), { instanceOf: ArgumentError });
  });

  test(`${title}: reflect-metadata survives in either order`, (t) => {
    for (const stack of ['@tag(1) @validates(Number)', '@validates(Number) @tag(1)']) {
      const Subject = define(`@returns(Number) ${stack} run() {}`, stack);
      t.deepEqual(
        [Reflect.getOwnMetadata('tag', Subject), Reflect.getOwnMetadata('tag', Subject.prototype.run)],
        [1, 1],
      );
    }
  });

  test(`${title}: what is kept under the class for an instance member survives`, (t) => {
    const Subject = define('id = 1; run() {}', '@validates(Number) @tagMembers');
    t.deepEqual(
      ['id', 'run'].map((key) => Reflect.getOwnMetadata('tag', Subject, key)),
      ['id', 'run'],
    );
  });

  test(`${title}: instanceof keeps its meaning`, (t) => {
    const Subject = define('', '@validates(null)');
    const Picky = define('static [Symbol.hasInstance](x) { return x === 1; }', '@validates(null)');
    class Child extends Subject {}
    t.deepEqual(
      [new Child(), Subject.prototype, {}].map((x) => x instanceof Subject),
      [true, false, false],
    );
    t.deepEqual([new Subject() instanceof Child, (1 as unknown) instanceof Picky], [false, true]);
  });

  const refused = [
    ['stacked', 'validates', '@validates(Number) @accepts(Number) it() {}'],
    ['stacked', 'returns', '@returns(Number) @validates(Number) @returns(Number) it() {}'],
    ['stacked', 'returns', '@returns(Number) @validates(v.returns(Number)) it() {}'],
    ['stacked', 'validates', '@validates(Number) @validates(Number) accessor it = 1;'],
    ['target', 'validates', '@validates(Number) it = 1;'],
    ['target', 'validates', '@validates(Number) static it = () => {};'],
    ['target', 'validates', '@validates(Number) get it() { return 1; }'],
    ['target', 'returns', '@returns(Number) set it(x) {}'],
    ['arity', 'validates', '@validates(v.args(Number).strict()) it(a, b) {}'],
    ...(isStandard ? [] : [['target', 'validates', 'it(@validates(Number) x) {}']]),
  ];
  for (const [code, decoratorName, body] of refused) {
    test(`${title}: ${body} is a ${code} error`, (t) => {
      t.like(
        t.throws(() => define(body), { instanceOf: DefinitionError, code }),
        { decoratorName, functionName: 'it' },
      );
    });
  }

  test(`${title}: returns on a class is a target error`, (t) => {
    t.throws(() => define('', '@returns(Object)'), { instanceOf: DefinitionError, code: 'target' });
  });

  if (isStandard) {
    test(`${title}: private methods and statics work`, (t) => {
      const Subject = define(
        `
        static #unit = 2;
        static unit() { return this.#unit; }
        @validates(v.int()) #double(n) { return n * 2; }
        run(n) { return this.#double(n); }`,
        '@validates(null)',
      );
      t.deepEqual([new Subject().run(2), Subject.unit()], [4, 2]);
      t.like(
        t.throws(() => new Subject().run('a'), { instanceOf: ArgumentError }),
        { functionName: '#double' },
      );
    });

    test(`${title}: an accessor's initial value is checked, if it has one`, (t) => {
      t.throws(() => new (define(`@validates(v.int()) accessor id = 'a';`))(), { instanceOf: ArgumentError });
      t.is(new (define(`@validates(v.int()) accessor id;`))().id, undefined);
    });
  }
}

test('in plain JavaScript the decorators wrap a function', (t) => {
  const [half] = [(n) => n / 2].map(returns(v.int())).map(validates(Number));
  t.is(half(4), 2);
  t.throws(() => half('4'), { instanceOf: ArgumentError });
  t.throws(() => half(3), { instanceOf: ReturnValueError });
  t.is(accepts, validates);
});
