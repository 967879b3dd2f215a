// The `validoot/dev` entry in a production build. It checks nothing, and so gives no verdict.

function refuse(): never {
  throw new Error(
    'A rule from validoot/dev gives no verdict in a production build: import this one from validoot/plain',
  );
}

const refuseLater = () => Promise.resolve().then(refuse);

/** What a rule has besides its steps. Without a `then`, it can be awaited. */
const MEMBERS: Record<string, unknown> = {
  test: refuse,
  check: refuse,
  assert: refuse,
  checkAsync: refuseLater,
  assertAsync: refuseLater,
  '~standard': {
    version: 1,
    vendor: 'validoot',
    validate: refuse,
    jsonSchema: { input: refuse, output: refuse },
  },
  clause: undefined,
  // oxlint-disable-next-line no-thenable
  then: undefined,
  toString: () => '<inert rule>',
};

const step = () => v;

/** Every step gives this same rule back. */
export const v: object = new Proxy(MEMBERS, {
  get: (members, key) =>
    (typeof key === 'symbol' || key in members ? Reflect.get(members, key) : step) as unknown,
});

export const guard = (_builder: unknown, fn: unknown): unknown => fn;

export const guardMethods = (target: unknown): unknown => target;

/** A legacy decorator of a member is given its key, and returns its descriptor. */
export const validates = () => (target: unknown, key: unknown, descriptor: unknown) =>
  typeof key === 'string' || typeof key === 'symbol' ? descriptor : target;

export const accepts = validates;

export const returns = validates;

export const createGuards = () => ({ v, guard, guardMethods, validates, accepts, returns });

export function configure(): void {}
