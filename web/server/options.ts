import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';

import type { Place } from '../share/pages.js';

export interface ServerOptions {
  /** The folder of the built site. */
  site: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** The folder for shares. */
  data: string;
  /** The public address, ending in "/". Without it, links use whatever address was asked for. */
  baseUrl: string | undefined;
  /** Whether the last X-Forwarded-For address is the client's. */
  trustProxy: boolean;
  uploads: boolean;
  mostUploadBytes: number;
  mostStoredBytes: number;
  uploadsPerMinute: number;
  mostSeconds: number;
}

export interface Environment {
  Bindings: HttpBindings;
}

/** Where a share's page is, as this request's client sees it. */
export function placeOf(
  context: Context,
  { baseUrl }: ServerOptions,
  id: string,
): Place & { url: string } {
  const base = baseUrl ?? new URL('/', context.req.url).href;
  return { url: `${base}s/${id}/`, toViewer: '../../', fromViewer: `s/${id}/` };
}
