// A rule as a Standard Schema v1, with the JSON Schema extension: https://standardschema.dev
import type { Clause, Converter, Issue, Standard } from '../clause/types.js';
import type { Outcome } from '../interpreter/outcome.js';
import { findFailureOrWait, onceChecked } from '../interpreter/waiting.js';
import type { Node } from '../plan/node.js';
import { issuesOf } from '../report/issues.js';
import type { EntryWording } from '../report/messages.js';
import { Report } from '../report/report.js';
import { jsonSchemaOf } from './json-schema.js';
import type { Side } from './standard-json.js';

export function standardOf(clause: Clause, node: Node, wording: EntryWording | undefined): Standard<unknown> {
  // A tool may send the options of other libraries, so only the target is read.
  const converter =
    (side: Side): Converter =>
    (options) =>
      jsonSchemaOf(clause, { target: options?.target }, side);
  return {
    version: 1,
    vendor: 'validoot',
    validate: (value) =>
      validated(node, value, (failure) => issuesOf(new Report(node, failure, { kind: 'standard', wording }))),
    jsonSchema: { input: converter('input'), output: converter('output') },
  };
}

/** The type says what a rule without async checks gives. The standard has every caller expect a promise too. */
export const validated = (node: Node, value: unknown, issuesFor: (failure: Outcome) => Issue[]) =>
  onceChecked(findFailureOrWait(node, value), (failure) =>
    failure ? { issues: issuesFor(failure) } : { value },
  ) as ReturnType<Standard<unknown>['validate']>;
