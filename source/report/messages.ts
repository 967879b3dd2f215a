// Which words go into an issue's `message`.
import type { Issue } from '../clause/issue-types.js';
import type { Option } from '../errors/options.js';

export type Messages = 'classic' | 'plain' | ((issue: Issue) => string | undefined);

export const MESSAGES: Option<Messages> = [
  (value): value is Messages => value === 'classic' || value === 'plain' || typeof value === 'function',
  '"classic", "plain" or a function of the issue',
];

/** What `configure` has set. */
export const configured: { messages: Messages } = { messages: 'classic' };
