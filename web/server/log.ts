// The server's log, on standard error. Standard output has only the line that says where it listens.
import type { MiddlewareHandler } from 'hono';

import { inert } from '../core/inert.js';
import { StorageDown } from '../store/storage.js';
import { addressOf, type Environment, type ServerOptions } from './options.js';
import { refusalFor } from './refusal.js';

export function log(line: string): void {
  console.error('%s %s', new Date().toISOString(), inert(line));
}

/** Only a fault of our own needs its stack. */
function detailOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error instanceof StorageDown || 'syscall' in error ? error.message : (error.stack ?? '');
}

export function logError(error: unknown): void {
  log(`error: ${detailOf(error)}`);
}

/** One line for each request. It has no query and no header, and so no token. */
export function requestLog(options: ServerOptions): MiddlewareHandler<Environment> {
  return async (context, next) => {
    const start = performance.now();
    const address = addressOf(context, options).replaceAll(' ', '_') || '-';
    await next();
    const { error, req, res } = context;
    const refusal = error && refusalFor(error);
    const time = `${Math.round(performance.now() - start)}ms`;
    const words = [address, req.method, new URL(req.url).pathname, res.status, time];
    if (refusal)
      words.push(refusal.status < 500 ? refusal.code : `${refusal.code}: ${detailOf(error)}`);
    log(words.join(' '));
  };
}
