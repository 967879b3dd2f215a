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

/** Bun drops the frame of a function that ends in a call. An `entry` ends in `return keepingFrame(call())` to stay on the stack. */
export const keepingFrame = <T>(result: T): T => result;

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

/**
 * Puts the sentences under the message, where test runners and consoles show them. Each line starts with the error's
 * name. Without that, a parser such as Sentry's takes `must be at least 8` for a frame, since it has the word `at`.
 */
export function addToStack(error: Error, sentences = ''): void {
  const { name, message } = error;
  const text = message.includes(sentences) ? message : `${message}\n${sentences}`;
  // Reading the stack makes the engine write it out, which is slow.
  if (!text.includes('\n')) return;
  const { stack } = error;
  if (typeof stack !== 'string') return;
  // Firefox and Safari write only the frames.
  const heading = `${name}: ${message}`;
  const frames = stack.startsWith(heading) ? stack.slice(heading.length) : `\n${stack}`;
  error.stack = text.replace(/^/gm, () => `${name}: `) + frames;
}

/** Node quotes the throwing line above an uncaught error, so that line says where to look. */
export function raise(theReasonAndTheCallerAreBelow: object): never {
  throw theReasonAndTheCallerAreBelow;
}
