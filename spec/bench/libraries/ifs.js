// The floor: the same checks written by hand.
import { TAGS, work } from '../inputs.js';

const isName = (x) => typeof x === 'string' && x.length >= 5 && x.length < 40;
const isScore = (x) => typeof x === 'number' && x >= 0 && x < 100;
const isObject = (x) => typeof x === 'object' && x !== null;
const isRecord = (x) =>
  isObject(x) &&
  Number.isInteger(x.id) &&
  isName(x.name) &&
  isScore(x.score) &&
  typeof x.city === 'string' &&
  typeof x.street === 'string' &&
  typeof x.zip === 'string';
const tags = new Set(TAGS);

export default {
  call(a, b, c) {
    if (!isName(a) || !Number.isInteger(b) || !isScore(c)) throw new TypeError('Bad argument');
    return work(a, b, c);
  },
  object: (x) =>
    isObject(x) &&
    typeof x.id === 'number' &&
    typeof x.balance === 'number' &&
    typeof x.limit === 'number' &&
    typeof x.title === 'string' &&
    typeof x.body === 'string' &&
    typeof x.active === 'boolean' &&
    isObject(x.owner) &&
    typeof x.owner.name === 'string' &&
    typeof x.owner.age === 'number' &&
    typeof x.owner.admin === 'boolean',
  list: (x) => Array.isArray(x) && x.every(isRecord),
  union: (x) => isObject(x) && tags.has(x.type) && typeof x.at === 'number' && typeof x.target === 'string',
};
