// A small library in plain JavaScript. The library recipe in docs/recipes.md is cut from it.
import { createGuards } from 'validoot';

const { v, guardMethods } = createGuards({
  mode: 'throw',
  mapError({ summary, issues: [{ isWrongType }] }) {
    return isWrongType
      ? Object.assign(new TypeError(summary), { code: 'ERR_INVALID_ARG_TYPE' })
      : Object.assign(new RangeError(summary), { code: 'ERR_OUT_OF_RANGE' });
  },
});

const creating = v
  .kwargs(
    {
      capacity: v.int().positive(),
      lifetime: v.int().positive().exactOptional(),
      eviction: v.in(['oldest', 'none'], { ignoreCase: true }),
      maxAge: v.never().reason('is removed: use lifetime'),
    },
    { nullish: true, strict: true },
  )
  .paramNames('options');

export class Store {
  #entries = new Map();
  #capacity;

  constructor(options) {
    creating.assert(arguments, 'Store');
    this.#capacity = options?.capacity ?? 100;
  }

  set capacity(count) {
    this.#capacity = count;
  }

  put(key, data) {
    return this.#entries.size < this.#capacity && this.#entries.set(key, data).has(key);
  }
}

guardMethods(
  Store,
  {
    capacity: v.int().positive(),
    put: v.args(v.notBlank(), v.bufferSource().maxLen(1024)).paramNames('key', 'data'),
  },
  { name: 'Store' },
);

const signing = v.args(v.bufferSource(), v.text().minLen(8).secret()).paramNames('data', 'key');

export function sign(data, key, callback) {
  try {
    signing.assert([data, key], 'sign');
  } catch (error) {
    return queueMicrotask(() => callback(error));
  }
  queueMicrotask(() => callback(null, data.byteLength + key.length));
}
