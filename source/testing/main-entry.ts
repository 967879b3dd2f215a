// The parts of the main entry that hold state, or read a tree. Every other import in this folder is of small functions.
import type { Clause } from '../clause/types.js';
import type { internals } from '../guard/internals.js';
import { DefinitionError, signatureOf } from '../index.js';

export {
  ArgumentError,
  DefinitionError,
  guard,
  guardMethods,
  ValidationError,
  ValidootError,
} from '../index.js';

const shared = Reflect.get(signatureOf, '~internals') as typeof internals;
export const {
  CallChain,
  contracts,
  readOptions,
  treeOf,
  checksResult,
  DEFINED,
  formsOf,
  givenCount,
  hasEntries,
  hasItems,
  holdsSecret,
  isExactOptional,
  isInteger,
  isKeyClause,
  isLeaf,
  isNil,
  isPredicate,
  kwargsAsShape,
  numberRuleOf,
  only,
  typesOf,
  waysOf,
  withNullAsAbsent,
} = shared;

/** Whether a value passes, or `undefined` if a predicate answers with a promise. One that throws has not passed it. */
export function judgeOf(clause: Clause): (value: unknown) => boolean | undefined {
  const node = shared.lower(clause);
  return (value) => {
    const invocation =
      clause.kind === 'signature' ? { self: undefined, args: value as unknown[] } : undefined;
    try {
      const failure = shared.findFailureOrWait(node, value, { maxIssues: 1 }, invocation);
      return failure && 'finish' in failure ? undefined : !failure;
    } catch (error) {
      if (error instanceof DefinitionError) throw error;
      return false;
    }
  };
}
