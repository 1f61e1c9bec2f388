// The page's side of /api/shares.
import { ViewerError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';
import type { Work } from '../core/work.js';

/** What POST /api/shares answers. */
export interface Upload {
  url: string;
  deleteToken: string;
  id: string;
  src: string;
  poster: string;
}

/** A server may queue an upload behind others, and then take as long as it allows to draw it. */
const patienceSeconds = 60;

const api = (site: URL, id = ''): URL => new URL(`api/shares${id && `/${id}`}`, site);

/** `answer` may be the page of some proxy in between, which knows none of our codes. */
function failure(status: number, answer: unknown): ViewerError {
  const { error } = Object(answer) as { error?: Diagnostic };
  if (typeof error?.message === 'string') return new ViewerError(error);
  if (status === 413)
    return new ViewerError({
      code: 'too-large',
      message: 'The upload is too large for this server.',
    });
  const cause = status === 0 ? 'could not be reached' : `is not working (it answered ${status})`;
  return new ViewerError({ code: 'network', message: `The server ${cause}. Try again later.` });
}

/** Whether a site takes uploads. Throws if its server is down. A static host answers 404, or a page. */
export async function acceptsUploads(site: URL): Promise<boolean> {
  const response = await fetch(api(site), { signal: AbortSignal.timeout(5000) }).catch(
    () => undefined,
  );
  if (!response && !navigator.onLine) return false;
  const answer: unknown = await response?.json().catch(() => undefined);
  if (!response || response.status >= 500) throw failure(response?.status ?? 0, answer);
  return (Object(answer) as { uploads?: boolean }).uploads === true;
}

/** fetch() tells nothing of an upload's progress. */
function send(
  method: string,
  url: URL,
  token: string,
  body: FormData | null,
  { signal, report }: Work,
): Promise<XMLHttpRequest> {
  signal?.throwIfAborted();
  const request = new XMLHttpRequest();
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = (code: string, message: string): void => {
      reject(new ViewerError({ code, message }));
      request.abort();
    };
    const wait = (): void => {
      clearTimeout(timer);
      timer = setTimeout(
        stop,
        patienceSeconds * 1000,
        'timeout',
        `The server gave no answer for ${patienceSeconds} seconds. Try again later.`,
      );
    };
    signal?.addEventListener('abort', () => {
      stop('aborted', 'The upload was cancelled.');
    });
    request.upload.onprogress = ({ loaded, total }) => {
      wait();
      report?.('Uploading', loaded / total);
    };
    request.onloadend = () => {
      clearTimeout(timer);
      resolve(request);
    };
    request.open(method, url);
    request.responseType = 'json';
    if (token) request.setRequestHeader('Authorization', `Bearer ${token}`);
    request.send(body);
    wait();
  });
}

export async function upload(
  site: URL,
  zip: Uint8Array,
  view: string,
  work: Work,
): Promise<Upload> {
  const body = new FormData();
  body.append('file', new Blob([zip as Uint8Array<ArrayBuffer>]), 'share.zip');
  body.append('view', view);
  const request = await send('POST', api(site), '', body, work);
  if (request.status !== 201 || !request.response) throw failure(request.status, request.response);
  return request.response as Upload;
}

/** Says whether the share has gone. It stays for as long as any other upload of it does. */
export async function deleteUpload(site: URL, id: string, token: string): Promise<boolean> {
  const request = await send('DELETE', api(site, id), token, null, {});
  if (request.status === 204) return request.getResponseHeader('Share-Remains') !== 'true';
  // The operator has deleted it, and someone else may have uploaded it again since.
  const error = failure(request.status, request.response);
  if (error.code === 'not-found' || error.code === 'bad-token') return error.code === 'not-found';
  throw error;
}
