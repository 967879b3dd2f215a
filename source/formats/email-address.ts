import { isIpv4, isIpv6 } from './ip-address.js';

const ASCII = /^[ -~]*$/;
const ATOM = /^[\p{L}\p{M}\p{N}_!#$%&'*+/=?^`{|}~-]+$/u;
const LABEL = /^(?![\p{M}-])[\p{L}\p{M}\p{N}-]{1,63}$/u;
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;

const isDotAtom = (local: string) => local.split('.').every((atom) => ATOM.test(atom));

const isDomain = (domain: string) =>
  domain.split('.').every((label) => LABEL.test(label) && !label.endsWith('-'));

/** RFC 5321 allows leading zeros in an IPv4 number, and its `::` stands for two groups or more. */
function isAddressLiteral(domain: string): boolean {
  const [, v6, written] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (written === undefined) return false;
  const address = written.replace(/(^|:)((?:\d{1,3}\.){3}\d{1,3})$/, (_, colon: string, dotted: string) => {
    return colon + dotted.split('.').map(Number).join('.');
  });
  return v6 ? isIpv6(address, 2) : isIpv4(address);
}

export function isEmailAddress(text: string, rfc5321: boolean): boolean {
  // RFC 5321's sizes: 64 for the local part, and 256 for the whole with its angle brackets.
  if (text.length > 254) return false;
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64) return false;
  const local = text.slice(0, at);
  const domain = text.slice(at + 1);
  if (!rfc5321) return isDotAtom(local) && isDomain(domain) && /\.\d*[^.\d][^.]*$/.test(domain);
  return (
    ASCII.test(text) &&
    (isDotAtom(local) || QUOTED.test(local)) &&
    (isDomain(domain) || isAddressLiteral(domain))
  );
}
