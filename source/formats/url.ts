// oxlint-disable-next-line no-control-regex -- control characters are what it looks for
const SPACE_OR_CONTROL = /[\s\0-\x1f\x7f-\x9f]/;
const PROTOCOL = /^([a-z][a-z\d+.-]*):\/\//i;
// Without a protocol, `javascript:1/alert(1)` has the form host:port/path, yet a browser would run it.
const SCHEME_AS_HOST = /^(?:javascript|vbscript|data|blob|file|about|mailto|tel|sms):/i;
const MAX_HOST = 255;

export function isUrl(text: string, protocols: readonly string[], requireProtocol: boolean): boolean {
  if (SPACE_OR_CONTROL.test(text)) return false;
  const [prefix = '', protocol] = PROTOCOL.exec(text) ?? [];
  const [authority = ''] = text.slice(prefix.length).split(/[/\\?#]/, 1);
  const refused =
    protocol === undefined
      ? requireProtocol || authority.includes('@') || authority.endsWith(':') || SCHEME_AS_HOST.test(text)
      : !protocols.includes(protocol.toLowerCase());
  if (refused) return false;

  // The parser's time is quadratic in the length of an international host, so measure it first.
  const at = authority.lastIndexOf('@');
  const host = authority.slice(at + 1).replace(/:\d*$/, '');
  if (host === '' || host.length > MAX_HOST) return false;
  // It refuses no credentials and no path, so it is spared both, however long they are.
  const site = text.slice(prefix.length).slice(Math.max(at, 0), authority.length + 1);
  try {
    return new URL((prefix || 'http://') + site).protocol !== '';
  } catch {
    return false;
  }
}
