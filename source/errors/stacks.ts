// Where an error's stack trace starts, and the line that throws it.

const engine = Error as {
  captureStackTrace?: (error: object, entry: object) => void;
  stackTraceLimit?: number;
};

/** Starts the stack trace at the caller of `entry`. Returns whether the engine could. */
export function startStackAt(entry: object, error: object): boolean {
  if (!engine.captureStackTrace || !Object.isExtensible(error)) return false;
  engine.captureStackTrace(error, entry);
  return true;
}

let isPaused = false;

export const isStackPaused = (): boolean => isPaused;

/** Collecting frames is most of what a refusal costs, so a constructor is kept from it where `startStackAt` will do it. */
export function withoutStack<E extends Error>(make: () => E): E {
  const { captureStackTrace, stackTraceLimit } = engine;
  isPaused = !!captureStackTrace && !!stackTraceLimit && Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return make();
  } finally {
    if (isPaused) engine.stackTraceLimit = stackTraceLimit;
    isPaused = false;
  }
}

/** Puts the sentences under the message, where test runners and consoles show them. */
export function addToStack(error: Error, sentences: string): void {
  const { stack, message } = error;
  if (typeof stack !== 'string' || message.includes(sentences)) return;
  // Firefox and Safari write only the frames.
  const heading = `${error.name}: ${message}`;
  const end = stack.startsWith(heading) ? heading.length : 0;
  error.stack = end ? `${heading}\n${sentences}${stack.slice(end)}` : `${sentences}\n${stack}`;
}

/** Node quotes the throwing line above an uncaught error, so that line says where to look. */
export function raise(theReasonAndTheCallerAreBelow: object): never {
  throw theReasonAndTheCallerAreBelow;
}
