// What guards do with a refused value. One state serves every guard.
import { quote } from '../values/preview.js';
import type { ValidationError } from '../errors/classes.js';
import { among, readOptions, type Option } from '../errors/options.js';

export type Mode = 'throw' | 'warn' | 'off';
type Listener = (error: ValidationError) => void;

export const MODE = among<Mode>('throw', 'warn', 'off');
const LISTENER: Option<Listener> = [(value): value is Listener => typeof value === 'function', 'a function'];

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
 * Sets what every guard without a mode of its own does, including guards already made.
 * @example configure({ mode: 'warn', onWarning: (error) => logger.warn(error.message) });
 */
export function configure(options: {
  readonly mode?: Mode | undefined;
  /** Gets each error in `warn` mode. `undefined` restores `console.warn`. */
  readonly onWarning?: Listener | undefined;
}): void {
  const given = readOptions('configure', options, { mode: MODE, onWarning: LISTENER });
  settings.mode = given.mode ?? settings.mode;
  if ('onWarning' in given) settings.onWarning = given.onWarning ?? toConsole;
}

/**
 * The current mode.
 * @example if (getMode() === 'off') console.log('Guards are off');
 */
export const getMode = (): Mode => settings.mode;
