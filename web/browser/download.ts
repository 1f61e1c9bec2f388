import { ViewerError } from '../core/errors.js';
import { fromBytes, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { Shared } from './shared.js';
import { fileNameOf, largeFileOf } from './urls.js';

/** A download may take as long as it needs, but not stand still for longer than this. */
const stallSeconds = 20;
/** As kFileBytes in src/base/limits.h. A download starts before the wasm is there to ask. */
const mostMegabytes = 256;

const downloads = new Shared<SourceFile>();

function httpError(name: string, url: URL, status: number): ViewerError {
  if (status === 404 || status === 410) {
    return new ViewerError({
      code: 'not-found',
      message: `${name} was not found on ${url.host} (${status}). Check the address, and its capital letters.`,
    });
  }
  const advice =
    status === 401 || status === 403
      ? 'The file may be private, or may have been deleted.'
      : 'Try again later.';
  return new ViewerError({
    code: 'http',
    message: `${url.host} answered ${status} when asked for ${name}. ${advice}`,
  });
}

/** Browsers do not say why a request failed, so this names the likeliest cause. */
function connectionError(name: string, url: URL, hadAnswer: boolean): ViewerError {
  const fallback = 'Download the file and drop it on the full viewer instead.';
  if (location.protocol === 'https:' && url.protocol === 'http:' && !hadAnswer) {
    return new ViewerError({
      code: 'network',
      message: `${name} is on an http address, which an https page may not read. Use https. ${fallback}`,
    });
  }
  if (url.protocol !== 'blob:' && url.origin !== origin && navigator.onLine && !hadAnswer) {
    const message = `${name} could not be read from ${url.host}, most likely because that site does not allow others to read its files (CORS). ${fallback}`;
    return new ViewerError({ code: 'cors', message });
  }
  return new ViewerError({
    code: 'network',
    message: `${name} could not be downloaded. Check your connection, and try again.`,
  });
}

async function readBody(
  response: Response,
  name: string,
  onBytes: (loaded: number, total: number) => void,
): Promise<Uint8Array> {
  const stated = Number(response.headers.get('Content-Length'));
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  for (;;) {
    if (Math.max(loaded, stated) > mostMegabytes << 20) {
      const message = `${name} is larger than the limit of ${mostMegabytes} MB for a download.`;
      throw new ViewerError({ code: 'too-large', message });
    }
    // The stated length is that of the compressed form, if the server compressed it.
    onBytes(loaded, loaded <= stated ? stated : 0);
    const chunk = (await reader?.read())?.value;
    if (!chunk) break;
    chunks.push(chunk);
    loaded += chunk.length;
  }
  onBytes(loaded, loaded);
  const bytes = new Uint8Array(loaded);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

async function fetchFile(url: URL, work: Work): Promise<SourceFile> {
  const controller = new AbortController();
  const stop = controller.abort.bind(controller);
  work.signal?.addEventListener('abort', stop);
  let timer = setTimeout(stop, stallSeconds * 1000);
  let name = fileNameOf(url);
  let response: Response | undefined;
  try {
    response = await fetch(url, { signal: controller.signal });
    if (!response.ok) throw httpError(name, url, response.status);
    name = fileNameOf(url, response.headers);
    const bytes = await readBody(response, name, (loaded, total) => {
      clearTimeout(timer);
      timer = setTimeout(stop, stallSeconds * 1000);
      work.received?.(loaded, total);
    });
    clearTimeout(timer);
    const large = largeFileOf(url, bytes);
    return large ? await fetchFile(large, work) : fromBytes(name, bytes);
  } catch (error) {
    const hasStalled = controller.signal.aborted;
    stop();
    if (error instanceof ViewerError) throw error;
    if (!hasStalled) throw connectionError(name, url, response !== undefined);
    const message = `${name} timed out: ${url.host} sent nothing for ${stallSeconds} seconds. Try again later.`;
    throw new ViewerError({ code: 'timeout', message });
  } finally {
    clearTimeout(timer);
  }
}

/** Fetches a file, or shares it with whoever else holds it. It is held until `work.signal` aborts. */
export function download(url: URL, work: Work): Promise<SourceFile> {
  return downloads.get(url.href, work, (own) => fetchFile(url, own));
}
