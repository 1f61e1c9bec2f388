import { ViewerError } from '../core/errors.js';

/** At the end of an address, this gives a file another name, as for an upload that a wiki has moved. */
const nameMark = '#name=';

/** Links to a page about a file, which people copy far more often than links to the file. */
function rawFileOf(url: URL): URL {
  const host = url.hostname.replace(/^www\./, '');
  const [, repository, rest] = /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)$/.exec(url.pathname) ?? [];
  if (host === 'github.com' && repository && rest)
    return new URL(`https://raw.githubusercontent.com${repository}${rest}`);
  if (host === 'dropbox.com' && /^\/(s|scl\/fi)\//.test(url.pathname)) {
    const raw = new URL(`https://dl.dropboxusercontent.com${url.pathname}${url.search}`);
    for (const name of ['dl', 'raw']) raw.searchParams.delete(name);
    return raw;
  }
  return url;
}

/** Where GitHub keeps a file, if `bytes` are only its Git LFS pointer. */
export function largeFileOf(url: URL, bytes: Uint8Array): URL | false {
  return (
    url.host === 'raw.githubusercontent.com' &&
    String.fromCharCode(...bytes.subarray(0, 23)) === 'version https://git-lfs' &&
    new URL(`https://media.githubusercontent.com/media${url.pathname}`)
  );
}

/** Where to fetch what a link or an attribute names. Throws for anything but http(s) and blob. */
export function resolveUrl(text: string): URL {
  let url: URL | undefined;
  try {
    url = new URL(text, document.baseURI);
  } catch {
    // Reported below.
  }
  if (url && ['http:', 'https:', 'blob:'].includes(url.protocol)) {
    if (!url.hash.startsWith(nameMark)) url.hash = '';
    return rawFileOf(url);
  }
  throw new ViewerError({
    code: 'bad-url',
    message: `"${text.slice(0, 80)}" is not an http or https address.`,
  });
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What to call a download: what the link or the server calls it, or else the end of its path. */
export function fileNameOf(url: URL, headers?: Headers): string {
  const last =
    url.protocol === 'blob:' ? '' : url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
  const stated = /filename\*?=(?:UTF-8''|")?([^";]+)/i.exec(
    headers?.get('Content-Disposition') ?? '',
  )?.[1];
  const given = url.hash.startsWith(nameMark) ? url.hash.slice(nameMark.length) : undefined;
  return decoded(given ?? stated ?? last).replace(/[/\\]/g, '_') || 'model';
}
