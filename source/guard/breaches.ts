import { Report } from '../report/report.js';
import { only } from '../clause/alternatives.js';
import { childrenOf } from '../clause/children.js';
import { holdsSecret } from '../clause/secrets.js';
import { reachable } from '../clause/walk.js';
import { ValidationError } from '../errors/classes.js';
import type { Outcome } from '../interpreter/outcome.js';
import { errorFor } from '../report/refusals.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { pathText } from '../words/paths.js';
import type { Callback } from '../words/place.js';
import { argumentSubject } from '../words/subject.js';
import type { Check, Contract } from './contract.js';
import { originalOf } from './registry.js';

// The error for a failed check of a contract: whose name it has, whose fault it is, and where its paths start.

/** The contract that a user made: this one, or that of the guard which its callback was handed to. */
export const guardOf = (contract: Contract): Contract =>
  contract.origin ? guardOf(contract.origin.owner) : contract;

const parametersOf = ({ original }: Contract) => namesOfFunction(originalOf(original)).parameters;

function callbackOf(contract: Contract): Callback | undefined {
  if (!contract.origin) return undefined;
  const { owner, form, path, isLast } = contract.origin;
  const outer = callbackOf(owner);
  const isResult = path[0] === 'return';
  const own = isResult
    ? 'the returned function'
    : (argumentSubject(owner.clause, parametersOf(owner), form, path, isLast) ?? pathText('', path));
  return {
    path: [...(outer?.path ?? []), ...path],
    subject: outer ? `${own} of ${outer.subject}` : own,
    // An argument comes from the other side than its function does, and a result from the same.
    isCallers: isResult === (outer?.isCallers ?? false),
  };
}

/** Whether a secret may have come by way of a callback, where no search of the arguments would find it. */
const hasSecretCallback = ({ signatures }: Contract) =>
  signatures.some(
    (signature) => holdsSecret(signature) && only(reachable([signature], childrenOf), 'fn').some(holdsSecret),
  );

export function errorOfCheck(
  contract: Contract,
  { node, root, invocation }: Check,
  failure: Outcome,
): ValidationError {
  // An `ensures` may put its issue on an argument.
  const [part] = failure.parts;
  if (root && part?.clause.kind === 'signature') [node, root, failure] = [contract.call, undefined, part];

  const { options, original } = guardOf(contract);
  const { functionName, spokenName } = namesOfFunction(originalOf(original));
  const isOwnName = !options.isNamed && options.functionName === functionName;
  const { self, args, form, changes } = invocation;
  return errorFor(
    new Report(node, failure, {
      kind: root ? 'result' : 'call',
      root,
      callback: callbackOf(contract),
      changes,
      functionName: options.functionName,
      spokenName: isOwnName ? spokenName : options.functionName,
      wording: options,
      parameters: parametersOf(contract),
      call: {
        signatures: contract.signatures,
        self,
        args,
        hasPassed: !!form,
        isAllSecret: contract.isNearSecret || (!!root && hasSecretCallback(contract)),
      },
    }),
  );
}
