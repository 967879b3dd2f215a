// The functions that read a rule or its tree.
import { isKnown } from '../clause/children.js';
import { describeClause } from '../clause/describe.js';
import { sealed } from '../clause/seal.js';
import type { Clause } from '../clause/types.js';
import { walkClause } from '../clause/walk.js';
import { ValidationError } from '../errors/classes.js';
import { jsonSchemaOf, type JsonSchemaOptions } from '../interop/json-schema.js';
import { trace } from '../interpreter/run.js';
import type { JsonSchema } from '../kinds/json.js';
import { lower } from '../plan/lower.js';
import { errorText, rowsText } from '../report/explanation.js';
import { outline } from '../report/outline.js';
import { Report } from '../report/report.js';
import { isPlainObject } from '../values/identity.js';
import { warnOfDevRules } from './development.js';
import { invocationOf } from './judge.js';
import { mistake, needs } from './mistakes.js';
import { toClause } from './shorthands.js';
import { CallChain } from './signature.js';
import type { RuleLike } from './types/inference.js';

type Tree = RuleLike | Clause | { readonly clause: Clause };

const isClause = (tree: unknown): tree is Clause => isPlainObject(tree) && isKnown(tree as Clause);

export const treeOf = (tree: unknown, where: string): Clause =>
  tree instanceof CallChain ? tree.clause : isClause(tree) ? tree : sealed(toClause(tree, where));

/**
 * A rule, signature or clause in words.
 * @example describe(v.between(0, 100)); // '<in range [0..100)>'
 */
export const describe = (rule: Tree): string => describeClause(treeOf(rule, 'describe'));

/**
 * Visits every node of a tree, parents first. It ends on recursive rules.
 * @example walk(rule, (clause, parent) => console.log(clause.kind, parent?.kind));
 */
export function walk(rule: Tree, visit: (clause: Clause, parent: Clause | undefined) => void): void {
  if (typeof visit !== 'function') throw needs('walk', 'a function to call with each clause', visit);
  walkClause(treeOf(rule, 'walk'), visit);
}

/**
 * The tree behind an error as text, each clause marked passed, failed or not reached.
 * @example console.log(explain(error));
 */
export function explain(error: ValidationError): string;
/**
 * How each clause of a rule fares on a value. For a signature, the value is the array of arguments.
 * @example console.log(explain(v.text().minLen(5), 'abc'));
 */
export function explain(rule: Tree, value: unknown): string;
export function explain(subject: unknown, value?: unknown): string {
  if (subject instanceof ValidationError) return errorText(subject);
  if (arguments.length < 2) throw mistake('explain', 'needs a ValidationError, or a rule and a value');
  const node = lower(treeOf(subject, 'explain'));
  const invocation = invocationOf(node, value, 'explain');
  const outcome = trace(node, invocation?.args ?? value, invocation);
  return rowsText(outline(new Report(node, outcome, { kind: invocation ? 'call' : 'value' }), true));
}

/**
 * A JSON Schema that takes the same JSON values as the rule.
 * @example toJsonSchema(v.text().minLen(3), { target: 'draft-07' });
 */
export function toJsonSchema(rule: RuleLike | Clause, options?: JsonSchemaOptions): JsonSchema {
  warnOfDevRules([rule], undefined);
  return jsonSchemaOf(treeOf(rule, 'toJsonSchema'), options);
}
