import test from 'ava';
import { ArgumentError, configure, createGuards, guard, returns, ReturnValueError, v } from '#validoot';
import { messagesOf, thrownBy } from '../reading.js';

test.afterEach.always(() => configure({ mode: 'throw', messages: 'classic', onWarning: undefined }));

function wait(delay) {
  return delay;
}
const CLASSIC = 'Validation <integer> failed for value 0.5 ( arg[0] )';
const PLAIN = 'wait(): delay must be an integer, got 0.5';
const messageOf = (fn) => thrownBy(() => fn(0.5)).message;

test.serial('plain messages reach guards already made, check, assert and Standard Schema', (t) => {
  const guarded = guard(v.int(), wait);
  configure({ messages: 'plain' });
  t.is(messageOf(guarded), PLAIN);
  t.deepEqual(messagesOf(v.int(), 0.5), ['value must be an integer, got 0.5']);
  t.throws(() => v.int().assert(0.5, 'port'), { message: 'port must be an integer, got 0.5' });
  t.is(v.int()['~standard'].validate(0.5).issues[0].message, 'must be an integer');
  t.is(messageOf(guard(v.int(), wait, { messages: 'classic' })), CLASSIC);
});

test.serial('a function words the message, or leaves it plain', (t) => {
  const messages = ({ code, subject, clause }) =>
    code === 'between' ? `${subject} muss mindestens ${clause.lower} sein` : undefined;
  const guarded = guard(v.int().atLeast(1), wait, { messages });
  t.throws(() => guarded(0), { message: 'delay muss mindestens 1 sein' });
  t.is(messageOf(guarded), 'wait(): delay must be an integer of at least 1, got 0.5');
});

test.serial("a rule's own message wins over all three, and is its reason", (t) => {
  for (const messages of ['classic', 'plain', () => 'other']) {
    const error = thrownBy(() => guard(v.int().message('Whole numbers only'), wait, { messages })(0.5));
    t.deepEqual(
      [error.message, error.issues[0].reason, error.summary],
      ['Whole numbers only', 'Whole numbers only', 'wait(): delay: Whole numbers only'],
    );
  }
});

const mapError = (error) => new TypeError(error.summary, { cause: error });

test.serial("mapError's error is thrown, with a stack that starts at the bad call", async (t) => {
  const guarded = guard(v.int(), wait, { mapError });
  const error = thrownBy(function culprit() {
    guarded(0.5);
  });
  t.true(error instanceof TypeError && error.cause instanceof ArgumentError);
  t.regex(error.stack, /^TypeError: wait\(\): delay must .+\n +at culprit /);
  await t.throwsAsync(guard(v.returns(v.int()), async () => 0.5, { mapError })(), { instanceOf: TypeError });
});

test.serial("mapError is not used for a warning, nor for the function's own errors", (t) => {
  const warnings = [];
  configure({ onWarning: (error) => warnings.push(error.name) });
  guard(v.int(), wait, { mode: 'warn', mapError })(0.5);
  t.deepEqual(warnings, ['ArgumentError']);
  t.throws(() => guard(v.any(), () => v.int().assert('a'), { mapError })(), { name: 'ValidationError' });
});

test.serial('a mapError that returns no error still refuses the call', (t) => {
  const error = t.throws(() => guard(v.int(), wait, { mapError: () => {} })(0.5), { code: 'option' });
  t.is(error.cause.summary, PLAIN);
});

test.serial('createGuards keeps its settings to itself, and follows configure for the rest', (t) => {
  const warnings = [];
  const own = createGuards({ messages: 'plain', onWarning: (error) => warnings.push(error.message) });
  const guarded = own.guard(v.int(), wait);
  t.deepEqual([messageOf(guarded), messageOf(guard(v.int(), wait))], [PLAIN, CLASSIC]);
  t.is(messageOf(own.guard(v.int(), wait, { messages: 'classic' })), CLASSIC);
  configure({ mode: 'warn' });
  t.deepEqual([guarded(0.5), warnings], [0.5, [PLAIN]]);
  configure({ mode: 'off' });
  t.is(messageOf(createGuards({ mode: 'throw' }).guard(v.int(), wait)), CLASSIC);
});

test.serial('its decorators have its settings, also when stacked with others', (t) => {
  const own = createGuards({ mapError });
  t.is(own.accepts, own.validates);
  const both = own.returns(String)(own.validates(v.int())(wait));
  for (const delay of [0.5, 1]) t.throws(() => both(delay), { instanceOf: TypeError });
  const mixed = returns(String)(own.validates(v.int())(wait));
  t.throws(() => mixed(0.5), { instanceOf: TypeError, message: PLAIN });
  t.throws(() => mixed(1), { instanceOf: ReturnValueError });
});

test.serial('a wrong setting is refused', (t) => {
  t.throws(() => configure({ messages: 'short' }), { code: 'option', message: /"classic", "plain" or/ });
  t.throws(() => configure({ mapError }), { code: 'option' });
  t.throws(() => createGuards({ mapErorr: mapError }), { message: /did you mean "mapError"/ });
  t.throws(() => guard(v.int(), wait, { mapError: TypeError.name }), { code: 'option' });
});
