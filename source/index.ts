export type { Infer, RuleLike, Trait } from './builder/types/inference.js';
export { describe, explain, toJsonSchema, walk } from './builder/inspection.js';
export type { Rule } from './builder/types/rule.js';
export type { Signature } from './builder/types/signature.js';
export { v } from './builder/v.js';
export type { Clause, Issue } from './clause/types.js';
export { createGuards, type Guards } from './methods/create-guards.js';
export { accepts, returns, validates } from './methods/decorators.js';
export { guard, signatureOf } from './guard/guard.js';
export { guardMethods } from './methods/methods.js';
export { toTool } from './tools/tools.js';
export { configure, getMode } from './guard/modes.js';
export {
  ArgumentCountError,
  ArgumentError,
  DefinitionError,
  ReturnValueError,
  ValidationError,
  ValidootError,
} from './errors/classes.js';
export type { JsonSchema } from './kinds/json.js';

// For the compiler only: the declarations of a generic helper name these, since it cannot yet work them out.
export type {
  AbsenceOf,
  And,
  DictionaryOf,
  Extended,
  IsMarkedOptional,
  IsOptional,
  Or,
  Ranged,
  Skipped,
  TraitOf,
  WithLength,
} from './builder/types/inference.js';
