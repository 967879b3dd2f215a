// Keeps both fields in the URL's fragment, which a browser never sends to the server.
import type { Sources } from './report.js';

const OWN = 'own fragment';

function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    // The browser's settings forbid it, and a reload then asks as a link does.
    return undefined;
  }
}

/** `isOwn` code was written or run in this tab, and runs again after a reload without asking. */
export function saveLink(sources: Sources, isOwn: boolean): void {
  history.replaceState(null, '', `#${new URLSearchParams(sources)}`);
  if (isOwn) storage()?.setItem(OWN, location.hash);
}

export function readLink(): { sources: Sources; isOwn: boolean } | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const rule = fields.get('rule');
  if (rule === null) return undefined;
  return {
    sources: { rule, value: fields.get('value') ?? '' },
    isOwn: storage()?.getItem(OWN) === location.hash,
  };
}
