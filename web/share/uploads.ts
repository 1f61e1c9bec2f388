import { ViewerError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';

/** What POST /api/shares answers. */
export interface Upload {
  url: string;
  deleteToken: string;
  id: string;
  src: string;
  poster: string;
}

const api = (site: URL, id = ''): URL => new URL(`api/shares${id && `/${id}`}`, site);

/** Static hosts answer 404 here, or some page of their own. */
export async function acceptsUploads(site: URL): Promise<boolean> {
  try {
    const response = await fetch(api(site), { signal: AbortSignal.timeout(5000) });
    return ((await response.json()) as { uploads?: boolean }).uploads === true;
  } catch {
    return false;
  }
}

async function send(url: URL, request: RequestInit): Promise<Response> {
  const response = await fetch(url, request).catch(() => undefined);
  if (response?.ok) return response;
  const answer = (await response?.json().catch(() => undefined)) as
    { error?: Diagnostic } | undefined;
  const message = response
    ? `The server answered ${response.status}.`
    : 'The server could not be reached. Try again.';
  throw new ViewerError(answer?.error ?? { code: 'network', message });
}

export async function upload(site: URL, zip: Uint8Array, view: string): Promise<Upload> {
  const body = new FormData();
  body.append('file', new Blob([zip as Uint8Array<ArrayBuffer>]), 'share.zip');
  body.append('view', view);
  return (await (await send(api(site), { method: 'POST', body })).json()) as Upload;
}

/** Says whether the share has gone. It stays for as long as any other upload of it does. */
export async function deleteUpload(site: URL, { id, deleteToken }: Upload): Promise<boolean> {
  const response = await send(api(site, id), {
    method: 'DELETE',
    headers: { Authorization: `Bearer ${deleteToken}` },
  });
  return response.headers.get('Share-Remains') !== 'true';
}
