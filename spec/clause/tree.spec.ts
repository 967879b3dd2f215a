import test from 'ava';
import { describe, v, walk } from '#validoot';

const DESCRIPTIONS = [
  [
    v.inst(String).lenBetween(5, 40).or(v.typ(Number)),
    '<<<instance of String> and <length in range [5..40)>> or <type Number>>',
  ],
  [v.int().nullable().optional(), '<optional <nullable <integer>>>'],
  [v.shape({ 'a b': 1 }, { strict: true }), '<strict shape { "a b": <equal to 1> }>'],
  [v.in(['hunter2']).secret(), '<secret <one of [secret]>>'],
  [v.int().message('Whole'), '<integer>'],
  [
    v.is(
      (
        () => () =>
          true
      )(),
    ),
    '<custom check>',
  ],
  [v.lazy(() => v.int()), '<recursive rule>'],
  [
    v.args(1).rest(2).returns(3).strict(),
    '<strict call (<equal to 1>, ...<equal to 2>) returns <equal to 3>>',
  ],
  [v.kwargs({ a: v.int() }), '<call ({ a: <integer> })>'],
];

for (const [rule, text] of DESCRIPTIONS) {
  test(`a rule and its clause both read ${text}`, (t) => {
    t.deepEqual([describe(rule), describe(rule.clause), String(rule)], [text, text, text]);
  });
}

test('a description stays short for a huge rule', (t) => {
  const wide = Array.from({ length: 60 }).reduce((rule) => v.tuple(rule, rule), v.int());
  t.true(describe(wide).length < 1500);
});

const visits = (rule) => {
  const seen = [];
  walk(rule, (clause, parent) => void seen.push(`${parent?.kind ?? ''}>${clause.kind}`));
  return seen;
};

test('walk visits parents first, in order', (t) => {
  const signature = v
    .args(v.mapOf(String, v.setOf(v.int())), v.not(v.nil()))
    .kwargs({ a: v.uuid() })
    .returns(1);
  t.deepEqual(visits(signature), [
    '>signature',
    'signature>mapOf',
    'mapOf>typ',
    'mapOf>setOf',
    'setOf>int',
    'signature>not',
    'not>nil',
    'signature>format',
    'signature>eq',
  ]);
});

test('walk ends on recursive rules', (t) => {
  const tree = v.listOf(v.lazy(() => tree));
  t.deepEqual(visits(tree), ['>listOf', 'listOf>lazy']);
  const endless = () => v.listOf(v.lazy(() => endless()));
  t.true(visits(endless()).length < 30_000);
});
