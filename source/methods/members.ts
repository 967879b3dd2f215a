import { DefinitionError } from '../errors/classes.js';
import { isObject, isPrototypeFor, ownValue, prototypeOf } from '../values/identity.js';
import { nearMiss } from '../values/near-miss.js';
import { quote, valueText } from '../values/preview.js';

// Finds the method that a name stands for, in a class or an object.

export interface Member {
  /** Where the guard goes. An inherited method is guarded here, and its base class is left alone. */
  readonly holder: object;
  readonly descriptor: PropertyDescriptor;
  readonly side: 'value' | 'set';
}

export const refuseTarget = (problem: string): DefinitionError =>
  new DefinitionError('target', `guardMethods() ${problem}`);

/** An object and its prototypes, without those that every object or function has. */
function linksOf(holder: object): object[] {
  const links: object[] = [];
  for (let link: object | null = holder; link !== null; link = prototypeOf(link)) {
    if (isPrototypeFor(Object, link) || isPrototypeFor(Function, link)) break;
    links.push(link);
  }
  return links;
}

function memberIn(holder: object, key: PropertyKey): Member | undefined {
  const owner = linksOf(holder).find((link) => Object.hasOwn(link, key));
  const found = owner && Object.getOwnPropertyDescriptor(owner, key);
  if (!found || (typeof found.value !== 'function' && !found.set)) return undefined;
  // A copy of an inherited method must not add a key to the object.
  const descriptor = owner === holder ? found : { ...found, enumerable: false, configurable: true };
  return { holder, descriptor, side: found.set ? 'set' : 'value' };
}

function isReplaceable(holder: object, key: PropertyKey): boolean {
  if (ownValue(holder, Symbol.toStringTag) === 'Module') return false;
  const own = Object.getOwnPropertyDescriptor(holder, key);
  return own ? !!(own.configurable || own.writable) : Object.isExtensible(holder);
}

/** For a class, an instance method or setter, and else a static one. */
export function memberOf(target: object, key: PropertyKey): Member {
  if (key === 'constructor') {
    throw refuseTarget('cannot replace a constructor: write signature.assert(arguments, TheClass) inside it');
  }
  const prototype = typeof target === 'function' && ownValue(target, 'prototype');
  const holders = isObject(prototype) ? [prototype, target] : [target];
  const member = holders.map((holder) => memberIn(holder, key)).find(Boolean);
  if (!member) throw refuseTarget(`finds no method or setter ${valueText(key)}${advice(holders, key)}`);
  if (!isReplaceable(member.holder, key)) {
    throw refuseTarget(`cannot replace ${valueText(key)}, which is read-only: wrap it with guard()`);
  }
  return member;
}

function advice(holders: readonly object[], key: PropertyKey): string {
  const links = holders.flatMap(linksOf);
  if (links.some((link) => 'get' in (Object.getOwnPropertyDescriptor(link, key) ?? {}))) {
    return ': for a getter, use @returns';
  }
  const names = holders.flatMap((holder) =>
    linksOf(holder).flatMap((link) =>
      Object.getOwnPropertyNames(link).filter((name) => memberIn(holder, name)),
    ),
  );
  const meant = typeof key === 'string' && nearMiss(key, names);
  if (meant) return `: did you mean ${quote(meant)}?`;
  return holders.length > 1 ? ': if it is a field, guard it on the instance' : '';
}
