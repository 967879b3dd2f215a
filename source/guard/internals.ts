// What `validoot/testing` needs beyond the public names. That entry is bundled apart, so importing these would give
// it a second registry, a second set of error classes and a second record of each kind.
// It finds this copy's on `signatureOf` instead.
import { treeOf } from '../builder/inspection.js';
import { CallChain } from '../builder/signature.js';
import { isExactOptional } from '../clause/absence.js';
import { hasEntries, hasItems, isPredicate } from '../clause/children.js';
import { numberRuleOf } from '../clause/number-keys.js';
import { holdsSecret } from '../clause/secrets.js';
import { checksResult, formsOf, givenCount, kwargsAsShape, withNullAsAbsent } from '../clause/signatures.js';
import { DEFINED, isNil, only, typesOf, waysOf } from '../clause/ways.js';
import { readOptions } from '../errors/options.js';
import { findFailureOrWait } from '../interpreter/waiting.js';
import { isKeyClause } from '../kinds/keys.js';
import { isLeaf } from '../kinds/leaves.js';
import { isInteger } from '../kinds/numbers.js';
import { lower } from '../plan/lower.js';
import { contracts } from './contract.js';

export const internals = {
  CallChain,
  contracts,
  findFailureOrWait,
  lower,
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
};
