// The `validoot/dev` entry, outside a production build: the names of `validoot/plain` that inert.ts can switch off.
import { withDefaults } from './builder/adjustable.js';
import * as main from './index.js';
import type * as plain from './plain.js';

export type { Guards, Infer, Rule, RuleLike, Signature, Trait } from './index.js';
export { configure } from './index.js';

const DEV = { entryMessages: 'plain', isDev: true };

export const v: typeof plain.v = /* @__PURE__ */ withDefaults(main.v, DEV);
export const guard: typeof plain.guard = /* @__PURE__ */ withDefaults(main.guard, DEV);
export const guardMethods: typeof plain.guardMethods = /* @__PURE__ */ withDefaults(main.guardMethods, DEV);
export const validates: typeof plain.validates = /* @__PURE__ */ withDefaults(main.validates, DEV);
export const accepts: typeof plain.validates = validates;
export const returns: typeof plain.returns = /* @__PURE__ */ withDefaults(main.returns, DEV);
export const createGuards: typeof plain.createGuards = /* @__PURE__ */ withDefaults(main.createGuards, DEV);
