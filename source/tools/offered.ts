// The part of a rule that a model is offered: at any depth, nothing that JSON cannot give.

import { withFields } from '../builder/shapes.js';
import { isOptional } from '../clause/absence.js';
import { isWrapper } from '../clause/children.js';
import { keysListedBy, type Shape } from '../clause/shapes.js';
import type { Clause } from '../clause/types.js';
import { ANYTHING } from '../clause/ways.js';
import { beyondJson } from './json-values.js';

const NOTHING: Clause = { kind: 'optional', clause: { kind: 'never' } };

/** With `isStrict`, no object may have a key that its rule does not list. */
export function offered(root: Clause, isStrict: boolean): Clause {
  const lazies = new Map<Clause, Clause>();

  /** `siblings` are the keys that the other shapes of the chain list, which a closed shape must let in. */
  function offer(rule: Clause, siblings: readonly string[] = []): Clause {
    if (isWrapper(rule)) return { ...rule, clause: offer(rule.clause, siblings) };
    switch (rule.kind) {
      case 'and':
        return {
          ...rule,
          clauses: rule.clauses.map((step) => offer(step, [...siblings, ...keysListedBy(rule)])),
        };
      case 'or': {
        const possible = rule.clauses.filter((branch) => !beyondJson(branch, []));
        const clauses = possible.length > 0 ? possible : rule.clauses;
        return { ...rule, clauses: clauses.map((branch) => offer(branch, siblings)) };
      }
      case 'listOf':
      case 'each':
        return { ...rule, item: offer(rule.item) };
      case 'tuple':
        return { ...rule, items: rule.items.map((item) => offer(item)) };
      case 'dictOf':
        return { ...rule, value: offer(rule.value) };
      case 'shape':
        return offerShape(rule, siblings);
      case 'lazy':
        if (!lazies.has(rule)) {
          let target: Clause | undefined;
          lazies.set(rule, { ...rule, resolve: () => (target ??= offer(rule.resolve())) });
        }
        return lazies.get(rule)!;
      default:
        return rule;
    }
  }

  function offerShape(shape: Shape, siblings: readonly string[]): Shape {
    const strict = shape.strict || isStrict;
    const others = strict && !shape.strict ? siblings.filter((key) => !Object.hasOwn(shape.fields, key)) : [];
    const own = Object.entries(shape.fields).flatMap(([key, field]): [string, Clause][] => {
      if (!isOptional(field) || !beyondJson(field, [])) return [[key, offer(field)]];
      return strict ? [] : [[key, NOTHING]];
    });
    const fields = Object.fromEntries([...own, ...others.map((key) => [key, ANYTHING] as const)]);
    return withFields({ ...shape, strict }, fields);
  }

  return offer(root);
}
