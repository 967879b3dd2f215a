import type { ValidationError } from '../errors/classes.js';
import type { Outcome } from '../interpreter/outcome.js';
import { errorFor } from '../report/refusals.js';
import { Report } from '../report/report.js';
import { signaturesAround } from '../report/secret-holders.js';
import { namesOfFunction } from '../words/parameter-names.js';
import { originalOf } from '../wrappers/stand-in.js';
import type { Check, Contract } from './contract.js';
import { callbackAt } from './origins.js';

// The error for a failed check of a contract: whose name it has, whose fault it is, and where its paths start.

export function errorOfCheck(
  contract: Contract,
  { node, root, invocation, called }: Check,
  failure: Outcome,
): ValidationError {
  const isAfterBody = root !== undefined;
  // An `ensures` may put its issue on an argument.
  const [part] = failure.parts;
  if (root && part?.clause.kind === 'signature') [node, root, failure] = [contract.call, undefined, part];

  const { origin, signatures } = contract;
  const guard = origin?.guard ?? contract;
  const { options, original } = called ?? guard;
  const { functionName, spokenName } = namesOfFunction(originalOf(original));
  const isOwnName = !options.isNamed && options.functionName === functionName;
  const { self, args, form, changes } = invocation;
  return errorFor(
    new Report(node, failure, {
      kind: root ? 'result' : 'call',
      root,
      callback: origin && callbackAt(origin),
      changes,
      functionName: options.functionName,
      ...(options.isAccessor && !origin
        ? { property: options.functionName }
        : { spokenName: isOwnName ? spokenName : options.functionName }),
      wording: guard.options,
      parameters: namesOfFunction(originalOf(contract.original)).parameters,
      call: {
        signatures,
        self,
        args,
        hasPassed: !!form,
        madeNear: isAfterBody ? [self, guard.options.holder].flatMap(signaturesAround) : undefined,
        isAllSecret: contract.isNearSecret || !!invocation.hidesResult,
      },
    }),
  );
}
