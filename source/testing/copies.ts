import cloneDeepWith from 'lodash/cloneDeepWith.js';
import { isPlainObject, prototypeOf } from '../values/identity.js';

const isData = (value: object) =>
  isPlainObject(value) || [Array, Date].some((type) => prototypeOf(value) === type.prototype);

const isCollection = (value: object) =>
  ArrayBuffer.isView(value) || [Map, Set].some((type) => prototypeOf(value) === type.prototype);

/** A copy that a function may change. As in `eq`, other objects stay themselves, and so do `collections` unless asked. */
export const copyOf = <T>(value: T, collections = false): T =>
  cloneDeepWith(value, (part: unknown) =>
    typeof part === 'object' && part !== null && (isData(part) || (collections && isCollection(part)))
      ? undefined
      : part,
  ) as T;
