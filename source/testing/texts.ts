// Strings. Each step that looks into one becomes a pattern, and all of them are met at once.
import escapeRegExp from 'lodash/escapeRegExp.js';
import type { Arbitrary } from 'fast-check';
import type { Steps } from '../clause/alternatives.js';
import type { Clause, Format } from '../clause/types.js';
import { lengthsOf } from './collections.js';
import { matching, type TextPattern } from './matching.js';
import { conflict, Gap, type Site } from './site.js';

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;
const HEX = '[\\da-f]';
const GROUPS = `(?:${HEX}{1,4}(?::${HEX}{1,4}){0,2})?`;
const IPV6 = `${HEX}{1,4}(?::${HEX}{1,4}){7}|${GROUPS}::${GROUPS}`;
const DATE = '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const SECOND = ':[0-5]\\d(?:\\.\\d{1,9})?';
const LABEL = '[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?';

/** Most of what a format takes. Hosts are under the reserved `.example`, unless the chain needs others. */
function formatSource({ name, options }: Format, isWide: boolean): string {
  const host = `(?:${LABEL}\\.)+${isWide ? '[a-z]{2,20}' : 'example'}`;
  switch (name) {
    case 'emailAddress':
      return `(?=[^@]{1,64}@)[a-z\\d]+(?:[._+-][a-z\\d]+)*@${host}`;
    case 'ipAddress':
      return { 4: IPV4, 6: IPV6, any: `${IPV4}|${IPV6}` }[options.version];
    case 'url': {
      const protocol = options.protocols.map(escapeRegExp).join('|') || '[a-z]{2,12}';
      const start = `(?:(?:${protocol})://)${options.requireProtocol ? '' : '?'}`;
      return `${start}(?:${host}${isWide ? '|localhost' : ''})(?::[1-9]\\d{0,3})?(?:/[\\w./?=&#%~-]*)?`;
    }
    case 'uuid':
      return `${HEX}{8}-${HEX}{4}-${options.version ?? HEX}${HEX}{3}-${options.version ? '[89ab]' : HEX}${HEX}{3}-${HEX}{12}`;
    case 'isoDate':
      return DATE;
    case 'isoDateTime':
      return `${DATE}T${MINUTE}(?:${SECOND}(?:Z|[+-]${MINUTE})${options.local ? `|(?:${SECOND})?` : ''})`;
  }
}

function patternsOf(step: Clause, isWide: boolean): TextPattern[] {
  const plain = (source: string) => [{ source, flags: 'u' }];
  switch (step.kind) {
    case 'regex':
      return [step];
    case 'format':
      return [{ source: `^(?:${formatSource(step, isWide)})$`, flags: isWide ? 'i' : '' }];
    case 'startsWith':
      return plain(`^${escapeRegExp(step.text)}`);
    case 'endsWith':
      return plain(`${escapeRegExp(step.text)}$`);
    case 'includes':
      return typeof step.part === 'string' ? plain(escapeRegExp(step.part)) : [];
    case 'notBlank':
      return plain('\\S');
    case 'not':
      // A format's pattern here is only a part of it, or a little more, so its negation is left to the rule.
      if (step.clause.kind === 'format') return [];
      return patternsOf(step.clause, isWide).map((pattern) => ({ ...pattern, negated: !pattern.negated }));
    default:
      return [];
  }
}

export function texts(steps: Steps, { at, budget }: Site): Arbitrary<string> {
  const [min, max] = lengthsOf(steps, at, Math.max(budget * 10, 300));
  const meeting = (isWide: boolean) =>
    matching(
      steps.flatMap((step) => patternsOf(step, isWide)),
      min,
      max,
    );
  let made: Arbitrary<string> | undefined;
  try {
    made = meeting(false) ?? meeting(true);
  } catch {
    throw new Gap('opaque', at, 'its pattern is too intricate');
  }
  if (!made) throw conflict(at);
  return made;
}
