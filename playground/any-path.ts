// VitePress needs to know the path that a site is served under. So the site is built under a made-up one, which is then
// replaced: in markup by a relative path, since all pages stand side by side, and in scripts by the page's own folder.

export const BASE = '/made-up-base/';

const FIND_BASE = `<script>var siteBase = new URL('.', location.href).pathname;</script>`;

export function underAnyPath(file: string, text: string): string {
  if (file.endsWith('.html')) {
    return text
      .replace('<head>', `<head>${FIND_BASE}`)
      .replace('</body>', '<script>__VP_SITE_DATA__.base = siteBase;</script></body>')
      .replaceAll(BASE, './');
  }
  // The search index is one long string of JSON.
  if (file.includes('localSearchIndex')) {
    return text.replace(/;\s*export/, (end) => `.replaceAll('${BASE}', siteBase)${end}`);
  }
  return text.replaceAll(`"${BASE}"`, '(siteBase)');
}
