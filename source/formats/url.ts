// oxlint-disable-next-line no-control-regex -- control characters are what it looks for
const SPACE_OR_CONTROL = /[\s\0-\x1f\x7f-\x9f]/;
const PROTOCOL = /^([a-z][a-z\d+.-]*):\/\//i;
// Without a protocol, `javascript:1/alert(1)` has the form host:port/path, yet a browser would run it.
const SCHEME_AS_HOST = /^(?:javascript|vbscript|data|blob|file|about|mailto|tel|sms):/i;
const MAX_HOST = 255;

/** Their hosts are domains or IP addresses. Any other protocol may give its host a meaning of its own. */
const WEB = ['http', 'https', 'ws', 'wss', 'ftp'];
const DOMAIN = /^(?:\*\.)*[\w-]+(?:\.[\w-]+)*\.?$/;
const LOOSE_HYPHEN = /(?:^|\.)-|-(?:\.|$)/;
const IPV4 = /^(?:\d+\.){3}\d+$/;

/** The parser repairs or lets through hosts that its standard calls invalid: `a..b`, `a,b`, `0x7f.1`. */
function isWebHost(written: string, parsed: string): boolean {
  if (parsed.startsWith('[')) return true;
  if (IPV4.test(parsed)) return written === parsed || written === `${parsed}.`;
  return DOMAIN.test(parsed) && !LOOSE_HYPHEN.test(parsed) && !LOOSE_HYPHEN.test(written);
}

/** No `protocols` means any. */
export function isUrl(text: string, protocols: readonly string[], requireProtocol: boolean): boolean {
  if (SPACE_OR_CONTROL.test(text)) return false;
  const [prefix = '', written = 'http'] = PROTOCOL.exec(text) ?? [];
  const protocol = written.toLowerCase();
  const isWeb = WEB.includes(protocol);
  const rest = text.slice(prefix.length);
  // Only these protocols read a backslash as a slash.
  const [authority = ''] = rest.split(isWeb || protocol === 'file' ? /[/\\?#]/ : /[/?#]/, 1);
  const refused = prefix
    ? protocols.length > 0 && !protocols.includes(protocol)
    : requireProtocol || authority.includes('@') || authority.endsWith(':') || SCHEME_AS_HOST.test(text);
  if (refused) return false;

  // The parser's time is quadratic in the length of an international host, so measure it first.
  const at = authority.lastIndexOf('@');
  const host = authority.slice(at + 1).replace(/:\d*$/, '');
  if (host === '' || host.length > MAX_HOST) return false;
  try {
    // It refuses no credentials and no path, so it is spared both, however long they are.
    const { hostname } = new URL(`${protocol}://${rest.slice(Math.max(at, 0), authority.length + 1)}`);
    return !isWeb || isWebHost(host, hostname);
  } catch {
    return false;
  }
}
