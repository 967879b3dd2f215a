// What `validoot/testing` needs beyond the public names. That entry is bundled apart, so importing these would give
// it a second registry and a second set of error classes. It finds this copy's on `signatureOf` instead.
import { treeOf } from '../builder/inspection.js';
import { CallChain } from '../builder/signature.js';
import { readOptions } from '../errors/options.js';
import { findFailureOrWait } from '../interpreter/waiting.js';
import { lower } from '../plan/lower.js';
import { contracts } from './contract.js';

export const internals = { CallChain, contracts, findFailureOrWait, lower, readOptions, treeOf };
