import { runInNewContext } from 'node:vm';
import test from 'ava';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import ts from 'typescript-5';
import { guard, v } from '#validoot';
import { thrownBy } from '../reading.js';

const { constantFrom: pick, oneof } = fc;
const SEED = Number(process.env.SPEC_SEED ?? 1);
const POSITIONS = 6;

/** What a guard calls each argument of `fn`. */
function subjectsOf(fn) {
  const guarded = guard(v.rest(v.not(v.any())), fn);
  const args = Array(POSITIONS).fill(0);
  // An async function rejects.
  const call = async () => (fn.prototype && /^class\b/.test(fn) ? new guarded(...args) : guarded(...args));
  return call().catch((error) => error.issues.map((issue) => issue.subject));
}

// TypeScript takes a static method of that name for one too.
const isConstructor = (member) => ts.isConstructorDeclaration(member) && !member.modifiers;

/** What TypeScript's parser finds there: a name, or the position where there is none. */
function parsedSubjects(expression) {
  let parameters = [];
  function visit(node) {
    if (ts.isClassLike(node)) parameters = node.members.find(isConstructor)?.parameters ?? [];
    else if (ts.isFunctionLike(node)) ({ parameters } = node);
    else return ts.forEachChild(node, visit);
    return true;
  }
  visit(ts.createSourceFile('fn.js', `(${expression})`, ts.ScriptTarget.Latest));
  const rest = parameters.findIndex((parameter) => parameter.dotDotDotToken);
  return Array.from({ length: POSITIONS }, (_, i) => {
    const isRest = rest >= 0 && i >= rest;
    const name = parameters[isRest ? rest : i]?.name.text;
    return name === undefined ? `arg[${i}]` : isRest ? `${name}[${i - rest}]` : name;
  });
}

const gap = pick('', '', ' ', '\n', '/* fake, (other) */', '// wrong, ) `\n', '/**/', "/* ' */");
const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const wrapped = (...forms) =>
    fc.tuple(pick(...forms), inner).map(([form, code]) => form.split('□').join(code));
  return {
    expression: oneof(
      { maxDepth: 3 },
      pick(
        '1',
        'path',
        '"a, b)"',
        `'\\', "'`,
        '`, ${1}, )`',
        '/[,)/]\\/(,)/g',
        '/`/',
        '4 / 2 / 1',
        '1 < 2',
        '`\\${`',
      ),
      wrapped(
        '[□, □]',
        '({ a: □, b: □ })',
        '`a${□}, wrong${`${□}`}`',
        '(□) / 2',
        '(□, □)',
        'typeof /,/ + (□)',
      ),
      wrapped(
        'function (inner, other) { return □; }',
        '(inner, other) => (□)',
        'class { constructor(inner) { (□); } }',
      ),
      wrapped('() => { if (□) /,\\)/.test(""); }', '() => { {} /"/; return □; }', '(□) ? 1 : /}/'),
    ),
  };
});

const NAMES = ['path', 'count', 'options', 'id', 'größe', '$el', 'async', 'of', 'constructor', 'line1'];
const parameters = fc
  .tuple(
    fc.shuffledSubarray(NAMES, { maxLength: 4 }),
    fc.array(
      fc.tuple(pick('□', '□', '□', '{ key: □, ["a,"]: [] }', '[, □]'), fc.option(expression), gap, gap),
      {
        minLength: 4,
        maxLength: 4,
      },
    ),
    pick('', '', ',', ', ...others', ', ...[first]'),
  )
  .map(([names, forms, end]) => {
    const list = names.map((name, i) => {
      const [form, initial, before, after] = forms[i];
      return `${before}${form.split('□').join(name)}${after}${initial ? ` = ${initial}` : ''}`;
    });
    return list.length > 0 ? list.join(',') + end : '';
  });

const FORMS = [
  'function (□) {}',
  'function /* (wrong) */ named(□) { return (wrong) => 1; }',
  'async function* (□) {}',
  '(□) => (wrong) => 1',
  'async (□) => {}',
  '{ method(□) {} }',
  '{ async *"a(wrong)"(□) {} }',
  '{ [String("wrong")](□) {} }',
  '{ class(□) {} }',
  'class { constructor(□) {} }',
  'class Named extends Object { static constructor(wrong) {} other(wrong) { this.constructor(wrong); } constructor(□) { super(); } }',
  'class extends (class { constructor(wrong) {} }) { field = String.constructor(Number); "constructor"(□) { super(); } }',
  'class { #hidden = 1; static { } method(□) {} }',
];
const functions = oneof(
  {
    weight: 20,
    arbitrary: fc.tuple(pick(...FORMS), parameters).map(([form, list]) => form.split('□').join(list)),
  },
  pick('path => path', 'async path => (wrong) => 1', 'async => async'),
);

const COMPILERS = {
  'as written': (code) => code,
  'from tsc for ES2015': (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2015 }),
  'from tsc for ES5': (code) => ts.transpile(code, { target: ts.ScriptTarget.ES5 }),
  'from esbuild for ES2016': (code) => transformSync(code, { target: 'es2016', keepNames: true }).code,
  'bundled by esbuild': (code) =>
    transformSync(`let path = 1; ${code}; String(path)`, { format: 'iife' }).code,
  minified: (code) => transformSync(code, { minify: true }).code,
};

function load(code) {
  const found = [];
  runInNewContext(code, { found });
  return typeof found[0] === 'function' ? found[0] : Object.values(found[0])[0];
}

for (const [how, compile] of Object.entries(COMPILERS)) {
  test(`a generated function ${how} never gets a wrong name`, async (t) => {
    let [right, named] = [0, 0];
    const property = fc.asyncProperty(functions, async (source) => {
      // tsc reports that as an error, and emits the method as the constructor.
      fc.pre(!(how.includes('tsc') && source.includes('static constructor')));
      const expected = parsedSubjects(source);
      const subjects = await subjectsOf(load(compile(`found.push(${source});`)));
      for (const [i, subject] of subjects.entries()) {
        if (subject !== expected[i] && subject !== `arg[${i}]`) {
          throw new Error(`${subject} is ${expected[i]}`);
        }
        if (expected[i] !== `arg[${i}]`) {
          [right, named] = [right + Number(subject === expected[i]), named + 1];
        }
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: how === 'as written' ? 1000 : 250 });
    t.log(`${right} of ${named} names read`);
    t.true(named > 100);
    if (how !== 'minified') t.true(right > named / 3);
  });
}

test.serial('the source is read once, and only for a refusal', (t) => {
  const { toString } = Function.prototype;
  t.teardown(() => void (Function.prototype.toString = toString));
  const double = (count) => count * 2;
  const guards = [guard(v.int(), double), guard(v.positive(), double)];
  let reads = 0;
  Function.prototype.toString = function () {
    reads += Number(this === double);
    return toString.call(this);
  };
  for (const guarded of guards) guarded(1);
  t.is(reads, 0);
  for (const guarded of [...guards, ...guards]) t.is(thrownBy(() => guarded('a')).issues[0].subject, 'count');
  t.is(reads, 1);
});

const summaryFor = (source) =>
  thrownBy(() => guard(v.args(1, 1), runInNewContext(`(${source})`))(0, 0)).summary;

// prettier-ignore
const SOURCES = [
  ['function move(x, y) {}', 'move(): x', 'move(): y'],
  ['(x, y) => x + y', 'x', 'y'],
  ['(n,factor)=>n', 'n', 'factor'],
  ['(e,t)=>{const total=e;}', 'e', 't'],
  ['function verify(sha256, base64) {\n}', 'verify(): sha256', 'verify(): base64'],
  ['function atan2(path2, other) {\n}', 'atan2(): arg[0]', 'atan2(): other'],
  ['function register2(name, age) {\n}', 'name', 'age'],
  ['function register$1(name, age) {}', 'name', 'age'],
  ['({ step2(name, age) {\n} }).step2', 'step2(): name', 'step2(): age'],
  ['function n(e,t){}', 'arg[0]', 'arg[1]'],
  ['function add(e,t){}', 'add(): arg[0]', 'add(): arg[1]'],
  ['(e, t) => e', 'arg[0]', 'arg[1]'],
  ['function add(a0, a1) { [bytecode] }', 'add(): arg[0]', 'add(): arg[1]'],
];

for (const [source, ...subjects] of SOURCES) {
  test(`${source.replace('\n', ' ')} gives ${subjects.join(' and ')}`, (t) => {
    t.deepEqual(summaryFor(source).replaceAll(' must be 1, got 0', '').split('\n'), subjects);
  });
}

test('a class that esbuild has renamed keeps the name that it was written with', (t) => {
  const { code } = transformSync('class Pool { static Own = Pool; } found.push(Pool);', { target: 'es2020' });
  const Pool = guard(v.int(), load(code));
  t.regex(thrownBy(() => new Pool()).summary, /^Pool\(\): /);
});
