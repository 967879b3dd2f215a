// Where an error's stack trace starts.

const engine = Error as {
  captureStackTrace?: (error: object, entry: object) => void;
  stackTraceLimit?: number;
};

/** Starts the stack trace at the caller of `entry`, on engines that can. */
export function startStackAt<E extends object>(entry: object, error: E): E {
  if (Object.isExtensible(error)) engine.captureStackTrace?.(error, entry);
  return error;
}

/** Collecting frames is most of what a refusal costs, so a constructor is kept from it where `startStackAt` will do it. */
export function withoutStack<E extends Error>(make: () => E): E {
  const { captureStackTrace, stackTraceLimit } = engine;
  const isPaused = captureStackTrace && stackTraceLimit && Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return make();
  } finally {
    if (isPaused) engine.stackTraceLimit = stackTraceLimit;
  }
}
