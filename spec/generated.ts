// Generated rules, each with values made to fit it and values that come close.
import fc from 'fast-check';
import { v } from '#validoot';

const { constantFrom: pick, oneof } = fc;
const JUDGES = [(x) => typeof x !== 'string', (x) => x !== null, (x) => Boolean(x)];
const SMALL = { maxLength: 3 };

/** With `json`, only values that JSON can hold and rules that JSON Schema can express. With `predicate`, many
 * rules have predicates, which it makes from plain ones. */
export function rulesWithValues({ json, predicate }: { json; predicate? }) {
  const unless = (...items) => (json ? [] : items);
  const key = pick('a', 'b', 'type', 'x-y', ...unless('constructor', '__proto__'));
  const constant = pick(0, 1, -1, 2, 2.5, '', 'a', 'ab', 'abc', '😀', '😀😀', true, false, null);
  const odd = pick(
    undefined,
    NaN,
    -0,
    Infinity,
    1n,
    -1n,
    Symbol.iterator,
    new Date(1),
    new Date(NaN),
    new Set([1]),
    new Map([['a', 1]]),
    Math.max,
  );
  const scalar = oneof(constant, constant, ...unless(odd));
  const objectOf = (keys, values) => fc.array(fc.tuple(keys, values), SMALL).map(Object.fromEntries);
  const anything = oneof(scalar, scalar, scalar, fc.array(scalar, SMALL), objectOf(key, scalar));
  const near = ({ values }) => oneof({ arbitrary: values, weight: 7 }, anything);

  const number = pick(-1, 0, 1, 2, 2.5, 3);
  const text = pick('', 'a', 'ab', 'abc', '😀', '😀😀');
  const inclusion = fc.record({ lowerInc: fc.boolean(), upperInc: fc.boolean() });
  const plain = (values, ...names) => pick(...names).map((name) => [name, [], values]);

  // A step is its name, its arguments, and values that it is likely to take.
  const simpleStep = oneof(
    plain(number, 'number', 'int', 'numeric', 'finite', 'positive', 'negative', 'notNegative'),
    plain(text, 'text', 'nonEmpty', 'iterable'),
    plain(pick(null, true, ...unless(undefined)), 'nil', 'boolean', 'any', 'never'),
    fc
      .tuple(pick('typ', 'inst'), pick(String, Number, Object, Array, ...unless(Date, BigInt)))
      .map(([name, type]) => [name, [type], anything]),
    fc
      .tuple(pick('atLeast', 'atMost', 'above', 'below'), pick(0, 2, ...unless(0n, new Date(1))))
      .map(([name, n]) => [name, [n], scalar]),
    fc
      .tuple(fc.nat(2), fc.nat(2), inclusion)
      .map(([from, more, how]) => ['between', [from, from + more, how], number]),
    fc
      .tuple(fc.nat(2), fc.nat(2), inclusion)
      .map(([from, more, how]) => ['lenBetween', [from, from + more, how], text]),
    fc.tuple(pick('len', 'minLen', 'maxLen'), fc.nat(3)).map(([name, n]) => [name, [n], text]),
    anything.map((value) => ['eq', [value], pick(value)]),
    fc
      .tuple(pick('in', 'notIn'), fc.array(constant, SMALL))
      .map(([name, list]) => [name, [list], pick(0, ...list)]),
    pick(['A', 1], ['aB', '😀']).map((list) => [
      'in',
      [list, { ignoreCase: true }],
      oneof(text, pick('AB', 1)),
    ]),
    pick('a.*', '.', /b/g).map((pattern) => ['regex', [pattern], text]),
    plain(number, 'safeInt'),
    plain(oneof(text, pick(' ', ' a')), 'notBlank'),
    pick(2, 0.5).map((n) => ['multipleOf', [n], number]),
    fc.tuple(pick('startsWith', 'endsWith'), pick('a', 'b', '.')).map(([name, part]) => [name, [part], text]),
    pick('b', 1).map((part) => ['includes', [part], oneof(text, pick([part], [0, part]))]),
    fc
      .tuple(pick('has', 'atMostOne', 'atLeastOne', 'exactlyOne', 'allOrNone'), pick(['a'], ['a', 'b']))
      .map(([name, keys]) => [name, keys, objectOf(pick('a', 'b'), scalar)]),
    ...unless(plain(pick(new ArrayBuffer(1), Uint8Array.of(1, 2)), 'bufferSource')),
    ...unless(plain(pick(new Date(1), new Date(NaN)), 'date')),
    // JSON Schema compares items by content, and we by identity.
    pick(['and', [(json ? v.listOf(v.not(v.inst(Object))) : v).unique()], fc.array(scalar, SMALL)]),
    ...unless(pick(['is', [(x) => typeof x === 'string'], text])),
    ...(predicate
      ? [{ weight: 22, arbitrary: pick(...JUDGES).map((judge) => ['is', [predicate(judge)], scalar]) }]
      : []),
  );
  const modifier = oneof(
    plain(undefined, 'optional', 'exactOptional', 'nullable', ...unless('secret')),
    pick(['named', ['it']], ['doc', ['It']]),
  );

  function chainOf(step) {
    const steps = fc.tuple(
      step,
      fc.array(oneof(simpleStep, modifier, modifier, step), { maxLength: 1 }),
      fc.array(modifier, { maxLength: 1 }),
    );
    return steps.map(([first, more, last]) => ({
      rule: [first, ...more, ...last].reduce((rule, [name, args]) => rule[name](...args), v),
      values: oneof(...[first, ...more].map((each) => each[2]).filter(Boolean)),
    }));
  }

  const shapeOptions = fc.record({ strict: fc.boolean(), nullish: pick(false, false, true) });

  function shapeOf(fields, options) {
    const entries = fc.tuple(
      ...Object.entries(fields).map(([name, field]) =>
        (options.nullish ? oneof(near(field), pick(null)) : near(field)).map((value) => [name, value]),
      ),
    );
    const values = entries.chain((all) =>
      oneof(pick(all, all.toReversed(), [...all, ['extra', 1]]), fc.shuffledSubarray(all)),
    );
    const rules = Object.fromEntries(Object.entries(fields).map(([name, { rule }]) => [name, rule]));
    return ['shape', [rules, options], values.map(Object.fromEntries)];
  }

  function reshaped([fields, options, step]) {
    const [, [rules], values] = shapeOf(fields, options);
    return ['and', [v.shape(rules, options)[step]()], values];
  }

  function recursive(leaf) {
    const rule = v.or(leaf.rule, v.listOf(v.lazy(() => rule)));
    return ['lazy', [() => rule], oneof(near(leaf), fc.array(fc.array(near(leaf), SMALL), SMALL))];
  }

  function taggedUnion(branches) {
    const shapes = branches.map(([tag, fields]) =>
      shapeOf({ ...fields, type: { rule: tag, values: pick(tag) } }, {}),
    );
    return ['or', shapes.map(([, args]) => v.shape(...args)), oneof(...shapes.map((shape) => shape[2]))];
  }

  function level(inner) {
    const some = fc.array(inner, { minLength: 1, maxLength: 3 });
    const rulesOf = (all) => all.map(({ rule }) => rule);
    return chainOf(
      oneof(
        simpleStep,
        fc
          .tuple(pick('listOf', 'listOf', 'each'), inner)
          .map(([name, item]) => [name, [item.rule], fc.array(near(item), SMALL)]),
        fc.tuple(objectOf(key, inner), shapeOptions, pick('partial', 'required')).map(reshaped),
        some.map((items) => ['tuple', rulesOf(items), fc.tuple(...items.map(near))]),
        fc
          .tuple(pick(String, v.maxLen(1)), inner)
          .map(([keys, item]) => ['dictOf', [keys, item.rule], objectOf(key, near(item))]),
        {
          arbitrary: fc.tuple(objectOf(key, inner), shapeOptions).map((args) => shapeOf(...args)),
          weight: 3,
        },
        fc
          .array(fc.tuple(pick('a', 'b', 1, null), objectOf(key, inner)), { minLength: 2, maxLength: 3 })
          .map(taggedUnion),
        fc
          .tuple(pick('or', 'or', 'oneOf', 'and'), some)
          .map(([name, all]) => [name, rulesOf(all), oneof(...all.map(near))]),
        inner.map((item) => ['not', [item.rule], oneof(anything, item.values)]),
        inner.map(recursive),
        ...unless(
          inner.map((item) => [
            'setOf',
            [item.rule],
            fc.array(near(item), SMALL).map((items) => new Set(items)),
          ]),
          inner.map((item) => [
            'mapOf',
            [String, item.rule],
            objectOf(key, near(item)).map((all) => new Map(Object.entries(all))),
          ]),
        ),
      ),
    );
  }

  const simple = chainOf(simpleStep);
  const shallow = level(simple);
  return oneof(simple, shallow, shallow, level(oneof(simple, shallow))).chain((made) =>
    fc.tuple(pick(made.rule), fc.array(near(made), { minLength: 6, maxLength: 6 })),
  );
}
