// A tool's `inputSchema`: a rule that reads its value as `execute` does, and publishes the portable schema.

import { Chain } from '../builder/chain.js';
import type { Clause, Issue, Standard } from '../clause/types.js';
import { validated } from '../interop/standard-schema.js';
import type { Outcome } from '../interpreter/outcome.js';
import { takes } from '../interpreter/run.js';
import type { JsonSchema } from '../kinds/json.js';
import { lowerOnce } from '../plan/lower.js';
import { issuesOf } from '../report/issues.js';
import type { EntryWording } from '../report/messages.js';
import type { Report } from '../report/report.js';
import { isObject } from '../values/identity.js';
import { ifReadable } from '../values/preview.js';
import type { Place, ToolWording } from '../words/place.js';
import { withoutNulls } from './nulls.js';

/** A client may send nothing at all where no key is required. */
export const prepared = (rule: Clause, input: unknown = {}): unknown => withoutNulls([rule], input);

export class InputRule extends Chain {
  readonly #schema: () => JsonSchema;
  readonly #reportOf: (failure: Outcome) => Report;

  constructor(
    rule: Clause,
    wording: EntryWording & ToolWording,
    schema: () => JsonSchema,
    reportOf: (failure: Outcome) => Report,
  ) {
    super(rule, 0, wording);
    this.#schema = schema;
    this.#reportOf = reportOf;
  }

  #prepared(input: unknown): unknown {
    return prepared(Chain.treeOf(this), input);
  }

  override get test(): (input: unknown) => boolean {
    return (input) => super.test(this.#prepared(input));
  }

  override check(input: unknown, options?: unknown) {
    return super.check(this.#prepared(input), options);
  }

  override assert(input: unknown, label?: unknown) {
    return super.assert(this.#prepared(input), label);
  }

  override checkAsync(input: unknown, options?: unknown) {
    return super.checkAsync(this.#prepared(input), options);
  }

  override assertAsync(input: unknown, label?: unknown, options?: unknown) {
    return super.assertAsync(this.#prepared(input), label, options);
  }

  override get '~standard'(): Standard<unknown> {
    const usual = super['~standard'];
    const validate = (input: unknown) =>
      validated(Chain.nodeOf(this), this.#prepared(input), (failure) =>
        issuesOf(this.#reportOf(failure)).map(forModel),
      );
    const input: Standard<unknown>['jsonSchema']['input'] = (options) =>
      options?.target === 'openapi-3.0' ? usual.jsonSchema.input(options) : this.#schema();
    return { ...usual, validate, jsonSchema: { ...usual.jsonSchema, input } };
  }
}

/**
 * Most stacks show a model `path: message`, so the message does not say the path again. `ai` shows it the JSON, which
 * is the whole sentence and nothing else.
 */
function forModel(issue: Issue): Issue {
  const { message, subject, path } = issue;
  const opening =
    path.length > 0 && [`${subject} `, `${subject}: `].find((start) => message.startsWith(start));
  Object.defineProperty(issue, 'toJSON', { value: () => ({ message }) });
  return Object.assign(issue, { message: opening ? message.slice(opening.length) : message });
}

function parsed(value: unknown): unknown {
  return typeof value === 'string' ? ifReadable(() => JSON.parse(value) as unknown) : value;
}

const passesAs = (rule: Clause, value: unknown) =>
  isObject(value) && ifReadable(() => takes(lowerOnce(rule), prepared(rule, value))) === true;

/** For an input that would pass, had it not been wrapped or written as text. */
export function toolHint({ value, rule, holder, slot, path }: Place): string | undefined {
  const isOnlyKey =
    holder && slot < 0 && path.length === 1 && Object.keys(holder.value as object).length === 1;
  if (isOnlyKey) {
    return passesAs(holder.rule, parsed(value)) ? 'send its keys as the input itself' : undefined;
  }
  const inner = typeof value === 'string' && slot >= 0 === !!holder ? parsed(value) : undefined;
  if (!passesAs(rule, inner)) return undefined;
  return `send the ${Array.isArray(inner) ? 'list' : 'object'} itself, not its JSON text`;
}
