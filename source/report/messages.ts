// Which words go into an issue's `message`, and which error is thrown.
import type { Issue } from '../clause/types.js';
import type { ValidationError } from '../errors/classes.js';
import type { Option } from '../errors/options.js';

export type Messages =
  | 'classic'
  | 'plain'
  | ((issue: Issue, context: { readonly functionName: string | undefined }) => string | undefined);

export const MESSAGES: Option<Messages> = [
  (value): value is Messages => value === 'classic' || value === 'plain' || typeof value === 'function',
  '"classic", "plain" or a function of the issue',
];

/** The settings that rules follow, as guards do. */
export interface Wording {
  /** What goes into `message`: the `classic` text, the `plain` sentence, or what a function makes of the issue. */
  readonly messages?: Messages | undefined;
  /** Gives the error to throw in place of validoot's own. */
  readonly mapError?: ((error: ValidationError) => Error) | undefined;
}

export interface EntryWording extends Wording {
  /** The default of the entry that was imported, which gives way to `configure`. */
  readonly entryMessages?: Messages;
  /** Set by `validoot/dev`. */
  readonly isDev?: boolean;
}

/** What `configure` has set. */
export const configured: { messages: Messages | undefined } = { messages: undefined };

export const messagesIn = (wording: EntryWording | undefined): Messages =>
  wording?.messages ?? configured.messages ?? wording?.entryMessages ?? 'classic';
