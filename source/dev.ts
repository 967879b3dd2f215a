// The `validoot/dev` entry, outside a production build: the names of `validoot/plain` that inert.ts can switch off.
export type { Guards, Infer, Rule, RuleLike, Signature, Trait } from './plain.js';
export { accepts, configure, createGuards, guard, guardMethods, returns, v, validates } from './plain.js';
