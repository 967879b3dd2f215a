// Puts the steps on every chain, and makes the empty one.
import { DefinitionError } from '../errors/classes.js';
import { lowered } from '../plan/lower.js';
import type { EntryWording } from '../report/messages.js';
import { ownValue } from '../values/identity.js';
import { adjustable } from './adjustable.js';
import { Chain, MODIFIERS } from './chain.js';
import { warnOfDevRules } from './development.js';
import { BLANK, join } from './joining.js';
import { Judge } from './judge.js';
import { detached, mistake, tooMany } from './mistakes.js';
import { STEP_NAMES } from './shorthands.js';
import { anyCall, CallChain } from './signature.js';
import { CHECKS, LISTS, type ListStep, REWRITES, type Step } from './steps.js';
import type { Rule } from './types/rule.js';
import type { Signature } from './types/signature.js';

const OPENING_STEPS = ['args', 'kwargs', 'rest', 'last', 'returns', 'yields'] as const;

function define(name: string, method: (this: unknown, ...args: unknown[]) => unknown): void {
  Object.defineProperty(method, 'name', { value: name });
  Object.defineProperty(Chain.prototype, name, { value: method });
}

/** The chain that a step was called on, once the number of its arguments is known to be right. */
function receiver(chain: unknown, name: string, most: number, given: ArrayLike<unknown>): Chain {
  if (!Chain.holds(chain)) throw detached(name);
  if (given.length > most) throw tooMany(name, most, given);
  // `eq(undefined)` is a rule, so only the count tells that its value was forgotten.
  if (given.length === 0 && (name === 'eq' || name === 'includes')) {
    throw mistake(name, `needs a value: write ${name}(undefined) if that is meant`);
  }
  warnOfDevRules(given, Chain.wordingOf(chain));
  return chain;
}

function defineStep(name: string, step: Step, joins: boolean): void {
  const most = Math.max(step.length - 1, 0);
  /** `v.text()` is always the same rule, so it is made once. */
  let opening: Chain | undefined;
  define(name, function (a, b, c) {
    const chain = receiver(this, name, most, arguments);
    const isConstant = most === 0 && Chain.isEmpty(chain);
    if (isConstant && opening) {
      return chain === (v as unknown) ? opening : Chain.grown(chain, Chain.coreOf(opening));
    }
    const core = Chain.coreOf(chain);
    const clause = step(core, a, b, c);
    const grown = Chain.grown(chain, joins ? join('and', core, clause) : clause);
    if (!isConstant) return grown;
    opening = Object.freeze(new Chain(clause, 0)) as Chain;
    lowered.set(clause, Chain.nodeOf(opening));
    return chain === (v as unknown) ? opening : grown;
  });
}

for (const [name, step] of Object.entries<Step>(CHECKS)) defineStep(name, step, true);
for (const [name, step] of Object.entries<Step>(REWRITES)) defineStep(name, step, false);

for (const [name, step] of Object.entries<ListStep>(LISTS)) {
  define(name, function (...rules) {
    const chain = receiver(this, name, Infinity, rules);
    return Chain.grown(chain, step(Chain.coreOf(chain), rules));
  });
}

MODIFIERS.forEach((name, bit) => {
  define(name, function () {
    const chain = receiver(this, name, 0, arguments);
    return Chain.grown(chain, Chain.coreOf(chain), 1 << bit);
  });
});

for (const name of OPENING_STEPS) {
  define(name, function (...args) {
    const chain = receiver(this, name, Infinity, args);
    if (Chain.isEmpty(chain)) return anyCall(Chain.wordingOf(chain))[name](...(args as [unknown]));
    throw new DefinitionError(
      'signature',
      `${name}() belongs to a signature, not a rule: open one with v.args(rule)`,
    );
  });
}

for (const prototype of [Judge.prototype, Chain.prototype, CallChain.prototype]) {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    const method = ownValue(prototype, name);
    if (typeof method === 'function' && name !== 'constructor' && name !== 'toString') {
      STEP_NAMES.set(method, name);
    }
  }
}

type Empty = Rule<unknown, never> & Pick<Signature<[], []>, (typeof OPENING_STEPS)[number]>;

/**
 * The empty chain. Every rule and signature starts here.
 * @example const name = v.text().lenBetween(5, 40);
 */
export const v = Object.freeze(
  adjustable((wording?: EntryWording): object => new Chain(BLANK, 0, wording)),
) as Empty;
