// What guards do with a refused value. One state serves every guard that has no settings of its own.
import type { ValidationError } from '../errors/classes.js';
import { among, readOptions, TEXT, type Option } from '../errors/options.js';
import { configured, type EntryWording, MESSAGES, type Wording } from '../report/messages.js';
import { quote } from '../values/preview.js';

export type Mode = 'throw' | 'warn' | 'off';
type Listener = (error: ValidationError) => void;

export interface Settings extends Wording {
  /** `throw`, `warn` or `off`. */
  readonly mode?: Mode | undefined;
  /** Gets each error in `warn` mode. */
  readonly onWarning?: Listener | undefined;
}

export type Defaults = Settings & EntryWording;

const MODE = among<Mode>('throw', 'warn', 'off');
const aFunction = <F>(): Option<F> => [(value): value is F => typeof value === 'function', 'a function'];

export const SETTINGS = {
  mode: MODE,
  messages: MESSAGES,
  onWarning: aFunction<Listener>(),
  mapError: aFunction<NonNullable<Settings['mapError']>>(),
};

export const GUARD_OPTIONS = {
  mode: SETTINGS.mode,
  name: TEXT,
  messages: SETTINGS.messages,
  mapError: SETTINGS.mapError,
};

const toConsole: Listener = (error) => console.warn(error);

interface Host {
  process?: { env: Record<string, string> };
  Deno?: { permissions: { querySync: (permission: object) => { state: string } } };
}

function environmentMode(): string {
  const { process, Deno } = globalThis as Host;
  try {
    // Deno would stop the import to ask its user.
    const permission = Deno?.permissions.querySync({ name: 'env', variable: 'VALIDOOT_MODE' });
    return permission && permission.state !== 'granted' ? '' : (process?.env.VALIDOOT_MODE ?? '');
  } catch {
    // A runtime may refuse to show its environment.
    return '';
  }
}

function firstMode(): Mode {
  const written = environmentMode();
  const mode = written.trim().toLowerCase() || 'throw';
  const [isMode, wanted] = MODE;
  if (isMode(mode)) return mode;
  console.warn(`validoot: VALIDOOT_MODE must be ${wanted}, not ${quote(written)}. Using "throw".`);
  return 'throw';
}

export const settings = { mode: firstMode(), onWarning: toConsole };

/**
 * Sets what every guard does, including those already made, where it has no setting of its own. `messages` also
 * reaches `check` and `assert`. `onWarning: undefined` restores `console.warn`.
 * @example configure({ messages: 'plain', mode: 'warn', onWarning: (error) => logger.warn(error.message) });
 */
export function configure(options: Omit<Settings, 'mapError'>): void {
  const { mode, messages, onWarning } = SETTINGS;
  const given = readOptions('configure', options, { mode, onWarning, messages });
  settings.mode = given.mode ?? settings.mode;
  configured.messages = given.messages ?? configured.messages;
  if ('onWarning' in given) settings.onWarning = given.onWarning ?? toConsole;
}

/**
 * The current mode.
 * @example if (getMode() === 'off') console.log('Guards are off');
 */
export const getMode = (): Mode => settings.mode;

/** A setting that is `undefined` counts as not given. */
export const overriding = (defaults: Defaults | undefined, own: Settings): Defaults => ({
  ...defaults,
  ...Object.fromEntries(Object.entries(own).filter(([, setting]) => setting !== undefined)),
});
