import type { ContentfulStatusCode } from 'hono/utils/http-status';

import { ViewerError } from '../core/errors.js';
import { StorageFull } from '../store/shares.js';
import { StorageDown } from '../store/storage.js';

/** A request that the server will not carry out, and what to answer. */
export class Refusal extends ViewerError {
  constructor(
    readonly status: ContentfulStatusCode,
    code: string,
    message: string,
  ) {
    super({ code, message });
  }
}

/** What to tell the client of whatever was thrown. Paths and causes are for the log alone. */
export function refusalFor(error: Error): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof StorageFull) {
    const advice = 'Use a self-contained link instead.';
    return new Refusal(
      413,
      'storage-full',
      `This server has used all its space for shares. ${advice}`,
    );
  }
  if ('code' in error && ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(String(error.code)))
    return new Refusal(507, 'storage-full', "The server's disk is full, so nothing was stored.");
  if (error instanceof StorageDown || 'syscall' in error)
    return new Refusal(503, 'storage-down', 'The server cannot reach its shares. Try again soon.');
  return new Refusal(500, 'server-error', 'The server failed. Its log says why.');
}
