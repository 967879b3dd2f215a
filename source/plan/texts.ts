// The tests of the leaves that look into a string.
import type { ClauseOf, Format } from '../clause/types.js';
import { isEmailAddress } from '../formats/email-address.js';
import { isIpv4, isIpv6 } from '../formats/ip-address.js';
import { isIsoDate, isIsoDateTime, isLocalDateTime } from '../formats/iso-date.js';
import { isUrl } from '../formats/url.js';
import { isUuid } from '../formats/uuid.js';
import { equalToOneOf } from '../values/equality.js';

export const matches =
  (pattern: RegExp) =>
  (value: unknown): boolean => {
    pattern.lastIndex = 0;
    return typeof value === 'string' && pattern.test(value);
  };

export const isNotBlank = (value: unknown): boolean => typeof value === 'string' && value.trimStart() !== '';

export const hasAffix = (value: unknown, { kind, text }: ClauseOf<'startsWith' | 'endsWith'>): boolean =>
  typeof value === 'string' && (kind === 'startsWith' ? value.startsWith(text) : value.endsWith(text));

export function including(part: unknown): (value: unknown) => boolean {
  const isPart = equalToOneOf([part]);
  // `findIndex` sees a hole as `undefined`, where `some` would skip it.
  return (value) =>
    Array.isArray(value)
      ? value.findIndex(isPart) >= 0
      : typeof value === 'string' && typeof part === 'string' && value.includes(part);
}

export function hasFormat(value: unknown, { name, options }: Format): boolean {
  if (typeof value !== 'string') return false;
  switch (name) {
    case 'emailAddress':
      return isEmailAddress(value, options.rfc5321);
    case 'ipAddress':
      return (options.version !== 6 && isIpv4(value)) || (options.version !== 4 && isIpv6(value));
    case 'url':
      return isUrl(value, options.protocols, options.requireProtocol);
    case 'uuid':
      return isUuid(value, options.version);
    case 'isoDate':
      return isIsoDate(value);
    case 'isoDateTime':
      return isIsoDateTime(value) || (options.local === true && isLocalDateTime(value));
  }
}
